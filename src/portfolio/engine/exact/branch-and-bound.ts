// Depth-first branch and bound on the linear relaxation, with pseudo-cost branching and reduced-cost fixing.
// See docs/method/solving.md, "Exact searches".
import type { WorkBudget } from "../program/work-budget.js";
import type { Incumbent } from "../program/incumbent.js";
import type { BinaryProgram } from "../program/binary-program.js";
import { LpRelaxation } from "../relaxation/safe-bounds.js";
import { Tableau } from "../relaxation/dual-simplex.js";
import { type Aggregation, aggregate } from "./aggregation.js";

const INTEGRALITY_TOLERANCE = 1e-7;

/** A search keeps one tableau for each level of depth, so both are limited. */
const MOST_CELLS = 250_000;
const MOST_DEPTH = 600;

/** The mean drop in the bound from branching on each item so far. Side 0 is down, and 1 is up. */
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

  /** Relative to the mean drop over all items, which an untried item is taken to have. */
  expected(item: number, side: number): number {
    const usual = this.allDrops > 0 ? this.allDrops / this.allTrials : 1;
    return (this.drops[2 * item + side]! / usual + 1) / (this.trials[2 * item + side]! + 1);
  }
}

/** One search tree. Bounds are changed in place, and restored from the trail on backtracking. */
class BranchAndBound {
  private readonly items: number;
  private readonly lp: LpRelaxation;
  /** Triples of a column narrowed on the path to this node and its earlier lower and upper bound. */
  private readonly trail: number[] = [];
  private readonly tableaus: Tableau[] = [];
  private readonly duals: Float64Array;
  private readonly lpValues: Float64Array;
  private readonly pseudoCosts: PseudoCosts;
  private stopped = false;

  constructor(
    private readonly program: BinaryProgram,
    private readonly aggregation: Aggregation,
    private readonly incumbent: Incumbent,
    private readonly workBudget: WorkBudget,
  ) {
    this.items = aggregation.integerProgram.items;
    this.lp = new LpRelaxation(aggregation.integerProgram, aggregation.upperBounds);
    this.duals = new Float64Array(this.lp.rows.length);
    this.lpValues = new Float64Array(this.lp.values.length);
    this.pseudoCosts = new PseudoCosts(this.items);
  }

  run(): number {
    const bound = this.visit(Tableau.first(this.lp), 0);
    return this.stopped ? bound : -Infinity;
  }

  /** Returns the node's bound. */
  private visit(tableau: Tableau, depth: number): number {
    const { lp, incumbent, duals } = this;
    const solved = tableau.solve(incumbent.cutoff, duals);
    const work = tableau.work + 8 * lp.values.length + 4 * duals.length;
    this.stopped = !this.workBudget.spend(work) || depth > MOST_DEPTH;
    if (!solved && lp.isFarkasCertificate(duals)) return -Infinity;
    if (!solved) duals.fill(0);
    const bound = lp.bound(duals);
    if (bound < incumbent.cutoff) return bound;

    const mark = this.trail.length;
    tableau.writeValues(this.lpValues);
    this.fixByReducedCosts(bound - incumbent.cutoff);
    // Cardinality variables go first, since they settle the value.
    const firstCardinality = this.items - this.aggregation.cardinalities;
    let item = this.pickBranchVariable(firstCardinality, this.items);
    if (item < 0) item = this.pickBranchVariable(0, firstCardinality);
    if (item < 0) {
      incumbent.offer(this.program, this.aggregation.picksOf(this.rounded()));
      // Branch even so, since the selection may barely violate a constraint, or fall just short of the bound.
      item = lp.lowerBounds.subarray(0, this.items).findIndex((low, open) => low < lp.upperBounds[open]!);
    }
    if (item >= 0) this.branch(tableau, depth, item, bound);
    this.restore(mark);
    return bound;
  }

