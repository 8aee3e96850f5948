import type { Effort } from "../model/effort.js";
import type { Incumbent } from "../model/incumbent.js";
import { Linear } from "../relaxation/linear.js";
import { allFree, type Fixings, FREE, type Model } from "../model/model.js";
import { Tableau } from "../relaxation/tableau.js";

const WHOLE = 1e-7;

/** A search keeps one tableau for each level of depth, so both are limited. */
const MOST_CELLS = 250_000;
const MOST_ITEMS = 600;

/** Depth-first search over the linear relaxation, with fixing by reduced costs at every node. */
class Search {
  private readonly model: Model;
  private readonly fixings: Fixings;
  /** The columns fixed on the way to this node, to free them on the way back. */
  private readonly trail: number[] = [];
  private readonly tableaus: Tableau[] = [];
  private readonly prices: Float64Array;
  private readonly levels: Float64Array;
  /** At 2 × item + side: how much fixing it has lowered the bound for each unit moved, and how often it was tried. */
  private readonly drops: Float64Array;
  private readonly trials: Float64Array;
  private allDrops = 0;
  private allTrials = 0;
  private stopped = false;

  constructor(
    private readonly linear: Linear,
    private readonly incumbent: Incumbent,
    private readonly effort: Effort,
  ) {
    this.model = linear.model;
    this.fixings = allFree(this.model.values.length);
    this.prices = new Float64Array(linear.rows.length);
    this.levels = new Float64Array(this.model.values.length);
    this.drops = new Float64Array(2 * this.model.items);
    this.trials = new Float64Array(2 * this.model.items);
  }

  run(): number {
    const bound = this.visit(Tableau.first(this.linear), 0);
    return this.stopped ? bound : -Infinity;
  }

  /** Returns the node's bound. */
  private visit(tableau: Tableau, depth: number): number {
    const { linear, incumbent, fixings, prices, trail } = this;
    const solved = tableau.solve(fixings, incumbent.needed, prices);
    this.stopped = !this.effort.spend(tableau.work + 8 * fixings.length + 4 * prices.length);
    if (!solved && linear.refutedBy(prices, fixings)) return -Infinity;
    if (!solved) prices.fill(0);
    const bound = linear.bound(prices, fixings);
    if (bound < incumbent.needed) return bound;

    const mark = trail.length;
    tableau.writeLevels(this.levels);
    this.fixByReducedCosts(bound - incumbent.needed);
    let item = this.mostTelling();
    if (item < 0) {
      incumbent.offer(this.model, this.rounded());
      // The node stays open when the selection broke a limit by a hair, or the bound is not quite met.
      item = fixings.subarray(0, this.model.items).indexOf(FREE);
    }
    if (item >= 0) this.branch(tableau, depth, item, bound);
    while (trail.length > mark) fixings[trail.pop()!] = FREE;
    return bound;
  }

  private branch(tableau: Tableau, depth: number, item: number, bound: number): void {
    const { fixings, incumbent, tableaus } = this;
    const level = this.levels[item]!;
    let side = level >= 0.5 ? 1 : 0;
    for (let tried = 0; tried < 2 && !this.stopped && bound >= incumbent.needed; tried++, side ^= 1) {
      fixings[item] = side;
      const gap = bound - incumbent.needed;
      tableaus[depth] = tableau.narrowed(fixings, tableaus[depth]);
      const drop = Math.min(bound - this.visit(tableaus[depth], depth + 1), 2 * gap);
      const distance = Math.abs(side - level);
      if (distance < WHOLE || !incumbent.on) continue;
      this.drops[2 * item + side]! += drop / distance;
      this.trials[2 * item + side]!++;
      this.allDrops += drop / distance;
      this.allTrials++;
    }
    fixings[item] = FREE;
  }

  private fixByReducedCosts(gap: number): void {
    const { fixings } = this;
    const { reduced } = this.linear;
    for (let column = 0; column < fixings.length; column++) {
      if (fixings[column] !== FREE || !(Math.abs(reduced[column]!) > gap)) continue;
      fixings[column] = reduced[column]! > 0 ? 1 : 0;
      this.trail.push(column);
    }
  }

  /** The fractional item that is expected to lower the bound most on both sides, or −1. */
  private mostTelling(): number {
    const { drops, trials, levels, fixings } = this;
    const usual = this.allDrops > 0 ? this.allDrops / this.allTrials : 1;
    let best = -1;
    let bestScore = -1;
    for (let item = 0; item < this.model.items; item++) {
      const level = levels[item]!;
      if (fixings[item] !== FREE || level < WHOLE || level > 1 - WHOLE) continue;
      const down = (drops[2 * item]! / usual + 1) / (trials[2 * item]! + 1);
      const up = (drops[2 * item + 1]! / usual + 1) / (trials[2 * item + 1]! + 1);
      const score = down * level * up * (1 - level);
      if (score <= bestScore) continue;
      best = item;
      bestScore = score;
    }
    return best;
  }

  private rounded(): Uint8Array {
    const { fixings, levels } = this;
    return new Uint8Array(this.model.items).map((_, item) =>
      fixings[item] === FREE ? Number(levels[item]! > 0.5) : fixings[item]!,
    );
  }
}

/** Returns a bound on what it left unsearched. It declines a model too large for dense tableaus. */
export function branchAndBound(model: Model, incumbent: Incumbent, effort: Effort): number {
  const rows = model.products.reduce((count, members) => count + members.length, model.limits.length);
  if (model.items > MOST_ITEMS || rows * model.values.length > MOST_CELLS) return Infinity;
  return new Search(new Linear(model), incumbent, effort).run();
}
