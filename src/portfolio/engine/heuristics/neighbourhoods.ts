import { randomIntegers, range } from "../model/arithmetic.js";
import type { Effort } from "../model/effort.js";
import { searchExactly } from "../exact/exact-search.js";
import type { Incumbent } from "../model/incumbent.js";
import { FREE, membersOf, type Model } from "../model/model.js";
import { reduce } from "../model/reduce.js";

const WORK_PER_NEIGHBOURHOOD = 4_000_000;
const FEWEST_ITEMS = 12;
const SMALL_LIMIT = 12;

/** By item: the sets of items that share a product or a small limit with it. */
function groupsByItem(model: Model): number[][][] {
  const small = model.limits.filter(({ columns }) => columns.length <= SMALL_LIMIT);
  const scopes = small.map(({ columns }) => columns.flatMap((column) => membersOf(model, column)));
  const groups = range(model.items).map((): number[][] => []);
  for (const group of [...model.products, ...scopes]) for (const item of group) groups[item]!.push(group);
  return groups;
}

/**
 * Frees a few related items of the best selection at a time, and chooses among them exactly. It favours the items early in
 * `doubtful`, and stops once many neighbourhoods in a row have brought nothing.
 */
export function searchNeighbourhoods(model: Model, doubtful: number[], incumbent: Incumbent, effort: Effort): void {
  const groups = groupsByItem(model);
  const random = randomIntegers();
  const patience = 20 + doubtful.length / 10;
  let size = 3 * FEWEST_ITEMS;
  for (let failures = 0; failures < patience && incumbent.needed < Infinity && effort.remainingMs > 0; failures++) {
    const picks = incumbent.picksIn(model);
    if (!picks) return;
    const freed = new Set<number>();
    for (let draws = 0; draws < 4 * size && freed.size < size; draws++) {
      let item = doubtful[random(1 + random(doubtful.length))]!;
      for (let steps = random(size >> 2); steps >= 0; steps--) {
        freed.add(item);
        const group = groups[item]![random(groups[item]!.length || 1)];
        item = group?.[random(group.length)] ?? item;
      }
    }
    const before = incumbent.value;
    const part = reduce(
      model,
      Int8Array.from(picks, (pick, item) => (freed.has(item) ? FREE : pick)),
    );
    const finished = searchExactly(part, incumbent, effort.upTo(WORK_PER_NEIGHBOURHOOD)) < incumbent.needed;
    size = Math.round(finished ? Math.min(size * 1.1, model.items) : Math.max(size * 0.8, FEWEST_ITEMS));
    if (incumbent.value > before) failures = -1;
  }
}
