import {
  type CaseJudgment,
  isGraded,
  judgmentKey,
  latestRoundFor,
  type MatrixOutline,
  NONE,
  transitiveClosure,
} from "../../model/index.js";
import { lookup } from "../../utils/index.js";
import { readSheet } from "../judging/read-sheet.js";
import { AGREED_SHEET, voicesIn } from "../panel/visibility.js";
import { acceptedPairs } from "../reconciling/open-pairs.js";
import type { CaseView } from "../view.js";

/** Memoised by the agreed sheet's reading, since every connection asks whenever its outline may have changed. */
const results = new WeakMap<object, { restsOn: unknown[]; agreed: string[] }>();

/** Two elements are the two ends of their scale, whatever anyone answers. */
export const needsJudging = ({ elements }: MatrixOutline): boolean => elements.length > 2;

/** The matrices on which nothing is left to ask. One that is partly agreed, or needs review, is not among them. */
export function agreedMatrices(view: CaseView): string[] {
  const reading = readSheet(view, AGREED_SHEET);
  const restsOn = [view.state.scores, view.state.scoresToReview, view.state.rounds, view.state.partial];
  const known = results.get(reading);
  if (known?.restsOn.every((part, index) => part === restsOn[index])) return known.agreed;
  const agreed = view.matrices.filter((outline) => isAgreed(view, outline, reading.in(outline.id))).map(({ id }) => id);
  results.set(reading, { restsOn, agreed });
  return agreed;
}

function isAgreed(view: CaseView, outline: MatrixOutline, judgments: CaseJudgment[]): boolean {
  const elements = outline.elements.map(({ id }) => id);
  const scores = lookup(view.state.scores, outline.id);
  const unscored = elements.filter((id) => lookup(scores, id) === undefined);
  if (unscored.length < elements.length) {
    return unscored.every((id) => id === NONE) && !view.state.scoresToReview.includes(outline.id);
  }
  const graded = judgments.filter(isGraded);
  if (graded.length === 0 || judgments.some(({ review }) => review)) return false;
  const proposalStands = acceptedPairs(view, outline.id) !== undefined;
  return linksAll(elements, graded) && !(proposalStands && leavesPairsOpen(view, outline.id, graded));
}

/** An order alone gives no scale: a chain of graded judgments must lead from each of the case's elements to every other. */
function linksAll(elements: string[], graded: CaseJudgment[]): boolean {
  const bothWays = graded.map((judgment): CaseJudgment => ({ ...judgment, difference: "no" }));
  const own = elements.filter((id) => id !== NONE);
  const reached = transitiveClosure(elements, bothWays)(own[0] ?? NONE);
  return own.every((id) => reached.has(id));
}

/** Whether a pair that the panel graded is still to be agreed. Only closed rounds count, which nobody is blind to. */
function leavesPairsOpen(view: CaseView, matrix: string, agreed: CaseJudgment[]): boolean {
  const closed = view.state.rounds.filter(({ closedAt }) => closedAt !== undefined);
  const round = latestRoundFor(closed, matrix);
  const settled = new Set(agreed.map((judgment) => judgmentKey(judgment)));
  const isOpen = (judgment: CaseJudgment): boolean => isGraded(judgment) && !settled.has(judgmentKey(judgment));
  return (
    round !== undefined && voicesIn(view, round).some(({ sheet }) => readSheet(view, sheet).in(matrix).some(isOpen))
  );
}
