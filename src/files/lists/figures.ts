import { type Cell, keyOf, textOf } from "../tables/grid.js";
import { formatList, quoteName } from "../../utils/index.js";
import { type DecimalMark, isAmbiguous, type Reading, readUntidyNumber, readNumber } from "../tables/numbers.js";
import type { Row } from "./body.js";
import { describeColumn, referenceTo } from "./header.js";
import type { MappedColumn } from "./mapped-column.js";
import type { Findings, Obstacle } from "./preview.js";

/** The numbers of one column, read with one decimal mark. */
export interface Figures {
  /** Left out when no number depends on it. */
  decimal?: DecimalMark;
  /** By row number. */
  values: Map<number, number>;
  /** The rows whose number has a currency. */
  priced: Set<number>;
}

interface ReadCell extends Reading {
  row: number;
  cell: Cell;
  /** A note or a stray space was passed over. */
  untidy: boolean;
}

const SIGNS = new Map([
  ["usd", "$"],
  ["us$", "$"],
  ["eur", "€"],
  ["euro", "€"],
  ["euros", "€"],
  ["gbp", "£"],
]);

const example = ({ cell, row }: ReadCell): string => `${quoteName(textOf(cell))} in row ${row}`;

export function readFigures(
  column: MappedColumn,
  rows: Row[],
  fallback: DecimalMark | undefined,
  findings: Findings,
): Figures {
  const cells = rows.flatMap(({ number, cells: all }): ReadCell[] => {
    const cell = all[column.index];
    const plain = readNumber(cell);
    const reading = plain ?? readUntidyNumber(cell);
    return reading ? [{ ...reading, row: number, cell, untidy: plain === undefined }] : [];
  });
  const stop = (fault: string, row: number, option?: Obstacle["option"]): void => {
    findings.obstacles.push({
      message: `In ${describeColumn(column)}, ${fault}`,
      option,
      column: referenceTo(column),
      row,
    });
  };
  const point = cells.find((cell) => cell.comma === undefined);
  const comma = cells.find((cell) => cell.point === undefined);
  const either = cells.find(isAmbiguous);
  const settled = point && !comma ? "point" : comma && !point ? "comma" : undefined;
  const decimal = column.decimal ?? settled ?? ((point ?? either) && fallback);
  const valueOf = (cell: Reading): number | undefined =>
    decimal === undefined ? (cell.point ?? cell.comma) : cell[decimal];
  if (decimal === undefined && point && comma) {
    stop(
      `${example(point)} suggests a decimal point, but ${example(comma)} a decimal comma. Say which it is.`,
      comma.row,
      "decimal",
    );
  } else if (decimal === undefined && either) {
    const readings = `${either.point} (decimal point) or ${either.comma} (decimal comma)`;
    stop(
      `${example(either)} could be ${readings}, and nothing in the column settles it. Say which it is.`,
      either.row,
      "decimal",
    );
  }

  const signOf = ({ currency = "" }: Reading): string => SIGNS.get(keyOf(currency)) ?? currency;
  const priced = cells.find(({ currency }) => currency !== undefined);
  const foreign = priced && cells.find((cell) => cell.currency !== undefined && signOf(cell) !== signOf(priced));
  if (foreign)
    stop(`${example(priced)} and ${example(foreign)} are in different currencies. Convert them to one.`, foreign.row);

  const percent = cells.find(({ multiplier }) => multiplier === "%");
  const bare = cells.find((cell) => cell.multiplier !== "%" && cell.point !== 0);
  if (percent && bare)
    stop(`${example(percent)} is a percentage, but ${example(bare)} is not. Write them alike.`, bare.row);
  const scaled = new Map(cells.filter((cell) => cell.multiplier).map((cell) => [cell.multiplier, cell])).values();
  const interpreted = [...new Set([...scaled, ...cells.filter(({ untidy }) => untidy)])];
  if (interpreted.length > 0) {
    const readings = interpreted.map((cell) => `${example(cell)} is read as ${valueOf(cell) ?? "no number"}`);
    findings.warnings.push(`In ${describeColumn(column)}, ${formatList(readings, 3)}.`);
  }

  const values = new Map<number, number>();
  for (const cell of cells) {
    const value = valueOf(cell);
    if (value !== undefined) values.set(cell.row, value);
  }
  return { decimal, values, priced: new Set(cells.filter(({ currency }) => currency).map(({ row }) => row)) };
}
