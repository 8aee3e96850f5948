import { isBlank, matchKey, cellText } from "../../tables/grid.js";
import { isMissingValue, readNumber } from "../../tables/numbers.js";
import type { Row } from "../layout/data-rows.js";
import type { Column } from "../layout/header.js";
import {
  DERIVED_HEADING,
  HEADING_WORDS,
  NO,
  NOT_ONGOING,
  ONGOING,
  ONGOING_HEADING,
  STATUS_HEADING,
  normaliseHeading,
  YES,
} from "../vocabulary.js";

const ROWS_SAMPLED = 500;

export type GuessableRole = keyof typeof HEADING_WORDS;

/** The columns that could have a role, by their headings and what they hold, the likeliest first. */
export function rankColumnsFor(role: GuessableRole, columns: Column[], rows: Row[]): Column[] {
  const withFigures = rows.slice(0, 10 * ROWS_SAMPLED).filter(({ cells }) => cells.some(readNumber));
  const sample = (withFigures.length > 0 ? withFigures : rows).slice(0, ROWS_SAMPLED);
  // `order` is a sort key, compared element by element, lowest first.
  const ranked = columns.flatMap((column) => {
    const values = sample.map(({ cells }) => cells[column.index]).filter((cell) => !isMissingValue(cell));
    const numbers = values.filter(readNumber).length;
    const rank = rankOf(role, column);
    const inQuarters = (count: number): number => Math.round((4 * count) / sample.length);
    if (role === "cost" || role === "performance") {
      const fits = rank !== Infinity && numbers > 0 && !DERIVED_HEADING.test(normaliseHeading(column.heading));
      return fits ? [{ column, order: [-Math.min(3, inQuarters(numbers)), rank] }] : [];
    }
    if (values.length === 0 || (rank === Infinity && (role !== "name" || numbers * 2 > values.length))) return [];
    const distinct = new Set(values.map(cellText)).size;
    const filled = values.length / sample.length;
    const hasGaps = sample.length - values.length > Math.max(2, sample.length / 20);
    return [{ column, order: [Number(filled < 0.4), Math.min(rank, 9) + (hasGaps ? 1.5 : 0), -inQuarters(distinct)] }];
  });
  const compare = (a: number[], b: number[]): number => a.map((value, at) => value - (b[at] ?? 0)).find(Boolean) ?? 0;
  return ranked.sort((a, b) => compare(a.order, b.order)).map(({ column }) => column);
}

/** The index of the first pattern that a heading matches. Lower is better, and Infinity is no match. */
function rankOf(role: GuessableRole, { heading, parts }: Column): number {
  const readings = [heading, ...parts.slice(-1)].map(normaliseHeading);
  const rank = HEADING_WORDS[role].findIndex((pattern) => readings.some((words) => pattern.test(words)));
  return rank === -1 ? Infinity : rank;
}

/** Whether a column leaves no doubt about which projects have begun. "Active" alone may describe an application. */
export function isStatusColumn({ heading, index }: Column, rows: Row[]): boolean {
  const title = normaliseHeading(heading);
  if (!ONGOING_HEADING.test(title) && !STATUS_HEADING.test(title)) return false;
  const words = rows.flatMap(({ cells }) => (isMissingValue(cells[index]) ? [] : matchKey(cells[index])));
  const some = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const only = (...patterns: RegExp[]): boolean => words.every((word) => patterns.some((each) => each.test(word)));
  if (ONGOING_HEADING.test(title)) return some(YES) && only(YES, NO);
  return some(ONGOING) && some(NOT_ONGOING) && only(ONGOING, NOT_ONGOING);
}

export const isEmptyColumn = ({ index }: Column, rows: Row[]): boolean =>
  rows.every(({ cells }) => isBlank(cells[index]));

/** Numbers other than the 0 and 1 that stand for no and yes. */
export const holdsAmounts = ({ index }: Column, rows: Row[]): boolean =>
  rows.some(({ cells }) => readNumber(cells[index]) && !/^[01]$/.test(cellText(cells[index])));
