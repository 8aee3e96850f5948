import type { Linear } from "./linear.js";
import { type Fixings, FREE } from "../model/model.js";

const FEASIBLE = 1e-9;
const SMALLEST_PIVOT = 1e-9;

/**
 * A dense tableau for the dual simplex method. Its results only guide the search: `Linear` turns them into proofs.
 * Variables are the model's columns, then one slack for each row.
 */
export class Tableau {
  /** Cells touched by the last copy and the solve after it. */
  work = 0;
  /** By row: the basic variable, and its level. */
  readonly basic: Int32Array;
  readonly levels: Float64Array;
  /** By place: the variable that rests there, and the bound it rests at. */
  private readonly resting: Int32Array;
  private readonly bounds: Uint8Array;
  /** How each basic variable, and in the last row the objective, changes with each resting variable. */
  private readonly cells: Float64Array;
  private readonly height: number;
  private readonly columns: number;
  private width = 0;

  /** `capacity` is the most places it will need. */
  constructor(
    private readonly linear: Linear,
    readonly capacity = linear.model.values.length,
  ) {
    this.height = linear.rows.length;
    this.columns = linear.model.values.length;
    this.basic = new Int32Array(this.height);
    this.levels = new Float64Array(this.height + 1);
    this.resting = new Int32Array(capacity);
    this.bounds = new Uint8Array(capacity);
    this.cells = new Float64Array((this.height + 1) * capacity);
  }

  /** Starts from every column that has value, whatever the rows say. */
  static first(linear: Linear): Tableau {
    const tableau = new Tableau(linear);
    const { cells, levels, height, columns: width } = tableau;
    tableau.width = width;
    linear.rows.forEach(({ columns, weights, max }, row) => {
      tableau.basic[row] = width + row;
      levels[row] = max;
      columns.forEach((column, at) => (cells[row * width + column] = -weights[at]!));
    });
    levels[height] = linear.model.constant;
    linear.model.values.forEach((value, column) => {
      tableau.resting[column] = column;
      cells[height * width + column] = value;
      if (value > 0) tableau.flip(column);
    });
    return tableau;
  }

  /** A copy without the resting columns that are fixed, so that tableaus shrink with depth. It may reuse `spare`. */
  narrowed(fixings: Fixings, spare: Tableau | undefined): Tableau {
    const { cells, width, height, resting, bounds } = this;
    const copy = spare && spare.capacity >= width ? spare : new Tableau(this.linear, width);
    copy.basic.set(this.basic);
    copy.levels.set(this.levels);
    const kept = copy.resting;
    let count = 0;
    for (let place = 0; place < width; place++) {
      const fixing = this.fixingOf(resting[place]!, fixings);
      if (fixing === FREE) kept[count++] = place;
      else if (fixing !== bounds[place]) this.move(place, fixing ? 1 : -1, copy.levels);
    }
    const target = copy.cells;
    for (let row = 0, cell = 0; row <= height; row++) {
      for (let at = 0, start = row * width; at < count; at++) target[cell++] = cells[start + kept[at]!]!;
    }
    for (let at = 0; at < count; at++) {
      copy.bounds[at] = bounds[kept[at]!]!;
      kept[at] = resting[kept[at]!]!;
    }
    copy.width = count;
    copy.work = (height + 1) * count;
    return copy;
  }

  /**
   * Pivots until the levels are within their bounds or the objective falls below `cutoff`, and writes the rows' prices.
   * Returns false when the rows seem unable to hold, and then writes the proportions that should show it.
   */
  solve(fixings: Fixings, cutoff: number, prices: Float64Array): boolean {
    const { height, levels, basic } = this;
    // The count ends a cycle among degenerate pivots.
    for (let pivots = 3 * height + 30; pivots > 0 && levels[height]! >= cutoff; pivots--) {
      let leaving = -1;
      let target = 0;
      let worst = FEASIBLE;
      for (let row = 0; row < height; row++) {
        const variable = basic[row]!;
        const fixing = this.fixingOf(variable, fixings);
        const level = levels[row]!;
        const nearest = fixing !== FREE ? fixing : level < 0 ? 0 : level > 1 && variable < this.columns ? 1 : level;
        if (Math.abs(nearest - level) <= worst) continue;
        worst = Math.abs(nearest - level);
        leaving = row;
        target = nearest;
      }
      if (leaving < 0) break;
      const direction = Math.sign(target - levels[leaving]!);
      const entering = this.entering(leaving, target, direction, fixings);
      if (entering < 0) {
        this.writePrices(leaving, direction, prices);
        return false;
      }
      this.pivot(leaving, entering, target);
    }
    this.writePrices(height, 1, prices);
    return true;
  }

