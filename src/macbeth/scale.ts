// The MACBETH basic scale, by linear programming.
// See docs/method/judgments.md, "Consistency and the basic scale".
import { atLeast, atMost, exceeds } from "./simplex.js";
import type { ConsistencyLp } from "./consistency-lp.js";

const SAME_SCORE = 1e-6;

/** Drops the solver's rounding errors, and the sign of zero. */
const tidy = (value: number): number => Number(value.toFixed(9)) + 0;

/**
 * Minimises the highest score. Where several scales do, each element in turn, from the most attractive down, takes the
 * middle of the range still open to it. Leaves the program fixed at that scale.
 */
export function solveBasicScale({ simplex, size, spare: highest }: ConsistencyLp): number[] {
  const elements = Array.from({ length: size }, (_, element) => element);
  if (size === 0) return [];
  simplex.rows.push(...elements.flatMap((element) => [atLeast(element, 0), exceeds(highest, element, 0)]));
  simplex.rows.push(atMost(highest, simplex.minimise([[highest, 1]])));

  // A partial matrix need not rank every pair, but the middles of the ranges do, and never against a judgment.
  const ranges = elements.map((element) => simplex.rangeOf(element));
  const middles = ranges.map(([min, max]) => (min + max) / 2);
  const downwards = (a: number, b: number): number => Math.round((middles[b]! - middles[a]!) / SAME_SCORE);
  const scores: number[] = [];
  for (const element of elements.toSorted(downwards)) {
    const isOpen = ([min, max]: [number, number]): boolean => max - min > SAME_SCORE;
    const range = isOpen(ranges[element]!) ? simplex.rangeOf(element) : ranges[element]!;
    const score = (range[0] + range[1]) / 2;
    if (isOpen(range)) simplex.rows.push(atLeast(element, score), atMost(element, score));
    // Elements that are judged equal get the very same number.
    scores[element] = scores.find((other) => Math.abs(other - score) < SAME_SCORE) ?? tidy(score);
  }
  return scores;
}
