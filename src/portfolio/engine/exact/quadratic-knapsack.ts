import { largestSize, typicalSize } from "../model/arithmetic.js";
import type { Effort } from "../model/effort.js";
import type { Incumbent } from "../model/incumbent.js";
import { extremes } from "../model/limit.js";
import { allFree, type Fixings, type Model } from "../model/model.js";
import { SharedGains } from "./shared-gains.js";

const MOST_ITEMS = 600;
/** Shares are moved to and fro in floating point, so a huge gain would drown the small ones. */
const WIDEST_SPREAD = 1000;

const PASSES_PER_ROUND = 3;
const ROUNDS = { first: 30, later: 6 };
/** Another round is worth it when the last one closed this share of the gap. */
const PROGRESS = 0.3;
/** How sharply branching prefers items whose rate is near the price. */
const NEARNESS = 20;

/** One limit that every item draws on, and products that are all pairs with a gain. */
export function isQuadraticKnapsack({ items, products, values, limits: [limit, ...others] }: Model): boolean {
  if (!limit || others.length > 0 || products.length === 0 || items > MOST_ITEMS) return false;
  const { least, most } = extremes(limit);
  return (
    least === 0n &&
    most <= Number.MAX_SAFE_INTEGER &&
    limit.columns.length === items &&
    limit.columns.every((column) => column < items) &&
    products.every((members, product) => members.length === 2 && values[items + product]! >= 0) &&
    largestSize(values) <= WIDEST_SPREAD * typicalSize(values)
  );
}

/** Fixes in `fixings` the items that the bound decides, and returns a heavy one of the rest to branch on, or −1. */
function fixAndChoose({ free, rates, price, room, pairs }: SharedGains, gap: number, fixings: Fixings): number {
  let best = -1;
  let bestScore = 0;
  for (const item of free) {
    const weight = pairs.weights[item]!;
    const reduced = (rates[item]! - price) * weight;
    const score = weight / (1 + NEARNESS * Math.abs(price > 0 ? rates[item]! / price - 1 : 0));
    if (weight > room || reduced < -gap) fixings[item] = 0;
    else if (reduced > gap) fixings[item] = 1;
    else if (score >= bestScore) {
      best = item;
      bestScore = score;
    }
  }
  return best;
}

/** Depth-first search on the bound of shared gains. Returns a bound on what it left unsearched. */
export function solveQuadraticKnapsack(model: Model, incumbent: Incumbent, effort: Effort): number {
  const spares: SharedGains[] = [];
  let stopped = false;

  function tightBound(node: SharedGains, depth: number): number {
    let bound = node.bound();
    for (let round = 0; round < (depth === 0 ? ROUNDS.first : ROUNDS.later) && bound >= incumbent.needed; round++) {
      for (let pass = 0; pass < PASSES_PER_ROUND; pass++) node.evenOut();
      stopped = !effort.spend(10 * PASSES_PER_ROUND * node.count + 50 * node.free.length + 500);
      const before = bound;
      bound = node.bound();
      if (depth > 0 && before - bound < PROGRESS * (bound - incumbent.needed)) break;
    }
    return bound;
  }

  function visit(node: SharedGains, inherited: Fixings, depth: number): number {
    const bound = node.room < 0 ? -Infinity : tightBound(node, depth);
    if (bound < incumbent.needed) return bound;
    if (node.free.length === 0) {
      incumbent.offer(model, Uint8Array.from(inherited));
      return bound;
    }
    const fixings = inherited.slice();
    const descend = (): void => {
      if (stopped || bound < incumbent.needed) return;
      spares[depth] = node.narrowed(fixings, spares[depth]);
      visit(spares[depth], fixings, depth + 1);
    };
    const item = fixAndChoose(node, bound - incumbent.needed, fixings);
    if (item >= 0) {
      fixings[item] = Number(node.rates[item]! >= node.price);
      descend();
      fixings[item] ^= 1;
    }
    descend();
    return bound;
  }

  const bound = visit(SharedGains.first(model), allFree(model.items), 0);
  return stopped ? bound : -Infinity;
}
