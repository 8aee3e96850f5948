import { type Decision, hasOverride, OUTCOME_WORDS, shownOutcome, type WhatIf } from "../../model/index.js";
import type * as portfolio from "../../portfolio/index.js";
import { describePoints, formatNumber, formatSignificant } from "../../utils/index.js";
import type { Valuation } from "../../valuation/index.js";
import {
  amountCell,
  bulletList,
  costHeading,
  describeAlternative,
  describeChoice,
  describeOverrideCost,
  differenceCell,
  listCell,
  type NameLookup,
  percentCell,
  titledTable,
  valueCell,
} from "./format.js";

export function describePortfolio(
  result: portfolio.Portfolio & { override?: portfolio.Override | null },
  names: NameLookup,
  whatIf: WhatIf,
): string[] {
  const { projects, breakdown, infeasibility, screening } = result;
  const inPortfolio = projects.filter(({ outcome }) => ["selected", "continued", "terminated"].includes(outcome));
  const { periods } = names;
  const positionOf = ({ start }: portfolio.ProjectOutcome): number =>
    start ? periods.findIndex(({ id }) => id === start) : periods.length;
  const timing = ({ start, finish }: portfolio.ProjectOutcome): string[] =>
    [start, finish].map((period) => (period ? names.period(period) : "-"));
  return [
    describeChoice(result, names, hasOverride(whatIf)),
    describeOverrideCost(result.override ?? null, names, { whatIf }),
    titledTable(
      "Projects",
      ["Project", "Outcome", ...(result.starts ? ["Starts", "Ends", "Points before factor"] : ["Points"])],
      inPortfolio.sort((one, other) => positionOf(one) - positionOf(other)),
      (each) => [
        names.project(each.project),
        OUTCOME_WORDS[shownOutcome(each, periods)].word,
        ...(result.starts ? timing(each) : []),
        valueCell(each.outcome === "terminated" ? each.terminationValue : each.value),
      ],
    ),
    ...(breakdown ? describeBreakdown(breakdown, names) : []),
    ...(infeasibility ? describeInfeasibility(infeasibility, names) : []),
    titledTable(OUTCOME_WORDS.screened.word, ["Reason"], screening, ({ reason }) => [reason]),
  ];
}

function describeBreakdown(breakdown: portfolio.Breakdown, names: NameLookup): string[] {
  const { fromProjects, fromInteractions, fromTermination, byArea, byConcern, direct, resources, rules } = breakdown;
  const weighted = ({ name, weight, value }: { name: string; weight: number | null; value: number }): string[] => [
    name,
    percentCell(weight),
    valueCell(value),
  ];
  const stated = direct === 0 ? [] : [{ name: "Stated by interactions", weight: null, value: direct }];
  const tags = resources.flatMap(({ name, byTag }) => byTag.map((use) => ({ name, ...use })));
  return [
    titledTable(
      "Interactions that apply",
      ["Interaction", "Projects", "Points"],
      breakdown.byInteraction,
      ({ name, projects, value }) => [name, listCell(projects.map(names.project)), valueCell(value)],
    ),
    `Points: ${valueCell(fromProjects)} from projects, ${valueCell(fromInteractions)} from interactions, ${valueCell(fromTermination)} from stopping.`,
    titledTable("Points by group of criteria", ["Group", "Weight", "Points"], byArea, weighted),
    titledTable("Points by criterion", ["Criterion", "Weight", "Points"], [...byConcern, ...stated], weighted),
    titledTable("Resources", ["Resource", "Budget", "Salvage", "Spend", "Left"], resources, (use) => [
      use.unit ? `${use.name} (${use.unit})` : use.name,
      ...[use.budget, use.salvage, use.spend, use.left].map(amountCell),
    ]),
    titledTable(
      "Spend by period",
      ["Resource", "Period", "Budget", "Available", "Spend", "Left"],
      resources.flatMap(({ name, byPeriod = [] }) => byPeriod.map((use) => ({ resource: name, ...use }))),
      (use) => [use.resource, use.name, ...[use.budget, use.available, use.spend, use.left].map(amountCell)],
    ),
    titledTable("Spend by tag", ["Resource", "Tag", "Spend", "Of available"], tags, ({ name, tag, spend, share }) => [
      name,
      tag,
      amountCell(spend),
      percentCell(share),
    ]),
    titledTable(
      "Rules at their limit",
      ["Id", "Rule"],
      rules.filter(({ atLimit }) => atLimit),
      ({ rule, description }) => [rule, description],
    ),
  ];
}

function describeInfeasibility(
  { conflict, minimal, cures, curesProven }: portfolio.Infeasibility,
  names: NameLookup,
): string[] {
  const title = minimal ? "These cannot all hold" : "These cannot all hold (time ran out, so fewer may be enough)";
  const increase = ({ name, unit, period, extra, budget }: portfolio.Increase): string =>
    `${amountCell(extra)}${unit ? ` ${unit}` : ""} more of “${name}”${period === undefined ? "" : ` in ${names.period(period)}`}, for a budget of ${amountCell(budget)}`;
  const none = curesProven ? "No extra budget would cure it." : "No extra budget that cures it was found in the time.";
  return [
    titledTable(title, ["Kind", "Id", "Condition"], conflict, ({ kind, id, description }) => [kind, id, description]),
    bulletList(
      curesProven ? "The least extra budget that cures it" : "Extra budget that cures it (less may be enough)",
      cures.map(({ increases }) => increases.map(increase).join(", together with ")),
    ) || none,
  ];
}

