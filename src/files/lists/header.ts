import { type Cell, columnLetter, type Grid, isBlank, keyOf, looseKeyOf, textOf } from "../tables/grid.js";
import { quoteName } from "../../utils/index.js";
import { isNoValue, isWords, readNumber } from "../tables/numbers.js";
import type { ImportOptions } from "./options.js";
import { isFamiliarHeading, PLACEHOLDER, UNIT } from "./vocabulary.js";

const ROWS_SEARCHED = 200;
const TALLEST_HEADER = 6;
const LONGEST_GROUP_NAME = 40;
/** Footnote marks and brackets that end a heading, as in "Amount4" or "Rating (0-30) (8)". */
const NOTES = /(?:(?<=\p{Ll}{3})\d| ?[⁰¹²³⁴-⁹^]| ?[(（][^()（）]{1,20}[)）]){1,4}$/u;

export interface Column {
  index: number;
  /** Its cells in the header, from the top. */
  parts: string[];
  heading: string;
}

/** Rows from 0, with `end` excluded. The two are equal when a list has no header. */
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

/** The columns that best fit a heading: all of it, then its last lines, then any lines, then without punctuation or notes. */
function columnsHeaded(columns: Column[], heading: string): Column[] {
  const runs = (parts: string[]): string[] => parts.map((_, from) => parts.slice(from).join(" "));
  const readings = [
    ({ heading: whole }: Column): string[] => [whole],
    ({ parts }: Column): string[] => runs(parts),
    ({ parts }: Column): string[] => parts.flatMap((_, last) => runs(parts.slice(0, last + 1))),
  ];
  for (const key of [keyOf, looseKeyOf, (text: string): string => looseKeyOf(text.replace(NOTES, ""))]) {
    const wanted = key === keyOf ? keyOf(heading) : looseKeyOf(heading);
    for (const reading of wanted === "" ? [] : readings) {
      const found = columns.filter((column) => reading(column).some((text) => key(text) === wanted));
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** The columns that a user may mean by a position, a heading or a letter. */
export function columnsCalled(columns: Column[], reference: string): Column[] {
  if (/^#\d+$/.test(reference)) return columns.filter((column) => referenceTo(column) === reference);
  const headed = columnsHeaded(columns, reference);
  return headed.length > 0 ? headed : columns.filter(({ index }) => columnLetter(index) === reference);
}

export function findHeader(grid: Grid, { headerRow, lastHeaderRow, columns = [] }: ImportOptions): Header {
  if (headerRow === 0) return headerAt(grid, 0, 0);
  if (headerRow !== undefined) return headerAt(grid, headerRow - 1, lastHeaderRow ?? headerRow);
  const rows = grid.rows.slice(0, ROWS_SEARCHED);
  const numeric = numericColumns(rows);
  const candidates = rows.flatMap((cells, index) => {
    const strength = headerStrength(cells, numeric);
    return strength > 0 ? [{ index, strength }] : [];
  });
  const strongest = Math.max(...candidates.map(({ strength }) => strength));

  // A header may be repeated further down, so the first good one wins.
  const likely = candidates.filter(({ strength }) => strength >= 0.7 * strongest).map(({ index }) => index);
  const named = columns.map(({ column }) => column).filter((column) => !isPosition(column));
  const hasNamed = (header: Header): boolean => named.every((name) => columnsHeaded(header.columns, name).length > 0);
  const wanted = new Set(named.map(looseKeyOf));
  const naming = rows.flatMap((cells, index) => (cells.some((cell) => wanted.has(looseKeyOf(cell))) ? [index] : []));
  for (const index of [...likely.slice(0, 1), ...naming, ...likely.slice(1)].sort((a, b) => a - b).slice(0, 20)) {
    const [start, end] = growHeader(rows, index, numeric);
    const header = [end, end + 1, end + 2]
      .filter((last) => !rows.slice(end, last).some(hasFigures))
      .map((last) => headerAt(grid, start, last))
      .find(hasNamed);
    if (header !== undefined) return header;
  }
  return likely[0] === undefined ? headerAt(grid, 0, 0) : headerAt(grid, ...growHeader(rows, likely[0], numeric));
}

export function numericColumns(rows: Cell[][]): Set<number> {
  const balance = new Map<number, number>();
  for (const cells of rows) {
    if (!cells.some(readNumber)) continue;
    cells.forEach((cell, index) => {
      if (!isNoValue(cell)) balance.set(index, (balance.get(index) ?? 0) + (readNumber(cell) ? 1 : -1));
    });
  }
  return new Set([...balance].flatMap(([index, lead]) => (lead >= 0 ? [index] : [])));
}

/** A header has no numbers except years, or periods counted from 0 or 1. */
function hasFigures(cells: Cell[]): boolean {
  const numbers = cells.flatMap((cell) => (readNumber(cell) ? [Number(textOf(cell))] : []));
  const [first = 0] = numbers;
  const counting = numbers.every((number, at) => number === first + at);
  const years = numbers.every((number) => Number.isInteger(number) && number >= 1990 && number <= 2100);
  return !(years && (counting || numbers.length > 2)) && !(counting && first <= 1 && numbers.length > 2);
}

/** How much a row looks like a header: by its labels, above all those over numbers and those that lists often use. */
function headerStrength(cells: Cell[], numeric: Set<number>): number {
  const labels = cells.flatMap((cell, index) => (isWords(cell) ? [{ cell, index }] : []));
  const filled = cells.filter((cell) => !isNoValue(cell)).length;
  if (hasFigures(cells) || (filled < 2 && cells.length > 1)) return 0;
  const familiar = labels.filter(({ cell }) => isFamiliarHeading(textOf(cell))).length;
  const overNumbers = labels.filter(({ index }) => numeric.has(index)).length;
  if (familiar + overNumbers === 0 && filled === labels.length && numeric.size > 0) return 0;
  return filled + 2 * overNumbers + 2 * familiar;
}

/** Takes in the rows of group names above a header, and of further words or units below it. */
function growHeader(rows: Cell[][], anchor: number, numeric: Set<number>): [start: number, end: number] {
  const left = rows[anchor]?.findIndex((cell) => !isBlank(cell)) ?? 0;
  const joinsAbove = (cells: Cell[] = []): boolean =>
    !hasFigures(cells) &&
    !cells.some((cell) => textOf(cell).endsWith(":")) &&
    cells.slice(left + 1).some(isWords) &&
    (cells.filter(isWords).length > 1 || cells.every((cell) => textOf(cell).length <= LONGEST_GROUP_NAME));
  // A first project with no readable figure must not pass for a line of the header, or nobody would miss it.
  const joinsBelow = (cells: Cell[] = []): boolean => {
    const over = [...numeric].filter((index) => index > left && !isNoValue(cells[index]));
    if (cells.some(readNumber))
      return !hasFigures(cells) && over.some((index) => isBlank(rows[anchor]?.[index])) && isBlank(cells[left]);
    const texts = over.map((index) => textOf(cells[index])).filter((text) => text.length <= LONGEST_GROUP_NAME);
    return texts.some(
      (text) => UNIT.test(text) || isFamiliarHeading(text) || (isNoValue(cells[left]) && !/^[#=]/.test(text)),
    );
  };
  let [start, end] = [anchor, anchor + 1];
  while (end - start < TALLEST_HEADER && joinsBelow(rows[end])) end++;
  while (end - start < TALLEST_HEADER && joinsAbove(rows[start - 1])) start--;
  return [start, end];
}

function headerAt(grid: Grid, start: number, end: number): Header {
  const lines = grid.rows.slice(start, end).map((cells) => cells.map(textOf));
  const width = grid.rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  for (const { top, left, right } of grid.merged) {
    const line = lines[top - start];
    for (let index = left + 1; line && index <= Math.min(right, width - 1); index++) line[index] = line[left] ?? "";
  }
  if (grid.delimiter !== undefined) spreadGroups(lines);
  const columns = Array.from({ length: width }, (_, index) => {
    const parts = lines.map((line) => line[index] ?? "").filter((part) => !["", "-", "NA"].includes(part));
    return { index, parts, heading: parts.filter((part) => !PLACEHOLDER.test(part)).join(" ") || parts.join(" ") };
  });
  return { start, end, columns };
}

/** CSV keeps a merged group name in its first cell only. Headings that need it to differ get it back. */
function spreadGroups(lines: string[][]): void {
  const [groups = [], headings = []] = lines.slice(-2);
  headings.forEach((heading, index) => {
    const repeated = headings.indexOf(heading) !== headings.lastIndexOf(heading);
    if (heading !== "" && (repeated || /^(year )?\d+$/i.test(heading))) groups[index] ||= groups[index - 1] ?? "";
  });
}
