import type { ColumnTarget } from "../project-columns.js";
import type { DecimalMark } from "../tables/numbers.js";
import type { ColumnChoice, CombineMode, ImportOptions } from "./options.js";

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

/** Rows that are left out for the same reason. `row` and `text` are those of the first. */
export interface LeftOutGroup extends LeftOutRow {
  /** Such as "7, 20–25". */
  rows: string;
  count: number;
}

/** How a list has several rows for one project. */
export interface RepeatedRows {
  kind: "source" | "period" | "reviewer";
  /** The column that tells them apart, if there is one. */
  column?: string;
  /** The ways to combine them that fit, the likeliest first. */
  modes: CombineMode[];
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
  /** Its first few different values. */
  samples: string[];
  hidden: boolean;
  /** The name of its resource, concern or period. */
  name?: string;
  reviewer?: string;
  /** What its heading and values suggest beyond its role: one year's spending, or one reviewer's scores. */
  looksLike?: "spend" | "review" | "variant";
}

export interface FieldChange {
  field: string;
  before: string;
  after: string;
}

export interface Change {
  action: "add" | "change" | "remove";
  part: "case" | "resource" | "concern" | "project" | "rule";
  id: string;
  name: string;
  fields: FieldChange[];
}

/** How a file was read and what importing it would do. It is plain JSON. */
export interface ImportPreview extends Diagnostics {
  /** `xlsx` stands for any workbook. */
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
  leftOutGroups: LeftOutGroup[];
  /** The section headings that have projects below them, in order, as the tags that they would become. */
  sections: string[];
  repeatedRows?: RepeatedRows;
  /** The names of the case's periods, after the import. */
  periods: string[];
  /** The first resource's budget, if the import sets it. */
  budget?: number;
  changes: Change[];
}
