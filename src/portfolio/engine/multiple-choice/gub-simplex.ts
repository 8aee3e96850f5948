// The dual simplex method with generalised upper bounds (GUB; Dantzig and Van Slyke) and a long-step ratio test.
// Each block's key stands in for its row "choose one", so the working basis has only the global rows.
// A `Tableau` would need a row for each block too, and would update a cell for each row and pattern at every pivot.
// See docs/method/solving.md, "Plans".
import type { MultipleChoiceKnapsack } from "./knapsack.js";
import { OpenPatterns } from "./open-patterns.js";

const FEASIBILITY_TOLERANCE = 1e-9;
const SMALLEST_PIVOT = 1e-8;

/** In `basic`: a row's slack, or an artificial variable, which must be 0. It allows a start from any duals. */
const SLACK = -1;
const ARTIFICIAL = -2;

/** Space that the nodes of one search share, since only one is solved at a time. */
interface Scratch {
  /** By position: how fast its reduced value falls along the direction. */
  rates: Float64Array;
  /** By open block: the step at which another pattern overtakes its key, and that pattern's position. */
  steps: Float64Array;
  rivals: Int32Array;
  direction: Float64Array;
  column: Float64Array;
}

/** Its results only guide the search: `bound` turns them into proofs. */
export class GubSimplex extends OpenPatterns {
  /** Arithmetic steps since it was made. */
  work = 0;
  /** By row of the basis: the position of a pattern that shares its block with the key, that block, and its value. */
  readonly basic: Int32Array;
  readonly basicBlocks: Int32Array;
  readonly basicValues: Float64Array;
  /** The inverse of the basis, in which a pattern's column is its weights less its key's. */
  private readonly inverse: Float64Array;
  /** By row: the capacity that the fixed blocks and the keys leave. */
  private readonly residual: Float64Array;

  private constructor(
    knapsack: MultipleChoiceKnapsack,
    chosen: Int32Array,
    capacity: number,
    private readonly scratch: Scratch,
  ) {
    super(knapsack, chosen, capacity);
    const { rows } = knapsack;
    this.basic = new Int32Array(rows);
    this.basicBlocks = new Int32Array(rows).fill(-1);
    this.basicValues = new Float64Array(rows);
    this.inverse = new Float64Array(rows * rows);
    this.residual = new Float64Array(rows);
  }

  /** `choices` has at least one pattern for each block. */
  static first(knapsack: MultipleChoiceKnapsack, choices: readonly number[][], duals: Float64Array): GubSimplex {
    const { rows } = knapsack;
    const capacity = choices.reduce((count, { length }) => (length > 1 ? count + length : count), 1);
    const root = new GubSimplex(knapsack, new Int32Array(choices.length), capacity, {
      rates: new Float64Array(capacity),
      steps: new Float64Array(capacity >> 1),
      rivals: new Int32Array(capacity >> 1),
      direction: new Float64Array(rows),
      column: new Float64Array(rows),
    });
    root.reset(duals, knapsack.capacities, knapsack.program.constant);
    for (const patterns of choices) {
      for (const pattern of patterns) root.push(pattern, knapsack.reducedValue(pattern, duals));
      root.endBlock();
    }
    root.residual.set(root.room);
    for (const key of root.keys.subarray(0, root.blocks)) knapsack.addWeights(root.patterns[key]!, -1, root.residual);
    for (let row = 0; row < rows; row++) {
      root.basic[row] = duals[row]! > 0 ? ARTIFICIAL : SLACK;
      root.inverse[row * rows + row] = 1;
    }
    root.work = (capacity + 2 * choices.length) * rows;
    return root;
  }

  /**
   * A copy without the patterns that lose more than `gap` against their block's best, and without those of one block
   * that `keeps` refuses. Undefined if that block has none left. It may reuse `spare`.
   */
  narrowed(
    gap: number,
    split: number,
    keeps: (position: number) => boolean,
    spare?: GubSimplex,
  ): GubSimplex | undefined {
    const { knapsack, patterns, reduced, starts, keys, basic, basicBlocks } = this;
    const fits = spare !== undefined && spare.patterns.length >= this.positions;
    const copy = fits ? spare : new GubSimplex(knapsack, this.chosen, this.positions, this.scratch);
    copy.reset(this.duals, this.room, this.fixedValue);
    copy.inverse.set(this.inverse);
    copy.residual.set(this.residual);
    copy.basicBlocks.fill(-1);
    for (let row = 0; row < basic.length; row++) copy.basic[row] = basic[row] === SLACK ? SLACK : ARTIFICIAL;
    copy.work = 4 * this.positions + this.inverse.length;
    const maxLoss = gap + knapsack.maxPerturbation;

    for (let block = 0; block < this.blocks; block++) {
      const first = copy.positions;
      const isShared = basicBlocks.includes(block);
      let best = -Infinity;
      for (let at = starts[block]!; at < starts[block + 1]!; at++) if (reduced[at]! > best) best = reduced[at]!;
      let key = -1;
      for (let at = starts[block]!; at < starts[block + 1]!; at++) {
        if (best - reduced[at]! > maxLoss || (block === split && !keeps(at))) continue;
        const position = copy.push(patterns[at]!, reduced[at]!);
        if (at === keys[block]) key = position;
        const row = isShared ? basic.indexOf(at) : -1;
        if (row < 0) continue;
        copy.basic[row] = position;
        copy.basicBlocks[row] = copy.blocks;
      }
      if (copy.positions === first) return undefined;
      const heir = key < 0 && isShared ? copy.basicBlocks.indexOf(copy.blocks) : -1;
      if (heir >= 0) {
        copy.negateSumInto(heir, basicBlocks, block);
        key = copy.basic[heir]!;
        copy.basic[heir] = ARTIFICIAL;
        copy.basicBlocks[heir] = -1;
      }
      const newKey = copy.endBlock(key) ? copy.keys[copy.blocks - 1]! : first;
      copy.replaceInResidual(patterns[keys[block]!]!, copy.patterns[newKey]!);
    }
    return copy;
  }

