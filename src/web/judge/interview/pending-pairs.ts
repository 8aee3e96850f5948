import {
  type CaseJudgment,
  elementsInOrder,
  type Judgment,
  type MatrixOutline,
  orderIn,
  type Round,
  sameAnswer,
} from "../../../model/index.js";
import { byPair, type ElementPair, judgmentOn, keyOfPair, pairIn, type WordedMatrix } from "../../matrix/index.js";

export const isAnswered = (judgment?: Judgment): boolean =>
  judgment !== undefined && judgment.difference !== "positive";

/** Changes exactly when the answer on a pair, or its reason, does. */
export function signatureOn(judgments: readonly Judgment[], pair: ElementPair): string {
  const judgment = judgmentOn(judgments, pair);
  return JSON.stringify([judgment?.more, judgment?.difference, judgment?.reason]);
}

/** Levels that are numbers come in order. Anything else is ranked before the first question. */
export function needsRanking(matrix: WordedMatrix, judgments: readonly Judgment[]): boolean {
  if (matrix.kind === "levels") return judgments.length === 0 && matrix.elements.some(({ at }) => at === undefined);
  const begun = judgments.some(({ difference }) => difference !== "positive" && difference !== "no");
  return !begun && !orderIn(matrix, judgments).complete;
}

export function leftOutIn(round: Round, matrix: MatrixOutline): Set<string> {
  return new Set(round.leftOut.filter((pair) => pair.matrix === matrix.id).map(keyOfPair));
}

/** The pairs still to answer, in an order that needs no server: neighbours first, then those further apart. */
export function openPairs(matrix: MatrixOutline, judgments: readonly Judgment[], round: Round): ElementPair[] {
  const order = elementsInOrder(matrix, judgments);
  const judged = byPair(judgments);
  const leftOut = leftOutIn(round, matrix);
  return order
    .flatMap((_, gap) => order.slice(gap + 1).map((b, index) => ({ a: order[index] ?? b, b })))
    .filter((pair) => !isAnswered(judged.get(keyOfPair(pair))) && !leftOut.has(keyOfPair(pair)));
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
    return answer !== undefined && last !== undefined && isAnswered(answer) && sameAnswer(answer, last);
  };
  return past.pairs
    .filter((pair) => (pair.agreement ?? 1) < 1 && !leftOut.has(keyOfPair(pair)) && stands(keyOfPair(pair)))
    .toSorted((one, other) => Number(other.orderDisputed) - Number(one.orderDisputed))
    .map(({ a, b }) => ({ a, b }));
}
