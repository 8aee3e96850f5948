// The minimum-degree ordering, which gives the buckets for bucket elimination.
// See docs/method/solving.md, "Relaxations".
import { range } from "../program/arithmetic.js";

const MOST_NEIGHBOURS = 13;
const MOST_CELLS = 1_000_000;

/**
 * An item with the neighbours it has left when it is eliminated. Its table has a cell for each assignment to them: bit
 * 0 is the item, and the higher bits follow `items`.
 */
export interface Bucket {
  items: number[];
  /**
   * The offset of its table. Its message, the best value for each assignment to the neighbours, is at half that offset.
   */
  start: number;
  end: number;
}

/**
 * Items are neighbours when they share a group. Each step eliminates the item with the fewest neighbours, and makes
 * those neighbours of one another. Undefined when the tables would be too large.
 */
export function minimumDegreeBuckets(items: number, groups: number[][]): Bucket[] | undefined {
  if (groups.some((group) => group.length > MOST_NEIGHBOURS)) return undefined;
  const neighbours: (Set<number> | undefined)[] = range(items).map(() => new Set());
  const join = (group: number[]): void => {
    for (const item of group) for (const other of group) if (other !== item) neighbours[item]!.add(other);
  };
  groups.forEach(join);
  // By number of neighbours. An item is queued again when that changes, and its older entries are skipped.
  const waiting = range(MOST_NEIGHBOURS + 1).map((): number[] => []);
  const enqueue = (item: number): unknown => waiting[neighbours[item]!.size]?.push(item);
  range(items).forEach(enqueue);

  const buckets: Bucket[] = [];
  while (buckets.length < items) {
    const count = waiting.findIndex((queue) => queue.length > 0);
    const start = buckets.at(-1)?.end ?? 0;
    if (count < 0 || start > MOST_CELLS) return undefined;
    const item = waiting[count]!.pop()!;
    if (neighbours[item]?.size !== count) continue;
    const others = [...neighbours[item]];
    neighbours[item] = undefined;
    for (const other of others) neighbours[other]!.delete(item);
    join(others);
    others.forEach(enqueue);
    buckets.push({ items: [item, ...others], start, end: start + (2 << count) });
  }
  return buckets;
}
