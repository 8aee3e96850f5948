// One node of the search over patterns: which are still open, and the Lagrangian bound on them.
// See docs/method/solving.md, "Plans".
import { ROUNDING } from "../program/arithmetic.js";
import type { MultipleChoiceKnapsack } from "./knapsack.js";

/** Open patterns lie block by block in positions. A block with one pattern left is fixed, and has no position. */
export class OpenPatterns {
  positions = 0;
  blocks = 0;
  /** By position: the pattern, and its reduced value at the duals. */
  readonly patterns: Int32Array;
  readonly reduced: Float64Array;
  /** By open block: its first position, followed by the end of the last. */
  readonly starts: Int32Array;
  /** By open block: the position of its key, a pattern of the highest reduced value. */
  readonly keys: Int32Array;
  readonly duals: Float64Array;
  /** By row: the capacity that the fixed blocks leave. */
  readonly room: Float64Array;
  fixedValue = 0;

  /** `chosen` is by block of the knapsack. The nodes of one search share it, and each writes the blocks that it fixes. */
  constructor(
    readonly knapsack: MultipleChoiceKnapsack,
    readonly chosen: Int32Array,
    capacity: number,
  ) {
    this.patterns = new Int32Array(capacity);
    this.reduced = new Float64Array(capacity);
    this.starts = new Int32Array((capacity >> 1) + 2);
    this.keys = new Int32Array((capacity >> 1) + 1);
    this.duals = new Float64Array(knapsack.rows);
    this.room = new Float64Array(knapsack.rows);
  }

  reset(duals: Float64Array, room: Float64Array, fixedValue: number): void {
    this.positions = 0;
    this.blocks = 0;
    this.duals.set(duals);
    this.room.set(room);
    this.fixedValue = fixedValue;
  }

  /** Adds a pattern to the block that `endBlock` will end, and returns its position. */
  push(pattern: number, reduced: number): number {
    this.patterns[this.positions] = pattern;
    this.reduced[this.positions] = reduced;
    return this.positions++;
  }

  /** Returns whether the block stays open. By default its key is its best pattern. */
  endBlock(key = -1): boolean {
    const start = this.starts[this.blocks]!;
    if (this.positions === start + 1) {
      this.fix(this.patterns[--this.positions]!);
      return false;
    }
    let best = start;
    for (let at = start + 1; key < 0 && at < this.positions; at++)
      if (this.reduced[at]! > this.reduced[best]!) best = at;
    this.keys[this.blocks++] = key < 0 ? best : key;
    this.starts[this.blocks] = this.positions;
    return true;
  }

  fix(pattern: number): void {
    const { knapsack } = this;
    this.chosen[knapsack.blockOf[pattern]!] = pattern;
    this.fixedValue += knapsack.values[pattern]!;
    knapsack.addWeights(pattern, -1, this.room);
  }

  /**
   * Works out the reduced values afresh, and returns an upper bound that holds for any duals. So no proof rests on the
   * accuracy of the simplex method.
   */
  bound(): number {
    const { knapsack, duals, patterns, reduced, starts } = this;
    let bound = this.fixedValue;
    let size = Math.abs(bound);
    for (let row = 0; row < duals.length; row++) {
      if (!(duals[row]! > 0 && duals[row]! < Infinity)) duals[row] = 0;
      bound += duals[row]! * this.room[row]!;
      size += duals[row]! * knapsack.rowSizes[row]!;
    }
    for (let block = 0, at = 0; block < this.blocks; block++) {
      let best = -Infinity;
      for (const end = starts[block + 1]!; at < end; at++) {
        const value = knapsack.values[patterns[at]!]! - knapsack.price(patterns[at]!, duals);
        reduced[at] = value + knapsack.perturbations[patterns[at]!]!;
        if (value > best) best = value;
      }
      bound += best;
      size += Math.abs(best);
    }
    return bound + ROUNDING * size;
  }
}
