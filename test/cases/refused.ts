// Compiled by types.test.ts and never run. A marked line that compiles is itself an error.
import { historyAction } from "../../src/cases/history/actions.js";
import { readSheet } from "../../src/cases/judging/read-sheet.js";
import { checkMayRead, ownSheet, type Voice } from "../../src/cases/panel/visibility.js";
import { getSheet } from "../../src/cases/state/sheet-set.js";
import type { Change } from "../../src/cases/state/state.js";
import { CHANGE_FORMATS } from "../../src/cases/state/stored-formats.js";
import type { CaseView } from "../../src/cases/view.js";
import { fields, kinds } from "../../src/model/case-file/formats/index.js";
import type { SheetId } from "../../src/protocol/index.js";

export function readingSheets(view: CaseView, other: SheetId, voice: Voice): void {
  readSheet(view, ownSheet(view));
  readSheet(view, checkMayRead(view, other));
  readSheet(view, voice.sheet);
  // @ts-expect-error The id has not passed the visibility rules.
  readSheet(view, other);
  // @ts-expect-error Nor has one that is made from an id that did.
  readSheet(view, { ...voice.sheet, round: 2 });
  // @ts-expect-error An id cannot be changed once it has passed.
  voice.sheet.round = 2;
  // @ts-expect-error The state gives up no sheet without a checked id.
  getSheet(view.state.sheets, other);
  // @ts-expect-error The sheets cannot be looked up by key.
  view.state.sheets.get("1:other");
  // @ts-expect-error Nor can they be listed.
  new Map(view.live.state.sheets);
}

export function statingFormats(): void {
  kinds<Change>(CHANGE_FORMATS);
  // @ts-expect-error A new kind of change must state its format.
  kinds<Change | { kind: "reminder" }>(CHANGE_FORMATS);
  fields<{ id: string; added?: string }>({ id: 1, added: 1 });
  // @ts-expect-error So must a new field, even an optional one.
  fields<{ id: string; added?: string }>({ id: 1 });
  // @ts-expect-error An object needs a table of its own.
  fields<{ inner: { id: string }[] }>({ inner: 1 });
  // @ts-expect-error So does a union of words.
  fields<{ role: "expert" | "viewer" }>({ role: 1 });
  // @ts-expect-error The format must be one that this Birnam reads.
  fields<{ id: string }>({ id: 1000 });
}

export function wordingHistory(): void {
  historyAction("ROUND_CLOSED", { round: 1 });
  // @ts-expect-error A code takes its own parameters.
  historyAction("ROUND_CLOSED", { name: "First" });
}
