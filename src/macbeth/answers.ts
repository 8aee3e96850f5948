import type { Judgment, Matrix } from "../model/index.js";
import { judgmentOf, SIGNED_RANKS } from "./axis.js";
import { positionsOf, ConsistencyLp } from "./consistency-lp.js";

/**
 * The single categories that would be consistent with the judgments on all other pairs, from the most that favours `a`
 * to the most that favours `b`. None when those others already conflict.
 */
export function consistentAnswers(matrix: Matrix, a: string, b: string): Judgment[] {
  const positions = positionsOf(matrix.elements, { more: a, less: b });
  const lp = ConsistencyLp.of(matrix);
  return SIGNED_RANKS.toReversed()
    .filter((rank) => lp.allows(...positions, [rank, rank]))
    .map((rank) => judgmentOf(a, b, [rank, rank]));
}
