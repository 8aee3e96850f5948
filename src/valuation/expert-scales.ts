// Each expert's own scale in a matrix, their average, and the camps among them.
// See docs/method/judgments.md, "Camps and the average".
import { compareText } from "../utils/index.js";
import { findCamps, meanOf } from "../consensus/camps.js";
import type { CaseJudgment, MatrixOutline, Score } from "../model/index.js";
import { anchorScale } from "./anchor.js";
import { type CountedCase, solveProposedScale, solveSheetScale } from "./matrix-scale.js";

/** Camps differ somewhere by this fraction of the average scale's range, so that one step in one answer makes none. */
const LEAST_GAP = 0.2;

export interface OwnScale {
  /** Anchored. Undefined when it cannot be. */
  scale?: Score[];
  /** The judgments are inconsistent, so the nearest consistent ones were used. */
  repaired: boolean;
  proven: boolean;
}

/** Undefined when the expert has not judged the matrix. */
export function solveOwnScale(
  theCase: Pick<CountedCase, "concerns" | "answersOnly">,
  outline: MatrixOutline,
  judgments: CaseJudgment[],
): OwnScale | undefined {
  if (!judgments.some(({ matrix }) => matrix === outline.id)) return undefined;
  const own = solveSheetScale(outline, judgments);
  const alone = [{ id: "", name: "", weight: 1, judgments }];
  const judged = "basic" in own ? own : solveProposedScale({ ...theCase, panel: alone }, outline)!;
  return { scale: anchorScale(theCase, outline, judged.basic), repaired: judged !== own, proven: judged.proven };
}

export interface WeightedScale {
  expert: string;
  weight: number;
  scale: Score[];
}

const scoresOf = ({ scale }: WeightedScale): number[] => scale.map(({ score }) => score);

/** The weighted mean of anchored scales, which is anchored too. Undefined when none has a weight. */
export function averageScale(scales: readonly WeightedScale[]): Score[] | undefined {
  // Summed in an order of their own, so that the last digit does not depend on the order of the aliases.
  const keyOf = (each: WeightedScale): string => `${each.weight} ${scoresOf(each).join()}`;
  const counted = scales.filter(({ weight }) => weight > 0).sort((one, other) => compareText(keyOf(one), keyOf(other)));
  if (counted.length === 0) return undefined;
  const means = meanOf(
    counted.map(scoresOf),
    counted.map(({ weight }) => weight),
  );
  return counted[0]!.scale.map(({ element }, index) => ({ element, score: means[index]! }));
}

export interface Camp {
  experts: string[];
  /** The average of their scales. */
  scale: Score[];
}

/** The largest first. Empty unless the experts who have a weight fall into clearly separate camps. */
export function campsAmong({ elements }: MatrixOutline, scales: readonly WeightedScale[]): Camp[] {
  const counted = scales.filter(({ weight }) => weight > 0);
  const average = averageScale(counted)?.map(({ score }) => score) ?? [];
  // Anchoring fixes two of the scores.
  const options = {
    dimensions: elements.length - 2,
    leastGap: LEAST_GAP * (Math.max(...average) - Math.min(...average)),
  };
  return findCamps(counted.map(scoresOf), options).map((positions) => {
    const members = positions.map((position) => counted[position]!);
    return { experts: members.map(({ expert }) => expert), scale: averageScale(members)! };
  });
}
