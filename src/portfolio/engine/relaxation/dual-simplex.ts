// The bounded-variable dual simplex method, with the bound-flipping ratio test, on a dense tableau. It solves the
// linear relaxation at each node of branch and bound.
// See docs/method/solving.md, "Exact searches".
import type { LpRelaxation } from "./safe-bounds.js";

const FEASIBILITY_TOLERANCE = 1e-9;
const SMALLEST_PIVOT = 1e-9;

/**
 * The results only guide the search: `LpRelaxation` turns them into proofs. The variables are its columns, then one
 * slack for each row. Each is either basic in a row, or nonbasic in a slot, at its lower or upper bound.
 */
export class Tableau {
  /** Cells touched by the last copy and the solve after it. */
  work = 0;
  /** By row: the basic variable, and its value. The last value is the objective's. */
  private readonly basic: Int32Array;
  private readonly basicValues: Float64Array;
  /** By slot: the nonbasic variable, its value, and the direction it can move in: 1 up, −1 down, or 0 when fixed. */
  private readonly nonbasic: Int32Array;
  private readonly nonbasicValues: Int32Array;
  private readonly directions: Int8Array;
  /** The derivative of each basic variable, and in the last row of the objective, by each nonbasic variable. */
  private readonly cells: Float64Array;
  private readonly height: number;
  private readonly columns: number;
  private width: number;

  /** `capacity` is the most slots it will need. */
  private constructor(
    private readonly lp: LpRelaxation,
    private readonly capacity: number,
  ) {
    this.height = lp.rows.length;
    this.columns = lp.values.length;
    this.width = capacity;
    this.basic = new Int32Array(this.height);
    this.basicValues = new Float64Array(this.height + 1);
    this.nonbasic = new Int32Array(capacity);
    this.nonbasicValues = new Int32Array(capacity);
    this.directions = new Int8Array(capacity).fill(1);
    this.cells = new Float64Array((this.height + 1) * capacity);
  }

  /**
   * The slack basis with each column of positive value at its upper bound, which is dual feasible. No bound may have
   * been narrowed yet.
   */
  static first(lp: LpRelaxation): Tableau {
    const tableau = new Tableau(lp, lp.values.length);
    const { cells, basicValues, height, width } = tableau;
    lp.rows.forEach(({ columns, weights, max }, row) => {
      tableau.basic[row] = width + row;
      basicValues[row] = max;
      columns.forEach((column, at) => (cells[row * width + column] = -weights[at]!));
    });
    basicValues[height] = lp.constant;
    lp.values.forEach((value, column) => {
      tableau.nonbasic[column] = column;
      cells[height * width + column] = value;
      if (value > 0) tableau.flip(column);
    });
    return tableau;
  }

  /** A copy for the present bounds. Fixed columns are dropped, so tableaus shrink with depth. It may reuse `spare`. */
  narrowed(spare: Tableau | undefined): Tableau {
    const { cells, width, height, nonbasic, nonbasicValues } = this;
    const copy = spare && spare.capacity >= width ? spare : new Tableau(this.lp, width);
    copy.basic.set(this.basic);
    copy.basicValues.set(this.basicValues);
    // Until the cells are copied, `copy.nonbasic` holds the slots that are kept.
    const kept = copy.nonbasic;
    let count = 0;
    for (let slot = 0; slot < width; slot++) {
      const nonbasicValue = this.nearestInRange(nonbasic[slot]!, nonbasicValues[slot]!);
      if (nonbasicValue !== nonbasicValues[slot])
        this.move(slot, nonbasicValue - nonbasicValues[slot]!, copy.basicValues);
      if (this.spanOf(nonbasic[slot]!) === 0) continue;
      copy.nonbasicValues[count] = nonbasicValue;
      copy.directions[count] = this.directions[slot]!;
      kept[count++] = slot;
    }
    const target = copy.cells;
    for (let row = 0, cell = 0; row <= height; row++) {
      for (let at = 0, start = row * width; at < count; at++) target[cell++] = cells[start + kept[at]!]!;
    }
    for (let at = 0; at < count; at++) copy.nonbasic[at] = nonbasic[kept[at]!]!;
    copy.width = count;
    copy.work = (height + 1) * count;
    return copy;
  }

  /**
   * Pivots until the basis is primal feasible or the objective falls below `cutoff`, and writes the duals. Returns
   * false when the program seems infeasible, and then writes a candidate Farkas certificate instead.
   */
  solve(cutoff: number, duals: Float64Array): boolean {
    const { height, basicValues, basic } = this;
    // The pivot limit ends cycling on degenerate pivots.
    for (let pivots = 3 * height + 30; pivots > 0 && basicValues[height]! >= cutoff; pivots--) {
      const leaving = this.leavingRow();
      if (leaving < 0) break;
      const target = this.nearestInRange(basic[leaving]!, basicValues[leaving]!);
      const direction = Math.sign(target - basicValues[leaving]!);
      const entering = this.ratioTest(leaving, target, direction);
      if (entering < 0) {
        this.writeDuals(leaving, direction, duals);
        return false;
      }
      this.pivot(leaving, entering, target, direction);
    }
    this.writeDuals(height, 1, duals);
    return true;
  }

