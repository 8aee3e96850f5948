// Large neighbourhood search (LNS), which improves the incumbent.
// See docs/method/solving.md, "The stages".
import { type Random, randomIntegers, range } from "../program/arithmetic.js";
import type { WorkBudget } from "../program/work-budget.js";
import { searchExactly } from "../exact/search.js";
import type { Incumbent } from "../program/incumbent.js";
import { FREE, membersOf, type BinaryProgram } from "../program/binary-program.js";
import { presolve } from "../program/presolve.js";

const WORK_PER_NEIGHBOURHOOD = 4_000_000;
const FEWEST_ITEMS = 12;
/** These keep a neighbourhood near the largest size that can be searched within its work limit. */
const GROWTH = 1.1;
const SHRINKAGE = 0.8;
/** A constraint on more columns does not make its items related. */
const SMALL_CONSTRAINT = 12;

/** By item: the sets of items that share a product or a small constraint with it. */
function groupsByItem(program: BinaryProgram): number[][][] {
  const small = program.constraints.filter(({ columns }) => columns.length <= SMALL_CONSTRAINT);
  const scopes = small.map(({ columns }) => columns.flatMap((column) => membersOf(program, column)));
  const groups = range(program.items).map((): number[][] => []);
  for (const group of [...program.products, ...scopes]) for (const item of group) groups[item]!.push(group);
  return groups;
}

/** About `size` items, met on short random walks through the groups. Walks tend to start early in `candidates`. */
function drawRelated(size: number, candidates: number[], groups: number[][][], random: Random): Set<number> {
  const drawn = new Set<number>();
  for (let walks = 0; walks < 4 * size && drawn.size < size; walks++) {
    let item = candidates[random(1 + random(candidates.length))]!;
    for (let steps = random(size >> 2); steps >= 0; steps--) {
      drawn.add(item);
      const group = groups[item]![random(groups[item]!.length || 1)];
      item = group?.[random(group.length)] ?? item;
    }
  }
  return drawn;
}

/**
 * Frees a few related items of the incumbent at a time, and solves that subproblem exactly. The neighbourhood grows
 * after a finished search and shrinks after an unfinished one. Stops after many in a row bring no improvement.
 */
export function searchNeighbourhoods(
  program: BinaryProgram,
  candidates: number[],
  incumbent: Incumbent,
  workBudget: WorkBudget,
): void {
  const groups = groupsByItem(program);
  const random = randomIntegers();
  const patience = 20 + candidates.length / 10;
  let size = 3 * FEWEST_ITEMS;
  for (let failures = 0; failures < patience && incumbent.cutoff < Infinity && workBudget.remainingMs > 0; failures++) {
    const picks = incumbent.picksIn(program);
    if (!picks) return;
    const fixings = Int8Array.from(picks);
    for (const item of drawRelated(size, candidates, groups, random)) fixings[item] = FREE;
    const before = incumbent.value;
    const bound = searchExactly(presolve(program, fixings), incumbent, workBudget.upTo(WORK_PER_NEIGHBOURHOOD));
    const finished = bound < incumbent.cutoff;
    size = Math.round(finished ? Math.min(size * GROWTH, program.items) : Math.max(size * SHRINKAGE, FEWEST_ITEMS));
    if (incumbent.value > before) failures = -1;
  }
}
