// Column generation, which solves the Lagrangian dual of the global constraints and lists the patterns worth trying.
// See docs/method/solving.md, "Plans".
import { compensatedSum, ROUNDING, sumAbs } from "../program/arithmetic.js";
import type { BinaryProgram, Picks } from "../program/binary-program.js";
import type { WorkBudget } from "../program/work-budget.js";
import type { Decomposition } from "./decomposition.js";
import { GubSimplex } from "./gub-simplex.js";
import { MultipleChoiceKnapsack } from "./knapsack.js";

const MOST_ROUNDS = 200;
/** The rounds end when the bound is within this fraction of the restricted master problem's value. */
const PRECISION = 1e-7;

export class PatternRelaxation {
  readonly knapsack: MultipleChoiceKnapsack;
  duals: Float64Array;
  /** An upper bound on every selection. For one that uses a given pattern, it is less by that pattern's loss. */
  bound = Infinity;
  /** The last master problem, as it was solved. */
  master: GubSimplex | undefined;
  private knownLosses = new Float64Array();

  constructor(
    private readonly program: BinaryProgram,
    private readonly decomposition: Decomposition,
  ) {
    this.knapsack = new MultipleChoiceKnapsack(program, decomposition);
    this.duals = new Float64Array(this.knapsack.rows);
  }

  solve(cutoff: number, workBudget: WorkBudget): void {
    const { knapsack, decomposition } = this;
    this.bound = this.priceBlocks(this.duals);
    if (this.bound < cutoff) return;
    // The first master problem gets every pattern of a lone project, and the best and an empty one for other blocks.
    decomposition.blocks.forEach((block, index) => {
      const { patterns } =
        block.variables === 1 ? block.bestPatterns(Number.MAX_VALUE, Infinity) : block.bestPatterns(0, 1);
      for (const pattern of patterns) knapsack.add(index, pattern);
    });
    // With every column worth −1, the best pattern of a block is its emptiest.
    const minusOnes = new Float64Array(this.program.values.length).fill(-1);
    for (const block of decomposition.blocks) block.solve(minusOnes);
    this.addPatterns(0, 1);

    let { duals } = this;
    for (let round = 0; round < MOST_ROUNDS && this.bound >= cutoff && workBudget.remainingMs > 0; round++) {
      const master = GubSimplex.first(knapsack, knapsack.choices, duals);
      const value = master.solve(cutoff);
      this.master = master;
      duals = master.duals;
      const bound = this.priceBlocks(duals);
      const known = knapsack.values.length;
      this.addPatterns(0, 1);
      if (bound < this.bound) {
        this.bound = bound;
        this.duals = duals;
      }
      if (knapsack.values.length === known || this.bound - value <= PRECISION * Math.abs(value)) break;
    }
    this.priceBlocks(this.duals);
    this.addPatterns(0, 1);
  }

  /**
   * Adds the patterns that lose at most `maxLoss`, up to `limit` for a block. Returns the least loss of one that was left
   * out for that limit, or Infinity.
   */
  addPatterns(maxLoss: number, limit: number): number {
    let leastLeftOut = Infinity;
    this.decomposition.blocks.forEach((block, index) => {
      // These were all added at the start.
      if (block.variables === 1) return;
      const { patterns, coveredLoss } = block.bestPatterns(maxLoss, limit);
      for (const pattern of patterns) this.knapsack.add(index, pattern);
      if (patterns.length === limit || coveredLoss < maxLoss) leastLeftOut = Math.min(leastLeftOut, coveredLoss);
    });
    return leastLeftOut;
  }

  /** By block: the pattern that a selection has in it. */
  patternsIn(picks: Picks): number[] {
    return this.decomposition.blocks.map((block, index) => this.knapsack.add(index, block.patternIn(picks)));
  }

  /** By pattern: what it loses against the best of its block, to within the perturbation. */
  get losses(): Float64Array {
    const { knapsack, duals } = this;
    if (this.knownLosses.length === knapsack.values.length) return this.knownLosses;
    const losses = new Float64Array(knapsack.values.length).map((_, pattern) => -knapsack.reducedValue(pattern, duals));
    for (const patterns of knapsack.choices) {
      const least = patterns.reduce((loss, pattern) => Math.min(loss, losses[pattern]!), Infinity);
      for (const pattern of patterns) losses[pattern]! -= least;
    }
    return (this.knownLosses = losses);
  }

  /** Solves each block at these duals, and returns the Lagrangian bound. */
  private priceBlocks(duals: Float64Array): number {
    const values = Float64Array.from(this.program.values);
    const parts = [this.program.constant];
    this.decomposition.globals.forEach(({ columns, weights, max }, row) => {
      const dual = duals[row]!;
      for (let at = 0; at < columns.length; at++) values[columns[at]!]! -= dual * weights[at]!;
      parts.push(dual * max, ROUNDING * dual * this.knapsack.rowSizes[row]!);
    });
    for (const block of this.decomposition.blocks) parts.push(block.solve(values));
    return parts.includes(-Infinity) ? -Infinity : compensatedSum(parts) + ROUNDING * sumAbs(parts);
  }
}
