// What a matrix's judgments say about its numbers, as linear rows. See docs/method/robustness.md, "Weights and scales".
import { type Judgment, ranksOf } from "../../../../model/index.js";
import type { Row } from "../../../../solver/index.js";
import { difference, type Form } from "../linear/forms.js";

/** The ranks from `weak` up have a threshold of their own. That of `very-weak` is 0. */
const THRESHOLDS = 5;

/** Up to this many judgments are compared two by two, which takes more rows and saves the thresholds' variables. */
const FEW_JUDGMENTS = 15;

export const thresholdCount = (judgments: readonly Judgment[]): number =>
  judgments.length > FEW_JUDGMENTS ? THRESHOLDS : 0;

const atLeast = (one: Form, other: Form): Row => ({ terms: difference(one, other), min: 0, max: Infinity });

/** s[lo] ≤ difference ≤ s[hi + 1] for each judgment, under 0 = s[1] ≤ … ≤ s[6]. s[2] is the variable `first`. */
export function judgmentRows(
  { judgments, elements }: { judgments: readonly Judgment[]; elements: ReadonlyMap<string, Form> },
  first: number,
): Row[] {
  const gaps = judgments.map((judgment) => {
    const [lo, hi] = ranksOf(judgment.difference);
    return { lo, hi, gap: difference(elements.get(judgment.more) ?? [], elements.get(judgment.less) ?? []) };
  });
  const equal = gaps.filter(({ hi }) => hi === 0).map(({ gap }): Row => ({ terms: gap, min: 0, max: 0 }));
  const graded = gaps.filter(({ hi }) => hi > 0);
  if (thresholdCount(judgments) === 0) {
    const below = (lo: number): Form[] => [[], ...graded.filter(({ hi }) => hi < lo).map(({ gap }) => gap)];
    return [...equal, ...graded.flatMap(({ lo, gap }) => below(lo).map((smaller) => atLeast(gap, smaller)))];
  }
  const threshold = (rank: number): Form => (rank < 2 ? [] : [[first + rank - 2, 1]]);
  return [
    ...equal,
    ...Array.from({ length: THRESHOLDS - 1 }, (_, at) => atLeast(threshold(at + 3), threshold(at + 2))),
    ...graded.map(({ lo, gap }) => atLeast(gap, threshold(lo))),
    ...graded.filter(({ hi }) => hi <= THRESHOLDS).map(({ hi, gap }) => atLeast(threshold(hi + 1), gap)),
  ];
}
