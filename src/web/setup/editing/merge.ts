/** A field that two people changed in different ways. `key` is the resource or concern, for a figure. */
export interface Clash {
  field: string;
  key?: string;
  theirs: unknown;
}

type Fields = Record<string, unknown>;

/** Lists of figures, which merge entry by entry. */
const KEYED_BY = new Map([
  ["cost", "resource"],
  ["performance", "concern"],
]);

/** Equal as JSON, where null, empty text and a key left out all mean the same. */
export function same(one: unknown, other: unknown): boolean {
  if (typeof one !== "object" || typeof other !== "object" || one === null || other === null) {
    return (one ?? "") === (other ?? "");
  }
  return Object.keys({ ...one, ...other }).every((key) => same((one as Fields)[key], (other as Fields)[key]));
}

/** Joins two people's changes to one item. Where they clash, `winner` decides, and the clash is listed. */
export function merge<T extends object>(
  base: T,
  mine: T,
  theirs: T,
  winner: "mine" | "theirs" = "mine",
): { merged: T; clashes: Clash[] } {
  const clashes: Clash[] = [];
  const settle = ([before, my, their]: unknown[], place: Omit<Clash, "theirs">): unknown => {
    if (same(my, before)) return their;
    if (same(their, before) || same(their, my)) return my;
    clashes.push({ ...place, theirs: their });
    return winner === "mine" ? my : their;
  };
  const fields = Object.keys(mine).map((field) => {
    const versions = [base, mine, theirs].map((item) => (item as Fields)[field]);
    const keyName = KEYED_BY.get(field);
    if (keyName === undefined) return [field, settle(versions, { field })];
    const lists = (versions as Fields[][]).map((list) => new Map(list.map((entry) => [String(entry[keyName]), entry])));
    const keys = [...new Set(lists.toReversed().flatMap((list) => [...list.keys()]))];
    return [
      field,
      keys.flatMap(
        (key) =>
          settle(
            lists.map((list) => list.get(key)),
            { field, key },
          ) ?? [],
      ),
    ];
  });
  return { merged: Object.fromEntries(fields) as T, clashes };
}
