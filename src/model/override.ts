/**
 * An override is the part of a what-if that sets the optimum aside: forced projects and starts, and the switches for
 * interactions and stopping. Other budgets and weights are no override, since they change the question and not the answer.
 */
import { describePoints, formatList, formatShareOfTotal, pluralise } from "../utils/index.js";
import { swapLines, type SwapWord } from "./periods/swap-lines.js";
import type { WhatIf } from "./what-if.js";

export function hasOverride({
  forceIn = [],
  forceOut = [],
  starts = [],
  interactions,
  termination,
}: WhatIf = {}): boolean {
  return forceIn.length + forceOut.length + starts.length > 0 || interactions === false || termination === false;
}

export function withoutOverride(whatIf: WhatIf = {}): WhatIf {
  const { forceIn, forceOut, starts, interactions, termination, ...rest } = whatIf;
  return rest;
}

type Comparison = Parameters<typeof swapLines>[0] & {
  recommended: { value: number | null; bound: number | null; status: string; selected: readonly string[] };
  value: number;
  loss: number | null;
  broken: readonly { description: string }[];
};

type Wording = Parameters<typeof swapLines>[1] & {
  whatIf?: WhatIf;
  /** A ranked list chose the portfolio, so some of the loss may be the list's. */
  byList?: boolean;
};

const SWAP_LABELS: Record<SwapWord, string> = {
  in: "Brought in",
  out: "Displaced",
  sooner: "Starts sooner",
  later: "Starts later",
};

const MAX_NAMES = 30;

/** What an override changed and cost, as labelled lines. The report, the workbook, the app and the commands share them. */
export function describeOverride(comparison: Comparison, wording: Wording): [label: string, text: string][] {
  const changes = swapLines(comparison, wording).map(([word, names]): [string, string] => [
    SWAP_LABELS[word],
    `${formatList(names, MAX_NAMES)}.`,
  ]);
  return [
    ["Recommended without the override", describeRecommended(comparison)],
    ...changes,
    [wording.byList ? "Cost of the override and the list" : "Cost of the override", describeCost(comparison, wording)],
    ...comparison.broken.map(({ description }): [string, string] => [
      "With interactions counted, it breaks",
      description,
    ]),
  ];
}

function describeRecommended({ recommended }: Comparison): string {
  const { status, value, bound, selected } = recommended;
  if (status === "infeasible") return "No portfolio meets the rules.";
  if (value === null) return "No portfolio was found in the time.";
  const portfolio = `${pluralise(selected.length, "project")}, worth ${describePoints(value)}.`;
  if (status === "optimal") return portfolio;
  return `${portfolio} Time ran out before a proof${bound === null ? "" : `, and the best is worth at most ${describePoints(bound)}`}.`;
}

function describeCost({ recommended, value, loss, broken }: Comparison, { whatIf }: Wording): string {
  const subject = whatIf?.interactions === false ? "With interactions counted, this portfolio" : "This portfolio";
  const worth = `${subject} is worth ${describePoints(value)}.`;
  if (broken.length > 0) return "It cannot be stated, since this portfolio cannot be carried out as it stands.";
  if (loss === null || recommended.value === null) return `Not known. ${worth}`;
  const isProven = recommended.status === "optimal";
  if (loss <= 0) return `${isProven ? "Nothing" : "None was found in the time"}. ${worth}`;
  const share = formatShareOfTotal(loss, recommended.value);
  return `${isProven ? "" : "At least "}${describePoints(loss)}${share ? `, or ${share} of the value` : ""}. ${worth}`;
}
