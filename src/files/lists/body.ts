import { type Cell, type Grid, isBlank, keyOf, mostCommon, textOf } from "../tables/grid.js";
import { formatList, pluralise, truncate } from "../../utils/index.js";
import { isNoValue, isWords, readNumber } from "../tables/numbers.js";
import { type Header, numericColumns } from "./header.js";
import { unmerged } from "./merged-cells.js";
import type { ImportOptions } from "./options.js";
import type { Findings, LeftOutKind, LeftOutRow } from "./preview.js";
import { isFamiliarHeading, wordsOf } from "./vocabulary.js";

export interface Row {
  /** From 1. */
  number: number;
  /** In the order of the header's columns. */
  cells: Cell[];
}

/** A row further down that repeats most of the header. */
export interface LaterHeader {
  row: number;
  /** In the order of the first header's columns. */
  headings: string[];
  /** The numbers of the rows that it heads. */
  rows: number[];
}

/** The rows below a header that may be projects, and those that cannot be, whatever the columns mean. */
export interface Body {
  rows: Row[];
  leftOut: LeftOutRow[];
  laterHeaders: LaterHeader[];
}

export function leaveOut({ number, cells }: Row, kind: LeftOutKind, reason: string, name?: string): LeftOutRow {
  const text = name || textOf(cells.find((cell) => !isNoValue(cell)));
  return { row: number, kind, reason, text: truncate(text, 80) };
}

export const inOtherTable = (row: Row, start: number): LeftOutRow =>
  leaveOut(row, "other-table", `It is in another table, which starts in row ${start}.`);

export function readBody(grid: Grid, header: Header, { skipRows, keepRows }: ImportOptions, findings: Findings): Body {
  const body: Body = { rows: [], leftOut: [], laterHeaders: [] };
  const [skipped, kept] = [new Set(skipRows), new Set(keepRows)];
  const last = grid.rows.findLastIndex((cells) => !cells.every(isBlank));
  const headerLines = grid.rows.slice(header.start, header.end).map((cells) => cells.map(keyOf));
  const filled = unmerged(grid, header);
  let otherTable: number | undefined;
  let order: number[] | undefined;

  filled.slice(0, last + 1).forEach((cells, index) => {
    if (index >= header.start && index < header.end) return;
    const row = { number: index + 1, cells };
    const drop = (kind: LeftOutKind, reason: string): void => void body.leftOut.push(leaveOut(row, kind, reason));
    if (cells.every(isBlank)) return drop("blank", "It is blank.");
    if (index < header.start) return drop("title", "It is above the header.");
    if (skipped.has(row.number)) return drop("skipped", "You chose to skip it.");
    const repeated = headerLines.find((line) => repeats(cells, line));
    if (repeated === undefined) {
      if (index === header.end && numbersColumns(cells, filled[index + 1]))
        return drop("header", "It numbers the columns.");
      if (otherTable === undefined && !kept.has(row.number) && headsTable(filled, index, body.rows)) {
        otherTable = row.number;
        findings.warnings.push(
          `Row ${otherTable} heads a table with other columns, which is not read. Keep that row to read on.`,
        );
      }
      if (otherTable !== undefined) return void body.leftOut.push(inOtherTable(row, otherTable));
      body.laterHeaders.at(-1)?.rows.push(row.number);
      return void body.rows.push({ ...row, cells: order?.map((at) => cells[at]) ?? cells });
    }
    otherTable = undefined;
    if (headerLines.length === 1 || cells.some((cell, at) => isMoved(keyOf(cell), at, repeated))) {
      order = orderUnder(cells.map(keyOf), repeated);
    }
    if (order) findings.warnings.push(`Row ${row.number} heads another order of columns. The rows below follow it.`);
    body.laterHeaders.push({
      row: row.number,
      headings: (order?.map((at) => cells[at]) ?? cells).map(textOf),
      rows: [],
    });
    drop("header", "It repeats the header.");
  });
  return grid.delimiter === undefined ? body : withoutMisaligned(body, grid, header, findings);
}

