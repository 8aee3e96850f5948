import { sum } from "../../../utils/index.js";
import { type Cell, isBlank, matchKey, cellText } from "../../tables/grid.js";
import { isFigure, isMissingValue, readNumber } from "../../tables/numbers.js";
import type { Row } from "../layout/data-rows.js";
import { type Column, isYear } from "../layout/header.js";
import {
  AVERAGE_HEADING,
  DERIVED_HEADING,
  HEAD_COUNT_HEADING,
  HEADING_WORDS,
  LABEL_HEADING,
  NO,
  NOT_ONGOING,
  ONGOING,
  ONGOING_HEADING,
  REMARK_HEADING,
  REVIEWER_HEADING,
  SOURCE_HEADING,
  STATUS_HEADING,
  TOTAL_WORD,
  YEAR_HEADING,
  normaliseHeading,
  YES,
} from "../vocabulary.js";

const ROWS_SAMPLED = 500;
/** The fraction by which a rounded mean may differ from the exact one. */
const ROUNDING = 0.02;

export type GuessableRole = keyof typeof HEADING_WORDS;

/** Compares two sort keys element by element. */
export const compareKeys = (a: number[], b: number[]): number =>
  a.map((value, at) => value - (b[at] ?? 0)).find(Boolean) ?? 0;

/** The first rows that have figures, which stand for the projects. */
export function sampleRows(rows: Row[]): Row[] {
  const withFigures = rows.slice(0, 10 * ROWS_SAMPLED).filter(({ cells }) => cells.some(isFigure));
  return (withFigures.length > 0 ? withFigures : rows).slice(0, ROWS_SAMPLED);
}

export const valuesOf = ({ index }: Column, rows: Row[]): Cell[] =>
  rows.map(({ cells }) => cells[index]).filter((cell) => !isMissingValue(cell));

/** The columns that could have a role, by their headings and what they hold, the likeliest first. */
export function rankColumnsFor(role: GuessableRole, columns: Column[], rows: Row[], hidden?: Set<number>): Column[] {
  const sample = sampleRows(rows);
  const keyOf = role === "cost" || role === "performance" ? figuresKey : textKey;
  const ranked = columns.flatMap((column) => {
    const key = keyOf(role, column, valuesOf(column, sample), sample.length, hidden?.has(column.index) === true);
    return key === undefined ? [] : [{ column, key: key.map(Number) }];
  });
  return ranked.sort((a, b) => compareKeys(a.key, b.key)).map(({ column }) => column);
}

/** A sort key, lowest first. Undefined for a column that cannot have the role. */
type RankKey = (
  role: GuessableRole,
  column: Column,
  values: Cell[],
  rows: number,
  hidden: boolean,
) => (number | boolean)[] | undefined;

const figuresKey: RankKey = (role, column, values, rows, hidden) => {
  const rank = rankOf(role, column);
  const words = normaliseHeading(column.heading);
  const figures = values.filter(isFigure);
  if (rank === Infinity || figures.length === 0 || DERIVED_HEADING.test(words) || LABEL_HEADING.test(words)) return;
  const years = figures.every((cell) => isYear(Number(cellText(cell))) && !readNumber(cell)?.currency);
  if (years && YEAR_HEADING.test(words)) return;
  const quartersFilled = Math.min(3, Math.round((4 * figures.length) / rows));
  const unlikely = (years && figures.length > 1) || HEAD_COUNT_HEADING.test(words) || words.endsWith("year");
  // A score with gaps still beats a full column of something less like a score.
  return [unlikely, -Math.min(quartersFilled, role === "cost" ? 3 : 2), hidden, rank, -quartersFilled];
};

