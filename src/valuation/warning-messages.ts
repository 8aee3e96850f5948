// The catalogue of warnings: each code, its parameters and its English.
// A decision stores its warnings' codes and parameters. Reword freely, but only ever add to a code's parameters.
import type { MatrixOutline } from "../model/index.js";
import { describePoints, formatList, formatNumber, formatQuantity } from "../utils/index.js";
import { type Basis, BASIS_LABELS } from "./matrix-valuation.js";

/** The first few items of a list, and how many it has in all. */
export interface ListExcerpt<Item = string> {
  first: Item[];
  count: number;
}

/** A performance that lies outside a concern's levels. */
export type Extrapolation =
  | { kind: "project" | "stopped"; project: string }
  | { kind: "interaction"; project: string; interaction: string }
  | { kind: "baseline" };

/** Concerns, matrices, elements, projects and rules are given by name, as the message gives them. */
export interface WarningParams {
  PROVISIONAL_MATRIX: { matrices: ListExcerpt; basis: Basis; partlyAgreed?: true };
  NOT_JUDGED: { matrix: string; matrixKind: MatrixOutline["kind"]; basis: Basis; elements: ListExcerpt };
  PROPOSAL_NOT_PROVEN: { matrix: string };
  SCORES_CONTRADICTED: { matrix: string; pairs: ListExcerpt<{ more: string; less: string }> };
  SCORES_TO_REVIEW: { matrix: string };
  JUDGMENTS_TO_REVIEW: { matrix: string; count: number };
  NEGATIVE_FACTOR: { matrix: string; types: ListExcerpt; moreCounts: "better" | "worse" };
  /** In each pair the case puts `more` first, and `less` scores higher. */
  REVERSED_LEVELS: { matrix: string; pairs: ListExcerpt<{ more: string; less: string }> };
  ZERO_WEIGHT: { concerns: ListExcerpt };
  OUTSIDE_LEVELS: {
    concern: string;
    lowest: number;
    highest: number;
    unit?: string;
    outside: ListExcerpt<Extrapolation>;
  };
  OUTSIDE_SWING: { concern: string; others: ListExcerpt; reach: number };
  PROVISIONAL_RATINGS: { concerns: ListExcerpt };
  DOUBLE_LEVEL: { concern: string; projects: ListExcerpt };
  /** `matters` is false when that was not worked out. */
  ORDER_ONLY: { matrices: ListExcerpt; matters: boolean };
  MORE_BUYS_LESS: { resource: string; budget: number; unit?: string; rules: ListExcerpt };
  UNUSED_TAG: { tag: string; rule: string };
  OUTSIDE_UNCERTAINTY: { kind: "weights" } | { kind: "scales" | "ranges"; names: ListExcerpt };
  UNBOUNDED_SCALE: { concerns: ListExcerpt; cap: number };
  CANNOT_FINISH: { projects: ListExcerpt; lastPeriod: string };
  /** `move` is given only for a plan, and `levels` only for the qualitative concerns, whose baselines were moved to them. */
  BASELINE_MATTERS: {
    concerns: ListExcerpt;
    enter: ListExcerpt;
    leave: ListExcerpt;
    move?: ListExcerpt;
    levels?: ListExcerpt;
  };
  BASELINE_NOT_CHECKED: { concerns: ListExcerpt };
  NOT_PROVEN: { kind: "none-found" } | { kind: "gap"; gap: number } | { kind: "some-solves" };
  TIES_NOT_CHECKED: Record<string, never>;
  NOT_COMPLETE: Record<string, never>;
}

/** Stable codes for what a reader of a result should know. */
export type WarningCode = keyof WarningParams;

export interface Warning {
  code: WarningCode;
  message: string;
  /** What the message is made from. It is not enumerable, so that it stays out of JSON output. */
  params?: WarningParams[WarningCode];
}

const MAX_NAMES_IN_A_WARNING = 5;

