import type * as portfolio from "../../portfolio/index.js";
import type { Valuation } from "../../valuation/index.js";
import {
  amountText,
  bullets,
  changeText,
  listText,
  type Names,
  percentText,
  section,
  summaryOf,
  valueText,
} from "./words.js";

export function describePortfolio(result: portfolio.Portfolio, names: Names): string[] {
  const { projects, breakdown, infeasibility, screening } = result;
  const inPortfolio = projects.filter(({ outcome }) => ["selected", "continued", "terminated"].includes(outcome));
  return [
    summaryOf(result),
    section("Projects", ["Project", "Decision", "Value"], inPortfolio, ({ name, outcome, value, terminationValue }) => [
      name,
      outcome,
      valueText(outcome === "terminated" ? terminationValue : value),
    ]),
    ...(breakdown ? describeBreakdown(breakdown, names) : []),
    ...(infeasibility ? describeInfeasibility(infeasibility) : []),
    section("Screened out", ["Reason"], screening, ({ reason }) => [reason]),
  ];
}

function describeBreakdown(breakdown: portfolio.Breakdown, names: Names): string[] {
  const { fromProjects, fromInteractions, fromTermination, byArea, byConcern, direct, resources, rules } = breakdown;
  const weighted = ({ name, weight, value }: { name: string; weight: number | null; value: number }): string[] => [
    name,
    percentText(weight),
    valueText(value),
  ];
  const stated = direct === 0 ? [] : [{ name: "Stated by interactions", weight: null, value: direct }];
  const tags = resources.flatMap(({ name, byTag }) => byTag.map((use) => ({ name, ...use })));
  return [
    section(
      "Interactions that apply",
      ["Interaction", "Projects", "Value"],
      breakdown.byInteraction,
      ({ name, projects, value }) => [name, listText(projects.map(names.project)), valueText(value)],
    ),
    `Value: ${valueText(fromProjects)} from projects, ${valueText(fromInteractions)} from interactions, ${valueText(fromTermination)} from stopping.`,
    section("Value by area", ["Area", "Weight", "Value"], byArea, weighted),
    section("Value by concern", ["Concern", "Weight", "Value"], [...byConcern, ...stated], weighted),
    section("Resources", ["Resource", "Budget", "Salvage", "Spend", "Left"], resources, (use) => [
      use.unit ? `${use.name} (${use.unit})` : use.name,
      ...[use.budget, use.salvage, use.spend, use.left].map(amountText),
    ]),
    section("Spend by tag", ["Resource", "Tag", "Spend", "Of available"], tags, ({ name, tag, spend, share }) => [
      name,
      tag,
      amountText(spend),
      percentText(share),
    ]),
    section(
      "Rules at their limit",
      ["Id", "Rule"],
      rules.filter(({ atLimit }) => atLimit),
      ({ rule, description }) => [rule, description],
    ),
  ];
}

function describeInfeasibility({ conflict, minimal, cures, curesProven }: portfolio.Infeasibility): string[] {
  const title = minimal ? "These cannot all hold" : "These cannot all hold (time ran out, so fewer may be enough)";
  const increase = ({ name, unit, extra, budget }: portfolio.Increase): string =>
    `${amountText(extra)}${unit ? ` ${unit}` : ""} more of “${name}”, for a budget of ${amountText(budget)}`;
  const none = curesProven ? "No extra budget would cure it." : "No extra budget that cures it was found in the time.";
  return [
    section(title, ["Kind", "Id", "Condition"], conflict, ({ kind, id, description }) => [kind, id, description]),
    bullets(
      curesProven ? "The least extra budget that cures it" : "Extra budget that cures it (less may be enough)",
      cures.map(({ increases }) => increases.map(increase).join(", together with ")),
    ) || none,
  ];
}

