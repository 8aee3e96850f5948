// Safe bounds by weak duality, and checks of Farkas certificates, each with an allowance for rounding.
// See docs/method/solving.md, "Exact searches".
import { ROUNDING } from "../program/arithmetic.js";
import { toInequality, type Inequality } from "../program/constraint.js";
import { neededLinks } from "../program/linearisation.js";
import type { IntegerProgram } from "../program/binary-program.js";

/** The linear relaxation of a program, in floating point. It turns duals from any source into proofs. */
export class LpRelaxation {
  /** The constraints in order, then the linking rows. */
  readonly rows: Inequality[];
  readonly values: Float64Array;
  readonly constant: number;
  /** By column: its lower and upper bound. Branch and bound narrows them. */
  readonly lowerBounds: Int32Array;
  readonly upperBounds: Int32Array;
  /** By column: value − Σ dual × weight, as of the last call of `bound`. */
  readonly reducedCosts: Float64Array;
  /** By row: Σ|terms|, on which its rounding error depends. */
  private readonly sizes: number[];

  /** Without `itemUpperBounds`, every item is at most 1. */
  constructor(integerProgram: IntegerProgram, itemUpperBounds: number[] = []) {
    const { constraints, values, constant } = integerProgram;
    this.rows = [...constraints.map(toInequality), ...neededLinks(integerProgram)];
    this.values = Float64Array.from(values);
    this.constant = constant;
    this.lowerBounds = new Int32Array(values.length);
    this.upperBounds = new Int32Array(values.length).fill(1);
    this.upperBounds.set(itemUpperBounds);
    this.reducedCosts = new Float64Array(values.length);
    this.sizes = this.rows.map(({ columns, weights, max }) =>
      columns.reduce((size, column, at) => size + Math.abs(weights[at]!) * this.upperBounds[column]!, Math.abs(max)),
    );
  }

  /**
   * An upper bound that is valid for any duals, so that no proof rests on the accuracy of the method that found them.
   */
  bound(duals: Float64Array): number {
    this.reducedCosts.set(this.values);
    return this.constant + this.dualObjective(duals);
  }

  /** Whether the rows, summed with these multipliers, give a row that cannot hold, which proves infeasibility. */
  isFarkasCertificate(multipliers: Float64Array): boolean {
    this.reducedCosts.fill(0);
    return this.dualObjective(multipliers) < 0;
  }

  /**
   * Subtracts Σ dual × weight from `reducedCosts`, and returns Σ dual × max + the maximum of Σ reducedCost × column.
   */
  private dualObjective(duals: Float64Array): number {
    const { rows, reducedCosts, sizes, lowerBounds, upperBounds } = this;
    let sum = 0;
    let size = 0;
    for (let row = 0; row < rows.length; row++) {
      const dual = duals[row]!;
      if (!(dual > 0)) continue;
      const { columns, weights, max } = rows[row]!;
      for (let at = 0; at < columns.length; at++) reducedCosts[columns[at]!]! -= dual * weights[at]!;
      sum += dual * max;
      size += dual * sizes[row]!;
    }
    for (let column = 0; column < reducedCosts.length; column++) {
      const times = reducedCosts[column]! < 0 ? lowerBounds[column]! : upperBounds[column]!;
      if (times === 0) continue;
      const gain = times * reducedCosts[column]!;
      sum += gain;
      size += Math.abs(gain);
    }
    return sum + ROUNDING * size;
  }
}
