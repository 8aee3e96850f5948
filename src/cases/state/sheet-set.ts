import { setImmediate as nextTurn } from "node:timers/promises";
import { AGREED, type SheetId, sheetKey } from "../../protocol/index.js";
import { Sheet } from "./sheet.js";

/** A private member, unlike a symbol, is lost in a spread, so `{ ...sheet, round: 2 }` has to be checked again. */
declare class PassedVisibilityRules {
  private readonly brand: never;
}

/** The id of a sheet that the person looking may read. Only `panel/visibility.ts` makes one. */
export type ReadableSheet<Id extends SheetId = SheetId> = Readonly<Id> & PassedVisibilityRules;

const BY_KEY = Symbol("sheets by sheetKey");

/** A case's sheets. It is opaque, so that holding a case's state is not enough to read anyone's answers. */
export interface SheetSet {
  readonly [BY_KEY]: ReadonlyMap<string, Sheet>;
}

export const NO_SHEETS: SheetSet = { [BY_KEY]: new Map() };

const find = (sheets: SheetSet, id: SheetId): Sheet => sheets[BY_KEY].get(sheetKey(id)) ?? new Sheet();

/** A sheet that nobody has written on is empty. */
export const getSheet = (sheets: SheetSet, id: ReadableSheet): Sheet => find(sheets, id);

export const hasSheet = (sheets: SheetSet, id: SheetId): boolean => sheets[BY_KEY].has(sheetKey(id));

export const hasExpertSheets = (sheets: SheetSet): boolean => sheets[BY_KEY].size > (hasSheet(sheets, AGREED) ? 1 : 0);

export function withSheetUpdate(sheets: SheetSet, id: SheetId, update: Uint8Array): SheetSet {
  return { [BY_KEY]: new Map(sheets[BY_KEY]).set(sheetKey(id), find(sheets, id).with(update)) };
}

/** Every sheet, whoever may see it. Only for storing a snapshot. */
export async function sheetsToSnapshot(sheets: SheetSet): Promise<[key: string, update: Uint8Array][]> {
  const encoded: [string, Uint8Array][] = [];
  for (const [key, sheet] of sheets[BY_KEY]) {
    encoded.push([key, sheet.encode()]);
    // Encoding a large panel in one go would hold up every judgment on the server.
    await nextTurn();
  }
  return encoded;
}

export function sheetsFromSnapshot(updates: [key: string, update: Uint8Array][]): SheetSet {
  return { [BY_KEY]: new Map(updates.map(([key, update]) => [key, new Sheet([update])])) };
}

/** A total, which shows nobody's answers. */
export function countRatingsIn(sheets: SheetSet, round: number, experts: readonly { id: string }[]): number {
  const sizeOf = (expert: string): number =>
    sheets[BY_KEY].get(sheetKey({ kind: "expert", round, expert }))?.ratings.size ?? 0;
  return experts.reduce((total, { id }) => total + sizeOf(id), 0);
}
