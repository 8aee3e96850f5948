import * as Y from "yjs";
import {
  BirnamError,
  type CaseJudgment,
  elementsOf,
  fitsConcerns,
  followJudgment,
  idsOfLevel,
  judgmentKey,
  type MatrixOutline,
  meaningOf,
  pairKey,
  type RatedConcern,
  type Rating,
  type RatingEdit,
  ratingKey,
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

/** A sheet is a Yjs document that holds a map of this name, an expert's also the map `RATINGS`, and nothing else. */
export const CELLS = "judgments";

/** Keyed by `ratingKey`. It is a map of its own, so that a client from release 1.0.0 never sees or touches it. */
export const RATINGS = "ratings";

export const ratingsOf = (document: Y.Doc): Y.Map<Rating> => document.getMap(RATINGS);

export type RatingChange = [key: string, rating: Rating | null];

export const cellsOf = (document: Y.Doc): Y.Map<Cell> => document.getMap(CELLS);

export type CellChange = [key: string, cell: Cell | null];

/** Yjs encodes text as UTF-8, which replaces a lone surrogate. Replace it here too, or this copy would differ from all others. */
const wellFormed = (reason?: string): { reason?: string } =>
  reason ? { reason: reason.replace(/\p{Surrogate}/gu, "\ufffd") } : {};

export function toCell({ matrix, more, less, difference, reason }: CaseJudgment, meaning: string): Cell {
  return { matrix, more, less, difference, ...wellFormed(reason), meaning };
}

export function toRatingChange({ project, concern, level, reason }: Rating): RatingChange {
  const copied: Rating["level"] = Array.isArray(level) ? [...level] : level;
  return [ratingKey({ project, concern }), { project, concern, level: copied, ...wellFormed(reason) }];
}

/** @throws BirnamError when a rating names a concern that is not rated, or a level that it does not have. */
export function toRatingChanges(
  { set = [], clear = [] }: RatingEdit,
  concerns: readonly RatedConcern[],
): RatingChange[] {
  const misfit = set.find((rating) => !fitsConcerns(concerns, rating));
  if (misfit !== undefined) throw ratingNotInCaseError(misfit);
  return [...clear.map((target): RatingChange => [ratingKey(target), null]), ...set.map(toRatingChange)];
}

export function ratingNotInCaseError({ project, concern, level }: Rating): BirnamError {
  return new BirnamError(
    "NOT_FOUND",
    `This rating is about something that the panel does not rate: the level ${JSON.stringify(level)} ` +
      `of ${quoteId(concern)} for the project ${quoteId(project)}.`,
  );
}

/** @throws BirnamError when a judgment names something that is not in the case. */
export function toCellChanges({ set = [], clear = [] }: SheetEdit, matrices: readonly MatrixOutline[]): CellChange[] {
  const written = set.map((judgment): CellChange => {
    const meaning = meaningOf(matrices, judgment);
    if (meaning === undefined) throw notInCaseError(judgment);
    return [judgmentKey(judgment), toCell(judgment, judgment.review ? OUTDATED : meaning)];
  });
  // What was judged of a merged level would otherwise go on standing for the pair.
  const cleared = clear.flatMap(({ matrix, ...pair }) => {
    const ids = (id: string): string[] => idsOfLevel(elementsOf(matrices, matrix), id);
    return ids(pair.a).flatMap((a) => ids(pair.b).map((b): CellChange => [pairKey({ matrix, a, b }), null]));
  });
  return [...cleared, ...written];
}

export function notInCaseError({ matrix, more, less }: CaseJudgment): BirnamError {
  return new BirnamError(
    "NOT_FOUND",
    `This answer is about something that is not in the case: ${quoteId(more)} or ${quoteId(less)} of ${quoteId(matrix)}.`,
  );
}

/** Makes the changes in one transaction, and returns them as a Yjs update. */
export function writeCells(
  document: Y.Doc,
  changes: readonly CellChange[],
  ratings: readonly RatingChange[] = [],
): Uint8Array {
  let written = Y.mergeUpdates([]);
  const keep = (update: Uint8Array): void => void (written = update);
  document.on("update", keep);
  document.transact(() => {
    for (const [key, cell] of changes) {
      if (cell === null) cellsOf(document).delete(key);
      else cellsOf(document).set(key, cell);
    }
    for (const [key, rating] of ratings) {
      if (rating === null) ratingsOf(document).delete(key);
      else ratingsOf(document).set(key, rating);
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

/**
 * Reads cells against the current matrices, sorted by key, marking for review those whose meaning has changed.
 * A judgment on a merged level follows it, unless the sheet has one on that pair already.
 */
export function readCells(cells: Iterable<[string, Cell]>, matrices: readonly MatrixOutline[]): SheetReading {
  const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => compareText(a, b);
  const judged = new Map<string, CaseJudgment>();
  const displaced: CaseJudgment[] = [];
  for (const [key, { meaning, ...judgment }] of [...cells].sort(byKey)) {
    const currentMeaning = meaningOf(matrices, judgment);
    if (currentMeaning === undefined) displaced.push(judgment);
    else judged.set(key, currentMeaning === meaning ? judgment : { ...judgment, review: true });
  }
  const setAside: CaseJudgment[] = [];
  for (const judgment of displaced) {
    const followed = followJudgment(matrices, judgment);
    const key = judgmentKey(followed);
    const fits = followed.more !== followed.less && meaningOf(matrices, followed) !== undefined && !judged.has(key);
    if (fits) judged.set(key, { ...followed, review: true });
    else setAside.push(judgment);
  }
  const sorted = setAside.length === displaced.length ? [...judged] : [...judged].sort(byKey);
  return { judgments: sorted.map(([, judgment]) => judgment), setAside };
}
