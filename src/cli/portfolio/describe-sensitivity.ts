import type * as portfolio from "../../portfolio/index.js";
import { swapOf } from "../../portfolio/index.js";
import { describeDifference, formatPercent, pluralise } from "../../utils/index.js";
import {
  amountCell,
  bulletList,
  costHeading,
  describeAlternative,
  describeSwap,
  differenceCell,
  listCell,
  type NameLookup,
  percentCell,
  titledTable,
  valueCell,
} from "./format.js";

export function describeSensitivity(result: portfolio.Sensitivity, names: NameLookup): string[] {
  const scenarios = (
    title: string,
    setting: string,
    text: (setting: number) => string,
    outcomes: portfolio.ScenarioOutcome[],
  ): string =>
    titledTable(title, ["Scenario", setting, "Points", "Lost by not changing", "Portfolio"], outcomes, (each) => [
      each.name,
      text(each.setting),
      valueCell(each.value),
      differenceCell(each.regret, result.recommended.value),
      describeAlternative(each, names),
    ]);
  const beyond = (side: string, swap: portfolio.Swap | null): string[] =>
    swap ? [`${side}, ${describeSwap(swap, names)}`] : [];
  const weightText = (weight: number): string => formatPercent(weight, 2);
  return [
    scenarios("Weight scenarios", "Weight", percentCell, result.weights),
    bulletList(
      "Skipped",
      result.skipped.map(({ name, reason }) => `${name}. ${reason}`),
    ),
    scenarios("Budget scenarios", "Budget", amountCell, result.budgets),
    titledTable(
      "Where the portfolio stays optimal",
      ["Weight of", "Now", "From", "To", "Beyond"],
      result.intervals,
      (each) => [
        each.area === null ? each.name : `${each.name} (group)`,
        ...[each.weight, each.min, each.max].map(weightText),
        [...beyond("below", each.below), ...beyond("above", each.above), ...(each.proven ? [] : ["not proven"])].join(
          "\n",
        ),
      ],
    ),
  ];
}

export function describeFrontier(
  { points, complete, increments, byBudget, recommended }: portfolio.Frontier,
  names: NameLookup,
): string[] {
  const title = `${complete ? "The complete frontier" : "A thinned frontier"}: ${pluralise(points.length, "portfolio")}`;
  return [
    titledTable(
      title,
      [
        costHeading(names.periods.length > 0 ? "Total budget" : "Budget used", names),
        "Points",
        "Against the one before",
      ],
      [...points.entries()],
      ([index, { cost, value, ...plan }]) => [
        amountCell(cost),
        valueCell(value),
        index === 0 && plan.selected.length === 0
          ? "no projects"
          : describeSwap(swapOf(points[index - 1] ?? { selected: [] }, plan), names),
      ],
    ),
    byBudget
      ? "Above, each share rule keeps its present amount. Below, it grows with the budget, as it does in a what-if."
      : "",
    titledTable(
      "What more budget would buy",
      [costHeading("Extra budget", names), "Extra points", "Against the best portfolio"],
      increments,
      (each) => [
        amountCell(each.extraBudget),
        differenceCell(each.extraValue, recommended.value),
        describeSwap(each, names),
      ],
    ),
  ];
}

export function describeDisagreements(
  { portfolios, contested, matrices, joint, recommended }: portfolio.Disagreements,
  names: NameLookup,
): string[] {
  if (portfolios.length === 0) return recommended.value === null ? [] : ["No expert has judged yet."];
  const noted = (cause: string, list: "repaired" | "unusable"): string[] =>
    portfolios.flatMap((view) =>
      view[list].length > 0 ? [`${view.name}, in ${listCell(view[list].map(names.matrix))}: ${cause}.`] : [],
    );
  return [
    titledTable(
      "Disputed topics, by the points at stake",
      ["Topic", "At stake", "Dissenters", "By the scale of", "What would change"],
      matrices,
      (each) => [
        each.name,
        differenceCell(each.stake, recommended.value),
        String(each.dissenters),
        each.expert === null ? "" : names.expert(each.expert),
        describeSwap(each, names),
      ],
    ) || "No expert's scale differs from the one in use.",
    titledTable(
      "Topics that matter only together",
      ["Topics", "At stake", "By the scales of", "What would change"],
      joint,
      (each) => [
        each.matrices.map(names.matrix).join("; "),
        differenceCell(each.stake, recommended.value),
        each.expert === null ? "several experts" : names.expert(each.expert),
        describeSwap(each, names),
      ],
    ),
    titledTable(
      "Camps, each with its average scale on that topic",
      ["Topic", "Experts", "Against the best"],
      matrices.flatMap(({ name, camps }) => camps.map((camp) => ({ name, ...camp }))),
      (camp) => [camp.name, listCell(camp.experts.map(names.expert)), describeAlternative(camp, names)],
    ),
    titledTable(
      "Each one's own portfolio",
      ["Judgments of", "Points given up", "Against the best"],
      portfolios,
      (view) => [view.name, differenceCell(view.regret, recommended.value), describeAlternative(view, names)],
    ),
    titledTable("Contested projects", ["Project", "Recommended", "In proposal", "Chosen by"], contested, (each) => [
      names.project(each.project),
      ...[each.recommended, each.inProposal].map((yes) => (yes ? "yes" : "no")),
      listCell(each.chosenBy.map(names.expert)),
    ]),
    bulletList("Notes", [
      ...noted("some answers contradict each other, so the nearest that do not were used", "repaired"),
      ...noted("the answers give no usable scale, so the case's own was used", "unusable"),
      ...portfolios.flatMap(({ name, warnings }) => warnings.map(({ message }) => `${name}: ${message}`)),
    ]),
  ];
}

export function describeBaselines(
  { concerns, atZero, regret, recommended }: portfolio.BaselineCheck,
  names: NameLookup,
): string[] {
  if (concerns.length === 0)
    return ["On every criterion, not doing a project already counts as zero, or as the case says."];
  if (atZero === null) return [];
  return [
    `If not doing a project counted as zero on ${listCell(concerns.map(names.concern))}, or as the level that reads as neutral: ${describeAlternative(atZero, names)}.\nKeeping the recommended portfolio would then lose ${describeDifference(regret, recommended.value)}.`,
  ];
}
