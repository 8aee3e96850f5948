import { describeDifference, type Judgment, type Matrix, type Score } from "../../model/index.js";
import { type ById, formatNumber, quoteId } from "../../utils/index.js";
import { table, warn } from "../output.js";

export function describeJudgment({ more, less, difference }: Judgment): string {
  return difference === "no"
    ? `${more} and ${less}: no difference`
    : `${more} over ${less}: ${describeDifference(difference)}`;
}

export const describeSteps = (steps: number): string => `${formatNumber(steps, 6)} ${steps === 1 ? "step" : "steps"}`;

export const scoresById = (scale: Score[]): ById<number> =>
  Object.fromEntries(scale.map(({ element, score }) => [element, score]));

export function scaleTable(scale: Score[]): string {
  const highest = Math.max(...scale.map(({ score }) => score)) || 1;
  const rows = scale
    .toSorted((one, other) => other.score - one.score)
    .map(({ element, score }) => [element, formatNumber(score), formatNumber((100 * score) / highest, 1)]);
  return table(["Element", "Basic scale", "Out of 100"], rows);
}

/** A scale has a number for every element, even for one that no chain of judgments links to the rest. */
export function warnOfUnlinked({ elements, judgments }: Matrix): void {
  const groups = elements.map((element) => {
    const linked = new Set([element]);
    for (const known of linked) {
      for (const { more, less } of judgments) if (more === known || less === known) linked.add(more).add(less);
    }
    return linked;
  });
  const largest = groups.reduce((most, group) => (group.size > most.size ? group : most));
  const unlinked = elements.filter((element) => !largest.has(element));
  if (unlinked.length === 0) return;
  warn(
    `no judgment links ${unlinked.map(quoteId).join(", ")} to the other elements, so the scale cannot compare them.`,
  );
}
