import type { ColumnTarget } from "../project-columns.js";
import type { DecimalMark } from "../tables/numbers.js";
import type { ColumnChoice, ImportOptions } from "./options.js";

/** Something that stops an import until the user settles it. */
export interface Obstacle {
  message: string;
  /** The option that settles it. Absent when only a change to the file or the case can. */
  option?: keyof ImportOptions | keyof ColumnChoice;
  /** A reference such as `#3`, which `ColumnChoice.column` accepts. */
  column?: string;
  row?: number;
}

/** The errors and warnings collected while a list is read. Any obstacle prevents the import. */
export interface Diagnostics {
  obstacles: Obstacle[];
  warnings: string[];
}

export type LeftOutKind =
  | "title"
  | "blank"
  | "section"
  | "header"
  | "total"
  | "other-table"
  | "misaligned"
  | "unnamed"
  | "missing"
  | "unreadable"
  | "skipped";

export interface LeftOutRow {
  row: number;
  kind: LeftOutKind;
  reason: string;
  /** The row's name or first words. */
  text: string;
}

export interface ColumnPreview extends ColumnTarget {
  /** A reference such as `#3`, which `ColumnChoice.column` accepts. */
  column: string;
  letter: string;
  heading: string;
  /** What it is read as, in words. */
  meaning: string;
  guessed: boolean;
  /** Set when the column has numbers written as text with separators. */
  decimal?: DecimalMark;
  /** For a column of numbers, their sum over the projects read. */
  sum?: number;
  /** The unit of its resource or concern. */
  unit?: string;
  /** For a new qualitative concern, the words to put in order. Left out if there are too many. */
  words?: string[];
}

export interface FieldChange {
  field: string;
  before: string;
  after: string;
}

export interface Change {
  action: "add" | "change" | "remove";
  part: "case" | "resource" | "concern" | "project";
  id: string;
  name: string;
  fields: FieldChange[];
}

/** How a file was read and what importing it would do. It is plain JSON. */
export interface ImportPreview extends Diagnostics {
  format: "text" | "xlsx" | "mcb";
  encoding?: string;
  delimiter?: string;
  sheets: string[];
  sheet?: string;
  /** 0 when there is no header. */
  headerRow: number;
  lastHeaderRow: number;
  columns: ColumnPreview[];
  /** The first rows of the sheet, with one cell for each of `columns`. */
  sample: { row: number; cells: string[] }[];
  /** How many rows are read as projects. */
  projects: number;
  leftOut: LeftOutRow[];
  changes: Change[];
}
