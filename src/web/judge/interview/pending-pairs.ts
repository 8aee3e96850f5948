import {
  type CaseJudgment,
  isGraded,
  type Judgment,
  type MatrixOutline,
  type Round,
  sameAnswer,
} from "../../../model/index.js";
import { byPair, type ElementPair, judgmentOn, keyOfPair, pairIn } from "../../matrix/index.js";

/** Changes exactly when the answer on a pair, or its reason, does. */
export function signatureOn(judgments: readonly Judgment[], pair: ElementPair): string {
  const judgment = judgmentOn(judgments, pair);
  return JSON.stringify([judgment?.more, judgment?.difference, judgment?.reason]);
}

export function leftOutIn(round: Round, matrix: MatrixOutline): Set<string> {
  return new Set(round.leftOut.filter((pair) => pair.matrix === matrix.id).map(keyOfPair));
}

/** A ranking that has outlived a change of meaning needs a second look as much as an answer does. */
export function pairsToReview(judgments: readonly CaseJudgment[]): ElementPair[] {
  return judgments.filter(({ review }) => review).map(pairIn);
}

export interface PreviousRoundPair extends ElementPair {
  agreement: number | null;
  orderDisputed: boolean;
}

/** What the last closed round says about one matrix. */
export interface PreviousRound {
  pairs: readonly PreviousRoundPair[];
  mine: readonly Judgment[];
}

/** Pairs on which the panel differed and the expert's last answer still stands, the most disputed first. */
export function disputedPairs(
  matrix: MatrixOutline,
  judgments: readonly Judgment[],
  round: Round,
  past: PreviousRound,
): ElementPair[] {
  const now = byPair(judgments);
  const before = byPair(past.mine);
  const leftOut = leftOutIn(round, matrix);
  const stands = (key: string): boolean => {
    const [answer, last] = [now.get(key), before.get(key)];
    return answer !== undefined && last !== undefined && isGraded(answer) && sameAnswer(answer, last);
  };
  // In a round on chosen pairs, those are looked at again, whether or not the panel differed on them.
  if (round.pairs !== undefined) {
    return round.pairs
      .filter((pair) => pair.matrix === matrix.id && stands(keyOfPair(pair)))
      .map(({ a, b }) => ({ a, b }));
  }
  return past.pairs
    .filter((pair) => (pair.agreement ?? 1) < 1 && !leftOut.has(keyOfPair(pair)) && stands(keyOfPair(pair)))
    .toSorted((one, other) => Number(other.orderDisputed) - Number(one.orderDisputed))
    .map(({ a, b }) => ({ a, b }));
}