  /** Writes the level of each column that the tableau still holds. */
  writeLevels(levels: Float64Array): void {
    for (let row = 0; row < this.height; row++) {
      if (this.basic[row]! < this.columns) levels[this.basic[row]!] = this.levels[row]!;
    }
    for (let place = 0; place < this.width; place++) {
      if (this.resting[place]! < this.columns) levels[this.resting[place]!] = this.bounds[place]!;
    }
  }

  private fixingOf(variable: number, fixings: Fixings): number {
    return variable < this.columns ? fixings[variable]! : FREE;
  }

  private writePrices(row: number, direction: number, prices: Float64Array): void {
    const { columns, width, resting, cells } = this;
    prices.fill(0);
    if (row < this.height && this.basic[row]! >= columns) prices[this.basic[row]! - columns] = 1;
    for (let place = 0; place < width; place++) {
      if (resting[place]! >= columns) prices[resting[place]! - columns] = -direction * cells[row * width + place]!;
    }
  }

  /** The ratio test with long steps: a column that cannot close the gap alone goes to its other bound instead. */
  private entering(row: number, target: number, direction: number, fixings: Fixings): number {
    const { cells, width, bounds, resting } = this;
    const [start, objective] = [row * width, this.height * width];
    for (;;) {
      let best = -1;
      let bestRatio = Infinity;
      let bestRate = 0;
      for (let place = 0; place < width; place++) {
        const away = bounds[place] ? -1 : 1;
        const rate = cells[start + place]! * away * direction;
        if (rate < SMALLEST_PIVOT || this.fixingOf(resting[place]!, fixings) !== FREE) continue;
        const ratio = Math.max(-cells[objective + place]! * away, 0) / rate;
        if (ratio > bestRatio || (ratio === bestRatio && rate <= bestRate)) continue;
        best = place;
        bestRatio = ratio;
        bestRate = rate;
      }
      this.work += 2 * width + this.height;
      const gap = Math.abs(target - this.levels[row]!);
      if (best < 0 || resting[best]! >= this.columns || bestRate > gap - FEASIBLE) return best;
      this.flip(best);
    }
  }

  private move(place: number, step: number, levels: Float64Array): void {
    for (let row = 0; row <= this.height; row++) levels[row]! += step * this.cells[row * this.width + place]!;
  }

  private flip(place: number): void {
    this.move(place, this.bounds[place] ? -1 : 1, this.levels);
    this.bounds[place]! ^= 1;
  }

  private pivot(row: number, place: number, target: number): void {
    const { cells, width, height, levels } = this;
    const start = row * width;
    const pivot = cells[start + place]!;
    const step = (target - levels[row]!) / pivot;
    this.move(place, step, levels);
    levels[row] = this.bounds[place]! + step;
    this.bounds[place] = target;
    const leaving = this.basic[row]!;
    this.basic[row] = this.resting[place]!;
    this.resting[place] = leaving;

    for (let at = 0; at < width; at++) cells[start + at]! /= -pivot;
    cells[start + place] = 1 / pivot;
    for (let other = 0; other <= height; other++) {
      const offset = other * width;
      const factor = cells[offset + place]!;
      if (factor === 0 || other === row) continue;
      cells[offset + place] = 0;
      for (let at = 0; at < width; at++) cells[offset + at]! += factor * cells[start + at]!;
      this.work += width;
    }
  }
}