function repeats(cells: Cell[], line: string[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  const same = filled.filter((cell) => typeof cell === "string" && !/^\d+$/.test(cell) && line.includes(keyOf(cell)));
  const figures = filled.some((cell) => readNumber(cell) && !line.includes(keyOf(cell)));
  return !figures && same.length >= 2 && same.length * 2 >= filled.length;
}

/** Official forms put 1, 2, 3 or (1), (2), (3) below the headings. */
function numbersColumns(cells: Cell[], next: Cell[] = []): boolean {
  const marks = cells.filter((cell) => !isBlank(cell)).map((cell) => textOf(cell).replace(/^[-([]|[.)\]]$/g, ""));
  return marks.length > 2 && marks.every((mark, at) => mark === String(at + 1)) && next.some(isWords);
}

/** After a gap or a title, a row of headings where the list has numbers, followed by figures. */
function headsTable(rows: Cell[][], index: number, above: Row[]): boolean {
  const [before = [], cells = [], after = []] = [rows[index - 1], rows[index], rows[index + 1]];
  if (cells.some(readNumber) || before.filter((cell) => !isNoValue(cell)).length > 1 || !after.some(readNumber))
    return false;
  const words = cells.filter(isWords).map(textOf);
  if (
    words.length < 2 ||
    !words.some(
      (text) => text.length < 30 && (isFamiliarHeading(text) || /\b(id|total|count|number)\b/.test(wordsOf(text))),
    )
  )
    return false;
  const numeric = [...numericColumns(above.slice(0, 50).map((row) => row.cells))];
  return numeric.some((at) => isWords(cells[at])) && after.every((cell, at) => !readNumber(cell) || isWords(cells[at]));
}

const isMoved = (key: string, at: number, line: string[]): boolean =>
  key !== "" && line[at] !== key && line.includes(key);

/** Where each of the first header's columns stands under a later header, or undefined if none has moved. */
function orderUnder(later: string[], first: string[]): number[] | undefined {
  if (!later.some((key, at) => isMoved(key, at, first))) return undefined;
  return first.map((key, at) => (later[at] === key ? at : key === "" ? -1 : later.indexOf(key)));
}

/** A delimiter inside an unquoted name or number pushes the rest of its row into the wrong columns. */
function withoutMisaligned(body: Body, grid: Grid, header: Header, findings: Findings): Body {
  const lengthOf = ({ number }: Row): number => grid.rows[number - 1]?.length ?? 0;
  const withFigures = body.rows.filter(({ cells }) => cells.some(readNumber));
  const usual = mostCommon(withFigures.map(lengthOf)) ?? 0;
  const width = Math.max(0, ...grid.rows.slice(header.start, header.end).map((cells) => cells.length)) || usual;
  const overflows = ({ cells, number }: Row): boolean =>
    cells.slice(width).some((cell) => !isBlank(cell)) ||
    (cells === grid.rows[number - 1] && cells.length > Math.max(width, usual));
  const misaligned = new Set(withFigures.filter(overflows));
  const leftOut = [...misaligned].map((row) => {
    const cells = `${pluralise(lengthOf(row), "cell")} and the header has ${width}`;
    return leaveOut(row, "misaligned", `It has ${cells}. Put quotes around any value that holds the delimiter.`);
  });
  const short = withFigures.filter((row) => lengthOf(row) < Math.min(width, usual)).map(({ number }) => number);
  if (short.length > 0)
    findings.warnings.push(`Check that no value is in the wrong column of ${rowList(short)}: cells are missing.`);
  return { ...body, rows: body.rows.filter((row) => !misaligned.has(row)), leftOut: [...body.leftOut, ...leftOut] };
}

export const rowList = (numbers: number[]): string => `${numbers.length === 1 ? "row" : "rows"} ${formatList(numbers)}`;
