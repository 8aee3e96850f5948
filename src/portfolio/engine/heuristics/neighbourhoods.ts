import { type Random, randomIntegers, range } from "../model/arithmetic.js";
import type { Effort } from "../model/effort.js";
import { searchExactly } from "../exact/search.js";
import type { Incumbent } from "../model/incumbent.js";
import { FREE, membersOf, type Model } from "../model/model.js";
import { reduce } from "../model/reduce.js";

const WORK_PER_NEIGHBOURHOOD = 4_000_000;
const FEWEST_ITEMS = 12;
/** A limit on more columns does not make its items related. */
const SMALL_LIMIT = 12;

/** By item: the sets of items that share a product or a small limit with it. */
function groupsByItem(model: Model): number[][][] {
  const small = model.limits.filter(({ columns }) => columns.length <= SMALL_LIMIT);
  const scopes = small.map(({ columns }) => columns.flatMap((column) => membersOf(model, column)));
  const groups = range(model.items).map((): number[][] => []);
  for (const group of [...model.products, ...scopes]) for (const item of group) groups[item]!.push(group);
  return groups;
}

/** About `size` items, met on short random walks through the groups. The walks tend to start early in `doubtful`. */
function drawRelated(size: number, doubtful: number[], groups: number[][][], random: Random): Set<number> {
  const drawn = new Set<number>();
  for (let walks = 0; walks < 4 * size && drawn.size < size; walks++) {
    let item = doubtful[random(1 + random(doubtful.length))]!;
    for (let steps = random(size >> 2); steps >= 0; steps--) {
      drawn.add(item);
      const group = groups[item]![random(groups[item]!.length || 1)];
      item = group?.[random(group.length)] ?? item;
    }
  }
  return drawn;
}

/**
 * Frees a few related items of the best selection at a time, and chooses among them exactly. It stops once many
 * neighbourhoods in a row have brought nothing.
 */
export function searchNeighbourhoods(model: Model, doubtful: number[], incumbent: Incumbent, effort: Effort): void {
  const groups = groupsByItem(model);
  const random = randomIntegers();
  const patience = 20 + doubtful.length / 10;
  let size = 3 * FEWEST_ITEMS;
  for (let failures = 0; failures < patience && incumbent.needed < Infinity && effort.remainingMs > 0; failures++) {
    const picks = incumbent.picksIn(model);
    if (!picks) return;
    const fixings = Int8Array.from(picks);
    for (const item of drawRelated(size, doubtful, groups, random)) fixings[item] = FREE;
    const before = incumbent.value;
    const bound = searchExactly(reduce(model, fixings), incumbent, effort.upTo(WORK_PER_NEIGHBOURHOOD));
    const finished = bound < incumbent.needed;
    size = Math.round(finished ? Math.min(size * 1.1, model.items) : Math.max(size * 0.8, FEWEST_ITEMS));
    if (incumbent.value > before) failures = -1;
  }
}
