import type { Judgment, Matrix } from "../model/index.js";
import { EXTREME, isBetween, judgmentOf, SIGNED_RANKS } from "./axis.js";
import { positionsOf, ConsistencyLp } from "./consistency-lp.js";
import { type Floor, imposeFloors } from "./floors.js";

/**
 * The single categories that would be consistent with the judgments on all other pairs, from the most that favours `a`
 * to the most that favours `b`. None when those others already conflict. No answer breaks a floor that they allow.
 */
export function consistentAnswers(matrix: Matrix, a: string, b: string, floors: readonly Floor[] = []): Judgment[] {
  const positions = positionsOf(matrix.elements, { more: a, less: b });
  const lp = ConsistencyLp.of(matrix);
  lp.setSpan(...positions, [-EXTREME, EXTREME]);
  const thisPairFirst = floors.toSorted((one, other) => Number(isBetween(other, a, b)) - Number(isBetween(one, a, b)));
  imposeFloors(lp, matrix.elements, thisPairFirst);
  const [lo, hi] = lp.span(...positions);
  return SIGNED_RANKS.toReversed()
    .filter((rank) => lo <= rank && rank <= hi && lp.allows(...positions, [rank, rank]))
    .map((rank) => judgmentOf(a, b, [rank, rank]));
}
