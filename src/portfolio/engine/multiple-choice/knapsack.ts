// The multidimensional multiple-choice knapsack problem (MMKP): choose one pattern for each block, within the global
// constraints. It is the Dantzig–Wolfe reformulation of a program. See docs/method/solving.md, "Plans".
import { seededRandom } from "../../../utils/index.js";
import { medianAbs, sumAbs } from "../program/arithmetic.js";
import type { BinaryProgram, Picks } from "../program/binary-program.js";
import type { Pattern } from "./block.js";
import type { Decomposition } from "./decomposition.js";

/** Relative to the median value. */
const PERTURBATION = 1e-6;

/** Relative to the mean dual. */
const LEAST_PRICE = 0.1;

/** What heuristics take each row's capacity to be worth: its dual, and a little even if that is 0. */
export function pricesOf(duals: Float64Array): Float64Array {
  const mean = duals.reduce((sum, dual) => sum + dual) / duals.length || 1;
  return duals.map((dual) => Math.max(dual, LEAST_PRICE * mean));
}

/** Patterns are numbered as they are added, and are never removed. */
export class MultipleChoiceKnapsack {
  readonly rows: number;
  readonly capacities: Float64Array;
  /** By row: Σ|terms|, on which its rounding error depends. */
  readonly rowSizes: Float64Array;
  /** By block: its patterns. */
  readonly choices: number[][];
  /** By pattern. */
  readonly blockOf: number[] = [];
  readonly values: number[] = [];
  /** By pattern: a tiny random addition to its value. Where many starts tie, the simplex method would stall without it. */
  readonly perturbations: number[] = [];
  readonly maxPerturbation: number;
  /** At pattern × rows + row. */
  weights: Float64Array;
  private readonly random = seededRandom(1);
  private readonly patterns: Pattern[] = [];
  private readonly numbers = new Map<string, number>();
  /** At column × rows + row. */
  private readonly columnWeights: Float64Array;

  constructor(
    readonly program: BinaryProgram,
    { blocks, globals }: Decomposition,
  ) {
    this.rows = globals.length;
    this.maxPerturbation = PERTURBATION * medianAbs(program.values);
    this.capacities = Float64Array.from(globals, ({ max }) => max);
    this.rowSizes = Float64Array.from(globals, ({ weights, max }) => sumAbs(weights) + Math.abs(max));
    this.choices = blocks.map(() => []);
    this.weights = new Float64Array(2 * program.items * this.rows);
    this.columnWeights = new Float64Array(program.values.length * this.rows);
    globals.forEach(({ columns, weights }, row) => {
      columns.forEach((column, at) => (this.columnWeights[column * this.rows + row] = weights[at]!));
    });
  }

  /** Returns the pattern's number, which is its old one if it was added before. */
  add(block: number, pattern: Pattern): number {
    const key = `${block}:${pattern.join()}`;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const { rows, columnWeights } = this;
    const number = this.patterns.length;
    if ((number + 1) * rows > this.weights.length) {
      const grown = new Float64Array(2 * this.weights.length);
      grown.set(this.weights);
      this.weights = grown;
    }
    let value = 0;
    for (const column of pattern) {
      value += this.program.values[column]!;
      for (let row = 0; row < rows; row++) this.weights[number * rows + row]! += columnWeights[column * rows + row]!;
    }
    this.numbers.set(key, number);
    this.patterns.push(pattern);
    this.values.push(value);
    this.perturbations.push(this.maxPerturbation * this.random());
    this.blockOf.push(block);
    this.choices[block]!.push(number);
    return number;
  }

  /** Σ multiplier × weight over the rows. */
  price(pattern: number, multipliers: Float64Array): number {
    const { rows, weights } = this;
    let price = 0;
    for (let row = 0, at = pattern * rows; row < rows; row++, at++) price += multipliers[row]! * weights[at]!;
    return price;
  }

  /** A pattern's perturbed value, less its price at the duals. */
  reducedValue(pattern: number, duals: Float64Array): number {
    return this.values[pattern]! + this.perturbations[pattern]! - this.price(pattern, duals);
  }

  /** Adds a multiple of a pattern's weights to a vector by row. */
  addWeights(pattern: number, times: number, vector: Float64Array): void {
    const { rows, weights } = this;
    for (let row = 0, at = pattern * rows; row < rows; row++, at++) vector[row]! += times * weights[at]!;
  }

  picksOf(chosen: Int32Array): Picks {
    const picks = new Uint8Array(this.program.items);
    for (const pattern of chosen)
      for (const column of this.patterns[pattern]!) if (column < picks.length) picks[column] = 1;
    return picks;
  }
}
