import { type CaseDefinition, type Concern, LIMITS } from "../../model/index.js";
import { type Cell, keyOf, looseKeyOf, textOf } from "../tables/grid.js";
import { indexById, quoteName } from "../../utils/index.js";
import { isNoValue } from "../tables/numbers.js";
import { leaveOut, type Row } from "./body.js";
import { holdsFigures } from "./fields.js";
import type { Figures } from "./figures.js";
import { describeColumn } from "./header.js";
import { indexOfRole, type MappedColumn, qualitativeConcern } from "./mapped-column.js";
import type { BlankPolicy } from "./options.js";
import type { LeftOutRow } from "./preview.js";

/** A row with its cells read, but not yet a project. */
export interface Entry extends Row {
  id: string;
  name: string;
  /** By column of figures: a number or a level's id. A blank is absent. */
  figures: Map<MappedColumn, number | string>;
  /** Why a figure cannot be read. */
  fault?: string;
}

export function readEntries(
  rows: Row[],
  columns: MappedColumn[],
  numbers: Map<MappedColumn, Figures>,
  definition: CaseDefinition,
): Entry[] {
  const [id, name] = [indexOfRole(columns, "id"), indexOfRole(columns, "name")];
  const readers = columns.filter(holdsFigures).map((column) => {
    const concern = qualitativeConcern(column, definition);
    const finder = column.kind === "qualitative" ? wordFinder : levelFinder;
    return { column, concern, level: concern && finder(concern) };
  });
  return rows.map((row) => {
    const entry: Entry = {
      ...row,
      id: textOf(row.cells[id]),
      name: textOf(row.cells[name]),
      figures: new Map(),
    };
    for (const { column, concern, level } of readers) {
      const cell = row.cells[column.index];
      const value = level ? level(cell) : numbers.get(column)?.values.get(row.number);
      const holds = (): string => `${describeColumn(column)} holds ${quoteName(textOf(cell))}`;
      if (typeof value === "number" && Math.abs(value) > LIMITS.magnitude)
        entry.fault ??= `${holds()}, which is too large.`;
      else if (value !== undefined) entry.figures.set(column, value);
      else if (!isNoValue(cell))
        entry.fault ??= `${holds()}, which is not ${concern ? `a level of ${quoteName(concern.name)}` : "a number"}.`;
    }
    return entry;
  });
}

/** A level goes by its id or its name, in any case, as long as only one level fits. */
export function levelFinder({ levels }: Concern): (cell: Cell) => string | undefined {
  const byId = indexById(levels);
  const fitting = (cell: Cell, key: (cell: Cell) => string): string | undefined => {
    const found = levels.filter(({ id, name }) => [id, name].some((text) => key(text) === key(cell)));
    return found.length === 1 ? found[0]?.id : undefined;
  };
  const withoutFullStop = (cell: Cell): string =>
    /^\p{L}[\p{L} -]*\.?$/u.test(textOf(cell)) ? looseKeyOf(cell) : keyOf(cell);
  return (cell) =>
    byId.get(String(cell ?? ""))?.id ?? fitting(cell, textOf) ?? fitting(cell, keyOf) ?? fitting(cell, withoutFullStop);
}

/** For a new concern, a word that is no level yet is kept, so that the user can be asked for its place. */
function wordFinder(concern: Concern): (cell: Cell) => string | undefined {
  const levelOf = levelFinder(concern);
  // Among figures "none" marks a gap, but among descriptions it is one of them.
  return (cell) => levelOf(cell) ?? (isNoValue(cell) && keyOf(cell) !== "none" ? undefined : textOf(cell));
}

/** Why a row cannot become a new project, if it cannot. */
export function unfitAsNew(entry: Entry, columns: MappedColumn[], blanks: BlankPolicy): LeftOutRow | undefined {
  const drop = (kind: LeftOutRow["kind"], reason: string): LeftOutRow =>
    leaveOut(entry, kind, reason, entry.name || entry.id);
  const needed = columns.filter(({ role }) => role === "cost" || role === "performance");
  if (needed.length > 0 && entry.figures.size === 0 && entry.cells.filter((cell) => !isNoValue(cell)).length < 2) {
    return drop("section", "It has no figures, like a section heading or a note.");
  }
  if (entry.fault !== undefined) return drop("unreadable", entry.fault);
  const given = [...entry.figures.keys()];
  const blank = needed.find((column) => {
    if (
      given.some(
        (other) =>
          other === column ||
          (column.concern !== undefined && other.concern === column.concern && other.role === column.role),
      )
    )
      return false;
    return given.length === 0 || blanks === "skip" || (blanks === "empty" && column.role === "cost");
  });
  if (blank !== undefined) {
    const text = textOf(entry.cells[blank.index]);
    return drop(
      "missing",
      `${describeColumn(blank)} ${text === "" ? "is blank" : `holds ${quoteName(text)} in place of a value`}.`,
    );
  }
  if (isNoValue(entry.name) && isNoValue(entry.id)) return drop("unnamed", "It has no name.");
  return undefined;
}
