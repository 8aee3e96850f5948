/** A date is text, as is a spreadsheet's error or a formula that was never calculated. A gap is undefined. */
export type Cell = string | number | undefined;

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
  /** The rows with a cell that is struck through. */
  struckRows: Set<number>;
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
