import { checkCount } from "../limits.js";
import {
  type Cell,
  columnLetter,
  emptyGrid,
  FormattedNumber,
  type Grid,
  type NumberFormat,
  uncalculated,
} from "./grid.js";

const DAY_MS = 86_400_000;

/** A cell as a workbook stores it. Rows and columns count from 0. */
export interface StoredCell {
  row: number;
  column: number;
  value: string | number | undefined;
  format?: NumberFormat | "date";
  /** Without its "=". Empty in a cell that shares another's formula. */
  formula?: string;
  sumsRows?: boolean;
  struck?: boolean;
}

interface ZeroResult {
  grid: Grid;
  row: number;
  column: number;
  formula: string;
}

/** Collects the cells of a workbook in any format into grids, within the limits on size. */
export class GridBuilder {
  /** Whether date serial numbers count from 1904. */
  date1904 = false;
  /** Whether the workbook asks to be recalculated when it is opened, as those that a program wrote do. */
  recalculatesOnLoad = false;
  private readonly grids: Grid[] = [];
  private cellsRead = 0;
  private readonly zeroResults: ZeroResult[] = [];
  /** By sheet, the columns in which some formula gave a number other than 0. */
  private readonly calculatedColumns = new Map<Grid, Set<number>>();

  addSheet(name: string, hidden: boolean): Grid {
    const grid = { ...emptyGrid(name), hidden };
    this.grids.push(grid);
    return grid;
  }

  store(grid: Grid, stored: StoredCell): void {
    const { row, column, value, formula } = stored;
    const cell = this.cellOf(stored);
    if (cell === undefined || cell === "") return;
    checkCount(row + 1, "rows");
    checkCount(column + 1, "columns");
    while (grid.rows.length <= row) grid.rows.push([]);
    const cells = grid.rows[row] ?? [];
    this.cellsRead += Math.max(1, column + 1 - cells.length);
    checkCount(this.cellsRead, "cells");
    while (cells.length < column) cells.push(undefined);
    cells[column] = cell;
    if (stored.struck) grid.struckRows.add(row);
    if (stored.sumsRows) grid.sumFormulas.set(row, [...(grid.sumFormulas.get(row) ?? []), column]);
    if (formula === undefined || typeof value !== "number") return;
    if (value === 0) this.zeroResults.push({ grid, row, column, formula });
    else this.calculatedColumns.set(grid, (this.calculatedColumns.get(grid) ?? new Set<number>()).add(column));
  }

  /**
   * A program that cannot calculate saves 0 as each formula's result. So a 0 is no result if no formula in the workbook
   * has another, or none in its column has and the workbook asks to be recalculated.
   */
  finish(): Grid[] {
    const neverCalculated = this.calculatedColumns.size === 0 && this.zeroResults.length > 1;
    for (const { grid, row, column, formula } of this.zeroResults) {
      if (!neverCalculated && !this.recalculatesOnLoad) break;
      const isDoubtful = this.calculatedColumns.get(grid)?.has(column) === true;
      const format = { percent: false, divisor: 1, suffix: 1, stale: true };
      grid.rows[row]?.splice(column, 1, isDoubtful ? new FormattedNumber(0, format) : uncalculated(formula));
    }
    return this.grids;
  }

  private cellOf({ value, format, formula }: StoredCell): Cell {
    if (value === undefined) return formula === undefined ? undefined : uncalculated(formula);
    if (typeof value === "string" || format === undefined) return value;
    if (format !== "date") return new FormattedNumber(value, format);
    const date = new Date((this.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) + value * DAY_MS);
    return Number.isNaN(date.getTime()) ? "#DATE!" : date.toISOString().replace(/T.*/, "");
  }
}

/** Whether a formula does nothing but add up other rows of its own sheet, as `SUM(D5:D9)` or `D5+D9` do in column D. */
export function addsUpRows(formula: string, row: number, column: number): boolean {
  const terms = formula
    .replace(/SUM\(|SUBTOTAL\(\d+,|[$) ]/gi, "")
    .replace(/^\+/, "")
    .split(/[+,]/);
  const isOtherRows = (term: string): boolean => {
    const [, letters, first, last] = /^([A-Z]+)(\d+)(?::[A-Z]+(\d+))?$/.exec(term) ?? [];
    const [top, bottom] = [Number(first) - 1, Number(last ?? first) - 1];
    return (row < top || row > bottom) && (top < bottom || letters === columnLetter(column));
  };
  return (terms.length > 1 || formula.includes("(")) && terms.every(isOtherRows);
}
