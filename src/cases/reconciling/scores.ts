import { z } from "zod";
import type { TaskOutput } from "../../jobs/index.js";
import {
  applyEdit,
  BirnamError,
  type CaseEdit,
  elementName,
  matricesOf,
  NONE,
  schemas,
  type Score,
  validate,
} from "../../model/index.js";
import { AGREED } from "../../protocol/index.js";
import { type ById, lookup, quoteId } from "../../utils/index.js";
import { historyAction, type WordedAction } from "../history/actions.js";
import { digest } from "../ids.js";
import { Opinion } from "../judging/opinion.js";
import type { Change } from "../state/state.js";
import type { CaseView } from "../view.js";

const scoreList = z.array(z.object({ element: schemas.reference, score: schemas.amount }));

/** The scores set by hand for today's elements of a matrix. */
function storedScores(view: CaseView, matrix: string): ById<number> | undefined {
  const stored = lookup(view.state.scores, matrix);
  return view.matrix(matrix).elements.some(({ id }) => lookup(stored, id) !== undefined) ? stored : undefined;
}

export type AgreedScale = TaskOutput<"adjustableScale"> & { adjusted: boolean; review: boolean };

/** Undefined while a matrix has neither agreed judgments nor scores. */
export async function agreedScale(view: CaseView, matrix: string): Promise<AgreedScale | undefined> {
  const agreed = new Opinion(view, AGREED, view.matrix(matrix));
  const scores = storedScores(view, matrix);
  if (scores === undefined && agreed.judgments.length === 0) return undefined;
  const adjusted = scores !== undefined;
  const review = adjusted && view.state.scoresToReview.includes(matrix);
  return { ...(await agreed.compute("adjustableScale", "search", { scores })), adjusted, review };
}

/** Marks the scores set by hand for anything whose meaning an edit changes, or that it brings back. */
export function outdatedScores({ state, matrices }: CaseView, edit: CaseEdit): Change[] {
  return matricesOf(applyEdit(state.definition, edit)).flatMap(({ id: matrix, elements }): Change[] => {
    const scores = lookup(state.scores, matrix);
    const before = matrices.find(({ id }) => id === matrix)?.elements ?? [];
    const outdated = elements.some(
      ({ id, meaning }) => lookup(scores, id) !== undefined && meaning !== before.find((old) => old.id === id)?.meaning,
    );
    // With two elements there is nothing to review: they are the references.
    return outdated && elements.length > 2 ? [{ kind: "scores-outdated", matrix }] : [];
  });
}

/** Moves one score of the agreed scale, on which the references are 0 and 100. */
export async function adjustScore(view: CaseView, matrix: string, move: Score): Promise<CaseView> {
  view.require("moderator");
  const { name } = checkScores(view, matrix, [move]);
  const agreed = new Opinion(view, AGREED, view.matrix(matrix));
  const scores = storedScores(view, matrix);
  if (scores === undefined && agreed.judgments.length === 0) {
    throw new BirnamError("INCOMPLETE", `Agree on judgments for “${name}” before adjusting its scores.`);
  }
  const scale = await agreed.compute("adjustedScale", "search", { scores, move });
  const element = elementName(agreed.outline, move.element);
  return storeScores(
    view,
    matrix,
    scale,
    historyAction("SCORE_MOVED", { matrixName: name, elementName: element, score: move.score }),
  );
}

/** Sets every score of a matrix, in any unit. */
export async function setScores(view: CaseView, matrix: string, given: Score[]): Promise<CaseView> {
  view.require("moderator");
  const { name } = checkScores(view, matrix, given);
  const agreed = new Opinion(view, AGREED, view.matrix(matrix));
  await agreed.compute("adjustedScale", "search", { scores: byElement(given) });
  return storeScores(view, matrix, given, historyAction("SCORES_SET", { matrixName: name }));
}

export function resetScores(view: CaseView, matrix: string): Promise<CaseView> {
  return view.commit("moderator", (current) => {
    const action = historyAction("SCORES_RESET", { matrixName: current.matrix(matrix).name });
    if (lookup(current.state.scores, matrix) === undefined) return { changes: [], history: [] };
    return { changes: [{ kind: "scores", matrix, scores: null }], history: [{ ...action, matrix }] };
  });
}

function checkScores(view: CaseView, matrix: string, scores: Score[]): { name: string } {
  const outline = view.matrix(matrix);
  validate("The scale", scoreList, scores, (parsed, report) =>
    parsed.forEach(({ element, score }, index) => {
      if (!outline.elements.some(({ id }) => id === element))
        report([index], `there is no element ${quoteId(element)}`);
      if (parsed.findIndex((other) => other.element === element) < index) report([index], "this is scored twice");
      if (element === NONE && score !== 0) report([index], `${NONE} is always 0`);
    }),
  );
  return outline;
}

const byElement = (scale: Score[]): ById<number> =>
  Object.fromEntries(scale.filter(({ element }) => element !== NONE).map(({ element, score }) => [element, score]));

/** The scale was checked off the event loop, so it is stored only if its inputs have not changed since. */
function storeScores(view: CaseView, matrix: string, scale: Score[], action: WordedAction): Promise<CaseView> {
  const inputsDigest = (at: CaseView): string =>
    digest([at.matrix(matrix), new Opinion(at, AGREED, at.matrix(matrix)).key, lookup(at.state.scores, matrix)]);
  return view.commit("moderator", (current) => {
    if (inputsDigest(current) !== inputsDigest(view)) {
      throw new BirnamError(
        "VERSION_CONFLICT",
        "Someone else changed this matrix just now. Look at it, then try again.",
      );
    }
    return {
      changes: [{ kind: "scores", matrix, scores: byElement(scale) }],
      history: [{ ...action, matrix }],
    };
  });
}