export function excerpt<Item>(items: readonly Item[]): ListExcerpt<Item> {
  return { first: items.slice(0, MAX_NAMES_IN_A_WARNING), count: items.length };
}

const ENGLISH: { [Code in WarningCode]: (params: WarningParams[Code]) => string } = {
  PROVISIONAL_MATRIX: ({ matrices, basis, partlyAgreed }) =>
    partlyAgreed
      ? `Only some pairs are agreed yet for ${formatExcerpt(matrices)}, so the others rest on ${BASIS_LABELS[basis]}.`
      : `Nothing is agreed yet for ${formatExcerpt(matrices)}, so the result rests on ${BASIS_LABELS[basis]}.`,
  NOT_JUDGED: ({ matrix, matrixKind, basis, elements }) => {
    const number = { levels: "score", types: "factor", weights: "weight" }[matrixKind];
    const outcome = elements.count === 1 ? `its ${number} is only a default` : `their ${number}s are only defaults`;
    return `In “${matrix}”, nothing in ${BASIS_LABELS[basis]} covers ${formatExcerpt(elements)}, so ${outcome}.`;
  },
  PROPOSAL_NOT_PROVEN: ({ matrix }) =>
    `Time ran out before the proposal for “${matrix}” was proven to be the nearest to the panel.`,
  SCORES_CONTRADICTED: ({ matrix, pairs }) =>
    `The scores set by hand for “${matrix}” are used, although they contradict the judgments of ` +
    `${formatExcerpt(pairs, ({ more, less }) => `${more}” against “${less}`)}.`,
  SCORES_TO_REVIEW: ({ matrix }) =>
    `The scores set by hand for “${matrix}” need review: what was scored has changed since.`,
  JUDGMENTS_TO_REVIEW: ({ matrix, count }) => {
    const subject = count === 1 ? "1 judgment needs" : `${count} judgments need`;
    return `In “${matrix}”, ${subject} review: what was compared has changed since.`;
  },
  NEGATIVE_FACTOR: ({ matrix, types, moreCounts }) =>
    `In “${matrix}”, the factor is negative for ${formatExcerpt(types)}. ` +
    `So a project counts as ${moreCounts} the more of ${types.count === 1 ? "it" : "them"} it has.`,
  REVERSED_LEVELS: ({ matrix, pairs }) =>
    `In “${matrix}”, the scale puts ${formatExcerpt(pairs, ({ more, less }) => `${less}” above “${more}`)}, ` +
    "against the order of the levels. So a project can gain points by having a worse figure.",
  ZERO_WEIGHT: ({ concerns }) => `Nothing counts on ${formatExcerpt(concerns)}: the weight is 0.`,
  OUTSIDE_LEVELS: ({ concern, lowest, highest, unit, outside }) =>
    `The levels of “${concern}” run from ${formatQuantity(lowest)} to ${formatQuantity(highest, unit)}, ` +
    `so its points are extrapolated for ${formatExcerpt(outside, describeExtrapolation)}.`,
  OUTSIDE_SWING: ({ concern, others, reach }) =>
    `“${concern}” overwhelms ${formatExcerpt(others)}: its weight stands for a score going from 0 to 1, ` +
    `but its scores count up to ${formatNumber(reach)} times that. ` +
    "Rescale them, or make it a criterion that is measured by a number, with levels.",
  PROVISIONAL_RATINGS: ({ concerns }) =>
    `The panel is still rating the projects on ${formatExcerpt(concerns)}, so the result may change.`,
  DOUBLE_LEVEL: ({ concern, projects }) =>
    `On “${concern}”, two interactions each replace the level of ${formatExcerpt(projects)}. ` +
    "Where both apply, both changes are counted, which can take a project beyond the end of the scale.",
  ORDER_ONLY: ({ matrices, matters }) =>
    `Only an order is agreed for ${formatExcerpt(matrices)}, so the ratios in use are defaults that nobody judged. ` +
    `Other ratios in the same order ${matters ? "would" : "might"} change the portfolio.`,
  MORE_BUYS_LESS: ({ resource, budget, unit, rules }) =>
    `At ${formatQuantity(budget, unit)}, the budget of “${resource}” buys less value than a smaller one does. ` +
    `The cause is the minimum share in ${formatExcerpt(rules)}, which grows with the budget.`,
  UNUSED_TAG: ({ tag, rule }) => `No project has the tag “${tag}”, which the rule “${rule}” uses.`,
  CANNOT_FINISH: ({ projects, lastPeriod }) =>
    `No plan can include ${formatExcerpt(projects)}, which cannot finish by the end of ${lastPeriod}.`,
  OUTSIDE_UNCERTAINTY: (params) => {
    const outside =
      params.kind === "weights"
        ? "The weights in use lie outside those that are allowed"
        : params.kind === "scales"
          ? `The scores in use for ${formatExcerpt(params.names)} lie outside those that the judgments allow`
          : `A figure of ${formatExcerpt(params.names)} lies outside its own range`;
    return `${outside}, so the recommended portfolio may be the best in no scenario.`;
  },
  UNBOUNDED_SCALE: ({ concerns, cap }) =>
    `On ${formatExcerpt(concerns)}, no judgment limits the worth of figures beyond the good or the neutral result. ` +
    `They were taken as at most ${formatNumber(100 * cap)} points, and the loss may have no limit. ` +
    "Making those levels the good and the neutral result would limit them.",
  BASELINE_MATTERS: (params) => {
    const changes = [
      [params.enter, "enter"],
      [params.leave, "leave"],
      [params.move, "start at another time"],
    ] as const;
    const moves = changes.flatMap(([projects, change]) =>
      projects?.count ? `${formatExcerpt(projects)} would ${change}` : [],
    );
    const { concerns, levels } = params;
    const zero = levels?.count === concerns.count ? [] : ["zero"];
    const instead = [...zero, ...(levels ? [formatExcerpt(levels)] : [])].join(" or ");
    return (
      `Not doing a project counts as the neutral result on ${formatExcerpt(params.concerns)}. ` +
      `If it counted as ${instead}, ${moves.join(", and ")}. ` +
      "Say for each criterion what happens if a project is not done."
    );
  },
  BASELINE_NOT_CHECKED: ({ concerns }) =>
    `Time ran out before it was known whether the portfolio depends on what not doing a project counts as on ${formatExcerpt(concerns)}.`,
  NOT_PROVEN: (params) => {
    switch (params.kind) {
      case "none-found":
        return "Time ran out before any portfolio was found. One may still exist.";
      case "gap":
        return `Time ran out before a proof. This portfolio meets every rule, but another may be worth up to ${describePoints(params.gap)} more.`;
      case "some-solves":
        return "Some solves ran out of time, so their figures are the best found and are not proven.";
    }
  },
  TIES_NOT_CHECKED: () =>
    "No portfolio is worth more, but time ran out before a cheaper one of equal value was ruled out.",
  NOT_COMPLETE: () => "Part of this result is left out, because it reached its limit of time or size.",
};

export function warning<Code extends WarningCode>(code: Code, params: WarningParams[Code]): Warning {
  return Object.defineProperty({ code, message: ENGLISH[code](params) }, "params", { value: params });
}

/** For example “A”, “B”, “C”, “D”, “E” and 7 more. Unlike `formatNames`, it never cuts a name short. */
function formatExcerpt<Item>({ first, count }: ListExcerpt<Item>, label: (item: Item) => string = String): string {
  const rest = count > first.length ? [`${formatNumber(count - first.length)} more`] : [];
  return formatList([...first.map((item) => `“${label(item)}”`), ...rest], Infinity);
}

function describeExtrapolation(item: Extrapolation): string {
  switch (item.kind) {
    case "project":
      return item.project;
    case "stopped":
      return `${item.project}, if stopped`;
    case "interaction":
      return `${item.project}, with ${item.interaction}`;
    case "baseline":
      return "not doing a project";
  }
}
