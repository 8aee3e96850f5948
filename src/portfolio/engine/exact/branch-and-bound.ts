import type { Effort } from "../model/effort.js";
import type { Incumbent } from "../model/incumbent.js";
import type { Model } from "../model/model.js";
import { LinearForm } from "../relaxation/linear-form.js";
import { Tableau } from "../relaxation/tableau.js";
import { type Counted, withCounts } from "./counts.js";

const WHOLE = 1e-7;

/** A search keeps one tableau for each level of depth, so both are limited. */
const MOST_CELLS = 250_000;
const MOST_DEPTH = 600;

/** What branching on each item has done so far, as a guide to what it will do. Side 0 is down, and 1 is up. */
class PseudoCosts {
  /** At 2 × item + side: how far the bound dropped for each unit moved, and how often it was tried. */
  private readonly drops: Float64Array;
  private readonly trials: Float64Array;
  private allDrops = 0;
  private allTrials = 0;

  constructor(items: number) {
    this.drops = new Float64Array(2 * items);
    this.trials = new Float64Array(2 * items);
  }

  record(item: number, side: number, dropPerUnit: number): void {
    this.drops[2 * item + side]! += dropPerUnit;
    this.trials[2 * item + side]!++;
    this.allDrops += dropPerUnit;
    this.allTrials++;
  }

  /** As a multiple of the usual drop, which an untried item is taken to have. */
  expected(item: number, side: number): number {
    const usual = this.allDrops > 0 ? this.allDrops / this.allTrials : 1;
    return (this.drops[2 * item + side]! / usual + 1) / (this.trials[2 * item + side]! + 1);
  }
}

/** Depth-first search over the linear relaxation, with narrowing by reduced costs at every node. */
class Search {
  private readonly items: number;
  private readonly form: LinearForm;
  /** Each column narrowed on the way to this node, then its range before, to restore it on the way back. */
  private readonly trail: number[] = [];
  private readonly tableaus: Tableau[] = [];
  private readonly prices: Float64Array;
  private readonly levels: Float64Array;
  private readonly pseudoCosts: PseudoCosts;
  private stopped = false;

  constructor(
    private readonly model: Model,
    private readonly counted: Counted,
    private readonly incumbent: Incumbent,
    private readonly effort: Effort,
  ) {
    this.items = counted.formulation.items;
    this.form = new LinearForm(counted.formulation, counted.most);
    this.prices = new Float64Array(this.form.rows.length);
    this.levels = new Float64Array(this.form.values.length);
    this.pseudoCosts = new PseudoCosts(this.items);
  }

  run(): number {
    const bound = this.visit(Tableau.first(this.form), 0);
    return this.stopped ? bound : -Infinity;
  }

  /** Returns the node's bound. */
  private visit(tableau: Tableau, depth: number): number {
    const { form, incumbent, prices } = this;
    const solved = tableau.solve(incumbent.needed, prices);
    const work = tableau.work + 8 * form.values.length + 4 * prices.length;
    this.stopped = !this.effort.spend(work) || depth > MOST_DEPTH;
    if (!solved && form.refutedBy(prices)) return -Infinity;
    if (!solved) prices.fill(0);
    const bound = form.bound(prices);
    if (bound < incumbent.needed) return bound;

    const mark = this.trail.length;
    tableau.writeLevels(this.levels);
    this.narrowByReducedCosts(bound - incumbent.needed);
    // Tallies go first, since they settle the value.
    const firstTally = this.items - this.counted.tallies;
    let item = this.mostTelling(firstTally, this.items);
    if (item < 0) item = this.mostTelling(0, firstTally);
    if (item < 0) {
      incumbent.offer(this.model, this.counted.picksOf(this.rounded()));
      // The node stays open when the selection broke a limit by a hair, or the bound is not quite met.
      item = form.lows.subarray(0, this.items).findIndex((low, open) => low < form.highs[open]!);
    }
    if (item >= 0) this.branch(tableau, depth, item, bound);
    this.restore(mark);
    return bound;
  }

