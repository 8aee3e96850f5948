import { ROUNDING } from "../model/arithmetic.js";
import { approximate, type Inequality } from "../model/limit.js";
import { neededLinks } from "../model/links.js";
import type { Formulation } from "../model/model.js";

/** A formulation in floating point, with columns that need not be whole. It turns prices for its rows into proofs. */
export class LinearForm {
  /** The limits in order, then the links. */
  readonly rows: Inequality[];
  readonly values: Float64Array;
  readonly constant: number;
  /** By column: the range that it may take. A search narrows them. */
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  /** By column: its value less the price of the rows it uses, as of the last bound. */
  readonly reduced: Float64Array;
  /** By row: the summed sizes of its terms, on which its rounding error depends. */
  private readonly sizes: number[];

  /** `most` says by item how many times it may be taken. Default: once. */
  constructor(formulation: Formulation, most: number[] = []) {
    const { limits, values, constant } = formulation;
    this.rows = [...limits.map(approximate), ...neededLinks(formulation)];
    this.values = Float64Array.from(values);
    this.constant = constant;
    this.lows = new Int32Array(values.length);
    this.highs = new Int32Array(values.length).fill(1);
    this.highs.set(most);
    this.reduced = new Float64Array(values.length);
    this.sizes = this.rows.map(({ columns, weights, max }) =>
      columns.reduce((size, column, at) => size + Math.abs(weights[at]!) * this.highs[column]!, Math.abs(max)),
    );
  }

  /** True for any prices whatever, so that no proof rests on the accuracy of the method that found them. */
  bound(prices: Float64Array): number {
    this.reduced.set(this.values);
    return this.constant + this.charge(prices);
  }

  /** Whether the rows, added up in these proportions, make one that cannot hold. */
  refutedBy(proportions: Float64Array): boolean {
    this.reduced.fill(0);
    return this.charge(proportions) < 0;
  }

  /** Takes the rows' prices out of `reduced`, and returns the most that the rows and the columns can then earn. */
  private charge(prices: Float64Array): number {
    const { rows, reduced, sizes, lows, highs } = this;
    let sum = 0;
    let size = 0;
    for (let row = 0; row < rows.length; row++) {
      const price = prices[row]!;
      if (!(price > 0)) continue;
      const { columns, weights, max } = rows[row]!;
      for (let at = 0; at < columns.length; at++) reduced[columns[at]!]! -= price * weights[at]!;
      sum += price * max;
      size += price * sizes[row]!;
    }
    for (let column = 0; column < reduced.length; column++) {
      const times = reduced[column]! < 0 ? lows[column]! : highs[column]!;
      if (times === 0) continue;
      const gain = times * reduced[column]!;
      sum += gain;
      size += Math.abs(gain);
    }
    return sum + ROUNDING * size;
  }
}
