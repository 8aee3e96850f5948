// Header detection. Scores each of the first rows as a possible header, takes the first strong one that has the
// headings which the user named, and extends it over rows of group names above and of units below.
import { quoteName } from "../../../utils/index.js";
import { type Cell, columnLetter, type Grid, isBlank, matchKey, looseMatchKey, cellText } from "../../tables/grid.js";
import { isMissingValue, isTextCell, readNumber } from "../../tables/numbers.js";
import type { ImportOptions } from "../options.js";
import { isFamiliarHeading, PLACEHOLDER_HEADING, UNIT } from "../vocabulary.js";

const ROWS_SEARCHED = 200;
const TALLEST_HEADER = 6;
const LONGEST_GROUP_NAME = 40;
/** A row may be the header if it scores at least this fraction of the best row's score. */
const LIKELY_SCORE_FRACTION = 0.7;
const CANDIDATES_TRIED = 20;
/** Whole numbers in this range may be years, which a header can hold. */
const YEAR_RANGE = { min: 1990, max: 2100 };
export const isYear = (number: number): boolean =>
  Number.isInteger(number) && number >= YEAR_RANGE.min && number <= YEAR_RANGE.max;
/** Footnote marks and brackets that end a heading, as in "Amount4" or "Rating (0-30) (8)". */
const TRAILING_NOTES = /(?:(?<=\p{Ll}{3})\d| ?[⁰¹²³⁴-⁹^]| ?[(（][^()（）]{1,20}[)）]){1,4}$/u;

export interface Column {
  index: number;
  /** Its cells in the header, from the top. */
  parts: string[];
  heading: string;
}

/** The header is rows [start, end), counted from 0. The range is empty when a list has no header. */
export interface Header {
  start: number;
  end: number;
  columns: Column[];
}

export const referenceTo = ({ index }: Column): string => `#${index + 1}`;

