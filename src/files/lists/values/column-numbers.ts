import { formatList, quoteName } from "../../../utils/index.js";
import { type Cell, matchKey, cellText } from "../../tables/grid.js";
import {
  type DecimalMark,
  isAmbiguous,
  type ParsedNumber,
  readUntidyNumber,
  readNumber,
} from "../../tables/numbers.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import type { Row } from "../layout/data-rows.js";
import { describeColumn, referenceTo } from "../layout/header.js";
import type { Diagnostics, Obstacle } from "../preview.js";

/** The numbers of one column, read with one decimal mark. */
export interface ColumnNumbers {
  /** Absent when no number depends on it. */
  decimal?: DecimalMark;
  /** By row number. */
  values: Map<number, number>;
  /** The rows whose number has a currency. */
  rowsWithCurrency: Set<number>;
}

interface NumberCell extends ParsedNumber {
  row: number;
  cell: Cell;
  /** A footnote, a date or a stray space was ignored. */
  untidy: boolean;
}

const CURRENCY_SIGNS = new Map([
  ["usd", "$"],
  ["us$", "$"],
  ["eur", "€"],
  ["euro", "€"],
  ["euros", "€"],
  ["gbp", "£"],
]);

const describeCell = ({ cell, row }: NumberCell): string => `${quoteName(cellText(cell))} in row ${row}`;

/** Decides the column's decimal mark and parses its cells. Reports an ambiguous mark, and mixed notations. */
export function readColumnNumbers(
  column: MappedColumn,
  rows: Row[],
  fallback: DecimalMark | undefined,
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

  const signOf = ({ currency = "" }: ParsedNumber): string => CURRENCY_SIGNS.get(matchKey(currency)) ?? currency;
  const withCurrency = cells.find(({ currency }) => currency !== undefined);
  const otherCurrency =
    withCurrency && cells.find((cell) => cell.currency !== undefined && signOf(cell) !== signOf(withCurrency));
  if (otherCurrency)
    reportObstacle(
      `${describeCell(withCurrency)} and ${describeCell(otherCurrency)} are in different currencies. Convert them to one.`,
      otherCurrency.row,
    );

  const percent = cells.find(({ multiplier }) => multiplier === "%");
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

  const values = new Map<number, number>();
  for (const cell of cells) {
    const value = valueOf(cell);
    if (value !== undefined) values.set(cell.row, value);
  }
  return { decimal, values, rowsWithCurrency: new Set(cells.filter(({ currency }) => currency).map(({ row }) => row)) };
}
