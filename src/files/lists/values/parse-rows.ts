import { type CaseDefinition, type Concern, LIMITS } from "../../../model/index.js";
import { indexById, quoteName } from "../../../utils/index.js";
import { holdsCost, holdsFigures } from "../../project-columns.js";
import { type Cell, matchKey, looseMatchKey, cellText } from "../../tables/grid.js";
import { isDash, isMissingValue, isUnknownValue } from "../../tables/numbers.js";
import { indexOfRole, type MappedColumn, qualitativeConcern } from "../columns/mapped-column.js";
import { leaveOut, type Row } from "../layout/data-rows.js";
import { describeColumn } from "../layout/header.js";
import type { BlankPolicy } from "../options.js";
import type { LeftOutRow } from "../preview.js";
import { RECUSED } from "../vocabulary.js";
import type { ColumnNumbers } from "./column-numbers.js";

/** A row with its cells read, but not yet a project. */
export interface ParsedRow extends Row {
  id: string;
  name: string;
  /** By column of figures: a number or a level's id. A blank is absent. */
  figures: Map<MappedColumn, number | string>;
  /** Why a figure cannot be read. */
  fault?: string;
  /** The scores that its figures were pooled from. */
  reviews?: Review[];
}

export interface Review {
  reviewer: string;
  concern: string;
  /** A number or a level's id. Undefined for a conflict of interest. */
  value?: number | string;
}

export function parseRows(
  rows: Row[],
  columns: MappedColumn[],
  numbers: Map<MappedColumn, ColumnNumbers>,
  definition: CaseDefinition,
): ParsedRow[] {
  const id = indexOfRole(columns, "id");
  const name = indexOfRole(columns, "name");
  const spends = columns.filter(({ role }) => role === "spend");
  const readers = columns.filter(holdsFigures).map((column) => {
    const concern = qualitativeConcern(column, definition);
    const finder = column.kind === "qualitative" ? wordFinder : levelFinder;
    return { column, concern, level: concern && finder(concern) };
  });
  return rows.map((row) => {
    const parsedRow: ParsedRow = {
      ...row,
      id: cellText(row.cells[id]),
      name: cellText(row.cells[name]),
      figures: new Map(),
    };
    for (const { column, concern, level } of readers) {
      const cell = row.cells[column.index];
      const value = level ? level(cell) : numbers.get(column)?.values.get(row.number);
      const holds = (): string => `${describeColumn(column)} holds ${quoteName(cellText(cell))}`;
      if (typeof value === "number" && Math.abs(value) > LIMITS.magnitude)
        parsedRow.fault ??= `${holds()}, which is too large.`;
      else if (value !== undefined) parsedRow.figures.set(column, value);
      else if (!isMissingValue(cell) && !(column.role === "performance" && RECUSED.test(matchKey(cell))))
        parsedRow.fault ??= `${holds()}, which is not ${concern ? `a level of ${quoteName(concern.name)}` : "a number"}.`;
    }
    // A blank year is a year with no spending, but a row with nothing else is no project.
    if (parsedRow.figures.size > 0 || spends.some(({ index }) => isDash(row.cells[index]))) {
      const nil = spends.filter(({ index }) => isMissingValue(row.cells[index]) && !isUnknownValue(row.cells[index]));
      for (const column of nil) parsedRow.figures.set(column, 0);
    }
    return parsedRow;
  });
}

/** Matches a cell to a level by id or name, whatever the letter case, provided that only one level matches. */
export function levelFinder({ levels }: Concern): (cell: Cell) => string | undefined {
  const byId = indexById(levels);
  const fitting = (cell: Cell, key: (cell: Cell) => string): string | undefined => {
    const found = levels.filter(({ id, name }) => [id, name].some((text) => key(text) === key(cell)));
    return found.length === 1 ? found[0]?.id : undefined;
  };
  const withoutFullStop = (cell: Cell): string =>
    /^\p{L}[\p{L} -]*\.?$/u.test(cellText(cell)) ? looseMatchKey(cell) : matchKey(cell);
  return (cell) =>
    byId.get(String(cell ?? ""))?.id ??
    fitting(cell, cellText) ??
    fitting(cell, matchKey) ??
    fitting(cell, withoutFullStop);
}

/** For a new concern, a word that is no level yet is kept, so that the user can be asked for its place. */
function wordFinder(concern: Concern): (cell: Cell) => string | undefined {
  const levelOf = levelFinder(concern);
  // Among numbers "none" marks a missing value, but among words it is a level.
  return (cell) => levelOf(cell) ?? (isMissingValue(cell) && matchKey(cell) !== "none" ? undefined : cellText(cell));
}

/** Why a row cannot become a new project, if it cannot. */
export function rejectionAsNewProject(
  parsedRow: ParsedRow,
  columns: MappedColumn[],
  blanks: BlankPolicy,
  isHeading: (row: ParsedRow) => boolean,
): LeftOutRow | undefined {
  const drop = (kind: LeftOutRow["kind"], reason: string): LeftOutRow =>
    leaveOut(parsedRow, kind, reason, parsedRow.name || parsedRow.id);
  const isPhased = ({ resource }: MappedColumn): boolean =>
    columns.some((other) => other.role === "spend" && other.resource === resource);
  const needed = columns.filter(
    (column) =>
      column.role === "performance" || column.role === "spend" || (column.role === "cost" && !isPhased(column)),
  );
  if (needed.length > 0 && isHeading(parsedRow))
    return drop("section", "It has no figures, like a section heading or a note.");
  if (parsedRow.fault !== undefined) return drop("unreadable", parsedRow.fault);
  const given = [...parsedRow.figures.keys()];
  const blank = needed.find((column) => {
    if (
      given.some(
        (other) =>
          other === column ||
          (column.concern !== undefined && other.concern === column.concern && other.role === column.role),
      )
    )
      return false;
    return blanks === "skip" || (blanks === "empty" && (given.length === 0 || holdsCost(column)));
  });
  if (blank !== undefined) {
    const text = cellText(parsedRow.cells[blank.index]);
    return drop(
      "missing",
      `${describeColumn(blank)} ${text === "" ? "is blank" : `holds ${quoteName(text)} in place of a value`}.`,
    );
  }
  if (isMissingValue(parsedRow.name) && isMissingValue(parsedRow.id)) return drop("unnamed", "It has no name.");
  return undefined;
}
