// What the browser works out about one topic's answers by itself, at once and offline.
import {
  anchorScale,
  computeVerdict,
  consistentAnswers,
  explainConflict,
  findConflict,
} from "../../../interview/index.js";
import {
  type CaseJudgment,
  completedMatrix,
  type Concern,
  describeReversal,
  fixedJudgments,
  impliedJudgments,
  type Judgment,
  type Score,
} from "../../../model/index.js";
import { type ElementPair, judgmentOn, nameOf, pairIn, type WordedMatrix } from "../../matrix/index.js";
import { applyEdit } from "../answer-sheet.js";

/** One matrix with this person's judgments in it. */
export interface JudgedMatrix {
  matrix: WordedMatrix;
  judgments: CaseJudgment[];
  /** The case's. They say which orders are fixed. */
  concerns: Concern[];
}

/** By matrix. An answer changes one topic, and the others need not be checked again. */
const lastChecked = new Map<string, { about: string; conflict?: Judgment[] }>();

/** A smallest set of answers that cannot all hold. */
export function findContradiction({ matrix, judgments }: JudgedMatrix): Judgment[] | undefined {
  if (judgments.length === 0) return undefined;
  const completed = completedMatrix(matrix, judgments);
  const about = JSON.stringify(completed);
  if (lastChecked.get(matrix.id)?.about !== about)
    lastChecked.set(matrix.id, { about, conflict: findConflict(completed) });
  return lastChecked.get(matrix.id)?.conflict;
}

export function explainContradiction({ matrix, judgments }: JudgedMatrix, contradiction: Judgment[]): string {
  return explainConflict(contradiction, (id) => nameOf(matrix, id), { implied: impliedJudgments(matrix, judgments) });
}

/** Undefined when the answers contradict each other, or leave the references tied or reversed. */
export function computeScale({ matrix, judgments, concerns }: JudgedMatrix): Score[] | undefined {
  const verdict = computeVerdict(completedMatrix(matrix, judgments));
  return verdict.consistent ? anchorScale({ concerns }, matrix, verdict.scale) : undefined;
}

/** What follows from answers that go against the orders that the case fixes, a sentence for each. */
export function describeReversals({ matrix, judgments, concerns }: JudgedMatrix): string[] {
  const definition = { concerns };
  const sentences = [...judgments, ...orderOfReferences({ matrix, judgments, concerns })].flatMap(
    (judgment) => describeReversal(definition, matrix, judgment) ?? [],
  );
  return [...new Set(sentences)];
}

/** Levels in words may be put in any order, so a chain of answers can reverse the references with no answer on them. */
function orderOfReferences({ matrix, judgments, concerns }: JudgedMatrix): Judgment[] {
  const { kind, upper, lower } = concerns.find(({ id }) => id === matrix.concern) ?? {};
  if (kind !== "qualitative" || upper === undefined || lower === undefined) return [];
  const verdict = computeVerdict(completedMatrix(matrix, judgments));
  if (!verdict.consistent) return [];
  const scoreOf = (id: string): number => verdict.scale.find(({ element }) => element === id)?.score ?? NaN;
  const gap = scoreOf(upper) - scoreOf(lower);
  return gap < SAME_SCORE ? [{ more: lower, less: upper, difference: gap > -SAME_SCORE ? "no" : "positive" }] : [];
}

const SAME_SCORE = 1e-6;

/** The reversals that writing these judgments would add. */
export function describeNewReversals(topic: JudgedMatrix, set: CaseJudgment[]): string[] {
  const before = describeReversals(topic);
  const after = describeReversals({ ...topic, judgments: applyEdit(topic.judgments, { set }) });
  return after.filter((sentence) => !before.includes(sentence));
}

/** The answers on a pair that agree with all the others, and that keep every order that the case fixes. */
export function fittingAnswers(topic: JudgedMatrix, { a, b }: ElementPair): CaseJudgment[] {
  const { matrix, judgments, concerns } = topic;
  const fixed = judgmentOn(fixedJudgments({ concerns }, matrix), { a, b });
  const reason = judgmentOn(judgments, { a, b })?.reason;
  return consistentAnswers(completedMatrix(matrix, judgments), a, b)
    .filter(({ more, difference }) => fixed === undefined || (more === fixed.more && difference !== "no"))
    .map((answer) => ({ ...answer, matrix: matrix.id, ...(reason === undefined ? {} : { reason }) }))
    .filter((answer) => describeNewReversals(topic, [answer]).length === 0);
}

/** False for an order that the case implies, and that the expert has not spoken of. */
export const isOwn = ({ judgments }: JudgedMatrix, judgment: Judgment): boolean =>
  judgmentOn(judgments, pairIn(judgment)) !== undefined;