export const isPosition = (reference: string): boolean => /^(#\d+|[A-Z])$/.test(reference);

export function describeColumn({ index, heading }: Column): string {
  return heading === "" ? `column ${columnLetter(index)}` : quoteName(heading);
}

/**
 * The columns that best match a heading. Tries a column's whole heading, then its last header rows, then any run of
 * them; and repeats that without punctuation, and then without footnote marks.
 */
function columnsByHeading(columns: Column[], heading: string): Column[] {
  const runs = (parts: string[]): string[] => parts.map((_, from) => parts.slice(from).join(" "));
  const readings = [
    ({ heading: whole }: Column): string[] => [whole],
    ({ parts }: Column): string[] => runs(parts),
    ({ parts }: Column): string[] => parts.flatMap((_, last) => runs(parts.slice(0, last + 1))),
  ];
  for (const key of [
    matchKey,
    looseMatchKey,
    (text: string): string => looseMatchKey(text.replace(TRAILING_NOTES, "")),
  ]) {
    const wanted = key === matchKey ? matchKey(heading) : looseMatchKey(heading);
    for (const reading of wanted === "" ? [] : readings) {
      const found = columns.filter((column) => reading(column).some((text) => key(text) === wanted));
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** The columns that a user may mean by a position, a heading or a letter. */
export function columnsByReference(columns: Column[], reference: string): Column[] {
  if (/^#\d+$/.test(reference)) return columns.filter((column) => referenceTo(column) === reference);
  const headed = columnsByHeading(columns, reference);
  return headed.length > 0 ? headed : columns.filter(({ index }) => columnLetter(index) === reference);
}

export function findHeader(grid: Grid, { headerRow, lastHeaderRow, columns = [] }: ImportOptions): Header {
  if (headerRow === 0) return headerAt(grid, 0, 0);
  if (headerRow !== undefined) return headerAt(grid, headerRow - 1, lastHeaderRow ?? headerRow);
  const rows = grid.rows.slice(0, ROWS_SEARCHED);
  const numeric = numericColumns(rows);
  const candidates = rows.flatMap((cells, index) => {
    const score = headerScore(cells, numeric);
    return score > 0 ? [{ index, score }] : [];
  });
  const bestScore = Math.max(...candidates.map(({ score }) => score));

  // A header may be repeated further down, so the first good one wins.
  const likely = candidates.filter(({ score }) => score >= LIKELY_SCORE_FRACTION * bestScore).map(({ index }) => index);
  const named = columns.map(({ column }) => column).filter((column) => !isPosition(column));
  const hasNamed = (header: Header): boolean =>
    named.every((name) => columnsByHeading(header.columns, name).length > 0);
  const wanted = new Set(named.map(looseMatchKey));
  const rowsWithNamed = rows.flatMap((cells, index) =>
    cells.some((cell) => wanted.has(looseMatchKey(cell))) ? [index] : [],
  );
  for (const index of [...likely.slice(0, 1), ...rowsWithNamed, ...likely.slice(1)]
    .sort((a, b) => a - b)
    .slice(0, CANDIDATES_TRIED)) {
    const [start, end] = extendHeader(rows, index, numeric);
    const header = [end, end + 1, end + 2]
      .filter((last) => !rows.slice(end, last).some(hasDataNumbers))
      .map((last) => headerAt(grid, start, last))
      .find(hasNamed);
    if (header !== undefined) return header;
  }
  return likely[0] === undefined ? headerAt(grid, 0, 0) : headerAt(grid, ...extendHeader(rows, likely[0], numeric));
}

/** The columns with at least as many numbers as words, counting only rows that have a number. */
export function numericColumns(rows: Cell[][]): Set<number> {
  const balance = new Map<number, number>();
  for (const cells of rows) {
    if (!cells.some(readNumber)) continue;
    cells.forEach((cell, index) => {
      if (!isMissingValue(cell)) balance.set(index, (balance.get(index) ?? 0) + (readNumber(cell) ? 1 : -1));
    });
  }
  return new Set([...balance].flatMap(([index, lead]) => (lead >= 0 ? [index] : [])));
}

/** Whether a row has numbers that a header cannot: any but years, or periods counted from 0 or 1. */
function hasDataNumbers(cells: Cell[]): boolean {
  const numbers = cells.flatMap((cell) => (readNumber(cell) ? [Number(cellText(cell))] : []));
  const [first = 0] = numbers;
  const consecutive = numbers.every((number, at) => number === first + at);
  const years = numbers.every(isYear);
  return !(years && (consecutive || numbers.length > 2)) && !(consecutive && first <= 1 && numbers.length > 2);
}

/** A point for each filled cell, two more if it is text over a numeric column, and two more for a familiar heading. */
function headerScore(cells: Cell[], numeric: Set<number>): number {
  const labels = cells.flatMap((cell, index) => (isTextCell(cell) ? [{ cell, index }] : []));
  const filled = cells.filter((cell) => !isMissingValue(cell)).length;
  if (hasDataNumbers(cells) || (filled < 2 && cells.length > 1)) return 0;
  const familiar = labels.filter(({ cell }) => isFamiliarHeading(cellText(cell))).length;
  const overNumbers = labels.filter(({ index }) => numeric.has(index)).length;
  if (familiar + overNumbers === 0 && filled === labels.length && numeric.size > 0) return 0;
  return filled + 2 * overNumbers + 2 * familiar;
}

/** Extends a header over rows of group names above it, and of further words or units below it. */
function extendHeader(rows: Cell[][], anchor: number, numeric: Set<number>): [start: number, end: number] {
  const left = rows[anchor]?.findIndex((cell) => !isBlank(cell)) ?? 0;
  const joinsAbove = (cells: Cell[] = []): boolean =>
    !hasDataNumbers(cells) &&
    !cells.some((cell) => cellText(cell).endsWith(":")) &&
    cells.slice(left + 1).some(isTextCell) &&
    (cells.filter(isTextCell).length > 1 || cells.every((cell) => cellText(cell).length <= LONGEST_GROUP_NAME));
  // A first project with no readable number must not be taken for a header row, or it would be lost without a warning.
  const joinsBelow = (cells: Cell[] = []): boolean => {
    const over = [...numeric].filter((index) => index > left && !isMissingValue(cells[index]));
    if (cells.some(readNumber))
      return !hasDataNumbers(cells) && over.some((index) => isBlank(rows[anchor]?.[index])) && isBlank(cells[left]);
    const texts = over.map((index) => cellText(cells[index])).filter((text) => text.length <= LONGEST_GROUP_NAME);
    return texts.some(
      (text) => UNIT.test(text) || isFamiliarHeading(text) || (isMissingValue(cells[left]) && !/^[#=]/.test(text)),
    );
  };
  let start = anchor;
  let end = anchor + 1;
  while (end - start < TALLEST_HEADER && joinsBelow(rows[end])) end++;
  while (end - start < TALLEST_HEADER && joinsAbove(rows[start - 1])) start--;
  return [start, end];
}

const widthOf = ({ rows }: Grid): number => rows.reduce((most, cells) => Math.max(most, cells.length), 0);

export function headerAt(grid: Grid, start: number, end: number, width = widthOf(grid)): Header {
  const lines = grid.rows.slice(start, end).map((cells) => cells.map(cellText));
  for (const { top, left, right } of grid.merged) {
    const line = lines[top - start];
    for (let index = left + 1; line && index <= Math.min(right, width - 1); index++) line[index] = line[left] ?? "";
  }
  if (grid.delimiter !== undefined) fillGroupNames(lines);
  const columns = Array.from({ length: width }, (_, index) => {
    const parts = lines.map((line) => line[index] ?? "").filter((part) => !["", "-", "NA"].includes(part));
    return {
      index,
      parts,
      heading: parts.filter((part) => !PLACEHOLDER_HEADING.test(part)).join(" ") || parts.join(" "),
    };
  });
  return { start, end, columns };
}

/** CSV keeps a merged group name in its first cell only. Fill it rightwards over repeated or numbered headings. */
function fillGroupNames(lines: string[][]): void {
  const [groups = [], headings = []] = lines.slice(-2);
  headings.forEach((heading, index) => {
    const repeated = headings.indexOf(heading) !== headings.lastIndexOf(heading);
    if (heading !== "" && (repeated || /^(year )?\d+$/i.test(heading))) groups[index] ||= groups[index - 1] ?? "";
  });
}
