import type { ColumnTarget } from "../project-columns.js";
import type { DecimalMark } from "../tables/numbers.js";

/** The kinds of concern that one column can become. */
export const NEW_CONCERN_KINDS = ["direct", "quantitative", "qualitative"] as const;
export type NewConcernKind = (typeof NEW_CONCERN_KINDS)[number];

export const DIRECTIONS = ["more", "less"] as const;
export type Direction = (typeof DIRECTIONS)[number];

/**
 * What a column holds. A cost with no resource, or a performance with no concern, goes to the one that its heading
 * names, or else to a new one: a concern of the given `kind`, or a net present value when a year is given.
 */
export interface ColumnChoice extends Partial<ColumnTarget> {
  /** A heading, whatever its case and white space, or else a letter. `#3` is always the third column. */
  column: string;
  decimal?: DecimalMark;
  /** In a column of ongoing status, the words that mean ongoing. */
  yesWords?: string[];
  /** The kind of the concern that a performance column adds. Default: `direct`. */
  kind?: NewConcernKind;
  /** A new quantitative concern needs this. */
  better?: Direction;
  /** A new qualitative concern needs these: every word in the column, best first. */
  levels?: string[];
  /** The name of the resource, concern or period that the column adds. Default: its heading. */
  name?: string;
  /** The unit of the resource or concern that it adds. Empty for none. Default: what the heading or the cells show. */
  unit?: string;
  /** Whose scores a performance column holds, or "" for its heading. Such columns with the same `name` make one concern. */
  reviewer?: string;
}

/**
 * What to do with several rows for one project: `sum` adds up their costs, `resources` and `periods` keep them apart by
 * source or by year, `mean` and `ratings` take reviewers' scores, and `none` reads each row as a project.
 */
export const COMBINE_MODES = ["none", "sum", "resources", "periods", "mean", "ratings"] as const;
export type CombineMode = (typeof COMBINE_MODES)[number];

/** For a number that a workbook shows in thousands or millions: the number that it shows, or the one that it stores. */
export const SCALED_READINGS = ["shown", "stored"] as const;
export type ScaledReading = (typeof SCALED_READINGS)[number];

/**
 * For a new project with a blank figure: `skip` leaves its row out, `empty` takes it without that performance, and
 * `zero` reads the blank as 0.
 */
export const BLANK_POLICIES = ["skip", "empty", "zero"] as const;
export type BlankPolicy = (typeof BLANK_POLICIES)[number];

/** An option that is not given is guessed. Rows count from 1, as in a spreadsheet. */
export interface ImportOptions {
  /** For a new case. */
  name?: string;
  sheet?: string;
  encoding?: string;
  delimiter?: string;
  /** The first row of the header, or 0 when there is none. */
  headerRow?: number;
  /** The last row of a header of several rows. */
  lastHeaderRow?: number;
  columns?: ColumnChoice[];
  /** The decimal mark of columns whose numbers can be read with either. */
  decimal?: DecimalMark;
  /** Default: `skip`. */
  blanks?: BlankPolicy;
  skipRows?: number[];
  /** Rows that are projects although they look like totals. */
  keepRows?: number[];
  /** The first resource's budget. */
  budget?: number;
  /** The same as people write it, such as "$10m". It is converted to the resource's unit. */
  budgetText?: string;
  /** The first resource's budget in each period, in order, written like `budgetText`. */
  periodBudgets?: string[];
  combine?: CombineMode;
  /** The column that tells a project's rows apart: its source, year or reviewer. */
  combineBy?: string;
  scaled?: ScaledReading;
  /** Whether the file has a column for each project. */
  transpose?: boolean;
  /** Tags each project with the section heading above it. */
  sectionTags?: boolean;
  discountRate?: number;
  /** In an update, removes the projects that the file does not list. */
  removeMissing?: boolean;
}
