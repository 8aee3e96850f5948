/** What a workbook's number format shows that the stored number does not. */
export interface NumberFormat {
  currency?: string;
  percent: boolean;
  /** The number is shown divided by this, as 120000 is shown as 120. */
  divisor: number;
  /** The multiple that is shown after the digits: 1000 for "k". */
  suffix: number;
  /** It is a formula's saved 0, which may be a placeholder. */
  stale?: boolean;
}

export class FormattedNumber {
  constructor(
    readonly value: number,
    readonly format: NumberFormat,
  ) {}

  toString(): string {
    return String(this.value);
  }
}

/** A date is text, as is a spreadsheet's error or a formula that was never calculated. A gap is undefined. */
export type Cell = string | number | FormattedNumber | undefined;

const NOT_CALCULATED = " (not calculated)";

export const uncalculated = (formula: string): string => `=${formula}${NOT_CALCULATED}`;

export const isUncalculated = (cell: Cell): boolean => typeof cell === "string" && cell.endsWith(NOT_CALCULATED);

/** Rows and columns count from 0, and both ends are included. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** The cells of one worksheet or one text file. */
export interface Grid {
  name: string;
  rows: Cell[][];
  /** Set for a text file. */
  delimiter?: string;
  encoding?: string;
  hidden: boolean;
  hiddenRows: Set<number>;
  hiddenColumns: Set<number>;
  /** The rows with a cell that is struck through. */
  struckRows: Set<number>;
  /** Whether a raised footnote mark in a text arrives as an ordinary character. */
  dropsRaisedText?: boolean;
  merged: CellRange[];
  /** By row, the columns whose formula adds up other rows. */
  sumFormulas: Map<number, number[]>;
  warnings: string[];
}

export function emptyGrid(name: string): Grid {
  return {
    name,
    rows: [],
    hidden: false,
    hiddenRows: new Set(),
    hiddenColumns: new Set(),
    struckRows: new Set(),
    merged: [],
    sumFormulas: new Map(),
    warnings: [],
  };
}

/** A cell as one line of text, without the invisible characters that copying and exporting leave behind. */
export function cellText(cell: Cell): string {
  if (typeof cell !== "string") return cell === undefined ? "" : String(cell);
  if (!/[^ -~]|^ | $| {2}/.test(cell)) return cell;
  return cell
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u00ad\ufeff]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize();
}

/** For people: a stored number with the currency or the per cent sign that its format shows. */
export function shownText(cell: Cell): string {
  if (!(cell instanceof FormattedNumber)) return cellText(cell);
  const { currency = "", percent } = cell.format;
  if (percent) return `${Number((cell.value * 100).toPrecision(15))}%`;
  return /\p{L}$/u.test(currency) ? `${cell.value} ${currency}` : currency + String(cell.value);
}

export const isBlank = (cell: Cell): boolean => typeof cell !== "number" && cellText(cell) === "";

/** A key for comparing text without regard to case and white space. */
export const matchKey = (cell: Cell): string => cellText(cell).normalize("NFKC").replaceAll(" ", "").toLowerCase();

/** A key for comparing text without regard to case, white space and punctuation. */
export const looseMatchKey = (cell: Cell): string => matchKey(cell).replace(/\p{P}/gu, "") || matchKey(cell);

/** A, B, … Z, AA for 0, 1, … 25, 26. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

export function mostCommon<T>(values: Iterable<T>): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
