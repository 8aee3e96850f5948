import { formatList, quoteName } from "../../../utils/index.js";
import { type Cell, FormattedNumber, shownText } from "../../tables/grid.js";
import {
  currencySign,
  type DecimalMark,
  isAmbiguous,
  type ParsedNumber,
  readUntidyNumber,
  readNumber,
} from "../../tables/numbers.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import { multipleIn } from "../columns/units.js";
import type { Row } from "../layout/data-rows.js";
import { describeColumn, referenceTo } from "../layout/header.js";
import type { ImportOptions } from "../options.js";
import type { Diagnostics, Obstacle } from "../preview.js";

/** The numbers of one column, read with one decimal mark. */
export interface ColumnNumbers {
  /** Absent when no number depends on it. */
  decimal?: DecimalMark;
  /** By row number. */
  values: Map<number, number>;
  /** The sign of the currency that its numbers are in. */
  currency?: string;
  /** Whether "£500k" or a format was read as 500,000, so that the numbers are not in the thousands of a heading. */
  inFull: boolean;
  /** The rows whose text has a currency. */
  rowsWithCurrency: Set<number>;
}

interface NumberCell extends ParsedNumber {
  row: number;
  cell: Cell;
  /** A footnote, a date or a stray space was ignored. */
  untidy: boolean;
}

const describeCell = ({ cell, row }: NumberCell): string => `${quoteName(shownText(cell))} in row ${row}`;

/** Decides the column's decimal mark and parses its cells. Reports an ambiguous mark, and mixed notations. */
export function readColumnNumbers(
  column: MappedColumn,
  rows: Row[],
  { decimal: fallback, scaled: scaledReading }: Pick<ImportOptions, "decimal" | "scaled">,
  diagnostics: Diagnostics,
): ColumnNumbers {
  const cells = rows.flatMap(({ number, cells: all }): NumberCell[] => {
    const cell = all[column.index];
    const plain = readNumber(cell);
    const reading = plain ?? readUntidyNumber(cell);
    return reading ? [{ ...reading, row: number, cell, untidy: plain === undefined }] : [];
  });
  const reportObstacle = (fault: string, row: number, option?: Obstacle["option"]): void => {
    diagnostics.obstacles.push({
      message: `In ${describeColumn(column)}, ${fault}`,
      option,
      column: referenceTo(column),
      row,
    });
  };
  const point = cells.find((cell) => cell.comma === undefined);
  const comma = cells.find((cell) => cell.point === undefined);
  const either = cells.find(isAmbiguous);
  const unambiguous = point && !comma ? "point" : comma && !point ? "comma" : undefined;
  const decimal = column.decimal ?? unambiguous ?? ((point ?? either) && fallback);
  const valueOf = (cell: ParsedNumber): number | undefined =>
    decimal === undefined ? (cell.point ?? cell.comma) : cell[decimal];
  if (decimal === undefined && point && comma) {
    reportObstacle(
      `${describeCell(point)} suggests a decimal point, but ${describeCell(comma)} a decimal comma. Say which it is.`,
      comma.row,
      "decimal",
    );
  } else if (decimal === undefined && either) {
    const readings = `${either.point} (decimal point) or ${either.comma} (decimal comma)`;
    reportObstacle(
      `${describeCell(either)} could be ${readings}, and nothing in the column settles it. Say which it is.`,
      either.row,
      "decimal",
    );
  }

  const signOf = ({ currency = "" }: ParsedNumber): string => currencySign(currency);
  const money = cells.filter(({ currency, point }) => currency !== undefined && point !== 0);
  const [withCurrency] = money;
  const otherCurrency = withCurrency && money.find((cell) => signOf(cell) !== signOf(withCurrency));
  if (otherCurrency)
    reportObstacle(
      `${describeCell(withCurrency)} and ${describeCell(otherCurrency)} are in different currencies. Convert them to one.`,
      otherCurrency.row,
    );

  const percent = cells.find(({ multiplier, point }) => multiplier === "%" && point !== 0);
  const bare = cells.find((cell) => cell.multiplier !== "%" && cell.point !== 0);
  if (percent && bare)
    reportObstacle(
      `${describeCell(percent)} is a percentage, but ${describeCell(bare)} is not. Write them alike.`,
      bare.row,
    );
  const scaled = new Map(cells.filter((cell) => cell.multiplier).map((cell) => [cell.multiplier, cell])).values();
  const interpreted = [...new Set([...scaled, ...cells.filter(({ untidy }) => untidy)])];
  if (interpreted.length > 0) {
    const readings = interpreted.map((cell) => `${describeCell(cell)} is read as ${valueOf(cell) ?? "no number"}`);
    diagnostics.warnings.push(`In ${describeColumn(column)}, ${formatList(readings, 3)}.`);
  }

  const asShown = shownReader(column, cells, scaledReading, reportObstacle, diagnostics);
  const values = new Map<number, number>();
  for (const cell of cells) {
    const value = asShown?.(cell) ?? valueOf(cell);
    if (value !== undefined) values.set(cell.row, value);
  }
  const written = cells.filter(({ currency, cell }) => currency !== undefined && typeof cell === "string");
  const currency = withCurrency && signOf(withCurrency);
  const isScaled = ({ cell }: NumberCell): boolean => cell instanceof FormattedNumber && cell.format.divisor > 1;
  const inFull = cells.some((cell) => cell.multiplier !== undefined || (asShown === undefined && isScaled(cell)));
  return { decimal, values, currency, inFull, rowsWithCurrency: new Set(written.map(({ row }) => row)) };
}

/**
 * A format may show 120000 as "120" or "120k". Which is meant is unclear if the heading counts in thousands too, or if
 * the column's cells are scaled unequally.
 * @returns How to read the cells, if the user chose the numbers shown.
 */
function shownReader(
  column: MappedColumn,
  cells: NumberCell[],
  reading: ImportOptions["scaled"],
  reportObstacle: (fault: string, row: number, option: Obstacle["option"]) => void,
  { warnings }: Diagnostics,
): ((cell: NumberCell) => number | undefined) | undefined {
  const multiple = multipleIn(column.heading);
  const factorOf = ({ cell }: NumberCell): number => {
    if (!(cell instanceof FormattedNumber)) return 1;
    const { divisor, suffix } = cell.format;
    return (suffix > 1 ? suffix / multiple : 1) / divisor;
  };
  const shown = (cell: NumberCell): number | undefined =>
    cell.cell instanceof FormattedNumber ? Number((cell.cell.value * factorOf(cell)).toPrecision(15)) : undefined;
  const nonZero = cells.filter(({ point }) => point !== 0);
  const scaled = nonZero.find((cell) => factorOf(cell) !== 1);
  if (scaled === undefined) return undefined;
  if (reading === "shown") return shown;
  const fact = `row ${scaled.row} stores ${scaled.point}, which its format shows as ${shown(scaled)}.`;
  const isUnclear = multiple > 1 || nonZero.some((cell) => factorOf(cell) !== factorOf(scaled));
  if (isUnclear && reading === undefined) reportObstacle(`${fact} Say which is meant.`, scaled.row, "scaled");
  else warnings.push(`In ${describeColumn(column)}, ${fact} The stored numbers are read.`);
  return undefined;
}
