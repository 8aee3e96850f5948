// Branch and bound for the quadratic knapsack problem (QKP), on an upper-plane bound.
// See docs/method/solving.md, "Exact searches".
import { maxAbs, medianAbs } from "../program/arithmetic.js";
import type { WorkBudget } from "../program/work-budget.js";
import type { Incumbent } from "../program/incumbent.js";
import { activityBounds } from "../program/constraint.js";
import { allFree, type Fixings, type BinaryProgram } from "../program/binary-program.js";
import { UpperPlaneBound } from "./upper-plane-bound.js";

const MOST_ITEMS = 600;
/**
 * A limit on largest / median value. Gains are split and re-split in floating point, so a huge one would drown the
 * rest.
 */
const WIDEST_SPREAD = 1000;

const PASSES_PER_ROUND = 3;
const ROUNDS = { first: 30, later: 6 };
/** Another round is run when the last one closed this fraction of the gap. */
const PROGRESS = 0.3;
/** How sharply branching prefers items whose ratio is near the critical ratio. */
const NEARNESS = 20;

/** One constraint with a positive weight for every item, and products that are all pairs of non-negative value. */
export function isQuadraticKnapsack({
  items,
  products,
  values,
  constraints: [constraint, ...others],
}: BinaryProgram): boolean {
  if (!constraint || others.length > 0 || products.length === 0 || items > MOST_ITEMS) return false;
  const { least, most } = activityBounds(constraint);
  return (
    least === 0n &&
    most <= Number.MAX_SAFE_INTEGER &&
    constraint.columns.length === items &&
    constraint.columns.every((column) => column < items) &&
    products.every((members, product) => members.length === 2 && values[items + product]! >= 0) &&
    maxAbs(values) <= WIDEST_SPREAD * medianAbs(values)
  );
}

/** Applies reduced-cost fixing to `fixings`. Returns a heavy item near the critical ratio to branch on, or −1. */
function fixAndChoose(
  { free, ratios, criticalRatio, slack, pairs }: UpperPlaneBound,
  gap: number,
  fixings: Fixings,
): number {
  let best = -1;
  let bestScore = 0;
  for (const item of free) {
    const weight = pairs.weights[item]!;
    const reduced = (ratios[item]! - criticalRatio) * weight;
    const score = weight / (1 + NEARNESS * Math.abs(criticalRatio > 0 ? ratios[item]! / criticalRatio - 1 : 0));
    if (weight > slack || reduced < -gap) fixings[item] = 0;
    else if (reduced > gap) fixings[item] = 1;
    else if (score >= bestScore) {
      best = item;
      bestScore = score;
    }
  }
  return best;
}

/** Searches depth first. Returns an upper bound on what it left unsearched. */
export function solveQuadraticKnapsack(program: BinaryProgram, incumbent: Incumbent, workBudget: WorkBudget): number {
  const spares: UpperPlaneBound[] = [];
  let stopped = false;

  function tightenBound(node: UpperPlaneBound, depth: number): number {
    let bound = node.bound();
    for (let round = 0; round < (depth === 0 ? ROUNDS.first : ROUNDS.later) && bound >= incumbent.cutoff; round++) {
      for (let pass = 0; pass < PASSES_PER_ROUND; pass++) node.equaliseRatios();
      stopped = !workBudget.spend(10 * PASSES_PER_ROUND * node.count + 50 * node.free.length + 500);
      const before = bound;
      bound = node.bound();
      if (depth > 0 && before - bound < PROGRESS * (bound - incumbent.cutoff)) break;
    }
    return bound;
  }

  function visit(node: UpperPlaneBound, inherited: Fixings, depth: number): number {
    const bound = node.slack < 0 ? -Infinity : tightenBound(node, depth);
    if (bound < incumbent.cutoff) return bound;
    if (node.free.length === 0) {
      incumbent.offer(program, Uint8Array.from(inherited));
      return bound;
    }
    const fixings = inherited.slice();
    const descend = (): void => {
      if (stopped || bound < incumbent.cutoff) return;
      spares[depth] = node.narrowed(fixings, spares[depth]);
      visit(spares[depth], fixings, depth + 1);
    };
    const item = fixAndChoose(node, bound - incumbent.cutoff, fixings);
    if (item >= 0) {
      fixings[item] = Number(node.ratios[item]! >= node.criticalRatio);
      descend();
      fixings[item] ^= 1;
    }
    descend();
    return bound;
  }

  const bound = visit(UpperPlaneBound.first(program), allFree(program.items), 0);
  return stopped ? bound : -Infinity;
}