/** What the scores of each kind of topic mean once they are anchored. */
const IN_USE = {
  levels: { heading: "Points", cell: valueCell },
  types: { heading: "Factor", cell: (factor: number) => formatSignificant(factor, 4) },
  weights: { heading: "Weight", cell: percentCell },
};

export function describeValuation(
  { matrices, weights, projects, interactions }: Valuation,
  names: NameLookup,
): string[] {
  return [
    ...matrices.map(({ matrix, name, basis, scale, anchoredScale }) =>
      titledTable(
        `${name} (from ${basis})`,
        ["Element", "Basic scale", IN_USE[names.matrixKind(matrix)].heading],
        [...anchoredScale.entries()],
        ([index, { element, score }]) => [
          matrix === "weights" ? names.concern(element) : element,
          formatNumber(scale[index]?.score ?? 0, 3),
          IN_USE[names.matrixKind(matrix)].cell(score),
        ],
      ),
    ),
    titledTable(
      "Projects, with each criterion's weighted part",
      ["Project", "Points", "If stopped", ...weights.map(({ concern }) => concern)],
      projects,
      (project) => [
        names.project(project.project),
        ...[project.value, project.termination?.value ?? null, ...project.byConcern.map(({ value }) => value)].map(
          valueCell,
        ),
      ],
    ),
    titledTable(
      "Interactions",
      ["Interaction", "Projects", "Points"],
      interactions,
      ({ name, projects: members, value }) => [name, listCell(members.map(names.project)), valueCell(value)],
    ),
  ];
}

export function describeRulePrices({ rules, recommended }: portfolio.RulePrices, names: NameLookup): string[] {
  return [
    titledTable(
      "What each condition costs",
      ["Id", "Condition", "Points lost", "Without it"],
      rules,
      ({ condition, loss, without }) => [
        condition.id,
        condition.description,
        differenceCell(loss, recommended.value),
        describeAlternative(without, names),
      ],
    ),
  ];
}

export function describeNextBest(
  { portfolios, complete, recommended }: portfolio.NextBest,
  names: NameLookup,
): string[] {
  return [
    titledTable(
      "The next best",
      ["Rank", "Points", "Points lost", costHeading("Budget used", names), "Against the best"],
      [...portfolios.entries()],
      ([index, each]) => [
        String(index + 2),
        valueCell(each.value),
        differenceCell(each.loss, recommended.value),
        amountCell(each.cost),
        describeAlternative(each, names),
      ],
    ) || (complete && recommended.value !== null ? "No other portfolio meets the rules." : ""),
  ];
}

export function describeVariants({ variants }: portfolio.Variants, names: NameLookup): string[] {
  return [
    titledTable(
      "Variants",
      ["Model", "Points it seems worth", "Points it is worth", "Against the full model"],
      variants,
      (each) => [
        each.variant.replace("-", " "),
        valueCell(each.value),
        valueCell(each.fullValue),
        describeAlternative(each, names),
      ],
    ),
    ...variants.map(({ variant, broken }) =>
      bulletList(
        `Under the full model, the portfolio of “${variant.replace("-", " ")}” breaks`,
        broken.map(({ description }) => description),
      ),
    ),
  ];
}

export function describeNetwork({ nodes, edges }: portfolio.Network): string[] {
  const names = new Map(nodes.map(({ id, name, junction }) => [id, junction ? `(${name})` : name]));
  return [
    titledTable(
      "Interdependencies; a name in brackets joins a whole set",
      ["From", "To", "Type", "On", "Id"],
      edges,
      (edge) => [
        names.get(edge.source) ?? "",
        names.get(edge.target) ?? "",
        edge.label,
        edge.concern ?? edge.resource ?? "",
        edge.interaction ?? edge.rule ?? "",
      ],
    ) || "The projects do not depend on one another.",
  ];
}

export function describeReview(
  { recomputed, reproduced, override, today, failure, changes }: portfolio.DecisionReview,
  names: NameLookup,
  decision: Decision,
): string[] {
  const overridden = hasOverride(decision.whatIf);
  return [
    `${reproduced ? "The decision is reproduced from its own inputs." : "The decision is NOT reproduced from its own inputs."}\n${describeChoice(recomputed, names, overridden)}`,
    describeOverrideCost(override, names, decision),
    titledTable("Changed since", ["Part", "Name", "Change"], changes, ({ part, name, change }) => [
      part,
      name,
      change,
    ]) || "Nothing in the case has changed since.",
    failure ? `Today's case cannot be solved. ${failure.message}` : "",
    today
      ? `Today: ${describeChoice(today, names, overridden)}\nAgainst the decision: ${describeAlternative(today, names)}.\nThe decided portfolio is worth ${today.decidedValue === null ? "an unknown amount" : describePoints(today.decidedValue)} today.`
      : "",
    bulletList("It now breaks", today?.broken.map(({ description }) => description) ?? []),
    bulletList(
      "Today's figures are provisional, since agreement is not complete on",
      today?.provisional.map(names.matrix) ?? [],
    ),
  ];
}
