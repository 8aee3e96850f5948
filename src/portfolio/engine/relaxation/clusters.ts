import { range } from "../model/arithmetic.js";

const MOST_NEIGHBOURS = 13;
const MOST_CELLS = 1_000_000;

/**
 * An item with the neighbours it has left when its turn comes. Its table has a cell for each way to choose among them:
 * bit 0 is the item, and the higher bits follow `items`.
 */
export interface Cluster {
  items: number[];
  /** Where its table starts. Half of that is where its message starts: the best for each choice of the neighbours. */
  start: number;
  end: number;
}

/**
 * An order of elimination for items that are neighbours when they share a group. It takes the item with the fewest
 * neighbours each time, and makes those neighbours of one another. Nothing is returned when the tables grow too large.
 */
export function toClusters(items: number, groups: number[][]): Cluster[] | undefined {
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

  const clusters: Cluster[] = [];
  while (clusters.length < items) {
    const count = waiting.findIndex((queue) => queue.length > 0);
    const start = clusters.at(-1)?.end ?? 0;
    if (count < 0 || start > MOST_CELLS) return undefined;
    const item = waiting[count]!.pop()!;
    if (neighbours[item]?.size !== count) continue;
    const others = [...neighbours[item]];
    neighbours[item] = undefined;
    for (const other of others) neighbours[other]!.delete(item);
    join(others);
    others.forEach(enqueue);
    clusters.push({ items: [item, ...others], start, end: start + (2 << count) });
  }
  return clusters;
}
