import { z } from "zod";
import type { TaskOutput } from "../../jobs/index.js";
import {
  applyEdit,
  BirnamError,
  type CaseEdit,
  type CaseJudgment,
  elementName,
  matricesOf,
  NONE,
  openJudgments,
  schemas,
  type Score,
  validate,
} from "../../model/index.js";
import { AGREED } from "../../protocol/index.js";
import { type ById, lookup, quoteId } from "../../utils/index.js";
import { historyAction, type WordedAction } from "../history/actions.js";
import { computeOnMatrix, Opinion } from "../judging/opinion.js";
import { PanelMatrix } from "../panel/panel-matrix.js";
import { EVERYONE, isBlindTo, visibleRoundOver } from "../panel/visibility.js";
import type { Change } from "../state/state.js";
import type { CaseView } from "../view.js";
import { acceptedPairs } from "./open-pairs.js";
import { checkVersion, matrixVersion } from "./version.js";

const scoreList = z.array(z.object({ element: schemas.reference, score: schemas.amount }));

/** The scores set by hand for today's elements of a matrix. */
function storedScores(view: CaseView, matrix: string): ById<number> | undefined {
  const stored = lookup(view.state.scores, matrix);
  return view.matrix(matrix).elements.some(({ id }) => lookup(stored, id) !== undefined) ? stored : undefined;
}

/** The agreed judgments with the proposal on the open pairs, where the matrix's scale rests on those. */
async function withOpenPairs(view: CaseView, matrix: string): Promise<CaseJudgment[] | undefined> {
  const round = visibleRoundOver(view, matrix);
  if (round === undefined || acceptedPairs(view, matrix) === undefined || storedScores(view, matrix)) return undefined;
  const proposal = await new PanelMatrix(view, round, view.matrix(matrix)).proposalKeepingAgreed();
  return proposal?.judgments.map((judgment) => ({ ...judgment, matrix }));
}

/** On how many pairs the proposal stands beside agreed judgments. Undefined where it does not. */
export async function countOpenPairs(view: CaseView, matrix: string): Promise<number | undefined> {
  const judgments = await withOpenPairs(view, matrix);
  return judgments && openJudgments(judgments, new Opinion(view, AGREED, view.matrix(matrix)).judgments).length;
}

export type AgreedScale = TaskOutput<"adjustableScale"> & { adjusted: boolean; review: boolean };

/** Undefined while a matrix has neither agreed judgments nor scores. */
export async function agreedScale(view: CaseView, matrix: string): Promise<AgreedScale | undefined> {
  const agreed = new Opinion(view, AGREED, view.matrix(matrix));
  const scores = storedScores(view, matrix);
  if (scores === undefined && agreed.judgments.length === 0) return undefined;
  const adjusted = scores !== undefined;
  const review = adjusted && view.state.scoresToReview.includes(matrix);
  const judgments = await withOpenPairs(view, matrix);
  const scale = await (judgments === undefined
    ? agreed.compute("adjustableScale", "search", { scores })
    : computeOnMatrix(view, agreed.outline, {
        task: "adjustableScale",
        lane: "search",
        key: judgments,
        input: () => ({ judgments }),
      }));
  return { ...scale, adjusted, review };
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
  const completed = await withOpenPairs(view, matrix);
  const round = visibleRoundOver(view, matrix);
  if (completed !== undefined && round !== undefined && isBlindTo(EVERYONE, round)) {
    throw new BirnamError(
      "ROUND_OPEN",
      `These scores rest on answers that are blind, so close round ${round.number} first.`,
    );
  }
  const input = { judgments: completed ?? agreed.judgments, scores, move };
  const scale = await computeOnMatrix(view, agreed.outline, {
    task: "adjustedScale",
    lane: "search",
    key: input,
    input: () => input,
  });
  const element = elementName(agreed.outline, move.element);
  return storeScores(
    view,
    matrix,
    scale,
    historyAction("SCORE_MOVED", { matrixName: name, elementName: element, score: move.score }),
  );
}

/** Sets every score of a matrix, in any unit. */
export async function setScores(view: CaseView, matrix: string, given: Score[], version?: string): Promise<CaseView> {
  view.require("moderator");
  const { name } = checkScores(view, matrix, given);
  checkVersion(view, matrix, version);
  const agreed = new Opinion(view, AGREED, view.matrix(matrix));
  await agreed.compute("adjustedScale", "search", { scores: byElement(given) });
  return storeScores(view, matrix, given, historyAction("SCORES_SET", { matrixName: name }));
}

export function resetScores(view: CaseView, matrix: string, version?: string): Promise<CaseView> {
  return view.commit("moderator", (current) => {
    const action = historyAction("SCORES_RESET", { matrixName: current.matrix(matrix).name });
    checkVersion(current, matrix, version);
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
  return view.commit("moderator", (current) => {
    if (matrixVersion(current, matrix) !== matrixVersion(view, matrix)) {
      throw new BirnamError(
        "VERSION_CONFLICT",
        "Someone else changed this topic just now. Look at it, then try again.",
      );
    }
    return {
      changes: [{ kind: "scores", matrix, scores: byElement(scale) }],
      history: [{ ...action, matrix }],
    };
  });
}
