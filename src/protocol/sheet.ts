import * as Y from "yjs";
import {
  BirnamError,
  type CaseJudgment,
  judgmentKey,
  type MatrixOutline,
  meaningOf,
  pairKey,
  type SheetEdit,
} from "../model/index.js";
import { compareText, quoteId } from "../utils/index.js";

/** The moderators' shared sheet, or one expert's sheet in one round. */
export type SheetId = { kind: "agreed" } | { kind: "expert"; round: number; expert: string };

export const AGREED: SheetId = { kind: "agreed" };

export function sheetKey(sheet: SheetId): string {
  return sheet.kind === "agreed" ? "agreed" : `${sheet.round}:${sheet.expert}`;
}

/** One entry of a sheet, keyed by `pairKey` and replaced whole. */
export interface Cell extends Omit<CaseJudgment, "review"> {
  /** What the two elements meant when they were judged: see `meaningOf`. */
  meaning: string;
}

/** A `meaning` that matches no pair, for a judgment already known to need review. */
export const OUTDATED = "outdated";

/** A sheet is a Yjs document that holds one map, of this name, and nothing else. */
export const CELLS = "judgments";

export const cellsOf = (document: Y.Doc): Y.Map<Cell> => document.getMap(CELLS);

export type CellChange = [key: string, cell: Cell | null];

export function toCell({ matrix, more, less, difference, reason }: CaseJudgment, meaning: string): Cell {
  // Yjs encodes text as UTF-8, which replaces a lone surrogate. Replace it here too, or this copy would differ from
  // every other.
  const wellFormed = reason?.replace(/\p{Surrogate}/gu, "\ufffd");
  return { matrix, more, less, difference, ...(wellFormed ? { reason: wellFormed } : {}), meaning };
}

/** @throws BirnamError when a judgment names something that is not in the case. */
export function toCellChanges({ set = [], clear = [] }: SheetEdit, matrices: readonly MatrixOutline[]): CellChange[] {
  const written = set.map((judgment): CellChange => {
    const meaning = meaningOf(matrices, judgment);
    if (meaning === undefined) throw notInCaseError(judgment);
    return [judgmentKey(judgment), toCell(judgment, judgment.review ? OUTDATED : meaning)];
  });
  return [...clear.map((pair): CellChange => [pairKey(pair), null]), ...written];
}

export function notInCaseError({ matrix, more, less }: CaseJudgment): BirnamError {
  return new BirnamError(
    "NOT_FOUND",
    `This answer is about something that is not in the case: ${quoteId(more)} or ${quoteId(less)} of ${quoteId(matrix)}.`,
  );
}

/** Makes the changes in one transaction, and returns them as a Yjs update. */
export function writeCells(document: Y.Doc, changes: readonly CellChange[]): Uint8Array {
  let written = Y.mergeUpdates([]);
  const keep = (update: Uint8Array): void => void (written = update);
  document.on("update", keep);
  document.transact(() => {
    for (const [key, cell] of changes) {
      if (cell === null) cellsOf(document).delete(key);
      else cellsOf(document).set(key, cell);
    }
  });
  document.off("update", keep);
  return written;
}

export interface SheetReading {
  judgments: CaseJudgment[];
  /** Judgments on elements that have been removed from the case. */
  setAside: CaseJudgment[];
}

/** Reads cells against the current matrices, sorted by key, marking for review those whose meaning has changed. */
export function readCells(cells: Iterable<[string, Cell]>, matrices: readonly MatrixOutline[]): SheetReading {
  const reading: SheetReading = { judgments: [], setAside: [] };
  for (const [, { meaning, ...judgment }] of [...cells].sort(([a], [b]) => compareText(a, b))) {
    const currentMeaning = meaningOf(matrices, judgment);
    if (currentMeaning === undefined) reading.setAside.push(judgment);
    else reading.judgments.push(currentMeaning === meaning ? judgment : { ...judgment, review: true });
  }
  return reading;
}