  /** Pivots until the basis is primal feasible, or the objective falls below `cutoff`. Returns the safe bound. */
  solve(cutoff: number): number {
    const { duals, residual, knapsack } = this;
    let objective = this.fixedValue;
    for (let block = 0; block < this.blocks; block++) objective += knapsack.values[this.patterns[this.keys[block]!]!]!;
    for (let row = 0; row < duals.length; row++) objective += duals[row]! * residual[row]!;
    // The limit ends cycling on degenerate pivots.
    for (let pivots = 30 * duals.length; pivots > 0 && objective >= cutoff; pivots--) {
      const leaving = this.leavingRow();
      if (leaving < 0) break;
      objective -= this.pivot(leaving, objective - cutoff);
    }
    this.work += this.positions * duals.length;
    return this.bound();
  }

  /** By block of the knapsack: the pattern that has most of the present solution. It is written to `chosen`. */
  rounded(): Int32Array {
    const { chosen, patterns, knapsack } = this;
    const choose = (position: number): unknown =>
      (chosen[knapsack.blockOf[patterns[position]!]!] = patterns[position]!);
    this.keys.subarray(0, this.blocks).forEach(choose);
    this.basic.filter((position, row) => position >= 0 && this.basicValues[row]! > 0.5).forEach(choose);
    return chosen;
  }

  /** The patterns of the basis, with those of the blocks that have only one. */
  basicPatterns(): number[] {
    const positions = [...this.keys.subarray(0, this.blocks), ...this.basic.filter((position) => position >= 0)];
    return [...this.rounded(), ...positions.map((position) => this.patterns[position]!)];
  }

  /** The value of a block's key: what its other basic patterns leave of 1. */
  keyValue(block: number): number {
    let value = 1;
    for (let row = 0; row < this.basic.length; row++)
      if (this.basicBlocks[row] === block) value -= this.basicValues[row]!;
    return value;
  }

  /** Updates the basic values, and chooses by dual steepest edge. Returns −1 when all are feasible. */
  private leavingRow(): number {
    const { basic, basicBlocks, basicValues, inverse, residual } = this;
    const rows = basic.length;
    const norms = this.scratch.column;
    for (let row = 0, cell = 0; row < rows; row++) {
      let value = 0;
      let norm = 0;
      for (let at = 0; at < rows; at++, cell++) {
        value += inverse[cell]! * residual[at]!;
        norm += inverse[cell]! * inverse[cell]!;
      }
      basicValues[row] = value;
      norms[row] = norm;
    }
    let leaving = -1;
    let bestScore = 0;
    let keyLeaves = false;
    for (let row = 0; row < rows; row++) {
      const own = basic[row] === ARTIFICIAL ? Math.abs(basicValues[row]!) : -basicValues[row]!;
      const ofKey = basic[row]! >= 0 ? -this.keyValue(basicBlocks[row]!) : 0;
      const violation = Math.max(own, ofKey);
      if (!(violation > FEASIBILITY_TOLERANCE) || !(violation * violation > bestScore * norms[row]!)) continue;
      bestScore = (violation * violation) / norms[row]!;
      leaving = row;
      keyLeaves = ofKey > own;
    }
    this.work += 4 * inverse.length;
    if (keyLeaves) this.swapWithKey(leaving);
    return leaving;
  }

  private swapWithKey(row: number): void {
    const block = this.basicBlocks[row]!;
    const position = this.basic[row]!;
    this.basicValues[row] = this.keyValue(block);
    this.negateSumInto(row, this.basicBlocks, block);
    this.basic[row] = this.keys[block]!;
    this.setKey(block, position);
  }

  /** What a swap of a row's pattern with its key does to the inverse. */
  private negateSumInto(target: number, basicBlocks: Int32Array, block: number): void {
    const { inverse } = this;
    const rows = basicBlocks.length;
    for (let at = 0; at < rows; at++) inverse[target * rows + at]! *= -1;
    for (let row = 0; row < rows; row++) {
      if (row === target || basicBlocks[row] !== block) continue;
      for (let at = 0; at < rows; at++) inverse[target * rows + at]! -= inverse[row * rows + at]!;
    }
  }

