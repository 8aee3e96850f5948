import type * as portfolio from "../../portfolio/index.js";
import { swapOf } from "../../portfolio/index.js";
import { formatNumber, formatPercent } from "../../utils/index.js";
import {
  amountText,
  bullets,
  changeText,
  listText,
  type Names,
  percentText,
  section,
  swapText,
  valueText,
} from "./words.js";

export function describeSensitivity(result: portfolio.Sensitivity, names: Names): string[] {
  const scenarios = (
    title: string,
    setting: string,
    text: (setting: number) => string,
    outcomes: portfolio.ScenarioOutcome[],
  ): string =>
    section(title, ["Scenario", setting, "Value", "Regret", "Portfolio"], outcomes, (each) => [
      each.name,
      text(each.setting),
      valueText(each.value),
      valueText(each.regret),
      changeText(each, names),
    ]);
  const beyond = (side: string, swap: portfolio.Swap | null): string[] =>
    swap ? [`${side}, ${swapText(swap, names)}`] : [];
  const weightText = (weight: number): string => formatPercent(weight, 2);
  return [
    scenarios("Weight scenarios", "Weight", percentText, result.weights),
    bullets(
      "Skipped",
      result.skipped.map(({ name, reason }) => `${name}. ${reason}`),
    ),
    scenarios("Budget scenarios", "Budget", amountText, result.budgets),
    section(
      "Where the portfolio stays optimal",
      ["Weight of", "Now", "From", "To", "Beyond"],
      result.intervals,
      (each) => [
        each.area === null ? each.name : `${each.name} (area)`,
        ...[each.weight, each.min, each.max].map(weightText),
        [...beyond("below", each.below), ...beyond("above", each.above), ...(each.proven ? [] : ["not proven"])].join(
          "\n",
        ),
      ],
    ),
  ];
}

export function describeFrontier({ points, complete, increments }: portfolio.Frontier, names: Names): string[] {
  const title = `${complete ? "The complete frontier" : "A thinned frontier"}: ${formatNumber(points.length)} points`;
  return [
    section(
      title,
      ["Cost", "Value", "Against the point before"],
      [...points.entries()],
      ([index, { cost, value, selected }]) => [
        amountText(cost),
        valueText(value),
        index === 0 && selected.length === 0
          ? "no projects"
          : swapText(swapOf(points[index - 1]?.selected ?? [], selected), names),
      ],
    ),
    section(
      "What more budget would buy",
      ["Extra budget", "Extra value", "Against the best portfolio"],
      increments,
      (each) => [amountText(each.extraBudget), valueText(each.extraValue), swapText(each, names)],
    ),
  ];
}

export function describeRobustness(result: portfolio.Robustness, names: Names): string[] {
  const { sampled, samples, seed, basis, projects, optimalShare, meanRegret, worstRegret, worst } = result;
  if (optimalShare === null || meanRegret === null || worstRegret === null) return [];
  const where = worst ? ` There the best portfolio differs by ${swapText(worst, names)}.` : "";
  const regret = `It is optimal in ${percentText(optimalShare)} of the draws. Its regret is ${valueText(meanRegret)} on average and ${valueText(worstRegret)} at worst.${where}`;
  if (!sampled) return ["The judgments allow only one set of weights, so there is nothing to sample.", regret];
  const source = {
    scores: "",
    judgments: "the agreed judgments allow",
    proposal: "the panel's proposal allows",
    implied: "are positive, since none are judged",
  }[basis];
  const group = (frequency: portfolio.Frequency): portfolio.ProjectRobustness[] =>
    projects.filter(({ chosen }) => chosen === frequency);
  const named = (frequency: portfolio.Frequency): string =>
    `${formatNumber(group(frequency).length)}${group(frequency).length > 0 ? ": " : ""}${listText(group(frequency).map(({ name }) => name))}`;
  return [
    `Sampled: ${formatNumber(samples)} draws with seed ${seed}, from the weights that ${source}. Other weights may give other results.`,
    regret,
    `Always chosen, ${named("always")}.\nNever chosen, ${named("never")}.`,
    section(
      "Sometimes chosen",
      ["Project", "Share", "Recommended"],
      group("sometimes").sort((one, other) => other.share - one.share),
      (each) => [each.name, percentText(each.share), each.recommended ? "yes" : "no"],
    ),
  ];
}

export function describeDisagreements(
  { portfolios, contested, matrices, recommended }: portfolio.Disagreements,
  names: Names,
): string[] {
  if (portfolios.length === 0) return recommended.value === null ? [] : ["No expert has judged yet."];
  const noted = (cause: string, list: "repaired" | "unusable"): string[] =>
    portfolios.flatMap((view) =>
      view[list].length > 0 ? [`${view.name}, in ${listText(view[list].map(names.matrix))}: ${cause}.`] : [],
    );
  return [
    section(
      "Disputed matrices, by the value at stake",
      ["Matrix", "At stake", "Dissenters", "By the scale of", "What would change"],
      matrices,
      (each) => [
        each.name,
        valueText(each.stake),
        String(each.dissenters),
        each.expert === null ? "" : names.expert(each.expert),
        swapText(each, names),
      ],
    ) || "No expert's scale differs from the one in use.",
    section("Each one's own portfolio", ["Judgments of", "Regret", "Against the best"], portfolios, (view) => [
      view.name,
      valueText(view.regret),
      changeText(view, names),
    ]),
    section("Contested projects", ["Project", "Recommended", "In proposal", "Chosen by"], contested, (each) => [
      each.name,
      ...[each.recommended, each.inProposal].map((yes) => (yes ? "yes" : "no")),
      listText(each.chosenBy.map(names.expert)),
    ]),
    bullets("Notes", [
      ...noted("inconsistent, so the nearest consistent judgments were used", "repaired"),
      ...noted("the scale cannot be anchored, so the case's own was used", "unusable"),
    ]),
  ];
}

export function describeBaselines({ concerns, atZero, regret }: portfolio.BaselineCheck, names: Names): string[] {
  if (concerns.length === 0) return ["No default baseline differs from zero performance."];
  if (atZero === null) return [];
  return [
    `With the baselines of ${listText(concerns.map(names.concern))} at zero performance: ${changeText(atZero, names)}.\nThe best portfolio's regret would be ${valueText(regret)}.`,
  ];
}