export function describeValuation({ matrices, weights, projects, interactions }: Valuation, names: Names): string[] {
  return [
    ...matrices.map(({ matrix, name, basis, scale, anchoredScale }) =>
      section(
        `${name} (from ${basis})`,
        ["Element", "Basic", "Anchored"],
        [...anchoredScale.entries()],
        ([index, { element, score }]) => [
          matrix === "weights" ? names.concern(element) : element,
          valueText(scale[index]?.score ?? null),
          valueText(score),
        ],
      ),
    ),
    section(
      "Projects, with each concern's weighted part",
      ["Project", "Value", "If stopped", ...weights.map(({ concern }) => concern)],
      projects,
      (project) => [
        project.name,
        ...[project.value, project.termination?.value ?? null, ...project.byConcern.map(({ value }) => value)].map(
          valueText,
        ),
      ],
    ),
    section(
      "Interactions",
      ["Interaction", "Projects", "Value"],
      interactions,
      ({ name, projects: members, value }) => [name, listText(members.map(names.project)), valueText(value)],
    ),
  ];
}

export function describeExplanations({ projects }: portfolio.Explanations, names: Names): string[] {
  return [
    section(
      "Forcing the opposite",
      ["Project", "Is", "Value lost", "What would change"],
      projects,
      ({ name, selected, loss, opposite, preventedBy }) => [
        name,
        selected ? "in" : "out",
        valueText(loss),
        preventedBy.length > 0
          ? `ruled out by: ${preventedBy.map(({ description }) => description).join(" ")}`
          : changeText(opposite, names),
      ],
    ),
  ];
}

export function describeRulePrices({ rules }: portfolio.RulePrices, names: Names): string[] {
  return [
    section(
      "What each condition costs",
      ["Id", "Condition", "Costs", "Without it"],
      rules,
      ({ condition, loss, without }) => [
        condition.id,
        condition.description,
        valueText(loss),
        changeText(without, names),
      ],
    ),
  ];
}

export function describeNextBest({ portfolios, complete, recommended }: portfolio.NextBest, names: Names): string[] {
  return [
    section(
      "The next best",
      ["Rank", "Value", "Loss", "Cost", "Against the best"],
      [...portfolios.entries()],
      ([index, each]) => [
        String(index + 2),
        valueText(each.value),
        valueText(each.loss),
        amountText(each.cost),
        changeText(each, names),
      ],
    ) || (complete && recommended.value !== null ? "No other portfolio meets the rules." : ""),
  ];
}

export function describeVariants({ variants }: portfolio.Variants, names: Names): string[] {
  return [
    section("Variants", ["Model", "Looks worth", "Is worth", "Against the full model"], variants, (each) => [
      each.variant.replace("-", " "),
      valueText(each.value),
      valueText(each.fullValue),
      changeText(each, names),
    ]),
    ...variants.map(({ variant, broken }) =>
      bullets(
        `Under the full model, the portfolio of “${variant.replace("-", " ")}” breaks`,
        broken.map(({ description }) => description),
      ),
    ),
  ];
}

export function describeNetwork({ nodes, edges }: portfolio.Network): string[] {
  const names = new Map(nodes.map(({ id, name, junction }) => [id, junction ? `(${name})` : name]));
  return [
    section(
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
  { recomputed, reproduced, today, failure, changes }: portfolio.DecisionReview,
  names: Names,
): string[] {
  return [
    `${reproduced ? "The decision is reproduced from its own inputs." : "The decision is NOT reproduced from its own inputs."}\n${summaryOf(recomputed)}`,
    section("Changed since", ["Part", "Name", "Change"], changes, ({ part, name, change }) => [part, name, change]) ||
      "Nothing in the case has changed since.",
    failure ? `Today's case cannot be solved. ${failure.message}` : "",
    today
      ? `Today: ${summaryOf(today)}\nAgainst the decision: ${changeText(today, names)}.\nThe decided portfolio is worth ${valueText(today.decidedValue)} today.`
      : "",
    bullets("It now breaks", today?.broken.map(({ description }) => description) ?? []),
    bullets("Today's figures are provisional, since nothing is agreed for", today?.provisional.map(names.matrix) ?? []),
  ];
}