  /** Cuts the item's range in two at its level, and searches the nearer side first. */
  private branch(tableau: Tableau, depth: number, item: number, bound: number): void {
    const { incumbent, tableaus } = this;
    const level = this.levels[item]!;
    const low = this.form.lows[item]!;
    const high = this.form.highs[item]!;
    const below = level > low ? Math.min(Math.floor(level), high - 1) : low;
    const mark = this.trail.length;
    let side = level - below >= 0.5 ? 1 : 0;
    for (let tried = 0; tried < 2 && !this.stopped && bound >= incumbent.needed; tried++, side ^= 1) {
      if (side === 0) this.narrow(item, low, below);
      else this.narrow(item, below + 1, high);
      const gap = bound - incumbent.needed;
      tableaus[depth] = tableau.narrowed(tableaus[depth]);
      const drop = Math.min(bound - this.visit(tableaus[depth], depth + 1), 2 * gap);
      const distance = Math.abs(below + side - level);
      if (distance >= WHOLE && incumbent.on) this.pseudoCosts.record(item, side, drop / distance);
      this.restore(mark);
    }
  }

  private narrow(column: number, low: number, high: number): void {
    const { lows, highs } = this.form;
    this.trail.push(column, lows[column]!, highs[column]!);
    lows[column] = low;
    highs[column] = high;
  }

  private restore(mark: number): void {
    const { trail, form } = this;
    while (trail.length > mark) {
      const high = trail.pop()!;
      const low = trail.pop()!;
      const column = trail.pop()!;
      form.lows[column] = low;
      form.highs[column] = high;
    }
  }

  /** Each step from a column's better end costs its reduced cost, and nothing worth finding can lose more than the gap. */
  private narrowByReducedCosts(gap: number): void {
    const { lows, highs, reduced } = this.form;
    for (let column = 0; column < reduced.length; column++) {
      const low = lows[column]!;
      const high = highs[column]!;
      if (low === high) continue;
      const loss = Math.abs(reduced[column]!);
      if (!(loss * (high - low) > gap)) continue;
      const steps = Math.floor(gap / loss);
      if (reduced[column]! > 0) this.narrow(column, high - steps, high);
      else this.narrow(column, low, low + steps);
    }
  }

  /** Of the items from `start` up to `end`, the fractional one that is expected to lower the bound most on both sides, or −1. */
  private mostTelling(start: number, end: number): number {
    const { levels, pseudoCosts } = this;
    const { lows, highs } = this.form;
    let best = -1;
    let bestScore = -1;
    for (let item = start; item < end; item++) {
      const level = levels[item]!;
      if (!(level > lows[item]! && level < highs[item]!)) continue;
      const fraction = level - Math.floor(level);
      if (fraction < WHOLE || fraction > 1 - WHOLE) continue;
      const score = pseudoCosts.expected(item, 0) * fraction * pseudoCosts.expected(item, 1) * (1 - fraction);
      if (score <= bestScore) continue;
      best = item;
      bestScore = score;
    }
    return best;
  }

  private rounded(): Int32Array {
    const { lows, highs } = this.form;
    return lows.subarray(0, this.items).map((low, item) => {
      const whole = Math.round(this.levels[item]!);
      return whole > low ? Math.min(whole, highs[item]!) : low;
    });
  }
}

/** Returns a bound on what it left unsearched. It declines a model too large for dense tableaus. */
export function branchAndBound(model: Model, incumbent: Incumbent, effort: Effort): number {
  const counted = withCounts(model);
  const { items, products, values, limits } = counted.formulation;
  const rows = products.reduce((count, members) => count + members.length, limits.length);
  if (items > MOST_DEPTH || rows * values.length > MOST_CELLS) return Infinity;
  return new Search(model, counted, incumbent, effort).run();
}
