import { differenceOf, type Judgment, ranksOf } from "../model/index.js";

/** The rank of `extreme`. The signed axis runs from −EXTREME to EXTREME, and a negative rank reverses the order. */
export const EXTREME = 6;

export const SIGNED_RANKS = Array.from({ length: 2 * EXTREME + 1 }, (_, index) => index - EXTREME);

/** Consecutive signed ranks of one element over another. */
export type Span = [lo: number, hi: number];

/** The signed ranks of one of a judgment's elements over the other. */
export function spanOf(judgment: Judgment, first: string): Span {
  const [lo, hi] = ranksOf(judgment.difference);
  return judgment.more === first || hi === 0 ? [lo, hi] : [-hi, -lo];
}

/** The judgment that expresses a span of `a` over `b`. The span must lie on one side of `no`, or be `no`. */
export function judgmentOf(a: string, b: string, [lo, hi]: Span): Judgment {
  return hi < 0
    ? { more: b, less: a, difference: differenceOf(-hi, -lo) }
    : { more: a, less: b, difference: differenceOf(lo, hi) };
}

/** Splits a span into its negative, zero and positive parts. The part that holds the span's middle comes first. */
export function sidesOf([lo, hi]: Span): Span[] {
  if (lo > 0 || hi < 0) return [[lo, hi]];
  const tie: Span = [0, 0];
  const above: Span = [1, hi];
  const below: Span = [lo, -1];
  const sides = lo + hi === 0 ? [tie, above, below] : lo + hi > 0 ? [above, tie, below] : [below, tie, above];
  return sides.filter(([from, to]) => from <= to);
}

export function stepsOutside([lo, hi]: Span, rank: number): number {
  return Math.max(lo - rank, rank - hi, 0);
}

/** What each of the `SIGNED_RANKS` costs on one pair. Convex, and infinite where a rank is not allowed. */
export type Costs = number[];

export const costAt = (costs: Costs, rank: number): number => costs[rank + EXTREME] ?? Infinity;

/** Compares with a relative tolerance, since sums of weights such as 0.1 + 0.2 and 0.3 must tie. */
export function isCheaper(cost: number, other: number): boolean {
  return cost < other * (1 - 1e-12);
}

export function cheapestSpan(costs: Costs): Span {
  const least = Math.min(...costs);
  const isCheapest = (cost: number): boolean => !isCheaper(least, cost);
  return [costs.findIndex(isCheapest) - EXTREME, costs.findLastIndex(isCheapest) - EXTREME];
}

export function isBetween({ more, less }: Pick<Judgment, "more" | "less">, a: string, b: string): boolean {
  return (more === a && less === b) || (more === b && less === a);
}
