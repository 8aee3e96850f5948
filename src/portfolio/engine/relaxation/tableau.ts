import type { LinearForm } from "./linear-form.js";

const FEASIBLE = 1e-9;
const SMALLEST_PIVOT = 1e-9;

/**
 * A dense tableau for the dual simplex method. Its results only guide the search: `LinearForm` turns them into proofs.
 * Variables are the form's columns, then one slack for each row. Each is either basic in a row, or rests in a place, at
 * one end of its range.
 */
export class Tableau {
  /** Cells touched by the last copy and the solve after it. */
  work = 0;
  /** By row: the basic variable, and its level. The last level is the objective's. */
  private readonly basic: Int32Array;
  private readonly levels: Float64Array;
  /** By place: the variable, the level it rests at, and which way it can move: 1 up, −1 down, or 0 when fixed. */
  private readonly resting: Int32Array;
  private readonly rests: Int32Array;
  private readonly ways: Int8Array;
  /** How each basic variable, and in the last row the objective, changes with each resting variable. */
  private readonly cells: Float64Array;
  private readonly height: number;
  private readonly columns: number;
  private width: number;

  /** `capacity` is the most places it will need. */
  private constructor(
    private readonly form: LinearForm,
    private readonly capacity: number,
  ) {
    this.height = form.rows.length;
    this.columns = form.values.length;
    this.width = capacity;
    this.basic = new Int32Array(this.height);
    this.levels = new Float64Array(this.height + 1);
    this.resting = new Int32Array(capacity);
    this.rests = new Int32Array(capacity);
    this.ways = new Int8Array(capacity).fill(1);
    this.cells = new Float64Array((this.height + 1) * capacity);
  }

  /** Starts from every column that has value, whatever the rows say. No range may have been narrowed yet. */
  static first(form: LinearForm): Tableau {
    const tableau = new Tableau(form, form.values.length);
    const { cells, levels, height, width } = tableau;
    form.rows.forEach(({ columns, weights, max }, row) => {
      tableau.basic[row] = width + row;
      levels[row] = max;
      columns.forEach((column, at) => (cells[row * width + column] = -weights[at]!));
    });
    levels[height] = form.constant;
    form.values.forEach((value, column) => {
      tableau.resting[column] = column;
      cells[height * width + column] = value;
      if (value > 0) tableau.flip(column);
    });
    return tableau;
  }

  /** A copy for the form's present ranges. Fixed columns leave, so tableaus shrink with depth. It may reuse `spare`. */
  narrowed(spare: Tableau | undefined): Tableau {
    const { cells, width, height, resting, rests } = this;
    const copy = spare && spare.capacity >= width ? spare : new Tableau(this.form, width);
    copy.basic.set(this.basic);
    copy.levels.set(this.levels);
    // Until the cells are copied, `copy.resting` holds the places that are kept.
    const kept = copy.resting;
    let count = 0;
    for (let place = 0; place < width; place++) {
      const rest = this.nearestInRange(resting[place]!, rests[place]!);
      if (rest !== rests[place]) this.move(place, rest - rests[place]!, copy.levels);
      if (this.spanOf(resting[place]!) === 0) continue;
      copy.rests[count] = rest;
      copy.ways[count] = this.ways[place]!;
      kept[count++] = place;
    }
    const target = copy.cells;
    for (let row = 0, cell = 0; row <= height; row++) {
      for (let at = 0, start = row * width; at < count; at++) target[cell++] = cells[start + kept[at]!]!;
    }
    for (let at = 0; at < count; at++) copy.resting[at] = resting[kept[at]!]!;
    copy.width = count;
    copy.work = (height + 1) * count;
    return copy;
  }

