/** The seven answers, in order: a category's index is its rank, from 0 to 6. */
export const CATEGORIES = ["no", "very-weak", "weak", "moderate", "strong", "very-strong", "extreme"] as const;
export type Category = (typeof CATEGORIES)[number];

/** A category, a hesitant range of categories (weakest first), or `positive` for order alone. */
export type Difference = Category | "positive" | [Category, Category];

/** How much more attractive one element is than another. With `no`, the order means nothing. */
export interface Judgment {
  more: string;
  less: string;
  difference: Difference;
  reason?: string;
}

/** A judgment in one of a case's matrices. */
export interface CaseJudgment extends Judgment {
  matrix: string;
  /** An element's meaning has changed since this was judged. */
  review?: boolean;
}

/** Elements and the judgments on pairs of them, at most one for a pair. */
export interface Matrix {
  elements: string[];
  judgments: Judgment[];
}

/** Two elements of a matrix, in either order. */
export interface Pair {
  matrix: string;
  a: string;
  b: string;
}

/** An element's value on a scale. */
export interface Score {
  element: string;
  score: number;
}

/** The ranks of the weakest and the strongest category that a difference allows. */
export function ranksOf(difference: Difference): [lo: number, hi: number] {
  if (difference === "positive") return [1, 6];
  const [lo, hi] = typeof difference === "string" ? [difference, difference] : difference;
  return [CATEGORIES.indexOf(lo), CATEGORIES.indexOf(hi)];
}

/** The shortest way to write the categories from one rank to another. */
export function differenceOf(lo: number, hi: number): Difference {
  const [weakest, strongest] = [CATEGORIES[lo], CATEGORIES[hi]];
  if (weakest === undefined || strongest === undefined || lo > hi || (lo === 0 && hi > 0)) {
    throw new RangeError(`No difference runs from ${lo} to ${hi}.`);
  }
  if (lo === hi) return weakest;
  return lo === 1 && hi === 6 ? "positive" : [weakest, strongest];
}

/** For example "very weak" or "moderate to strong". */
export function describeDifference(difference: Difference): string {
  const shortest = differenceOf(...ranksOf(difference));
  return (typeof shortest === "string" ? shortest : shortest.join(" to ")).replaceAll("-", " ");
}

export function pairOf({ matrix, more, less }: CaseJudgment): Pair {
  return { matrix, a: more, b: less };
}

/** A map key that is the same for both orders of a pair. */
export function pairKey({ matrix, a, b }: Pair): string {
  return JSON.stringify(a < b ? [matrix, a, b] : [matrix, b, a]);
}

export const judgmentKey = (judgment: CaseJudgment): string => pairKey(pairOf(judgment));

/** Whether two judgments on one pair say the same, whatever their reasons. */
export function sameAnswer(one: Judgment, other: Judgment): boolean {
  const [lo, hi] = ranksOf(one.difference);
  const [otherLo, otherHi] = ranksOf(other.difference);
  return lo === otherLo && hi === otherHi && (hi === 0 || one.more === other.more);
}

/** Whether a judgment says more than the order. */
export function isGraded({ difference }: Pick<Judgment, "difference">): boolean {
  const [lo, hi] = ranksOf(difference);
  return lo !== 1 || hi !== 6;
}

/** A pair on which a moderator accepted the panel's proposal. */
export type AcceptedPair = Omit<Pair, "matrix">;

/** Those of a proposal's judgments that are not agreed as they stand. Both lists are of one matrix. */
export function openJudgments(proposed: readonly Judgment[], agreed: readonly Judgment[]): Judgment[] {
  const keyOf = ({ more, less }: Judgment): string => pairKey({ matrix: "", a: more, b: less });
  const byPair = new Map(agreed.map((judgment) => [keyOf(judgment), judgment]));
  return proposed.filter((judgment) => {
    const known = byPair.get(keyOf(judgment));
    return known === undefined || !sameAnswer(known, judgment);
  });
}
