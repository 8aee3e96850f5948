import * as Y from "yjs";
import { z } from "zod";
import {
  BirnamError,
  type CaseJudgment,
  meaningOf,
  rankingEdit,
  type Role,
  roundCovers,
  schemas,
  type SheetEdit,
  validate,
} from "../../model/index.js";
import { AGREED, type Cell, notInCase, type SheetId, toCellChanges } from "../../protocol/index.js";
import { quoteId } from "../../utils/index.js";
import { isBlindTo } from "../panel/voices.js";
import { type Deed, memberIn, sheetIn } from "../state/state.js";
import type { CaseView, Commit } from "../view.js";
import { type CellEffect, effectsOf } from "./check-update.js";
import { readSheet } from "./reading.js";

const WRITERS: Role[] = ["moderator", "expert"];

const editSchema = z.strictObject({
  set: z.array(schemas.caseJudgment).optional(),
  clear: z.array(schemas.pair).optional(),
});

/** The sheet that this person judges on: a moderator's is the agreed one, an expert's is their own. */
export function ownSheet(view: CaseView, round?: number): SheetId {
  return view.moderates ? AGREED : { kind: "expert", round: view.round(round).number, expert: view.you.id };
}

export function checkMayRead(view: CaseView, sheet: SheetId): void {
  if (sheet.kind === "agreed") return;
  const round = view.round(sheet.round);
  if (sheet.expert === view.you.id && view.you.role === "expert") return;
  if (round.anonymous) throw new BirnamError("FORBIDDEN", `Round ${round.number} is anonymous: a sheet is private.`);
  if (isBlindTo(view, round)) throw new BirnamError("FORBIDDEN", `Round ${round.number} is blind until it closes.`);
  if (memberIn(view.state, sheet.expert)?.role !== "expert") {
    throw new BirnamError("NOT_FOUND", `The case has no expert ${quoteId(sheet.expert)}.`);
  }
}

/** What a Yjs document lacks of a sheet, and the sheet's own state vector. */
export function syncSheet(
  view: CaseView,
  sheet: SheetId,
  stateVector?: Uint8Array,
): { update: Uint8Array; stateVector: Uint8Array } {
  checkMayRead(view, sheet);
  const { document } = sheetIn(view.state, sheet);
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
  makeEdit: (current: CaseView, sheet: SheetId) => SheetEdit,
): Promise<CaseView> {
  view.require(...WRITERS);
  // The round is the one the caller saw, so that an edit never slips into a round that opened meanwhile.
  const sheet = ownSheet(view, round);
  return view.commit(WRITERS, (current) => {
    const edit = validate("The edit", editSchema, makeEdit(current, sheet));
    const update = sheetIn(current.state, sheet).write(toCellChanges(edit, current.matrices));
    return planUpdate(current, sheet, update);
  });
}

export function rankElements(view: CaseView, matrix: string, ranks: string[][], round?: number): Promise<CaseView> {
  return editOwnSheet(view, round, (current, sheet) =>
    rankingEdit(current.matrix(matrix), ranks, readSheet(current, sheet).in(matrix)),
  );
}

/** Authorises and validates every change to a sheet, whichever door it came through. */
function planUpdate(view: CaseView, sheet: SheetId, update: Uint8Array): Commit {
  if (sheet.kind === "agreed") view.require("moderator");
  else if (view.you.role !== "expert" || sheet.expert !== view.you.id) {
    throw new BirnamError("FORBIDDEN", "Only an expert may write on their own sheet.");
  }
  const round = sheet.kind === "expert" ? view.round(sheet.round) : undefined;
  const effects = effectsOf(update, sheetIn(view.state, sheet));
  // An update sent again because its acknowledgement was lost is acknowledged again, even after its round closed.
  if (effects === undefined) return { changes: [], deeds: [] };
  if (round?.closedAt !== undefined) {
    throw new BirnamError("ROUND_CLOSED", `Round ${round.number} was closed before this answer arrived.`);
  }
  for (const { after } of effects) {
    if (after === undefined) continue;
    if (meaningOf(view.matrices, after) === undefined) throw notInCase(after);
    if (round !== undefined && !roundCovers(round, after.matrix)) {
      throw new BirnamError("FORBIDDEN", `Round ${round.number} is not about “${view.matrix(after.matrix).name}”.`);
    }
  }
  return { changes: [{ kind: "sheet", sheet, update }], deeds: effects.map((effect) => deedOf(sheet, effect)) };
}

function deedOf(sheet: SheetId, { before, after, superseded }: CellEffect): Deed {
  const judgment = ({ meaning, ...rest }: Cell): CaseJudgment => rest;
  return { kind: "judgment", sheet, before: before && judgment(before), after: after && judgment(after), superseded };
}
