import { traitsOf } from "./field-traits.js";

export type MergeSide = "mine" | "theirs";

/** A field that two people changed in different ways. `key` is the resource or concern, for a figure. */
export interface MergeConflict {
  field: string;
  key?: string;
  theirs: unknown;
}

type Fields = Record<string, unknown>;

/** Equal as JSON, where null, empty text and a key left out all mean the same. */
export function isSameValue(one: unknown, other: unknown): boolean {
  if (typeof one !== "object" || typeof other !== "object" || one === null || other === null) {
    return (one ?? "") === (other ?? "");
  }
  return Object.keys({ ...one, ...other }).every((key) => isSameValue((one as Fields)[key], (other as Fields)[key]));
}

/** A budget typed in thousands must not be merged with a unit that someone else has changed to millions. */
function cannotMergeByField(base: Fields, ...sides: Fields[]): boolean {
  const changes = sides.map((side) =>
    Object.keys(side).filter((field) => !traitsOf(field).isText && !isSameValue(side[field], base[field])),
  );
  const changesMeaning = changes.flat().some((field) => traitsOf(field).definesMeaning && base[field] !== null);
  return changesMeaning && changes.every((fields) => fields.length > 0);
}

/** Merges two people's changes to one item, field by field. Each conflict is listed, and takes `winner`'s value. */
export function threeWayMerge<T extends object>(
  base: T,
  mine: T,
  theirs: T,
  winner: MergeSide = "mine",
): { merged: T; conflicts: MergeConflict[] } {
  const items = [base, mine, theirs] as [Fields, Fields, Fields];
  const allOrNothing = cannotMergeByField(...items);
  const conflicts: MergeConflict[] = [];

  const mergeValue = ([before, my, their]: unknown[], field: string, key?: string): unknown => {
    if (isSameValue(my, their)) return their;
    if (!allOrNothing || traitsOf(field).isText) {
      if (isSameValue(my, before)) return their;
      if (isSameValue(their, before)) return my;
    }
    conflicts.push({ field, key, theirs: their });
    return winner === "mine" ? my : their;
  };
  const mergeField = (field: string): unknown => {
    const versions = items.map((item) => item[field]);
    const { keyedBy } = traitsOf(field);
    if (keyedBy === undefined) return mergeValue(versions, field);
    const lists = versions as Fields[][];
    const keys = new Set(lists.toReversed().flatMap((list) => list.map((entry) => String(entry[keyedBy]))));
    return [...keys].flatMap((key) => {
      const entries = lists.map((list) => list.find((entry) => entry[keyedBy] === key));
      return mergeValue(entries, field, key) ?? [];
    });
  };
  const merged = Object.fromEntries(Object.keys(mine).map((field) => [field, mergeField(field)]));
  return { merged: merged as T, conflicts };
}