  /**
   * Pivots until the levels are within their ranges or the objective falls below `cutoff`, and writes the rows' prices.
   * Returns false when the rows seem unable to hold, and then writes the proportions that should show it.
   */
  solve(cutoff: number, prices: Float64Array): boolean {
    const { height, levels, basic } = this;
    // The count ends a cycle among degenerate pivots.
    for (let pivots = 3 * height + 30; pivots > 0 && levels[height]! >= cutoff; pivots--) {
      const leaving = this.furthestOutOfRange();
      if (leaving < 0) break;
      const target = this.nearestInRange(basic[leaving]!, levels[leaving]!);
      const direction = Math.sign(target - levels[leaving]!);
      const entering = this.entering(leaving, target, direction);
      if (entering < 0) {
        this.writePrices(leaving, direction, prices);
        return false;
      }
      this.pivot(leaving, entering, target, direction);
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
      if (this.resting[place]! < this.columns) levels[this.resting[place]!] = this.rests[place]!;
    }
  }

  private nearestInRange(variable: number, level: number): number {
    if (variable >= this.columns) return level < 0 ? 0 : level;
    const low = this.form.lows[variable]!;
    const high = this.form.highs[variable]!;
    return level < low ? low : level > high ? high : level;
  }

  private spanOf(variable: number): number {
    return variable < this.columns ? this.form.highs[variable]! - this.form.lows[variable]! : Infinity;
  }

  /** A row, or −1 when all are within range. */
  private furthestOutOfRange(): number {
    let furthest = -1;
    let most = FEASIBLE;
    for (let row = 0; row < this.height; row++) {
      const level = this.levels[row]!;
      const distance = Math.abs(this.nearestInRange(this.basic[row]!, level) - level);
      if (!(distance > most)) continue;
      most = distance;
      furthest = row;
    }
    return furthest;
  }

  private writePrices(row: number, direction: number, prices: Float64Array): void {
    const { columns, width, resting, cells } = this;
    prices.fill(0);
    if (row < this.height && this.basic[row]! >= columns) prices[this.basic[row]! - columns] = 1;
    for (let place = 0; place < width; place++) {
      if (resting[place]! >= columns) prices[resting[place]! - columns] = -direction * cells[row * width + place]!;
    }
  }

  /** The ratio test with long steps: a column that cannot close the gap alone goes to its other end instead. */
  private entering(row: number, target: number, direction: number): number {
    const { cells, width, ways, resting } = this;
    const start = row * width;
    const objective = this.height * width;
    for (;;) {
      let best = -1;
      let bestRatio = Infinity;
      let bestRate = 0;
      for (let place = 0; place < width; place++) {
        const way = ways[place]!;
        const rate = cells[start + place]! * way * direction;
        if (!(rate >= SMALLEST_PIVOT)) continue;
        const ratio = Math.max(-cells[objective + place]! * way, 0) / rate;
        if (ratio > bestRatio || (ratio === bestRatio && rate <= bestRate)) continue;
        best = place;
        bestRatio = ratio;
        bestRate = rate;
      }
      this.work += 2 * width + this.height;
      const gap = Math.abs(target - this.levels[row]!);
      if (best < 0 || !(bestRate * this.spanOf(resting[best]!) <= gap - FEASIBLE)) return best;
      this.flip(best);
    }
  }

  private move(place: number, step: number, levels: Float64Array): void {
    for (let row = 0; row <= this.height; row++) levels[row]! += step * this.cells[row * this.width + place]!;
  }

  /** Moves a resting column to the other end of its range. */
  private flip(place: number): void {
    const step = this.ways[place]! * this.spanOf(this.resting[place]!);
    this.move(place, step, this.levels);
    this.rests[place]! += step;
    this.ways[place]! *= -1;
  }

  /** The row's variable moves in `direction` to `target` and rests there. The place's variable becomes basic. */
  private pivot(row: number, place: number, target: number, direction: number): void {
    const { cells, width, height, levels } = this;
    const start = row * width;
    const pivot = cells[start + place]!;
    const step = (target - levels[row]!) / pivot;
    this.move(place, step, levels);
    levels[row] = this.rests[place]! + step;
    const leaving = this.basic[row]!;
    this.basic[row] = this.resting[place]!;
    this.resting[place] = leaving;
    this.rests[place] = target;
    this.ways[place] = this.spanOf(leaving) > 0 ? direction : 0;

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
