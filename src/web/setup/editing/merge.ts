import { lookup } from "../../../utils/index.js";

export type Side = "mine" | "theirs";

/** A field that two people changed in different ways. `key` is the resource or concern, for a figure. */
export interface Clash {
  field: string;
  key?: string;
  theirs: unknown;
}

type Fields = Record<string, unknown>;

/** Lists of figures, which merge entry by entry. */
const KEYED_BY = { cost: "resource", performance: "concern" };
/** Fields that say what an item's figures mean. */
const MEANINGS = ["kind", "unit", "referenceType"];
const WORDS = ["name", "description"];

/** Equal as JSON, where null, empty text and a key left out all mean the same. */
export function same(one: unknown, other: unknown): boolean {
  if (typeof one !== "object" || typeof other !== "object" || one === null || other === null) {
    return (one ?? "") === (other ?? "");
  }
  return Object.keys({ ...one, ...other }).every((key) => same((one as Fields)[key], (other as Fields)[key]));
}

/** A budget typed in thousands must not be joined to a unit that someone else has changed to millions. */
function cannotBeJoined(base: Fields, ...sides: Fields[]): boolean {
  const changes = sides.map((side) =>
    Object.keys(side).filter((field) => !WORDS.includes(field) && !same(side[field], base[field])),
  );
  const changesMeaning = changes.flat().some((field) => MEANINGS.includes(field) && base[field] !== null);
  return changesMeaning && changes.every((fields) => fields.length > 0);
}

/** Joins two people's changes to one item. Where they clash, `winner` decides, and the clash is listed. */
export function merge<T extends object>(
  base: T,
  mine: T,
  theirs: T,
  winner: Side = "mine",
): { merged: T; clashes: Clash[] } {
  const items = [base, mine, theirs] as [Fields, Fields, Fields];
  const allOrNothing = cannotBeJoined(...items);
  const clashes: Clash[] = [];

  const settle = ([before, my, their]: unknown[], field: string, key?: string): unknown => {
    if (same(my, their)) return their;
    if (!allOrNothing || WORDS.includes(field)) {
      if (same(my, before)) return their;
      if (same(their, before)) return my;
    }
    clashes.push({ field, key, theirs: their });
    return winner === "mine" ? my : their;
  };
  const settleField = (field: string): unknown => {
    const versions = items.map((item) => item[field]);
    const keyName = lookup(KEYED_BY, field);
    if (keyName === undefined) return settle(versions, field);
    const lists = versions as Fields[][];
    const keys = new Set(lists.toReversed().flatMap((list) => list.map((entry) => String(entry[keyName]))));
    return [...keys].flatMap((key) => {
      const entries = lists.map((list) => list.find((entry) => entry[keyName] === key));
      return settle(entries, field, key) ?? [];
    });
  };
  const merged = Object.fromEntries(Object.keys(mine).map((field) => [field, settleField(field)]));
  return { merged: merged as T, clashes };
}
