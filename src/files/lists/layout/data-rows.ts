import { formatList, pluralise, truncate } from "../../../utils/index.js";
import { type Cell, type Grid, isBlank, mostCommon, cellText } from "../../tables/grid.js";
import { isMissingValue, isTextCell, readNumber } from "../../tables/numbers.js";
import type { ImportOptions } from "../options.js";
import type { Diagnostics, LeftOutKind, LeftOutRow } from "../preview.js";
import { isFamiliarHeading, normaliseHeading } from "../vocabulary.js";
import { type Header, numericColumns } from "./header.js";
import { columnOrderUnder, findLaterHeaders } from "./later-headers.js";
import { unmergeCells } from "./merged-cells.js";

export interface Row {
  /** From 1. */
  number: number;
  /** In the order of the header's columns. */
  cells: Cell[];
}

/** Rows further down that repeat most of the header. */
export interface RepeatedHeader {
  row: number;
  /** In the order of the first header's columns. Undefined for one that has no place below this header. */
  headings: (string | undefined)[];
  /** The numbers of the rows below it, up to the next header. */
  rows: number[];
}

/** The rows below a header that may be projects, and those that cannot be, whatever the columns mean. */
export interface DataRows {
  rows: Row[];
  leftOut: LeftOutRow[];
  repeatedHeaders: RepeatedHeader[];
}

export function leaveOut({ number, cells }: Row, kind: LeftOutKind, reason: string, name?: string): LeftOutRow {
  const text = name || cellText(cells.find((cell) => !isMissingValue(cell)));
  return { row: number, kind, reason, text: truncate(text, 80) };
}

export const inOtherTable = (row: Row, start: number): LeftOutRow =>
  leaveOut(row, "other-table", `It is in another table, which starts in row ${start}.`);

export function findDataRows(
  grid: Grid,
  header: Header,
  { skipRows, keepRows }: ImportOptions,
  diagnostics: Diagnostics,
): DataRows {
  const dataRows: DataRows = { rows: [], leftOut: [], repeatedHeaders: [] };
  const skipped = new Set(skipRows);
  const kept = new Set(keepRows);
  const last = grid.rows.findLastIndex((cells) => !cells.every(isBlank));
  const filled = unmergeCells(grid, header);
  const laterHeaders = findLaterHeaders({ ...grid, rows: filled }, header);
  let otherTableRow: number | undefined;
  let order: number[] | undefined;

  filled.slice(0, last + 1).forEach((cells, index) => {
    if (index >= header.start && index < header.end) return;
    const row = { number: index + 1, cells };
    const drop = (kind: LeftOutKind, reason: string): void => void dataRows.leftOut.push(leaveOut(row, kind, reason));
    if (cells.every(isBlank)) return drop("blank", "It is blank.");
    if (index < header.start) return drop("title", "It is above the header.");
    if (skipped.has(row.number)) return drop("skipped", "You chose to skip it.");
    const later = laterHeaders.get(index);
    if (later === undefined) {
      if (index === header.end && isColumnNumbering(cells, filled[index + 1]))
        return drop("header", "It numbers the columns.");
      if (otherTableRow === undefined && !kept.has(row.number) && startsOtherTable(filled, index, dataRows.rows)) {
        otherTableRow = row.number;
        diagnostics.warnings.push(
          `Row ${otherTableRow} heads a table with other columns, which is not read. Keep that row to read on.`,
        );
      }
      if (otherTableRow !== undefined) return void dataRows.leftOut.push(inOtherTable(row, otherTableRow));
      dataRows.repeatedHeaders.at(-1)?.rows.push(row.number);
      return void dataRows.rows.push({ ...row, cells: order?.map((at) => cells[at]) ?? cells });
    }
    drop("header", "It repeats the header.");
    if (index !== later.start) return;
    otherTableRow = undefined;
    order = columnOrderUnder(later, header);
    if (order) diagnostics.warnings.push(`Row ${row.number} heads another order of columns. The rows below follow it.`);
    const headings = header.columns.map(({ index: at }) => later.columns[order?.[at] ?? at]?.heading);
    dataRows.repeatedHeaders.push({ row: row.number, headings, rows: [] });
  });
  return grid.delimiter === undefined ? dataRows : withoutMisaligned(dataRows, grid, header, diagnostics);
}

/** Official forms put 1, 2, 3 or (1), (2), (3) below the headings. */
function isColumnNumbering(cells: Cell[], next: Cell[] = []): boolean {
  const marks = cells.filter((cell) => !isBlank(cell)).map((cell) => cellText(cell).replace(/^[-([]|[.)\]]$/g, ""));
  return marks.length > 2 && marks.every((mark, at) => mark === String(at + 1)) && next.some(isTextCell);
}

/** Whether a row follows a gap or a title, has headings in columns that held numbers, and has numbers below it. */
function startsOtherTable(rows: Cell[][], index: number, above: Row[]): boolean {
  const before = rows[index - 1] ?? [];
  const cells = rows[index] ?? [];
  const after = rows[index + 1] ?? [];
  if (cells.some(readNumber) || before.filter((cell) => !isMissingValue(cell)).length > 1 || !after.some(readNumber))
    return false;
  const words = cells.filter(isTextCell).map(cellText);
  if (
    words.length < 2 ||
    !words.some(
      (text) =>
        text.length < 30 && (isFamiliarHeading(text) || /\b(id|total|count|number)\b/.test(normaliseHeading(text))),
    )
  )
    return false;
  const numeric = [...numericColumns(above.slice(0, 50).map((row) => row.cells))];
  return (
    numeric.some((at) => isTextCell(cells[at])) && after.every((cell, at) => !readNumber(cell) || isTextCell(cells[at]))
  );
}

/** A delimiter inside an unquoted name or number pushes the rest of its row into the wrong columns. */
function withoutMisaligned(dataRows: DataRows, grid: Grid, header: Header, diagnostics: Diagnostics): DataRows {
  const lengthOf = ({ number }: Row): number => grid.rows[number - 1]?.length ?? 0;
  const withFigures = dataRows.rows.filter(({ cells }) => cells.some(readNumber));
  const usualLength = mostCommon(withFigures.map(lengthOf)) ?? 0;
  const width = Math.max(0, ...grid.rows.slice(header.start, header.end).map((cells) => cells.length)) || usualLength;
  const overflows = ({ cells, number }: Row): boolean =>
    cells.slice(width).some((cell) => !isBlank(cell)) ||
    (cells === grid.rows[number - 1] && cells.length > Math.max(width, usualLength));
  const misaligned = new Set(withFigures.filter(overflows));
  const leftOut = [...misaligned].map((row) => {
    const cells = `${pluralise(lengthOf(row), "cell")} and the header has ${width}`;
    return leaveOut(row, "misaligned", `It has ${cells}. Put quotes around any value that holds the delimiter.`);
  });
  const short = withFigures.filter((row) => lengthOf(row) < Math.min(width, usualLength)).map(({ number }) => number);
  if (short.length > 0)
    diagnostics.warnings.push(
      `Check that no value is in the wrong column of ${formatRowNumbers(short)}: cells are missing.`,
    );
  return {
    ...dataRows,
    rows: dataRows.rows.filter((row) => !misaligned.has(row)),
    leftOut: [...dataRows.leftOut, ...leftOut],
  };
}

export const formatRowNumbers = (numbers: number[]): string =>
  `${numbers.length === 1 ? "row" : "rows"} ${formatList(numbers)}`;