  /** Writes the value of each column that the tableau still holds. */
  writeValues(lpValues: Float64Array): void {
    for (let row = 0; row < this.height; row++) {
      if (this.basic[row]! < this.columns) lpValues[this.basic[row]!] = this.basicValues[row]!;
    }
    for (let slot = 0; slot < this.width; slot++) {
      if (this.nonbasic[slot]! < this.columns) lpValues[this.nonbasic[slot]!] = this.nonbasicValues[slot]!;
    }
  }

  private nearestInRange(variable: number, value: number): number {
    if (variable >= this.columns) return value < 0 ? 0 : value;
    const low = this.lp.lowerBounds[variable]!;
    const high = this.lp.upperBounds[variable]!;
    return value < low ? low : value > high ? high : value;
  }

  private spanOf(variable: number): number {
    return variable < this.columns ? this.lp.upperBounds[variable]! - this.lp.lowerBounds[variable]! : Infinity;
  }

  /** The row whose basic variable is furthest outside its bounds, or −1 when all are within them. */
  private leavingRow(): number {
    let furthest = -1;
    let most = FEASIBILITY_TOLERANCE;
    for (let row = 0; row < this.height; row++) {
      const value = this.basicValues[row]!;
      const distance = Math.abs(this.nearestInRange(this.basic[row]!, value) - value);
      if (!(distance > most)) continue;
      most = distance;
      furthest = row;
    }
    return furthest;
  }

  private writeDuals(row: number, direction: number, duals: Float64Array): void {
    const { columns, width, nonbasic, cells } = this;
    duals.fill(0);
    if (row < this.height && this.basic[row]! >= columns) duals[this.basic[row]! - columns] = 1;
    for (let slot = 0; slot < width; slot++) {
      if (nonbasic[slot]! >= columns) duals[nonbasic[slot]! - columns] = -direction * cells[row * width + slot]!;
    }
  }

  /**
   * The bound-flipping ratio test: a column that cannot remove the infeasibility alone flips to its other bound
   * instead.
   */
  private ratioTest(row: number, target: number, direction: number): number {
    const { cells, width, directions, nonbasic } = this;
    const start = row * width;
    const objective = this.height * width;
    for (;;) {
      let best = -1;
      let bestRatio = Infinity;
      let bestRate = 0;
      for (let slot = 0; slot < width; slot++) {
        const slotDirection = directions[slot]!;
        const rate = cells[start + slot]! * slotDirection * direction;
        if (!(rate >= SMALLEST_PIVOT)) continue;
        const ratio = Math.max(-cells[objective + slot]! * slotDirection, 0) / rate;
        if (ratio > bestRatio || (ratio === bestRatio && rate <= bestRate)) continue;
        best = slot;
        bestRatio = ratio;
        bestRate = rate;
      }
      this.work += 2 * width + this.height;
      const gap = Math.abs(target - this.basicValues[row]!);
      if (best < 0 || !(bestRate * this.spanOf(nonbasic[best]!) <= gap - FEASIBILITY_TOLERANCE)) return best;
      this.flip(best);
    }
  }

  private move(slot: number, step: number, basicValues: Float64Array): void {
    for (let row = 0; row <= this.height; row++) basicValues[row]! += step * this.cells[row * this.width + slot]!;
  }

  /** Moves a nonbasic column to its other bound. */
  private flip(slot: number): void {
    const step = this.directions[slot]! * this.spanOf(this.nonbasic[slot]!);
    this.move(slot, step, this.basicValues);
    this.nonbasicValues[slot]! += step;
    this.directions[slot]! *= -1;
  }

  /** The row's variable leaves the basis at the bound `target`, and the slot's variable enters. */
  private pivot(row: number, slot: number, target: number, direction: number): void {
    const { cells, width, height, basicValues } = this;
    const start = row * width;
    const pivot = cells[start + slot]!;
    const step = (target - basicValues[row]!) / pivot;
    this.move(slot, step, basicValues);
    basicValues[row] = this.nonbasicValues[slot]! + step;
    const leaving = this.basic[row]!;
    this.basic[row] = this.nonbasic[slot]!;
    this.nonbasic[slot] = leaving;
    this.nonbasicValues[slot] = target;
    this.directions[slot] = this.spanOf(leaving) > 0 ? direction : 0;

    for (let at = 0; at < width; at++) cells[start + at]! /= -pivot;
    cells[start + slot] = 1 / pivot;
    for (let other = 0; other <= height; other++) {
      const offset = other * width;
      const factor = cells[offset + slot]!;
      if (factor === 0 || other === row) continue;
      cells[offset + slot] = 0;
      for (let at = 0; at < width; at++) cells[offset + at]! += factor * cells[start + at]!;
      this.work += width;
    }
  }
}
