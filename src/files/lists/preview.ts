import type { DecimalMark } from "../tables/numbers.js";
import type { Field } from "./fields.js";
import type { ColumnChoice, ImportOptions } from "./options.js";

/** Something that stops an import until the user settles it. */
export interface Obstacle {
  message: string;
  /** Left out when only a change to the file or the case can settle it. */
  option?: keyof ImportOptions | keyof ColumnChoice;
  /** As `ColumnChoice` takes it. */
  column?: string;
  row?: number;
}

/** Collects what the user has to be told while a list is read. */
export interface Findings {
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

export interface ColumnPreview extends Field {
  /** As `ColumnChoice` takes it. */
  column: string;
  letter: string;
  heading: string;
  /** What it is read as, in words. */
  meaning: string;
  guessed: boolean;
  /** Set when the column has numbers written as text with separators. */
  decimal?: DecimalMark;
  /** Over the projects read, for a column of figures. */
  sum?: number;
  /** That of its resource or concern. */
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
export interface ImportPreview extends Findings {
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
