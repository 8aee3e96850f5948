import { isDeepStrictEqual } from "node:util";
import * as Y from "yjs";
import { z } from "zod";
import { BirnamError, judgmentKey, LIMITS, type Rating, ratingKey, schemas, validate } from "../../model/index.js";
import { type Cell, CELLS, RATINGS } from "../../protocol/index.js";
import { formatMegabytes, isObject } from "../../utils/index.js";
import type { GroupedMap } from "../state/grouped-map.js";
import type { Sheet } from "../state/sheet.js";

export interface CellEffect<Entry = Cell> {
  before?: Entry;
  after?: Entry;
  /** `after` was written, but a concurrent write under the same key won. */
  superseded?: boolean;
}

export interface UpdateEffects {
  judgments: CellEffect[];
  ratings: CellEffect<Rating>[];
}

const isRating = (entry: Cell | Rating): entry is Rating => "project" in entry;
const isJudgment = (entry: Cell | Rating): entry is Cell => !isRating(entry);

/** A pair of swings has 4 levels, each with an id, a unit and a type, and JSON escapes a character as up to 6. */
const LONGEST_MEANING = 4 * 6 * (LIMITS.nameLength + 2 * LIMITS.idLength);

const withMeaning = z.looseObject({ meaning: z.string().max(LONGEST_MEANING) });

const malformed = (cause: string): BirnamError =>
  new BirnamError("INVALID_INPUT", `The update is malformed: ${cause}.`);

/**
 * What a Yjs update would do to a sheet, or undefined if the sheet already holds all of it.
 * @throws BirnamError unless the update is whole, applies at once, and writes nothing but valid cells.
 */
export function checkUpdate(update: Uint8Array, sheet: Sheet): UpdateEffects | undefined {
  if (sheet.size + update.length > LIMITS.sheetBytes) {
    throw new BirnamError("LIMIT_EXCEEDED", `A sheet may hold at most ${formatMegabytes(LIMITS.sheetBytes)}.`);
  }
  const { store } = sheet.document;
  const { cells: cellsBefore, ratings: ratingsBefore } = sheet;
  const fresh = itemsOf(update).filter((item) => !isKnown(item, store));
  const written = fresh.flatMap(entriesIn);
  const next = applyUpdate(update, sheet);
  const judgments = effectsOn(cellsBefore, next.cells, written.filter(isJudgment), (cell) => {
    if (!isJudgment(cell)) throw malformed("a rating is among the judgments");
    return judgmentKey(cell);
  });
  const ratings = effectsOn(ratingsBefore, next.ratings, written.filter(isRating), (rating) => {
    if (!isRating(rating)) throw malformed("a judgment is among the ratings");
    return ratingKey(rating);
  });
  return fresh.length + judgments.length + ratings.length === 0 ? undefined : { judgments, ratings };
}

function effectsOn<Entry extends Cell | Rating>(
  before: GroupedMap<Entry>,
  after: GroupedMap<Entry>,
  written: Entry[],
  keyOf: (entry: Entry) => string,
): CellEffect<Entry>[] {
  const effects: CellEffect<Entry>[] = [];
  for (const { key, before: old, after: next } of before.differences(after)) {
    if (isDeepStrictEqual(old, next)) continue;
    if (next !== undefined && keyOf(next) !== key) {
      throw malformed(isRating(next) ? "a rating is under another's key" : "a judgment is under another pair's key");
    }
    effects.push({ before: old, after: next });
  }
  for (const entry of written) {
    if (!isDeepStrictEqual(entry, after.get(keyOf(entry)))) effects.push({ after: entry, superseded: true });
  }
  return effects;
}

function itemsOf(update: Uint8Array): Y.Item[] {
  let structs;
  try {
    ({ structs } = Y.decodeUpdate(update));
  } catch {
    throw malformed("it is not a Yjs update");
  }
  return structs.map((item) => {
    const isMapEntry =
      item instanceof Y.Item &&
      item.length > 0 &&
      item.rightOrigin === null &&
      (item.origin !== null || (([CELLS, RATINGS] as unknown[]).includes(item.parent) && item.parentSub !== null)) &&
      (item.content instanceof Y.ContentAny || item.content instanceof Y.ContentDeleted);
    if (!isMapEntry) throw malformed(`a sheet holds only plain entries in the map "${CELLS}" or "${RATINGS}"`);
    return item;
  });
}

function parseCell(value: unknown): Cell {
  const { meaning, ...judgment } = validate("A judgment", withMeaning, value);
  const { review, ...parsed } = validate("A judgment", schemas.caseJudgment, judgment);
  if (review !== undefined) throw malformed('a cell has no "review"');
  return { ...parsed, meaning };
}

function entriesIn({ content }: Y.Item): (Cell | Rating)[] {
  if (!(content instanceof Y.ContentAny)) return [];
  return content.getContent().map((value: unknown) => {
    const cell = isObject(value) && "project" in value ? validate("A rating", schemas.rating, value) : parseCell(value);
    // Yjs turns a key named `__proto__` into a prototype, whose values would pass the checks and later vanish.
    if (!isDeepStrictEqual(cell, value)) throw malformed("a cell must be a plain object");
    return cell;
  });
}

/** Yjs skips an item whose id it has seen, even if it says something else: so a reused client id must be caught here. */
function isKnown(item: Y.Item, store: Y.Doc["store"]): boolean {
  const { client, clock } = item.id;
  const seenUpTo = Y.getState(store, client);
  if (clock >= seenUpTo) return false;
  const stored = Y.getItem(store, item.id) as Y.Item;
  const origin = stored.id.clock === clock ? stored.origin : Y.createID(client, clock - 1);
  const samePlace = Y.compareIDs(origin, item.origin) && (item.origin !== null || item.parentSub === stored.parentSub);
  const comparable = stored.content instanceof Y.ContentAny && item.content instanceof Y.ContentAny;
  if (!samePlace || (comparable && !isDeepStrictEqual(stored.content.getContent(), item.content.getContent()))) {
    throw new BirnamError("OUT_OF_SYNC", "The update reuses a Yjs client id. Open the sheet in a new document.");
  }
  return clock + item.length <= seenUpTo;
}

function applyUpdate(update: Uint8Array, sheet: Sheet): Sheet {
  let next;
  try {
    next = sheet.with(update);
  } catch {
    throw malformed("it cannot be applied");
  }
  const { pendingStructs, pendingDs } = next.document.store;
  if (pendingStructs !== null || pendingDs !== null) {
    throw new BirnamError("OUT_OF_SYNC", "The update depends on one that the server does not have. Send that first.");
  }
  return next;
}
