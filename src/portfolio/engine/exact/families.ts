import { range } from "../model/arithmetic.js";
import { holds, type Limit } from "../model/limit.js";
import { membersOf, type Model, type Picks } from "../model/model.js";
import { type Block, identicalBlocks } from "./blocks.js";

/** An allowed choice within a block: the places of the items chosen, and the columns that are then on. */
interface Way {
  places: number[];
  columns: number[];
}

/** Identical blocks. All that matters is how many of them are chosen in each way, so each way gets a count. */
export interface Family {
  copies: Block[];
  /** The first copy's ways, other than choosing nothing. */
  ways: Way[];
  /** The counts of all families are numbered in order. This is the number of its first. */
  start: number;
}

/** `on` is scratch space by column. */
function waysOf(model: Model, { items, columns, limits }: Block, on: Uint8Array): Way[] {
  const ways: Way[] = [];
  for (let choice = 1; choice < 2 ** items.length; choice++) {
    items.forEach((item, place) => (on[item] = (choice >> place) & 1));
    for (const column of columns) on[column] = Number(membersOf(model, column).every((item) => on[item]));
    if (!limits.every((limit) => holds(limit, on))) continue;
    const places = range(items.length).filter((place) => on[items[place]!]);
    ways.push({ places, columns: columns.filter((column) => on[column]) });
  }
  return ways;
}

/** Only those whose counts take no more columns than their copies do. */
export function familiesOf(model: Model): Family[] {
  const families: Family[] = [];
  const on = new Uint8Array(model.values.length);
  let start = 0;
  for (const copies of identicalBlocks(model)) {
    const ways = waysOf(model, copies[0]!, on);
    if (ways.length > copies.length * copies[0]!.columns.length) continue;
    families.push({ copies, ways, start });
    start += ways.length;
  }
  return families;
}

/** The counts add up to at most the number of copies, and to exactly that when a copy may not be left empty. */
export function limitsOnCounts({ copies, ways, start }: Family): Limit[] {
  const columns = ways.map((_, at) => start + at);
  const atMost = { columns, weights: columns.map(() => 1n), max: BigInt(copies.length) };
  const atLeast = { columns, weights: columns.map(() => -1n), max: -atMost.max };
  const mayBeEmpty = copies[0]!.limits.every(({ max }) => max >= 0n);
  // A lone count is held by its own range.
  return [...(ways.length > 1 ? [atMost] : []), ...(mayBeEmpty ? [] : [atLeast])];
}

/** Writes into `picks` a selection with these counts. The earliest copies are chosen first. */
export function pickCopies({ copies, ways, start }: Family, counts: Int32Array, picks: Picks): void {
  let next = 0;
  ways.forEach(({ places }, at) => {
    const taken = copies.slice(next, next + counts[start + at]!);
    for (const { items } of taken) for (const place of places) picks[items[place]!] = 1;
    next += taken.length;
  });
}
