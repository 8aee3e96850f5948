import { truncate } from "../../../utils/index.js";
import { type Cell, cellText, type Grid } from "../../tables/grid.js";
import { isDash, isMissingValue } from "../../tables/numbers.js";
import { indexOfRole, type MappedColumn } from "../columns/mapped-column.js";
import type { ImportOptions } from "../options.js";
import type { LeftOutRow } from "../preview.js";
import type { ParsedRow } from "../values/parse-rows.js";

const LONGEST_TAG = 100;
const NOTE = /^([*†‡(]|\[?\d+[)\]]\s*\p{Ll}|([Nn]otes?|[Ss]ources?):)|\p{Ll}{3}\.$|^\p{Ll}/u;

const filledCells = (cells: Cell[]): Cell[] => cells.filter((cell) => !isMissingValue(cell));

/**
 * Tells a section heading or a note, which is one cell and no figures, from a project. Where blanks count as 0, a lone
 * name is a project if it has a dash for a figure, or if nothing else could tell it from one and the list has no sections.
 */
export function headingTest(
  rows: ParsedRow[],
  columns: MappedColumn[],
  { blanks, keepRows = [] }: ImportOptions,
): (row: ParsedRow) => boolean {
  const isLone = ({ figures, cells }: ParsedRow): boolean => figures.size === 0 && filledCells(cells).length < 2;
  if (blanks !== "zero") return isLone;
  const name = indexOfRole(columns, "name");
  const numbers = new Set(rows.map(({ number }) => number));
  const hasOnlyNames = rows.every((row) => filledCells(row.cells).length <= row.figures.size + 1);
  const isUnbroken = hasOnlyNames && rows[0] !== undefined && !isLone(rows[0]);
  const isProject = ({ number, cells }: ParsedRow): boolean =>
    keepRows.includes(number) ||
    columns.some(({ index }) => isDash(cells[index])) ||
    (isUnbroken &&
      numbers.has(number - 1) &&
      !NOTE.test(cellText(cells[name])) &&
      !cellText(cells[name]).endsWith(":"));
  return (row) => isLone(row) && (isMissingValue(row.name) || !isProject(row));
}

/** For each row, the section heading above it, as a tag. The first heading may stand just above the header. */
export function sectionsOf(
  grid: Grid,
  rows: ParsedRow[],
  leftOut: LeftOutRow[],
  nameColumn: number,
): (string | undefined)[] {
  const headings = leftOut.flatMap(({ row, kind }) => {
    const cells = grid.rows[row - 1] ?? [];
    const [cell, another] = filledCells(cells);
    // Tags are divided by commas and semicolons.
    const text = cellText(cell)
      .replace(/^[-=_ ]+|[-=_: ]+$/g, "")
      .replace(/ ?[,;] ?/g, " ");
    const isHeading = another === undefined && cells.indexOf(cell) <= Math.max(0, nameColumn) && /\p{L}/u.test(text);
    return (kind === "section" || kind === "title") &&
      isHeading &&
      !NOTE.test(text) &&
      !/(funding|cut-? ?off) line/i.test(text)
      ? [{ row, kind, tag: truncate(text, LONGEST_TAG) }]
      : [];
  });
  const lastRow = rows.at(-1)?.number ?? 0;
  if (!headings.some(({ kind, row }) => kind === "section" && row < lastRow)) return rows.map(() => undefined);
  let passed = 0;
  return rows.map(({ number }) => {
    while ((headings[passed]?.row ?? Infinity) < number) passed++;
    return headings[passed - 1]?.tag;
  });
}
