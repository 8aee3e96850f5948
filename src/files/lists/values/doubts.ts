// Checks of the rows that were read against what else the file shows.
import { formatList, formatNumber, groupBy, quoteName } from "../../../utils/index.js";
import { holdsCost, holdsFigures } from "../../project-columns.js";
import { type Cell, cellText, FormattedNumber, type Grid, isUncalculated, matchKey } from "../../tables/grid.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import { formatRowNumbers } from "../layout/data-rows.js";
import { describeColumn, referenceTo } from "../layout/header.js";
import type { Diagnostics } from "../preview.js";
import type { ParsedRow } from "./parse-rows.js";

/** The fraction by which the file's grand total may exceed the sum of the projects read, without a warning. */
const GRAND_TOTAL_TOLERANCE = 1e-4;
const RECALCULATE = "Open the workbook in a spreadsheet program, recalculate it and save it.";

/** A formula with no result stops the import: it is seldom the only one, and the rows without it would be lost. */
export function checkFormulas(rows: ParsedRow[], columns: MappedColumn[], { obstacles, warnings }: Diagnostics): void {
  for (const column of columns) {
    const where = (test: (cell: Cell) => boolean): number[] =>
      rows.filter(({ cells, name, id }) => name + id !== "" && test(cells[column.index])).map(({ number }) => number);
    const unknown = where(isUncalculated);
    const stale = where((cell) => cell instanceof FormattedNumber && cell.format.stale === true);
    if (unknown.length > 0) {
      const message = `${describeColumn(column)} has formulas that were never calculated, in ${formatRowNumbers(unknown)}. ${RECALCULATE}`;
      obstacles.push({ message, column: referenceTo(column), row: unknown[0] });
    } else if (stale.length > 0) {
      warnings.push(
        `${describeColumn(column)} has formulas saved as 0, perhaps uncalculated, in ${formatRowNumbers(stale)}. ${RECALCULATE}`,
      );
    }
  }
}

export function warnOfDoubtfulRows(
  grid: Grid,
  rows: ParsedRow[],
  columns: MappedColumn[],
  { warnings }: Diagnostics,
): void {
  const warn = (text: string, some: ParsedRow[]): void => {
    if (some.length > 0) warnings.push(`${text}: ${formatRowNumbers(some.map(({ number }) => number))}.`);
  };
  warn(
    "Hidden rows are read like the others",
    rows.filter(({ number }) => grid.hiddenRows.has(number - 1)),
  );
  warn(
    "Cells that are struck through are read like the others",
    rows.filter(({ number }) => grid.struckRows.has(number - 1)),
  );
  const copies = [...groupBy(rows, ({ cells }) => JSON.stringify(cells)).values()].flatMap((same) => same.slice(1));
  warn("An exact copy of an earlier row is read as another project", copies);
  for (const column of grid.dropsRaisedText ? columns.filter(holdsFigures) : []) {
    const typed = rows.filter(
      ({ cells }) => typeof cells[column.index] === "string" && /\d$/.test(cellText(cells[column.index])),
    );
    if (2 * typed.length < rows.length)
      warn(`Check that no footnote mark became a last digit in ${describeColumn(column)}, where it holds text`, typed);
  }
  const costs = columns.filter(holdsCost);
  const isFree = ({ figures }: ParsedRow): boolean => costs.every((column) => figures.get(column) === 0);
  if (costs.length > 0 && rows.length > 1 && rows.every(isFree)) warnings.push("Every project costs 0.");
}

export function warnOfNamesakes(rows: ParsedRow[], { warnings }: Diagnostics): void {
  const shared = [...groupBy(rows, ({ name }) => matchKey(name)).values()].filter(({ length }) => length > 1);
  const names = formatList(
    shared.map(([first]) => quoteName(first?.name ?? "")),
    3,
  );
  if (shared.length > 0) warnings.push(`Rows with the same name are read as separate projects: ${names}.`);
}

/** Warns if the file's largest total exceeds the cost of the projects read, since a project may have been lost. */
export function compareWithTotals(
  totalRows: number[],
  amounts: Map<number, number>,
  cost: number,
  { warnings }: Diagnostics,
): void {
  const amountIn = (row: number): number => amounts.get(row) ?? 0;
  const [grand] = totalRows.toSorted((a, b) => amountIn(b) - amountIn(a));
  if (grand === undefined || amountIn(grand) <= cost + Math.abs(cost) * GRAND_TOTAL_TOLERANCE) return;
  const read = formatNumber(cost, 3);
  const stated = formatNumber(amountIn(grand), 3);
  warnings.push(`The projects read cost ${read} in all, but the total in row ${grand} is ${stated}.`);
}