  private setKey(block: number, position: number): void {
    this.replaceInResidual(this.patterns[this.keys[block]!]!, this.patterns[position]!);
    this.keys[block] = position;
  }

  private replaceInResidual(before: number, after: number): void {
    if (before === after) return;
    this.knapsack.addWeights(before, 1, this.residual);
    this.knapsack.addWeights(after, -1, this.residual);
  }

  private findRival(block: number): void {
    const { reduced, starts } = this;
    const { rates, steps, rivals } = this.scratch;
    const keyRate = rates[this.keys[block]!]!;
    const keyReduced = reduced[this.keys[block]!]!;
    let step = Infinity;
    for (let at = starts[block]!, end = starts[block + 1]!; at < end; at++) {
      const closing = keyRate - rates[at]!;
      if (!(closing > SMALLEST_PIVOT && keyReduced - reduced[at]! < step * closing)) continue;
      step = (keyReduced - reduced[at]!) / closing;
      rivals[block] = at;
    }
    steps[block] = step;
  }

  /** Moves the duals as far as the objective falls, and returns its fall. `gap` is a fall that would end the node. */
  private pivot(leaving: number, gap: number): number {
    const { knapsack, patterns, reduced, duals, basicBlocks, blocks, positions } = this;
    const { rates, steps, rivals, direction } = this.scratch;
    const { rows } = knapsack;
    const sign = this.basicValues[leaving]! < 0 ? 1 : -1;
    let slack = -1;
    let slackStep = Infinity;
    for (let row = 0; row < rows; row++) {
      direction[row] = sign * this.inverse[leaving * rows + row]!;
      if (!(direction[row]! < -SMALLEST_PIVOT && duals[row]! < -direction[row]! * slackStep)) continue;
      slackStep = duals[row]! / -direction[row]!;
      slack = row;
    }
    for (let at = 0; at < positions; at++) rates[at] = knapsack.price(patterns[at]!, direction);
    for (let block = 0; block < blocks; block++) this.findRival(block);

    // The long step: while the objective still falls, a rival replaces its key and does not enter the basis.
    let slope = Math.abs(this.basicValues[leaving]!);
    let step = 0;
    let fall = 0;
    let entering: number;
    for (;;) {
      let next = slackStep;
      entering = -1;
      for (let block = 0; block < blocks; block++) {
        if (!(steps[block]! < next)) continue;
        next = steps[block]!;
        entering = block;
      }
      this.work += blocks;
      // With no bound on the step, the node is infeasible. A long enough step lets the safe bound show that.
      if (next === Infinity) next = step + (2 * Math.max(gap - fall, 0) + FEASIBILITY_TOLERANCE) / slope;
      if (next > step) fall += slope * (next - step);
      step = Math.max(step, next);
      if (entering < 0 || basicBlocks.includes(entering)) break;
      slope -= rates[this.keys[entering]!]! - rates[rivals[entering]!]!;
      if (slope <= FEASIBILITY_TOLERANCE) break;
      this.setKey(entering, rivals[entering]!);
      this.findRival(entering);
    }
    for (let row = 0; row < rows; row++) duals[row]! += step * direction[row]!;
    for (let at = 0; at < positions; at++) reduced[at]! -= step * rates[at]!;
    this.work += positions * (rows + 4);
    this.enter(leaving, entering, slack);
    return fall;
  }

  /** Puts a block's rival in the row, or else a slack, or else an artificial variable with the same column. */
  private enter(leaving: number, block: number, slack: number): void {
    const { knapsack, inverse } = this;
    const { rows } = knapsack;
    const { column, direction: weights, rivals } = this.scratch;
    this.basic[leaving] = block >= 0 ? rivals[block]! : slack >= 0 ? SLACK : ARTIFICIAL;
    this.basicBlocks[leaving] = block;
    if (this.basic[leaving] === ARTIFICIAL) return;
    weights.fill(0);
    if (block < 0) {
      weights[slack] = 1;
      this.duals[slack] = 0;
    } else {
      knapsack.addWeights(this.patterns[rivals[block]!]!, 1, weights);
      knapsack.addWeights(this.patterns[this.keys[block]!]!, -1, weights);
    }
    for (let row = 0, cell = 0; row < rows; row++) {
      let entry = 0;
      for (let at = 0; at < rows; at++, cell++) entry += inverse[cell]! * weights[at]!;
      column[row] = entry;
    }
    const start = leaving * rows;
    for (let at = 0; at < rows; at++) inverse[start + at]! /= column[leaving]!;
    for (let row = 0; row < rows; row++) {
      const factor = column[row]!;
      if (row === leaving || factor === 0) continue;
      for (let at = 0; at < rows; at++) inverse[row * rows + at]! -= factor * inverse[start + at]!;
    }
  }
}
