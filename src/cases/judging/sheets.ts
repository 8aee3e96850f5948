import * as Y from "yjs";
import { z } from "zod";
import {
  BirnamError,
  type CaseJudgment,
  meaningOf,
  rankingEdit,
  type RatingEdit,
  type Role,
  roundCovers,
  schemas,
  type SheetEdit,
  validate,
  followJudgment,
} from "../../model/index.js";
import { type Cell, notInCaseError, type SheetId, toCellChanges, toRatingChanges } from "../../protocol/index.js";
import type { JudgmentAction } from "../history/actions.js";
import { checkMayOpen, checkMayRead, ownSheet } from "../panel/visibility.js";
import { forgetClearedPairs } from "../reconciling/open-pairs.js";
import { getSheet, type ReadableSheet } from "../state/sheet-set.js";
import type { CaseView, Commit } from "../view.js";
import { type CellEffect, checkUpdate } from "./check-update.js";
import { readSheet } from "./read-sheet.js";
import { planRatings } from "../ratings/plan-ratings.js";
import { ratedParts } from "../ratings/read-ratings.js";

const WRITERS: Role[] = ["moderator", "expert"];

const editSchema = z.strictObject({
  set: z.array(schemas.caseJudgment).optional(),
  clear: z.array(schemas.pair).optional(),
});

/** A whole sheet as one Yjs update. */
export function encodeSheet(view: CaseView, sheet: SheetId): Uint8Array {
  return getSheet(view.state.sheets, checkMayOpen(view, sheet)).encode();
}

/** What a Yjs document lacks of a sheet, and the sheet's own state vector. */
export function syncSheet(
  view: CaseView,
  sheet: SheetId,
  stateVector?: Uint8Array,
): { update: Uint8Array; stateVector: Uint8Array } {
  const { document } = getSheet(view.state.sheets, checkMayOpen(view, sheet));
  try {
    return { update: Y.encodeStateAsUpdate(document, stateVector), stateVector: Y.encodeStateVector(document) };
  } catch {
    throw new BirnamError("INVALID_INPUT", "stateVector: this is not a Yjs state vector.");
  }
}

export function updateSheet(view: CaseView, sheet: SheetId, update: Uint8Array): Promise<CaseView> {
  // Copied, since a socket's buffer may be a view onto other data.
  const copy = new Uint8Array(update);
  return view.commit(WRITERS, (current) => planUpdate(current, sheet, copy));
}

/** Judging through GraphQL makes a Yjs update like any other. */
export function editOwnSheet(
  view: CaseView,
  round: number | undefined,
  makeEdit: (current: CaseView, sheet: ReadableSheet) => SheetEdit,
): Promise<CaseView> {
  view.require(...WRITERS);
  // The round is the one the caller saw, so that an edit never slips into a round that opened meanwhile.
  const sheet = ownSheet(view, round);
  return view.commit(WRITERS, (current) => planSheetEdit(current, sheet, makeEdit(current, sheet)));
}

export function planSheetEdit(view: CaseView, sheet: ReadableSheet, edit: SheetEdit): Commit {
  const changes = toCellChanges(validate("The edit", editSchema, edit), view.matrices);
  return planUpdate(view, sheet, getSheet(view.state.sheets, sheet).write(changes));
}

const ratingEditSchema = z.strictObject({
  set: z.array(schemas.rating).optional(),
  clear: z.array(schemas.ratingTarget).optional(),
});

export function editOwnRatings(view: CaseView, round: number | undefined, edit: RatingEdit): Promise<CaseView> {
  view.require("expert");
  const sheet = ownSheet(view, round);
  return view.commit("expert", (current) => {
    const changes = toRatingChanges(
      validate("The edit", ratingEditSchema, edit),
      ratedParts(current.definition).concerns,
    );
    return planUpdate(current, sheet, getSheet(current.state.sheets, sheet).write([], changes));
  });
}

export function rankElements(view: CaseView, matrix: string, ranks: string[][], round?: number): Promise<CaseView> {
  return editOwnSheet(view, round, (current, sheet) =>
    rankingEdit(current.matrix(matrix), ranks, readSheet(current, sheet).in(matrix)),
  );
}

/** Authorises and validates every change to a sheet, from Socket.IO or GraphQL. */
function planUpdate(view: CaseView, sheet: SheetId, update: Uint8Array): Commit {
  if (sheet.kind === "agreed") view.require("moderator");
  else if (view.you.role !== "expert" || sheet.expert !== view.you.id) {
    throw new BirnamError("FORBIDDEN", "Only an expert may write on their own sheet.");
  }
  const round = sheet.kind === "expert" ? view.round(sheet.round) : undefined;
  const effects = checkUpdate(update, getSheet(view.state.sheets, checkMayRead(view, sheet)));
  // An update sent again because its acknowledgement was lost is acknowledged again, even after its round closed.
  if (effects === undefined) return { changes: [], history: [] };
  if (round?.closedAt !== undefined) {
    throw new BirnamError("ROUND_CLOSED", `Round ${round.number} was closed before this answer arrived.`);
  }
  for (const { after } of effects.judgments) {
    if (after === undefined) continue;
    if (meaningOf(view.matrices, followJudgment(view.matrices, after)) === undefined) throw notInCaseError(after);
    if (round !== undefined && !roundCovers(round, after.matrix)) {
      throw new BirnamError("FORBIDDEN", `Round ${round.number} is not about “${view.matrix(after.matrix).name}”.`);
    }
  }
  const rated = planRatings(view, sheet, effects.ratings);
  const agreed = sheet.kind === "agreed" ? effects.judgments.flatMap(({ after }) => after ?? []) : [];
  return {
    changes: [{ kind: "sheet", sheet, update }, ...rated.changes, ...forgetClearedPairs(view, agreed)],
    history: [...effects.judgments.map((effect) => judgmentAction(sheet, effect)), ...rated.history],
  };
}

function judgmentAction(sheet: SheetId, { before, after, superseded }: CellEffect): JudgmentAction {
  const judgment = ({ meaning, ...rest }: Cell): CaseJudgment => rest;
  return { kind: "judgment", sheet, before: before && judgment(before), after: after && judgment(after), superseded };
}