const textKey: RankKey = (role, column, values, rows, hidden) => {
  const rank = rankOf(role, column);
  const numeric = 2 * values.filter(readNumber).length > values.length;
  if (values.length === 0 || (rank === Infinity && (role !== "name" || numeric))) return;
  const words = normaliseHeading(column.heading);
  const distinct = new Set(values.map(cellText)).size;
  const hasGaps = rows - values.length > Math.max(2, rows / 20);
  const aside = [REMARK_HEADING, SOURCE_HEADING].some((pattern) => pattern.test(words));
  // A name is words. Failing that, a code is better than words that many projects share.
  const isCode = numeric || (!isPlainlyName(column) && holdsCodes(values));
  const isShared = rank === Infinity && (aside || 2 * distinct <= values.length);
  const tier =
    role !== "name" ? 0 : REVIEWER_HEADING.test(words) ? 3 : isCode ? (rank === Infinity ? 3 : 1) : isShared ? 2 : 0;
  const likeness = Math.min(rank, 9) + (hasGaps ? 1.5 : 0);
  return [values.length < 0.4 * rows, tier, hidden, likeness, -Math.round((4 * distinct) / rows)];
};

/** Whether most values are numbers or codes such as "P-017" or "2027/HW 3": they have a digit, and no word. */
export const holdsCodes = (values: Cell[]): boolean =>
  2 *
    values.map(cellText).filter((text) => /\d/.test(text) && !/[\p{Ll}\p{Lo}]{3}|\p{Lu}{4} |\p{Lu}{6}/u.test(text))
      .length >
  values.length;

export const isPlainlyName = (column: Column): boolean => rankOf("name", column) < 2;

export const isHeadedAsProject = (column: Column): boolean => rankOf("name", column) <= 2;

export const isHeadedAs = (role: GuessableRole, column: Column): boolean => rankOf(role, column) !== Infinity;

/** A heading such as "Cost" or "Total", as opposed to that of a part, such as "Running cost". */
export const isHeadedAsTotalCost = (column: Column): boolean =>
  rankOf("cost", column) === 0 || TOTAL_WORD.test(column.heading);

/** Columns of numbers headed "Reviewer 1", "Reviewer 2 score" and so on, if there are several. */
export function findReviewerColumns(columns: Column[], rows: Row[]): Column[] {
  const sample = sampleRows(rows);
  const found = columns.filter((column) => {
    const words = normaliseHeading(column.heading);
    const isSummary = HEADING_WORDS.performance[0].test(words) || AVERAGE_HEADING.test(words);
    return (
      REVIEWER_HEADING.test(words) &&
      !isSummary &&
      !LABEL_HEADING.test(words) &&
      valuesOf(column, sample).some(readNumber)
    );
  });
  return found.length > 1 ? found : [];
}

/** The column that is the mean or the sum of the parts: by its figures, in any language, or else by its heading. */
export function findSummaryOf(parts: Column[], columns: Column[], rows: Row[]): Column | undefined {
  const numberIn = ({ cells }: Row, { index }: Column): number | undefined => {
    const reading = readNumber(cells[index]);
    return reading?.point ?? reading?.comma;
  };
  const sample = sampleRows(rows);
  const summarises = (column: Column): boolean => {
    const others = parts.filter((part) => part !== column);
    const fitting = sample.filter((row) => {
      const given = others.flatMap((part) => numberIn(row, part) ?? []);
      const own = numberIn(row, column) ?? NaN;
      const isNear = (value: number): boolean => own !== 0 && Math.abs(value - own) <= ROUNDING * Math.abs(own);
      return isNear(sum(given)) || isNear(sum(given) / given.length);
    });
    return others.length > 1 && fitting.length > Math.max(1, 0.8 * sample.length);
  };
  const isAverage = (column: Column): boolean =>
    AVERAGE_HEADING.test(normaliseHeading(column.heading)) && valuesOf(column, sample).some(isFigure);
  const candidates = columns.filter(({ heading }) => !REVIEWER_HEADING.test(normaliseHeading(heading)));
  return (parts.length > 1 ? columns.find(isAverage) : undefined) ?? candidates.find(summarises);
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
