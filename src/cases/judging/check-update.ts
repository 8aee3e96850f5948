import { isDeepStrictEqual } from "node:util";
import * as Y from "yjs";
import { z } from "zod";
import { BirnamError, judgmentKey, LIMITS, schemas, validate } from "../../model/index.js";
import { type Cell, CELLS } from "../../protocol/index.js";
import { formatMegabytes } from "../../utils/index.js";
import type { Sheet } from "../state/sheet.js";

export interface CellEffect {
  before?: Cell;
  after?: Cell;
  /** `after` was written, but a concurrent write to the same pair won. */
  superseded?: boolean;
}

/** A pair of swings has 4 levels, each with an id, a unit and a type, and JSON escapes a character as up to 6. */
const LONGEST_MEANING = 4 * 6 * (LIMITS.nameLength + 2 * LIMITS.idLength);

const withMeaning = z.looseObject({ meaning: z.string().max(LONGEST_MEANING) });

const malformed = (cause: string): BirnamError =>
  new BirnamError("INVALID_INPUT", `The update is malformed: ${cause}.`);

/**
 * What a Yjs update would do to a sheet, or undefined if the sheet already holds all of it.
 * @throws BirnamError unless the update is whole, applies at once, and writes nothing but valid cells.
 */
export function checkUpdate(update: Uint8Array, sheet: Sheet): CellEffect[] | undefined {
  if (sheet.size + update.length > LIMITS.sheetBytes) {
    throw new BirnamError("LIMIT_EXCEEDED", `A sheet may hold at most ${formatMegabytes(LIMITS.sheetBytes)}.`);
  }
  const before = sheet.cells;
  const { store } = sheet.document;
  const fresh = itemsOf(update).filter((item) => !isKnown(item, store));
  const written = fresh.flatMap(cellsIn);
  const after = applyUpdate(update, sheet).cells;

  const effects: CellEffect[] = [];
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const old = before.get(key);
    const next = after.get(key);
    if (old === next || isDeepStrictEqual(old, next)) continue;
    if (next !== undefined && judgmentKey(next) !== key) throw malformed("a judgment is under another pair's key");
    effects.push({ before: old, after: next });
  }
  for (const cell of written) {
    if (!isDeepStrictEqual(cell, after.get(judgmentKey(cell)))) effects.push({ after: cell, superseded: true });
  }
  return fresh.length === 0 && effects.length === 0 ? undefined : effects;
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
      (item.origin !== null || ((item.parent as unknown) === CELLS && item.parentSub !== null)) &&
      (item.content instanceof Y.ContentAny || item.content instanceof Y.ContentDeleted);
    if (!isMapEntry) throw malformed(`a sheet holds only plain entries in the map "${CELLS}"`);
    return item;
  });
}

function cellsIn({ content }: Y.Item): Cell[] {
  if (!(content instanceof Y.ContentAny)) return [];
  return content.getContent().map((value: unknown) => {
    const { meaning, ...judgment } = validate("A judgment", withMeaning, value);
    const { review, ...parsed } = validate("A judgment", schemas.caseJudgment, judgment);
    if (review !== undefined) throw malformed('a cell has no "review"');
    const cell = { ...parsed, meaning };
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