  /** Splits the item's range at its LP value, and searches the nearer side first. */
  private branch(tableau: Tableau, depth: number, item: number, bound: number): void {
    const { incumbent, tableaus } = this;
    const lpValue = this.lpValues[item]!;
    const low = this.lp.lowerBounds[item]!;
    const high = this.lp.upperBounds[item]!;
    const below = lpValue > low ? Math.min(Math.floor(lpValue), high - 1) : low;
    const mark = this.trail.length;
    let side = lpValue - below >= 0.5 ? 1 : 0;
    for (let tried = 0; tried < 2 && !this.stopped && bound >= incumbent.cutoff; tried++, side ^= 1) {
      if (side === 0) this.narrow(item, low, below);
      else this.narrow(item, below + 1, high);
      const gap = bound - incumbent.cutoff;
      tableaus[depth] = tableau.narrowed(tableaus[depth]);
      const drop = Math.min(bound - this.visit(tableaus[depth], depth + 1), 2 * gap);
      const distance = Math.abs(below + side - lpValue);
      if (distance >= INTEGRALITY_TOLERANCE && incumbent.on) this.pseudoCosts.record(item, side, drop / distance);
      this.restore(mark);
    }
  }

  private narrow(column: number, low: number, high: number): void {
    const { lowerBounds, upperBounds } = this.lp;
    this.trail.push(column, lowerBounds[column]!, upperBounds[column]!);
    lowerBounds[column] = low;
    upperBounds[column] = high;
  }

  private restore(mark: number): void {
    const { trail, lp } = this;
    while (trail.length > mark) {
      const high = trail.pop()!;
      const low = trail.pop()!;
      const column = trail.pop()!;
      lp.lowerBounds[column] = low;
      lp.upperBounds[column] = high;
    }
  }

  /** Reduced-cost fixing: each unit away from the better bound costs |reducedCost|, and at most `gap` may be lost. */
  private fixByReducedCosts(gap: number): void {
    const { lowerBounds, upperBounds, reducedCosts } = this.lp;
    for (let column = 0; column < reducedCosts.length; column++) {
      const low = lowerBounds[column]!;
      const high = upperBounds[column]!;
      if (low === high) continue;
      const loss = Math.abs(reducedCosts[column]!);
      if (!(loss * (high - low) > gap)) continue;
      const steps = Math.floor(gap / loss);
      if (reducedCosts[column]! > 0) this.narrow(column, high - steps, high);
      else this.narrow(column, low, low + steps);
    }
  }

  /** The fractional item in [start, end) with the highest product of down and up pseudo-costs, or −1. */
  private pickBranchVariable(start: number, end: number): number {
    const { lpValues, pseudoCosts } = this;
    const { lowerBounds, upperBounds } = this.lp;
    let best = -1;
    let bestScore = -1;
    for (let item = start; item < end; item++) {
      const lpValue = lpValues[item]!;
      if (!(lpValue > lowerBounds[item]! && lpValue < upperBounds[item]!)) continue;
      const fraction = lpValue - Math.floor(lpValue);
      if (fraction < INTEGRALITY_TOLERANCE || fraction > 1 - INTEGRALITY_TOLERANCE) continue;
      const score = pseudoCosts.expected(item, 0) * fraction * pseudoCosts.expected(item, 1) * (1 - fraction);
      if (score <= bestScore) continue;
      best = item;
      bestScore = score;
    }
    return best;
  }

  private rounded(): Int32Array {
    const { lowerBounds, upperBounds } = this.lp;
    return lowerBounds.subarray(0, this.items).map((low, item) => {
      const nearest = Math.round(this.lpValues[item]!);
      return nearest > low ? Math.min(nearest, upperBounds[item]!) : low;
    });
  }
}

/** Returns an upper bound on what it left unsearched: Infinity for a program too large for dense tableaus. */
export function branchAndBound(program: BinaryProgram, incumbent: Incumbent, workBudget: WorkBudget): number {
  const aggregation = aggregate(program);
  const { items, products, values, constraints } = aggregation.integerProgram;
  const rows = products.reduce((count, members) => count + members.length, constraints.length);
  if (items > MOST_DEPTH || rows * values.length > MOST_CELLS) return Infinity;
  return new BranchAndBound(program, aggregation, incumbent, workBudget).run();
}
