import type { Period } from "../../../model/index.js";
import { groupBy } from "../../../utils/index.js";
import { type Cell, cellText, matchKey } from "../../tables/grid.js";
import { currencyIn, isFigure } from "../../tables/numbers.js";
import type { Row } from "../layout/data-rows.js";
import type { Column } from "../layout/header.js";
import { DERIVED_HEADING, HEADING_WORDS, normaliseHeading, SPEND_WORDS, TOTAL_WORD } from "../vocabulary.js";
import { sampleRows, valuesOf } from "./guess-roles.js";
import { multipleIn } from "./units.js";

const PERIOD =
  /(?<![\d/–-])(?:(?<fiscal>\b(?:[FS]?FY|CY|HJ)[ _']{0,2})|(?<counted>\b(?:year|yr|y|jahr|année|año|ano|anno|jaar|rok) ?))?(?<first>\d+)(?: ?[/–-] ?(?<second>\d+))?(?![\d/–-])/giu;

/** The one year that a text names, as in "2027", "FY27", "Budget 2027/28" or "Year 2". "2027–31" is no one year. */
export function periodIn(cell: Cell): { label: string; year: number; rest: string } | undefined {
  const text = cellText(cell).replace(/^(\d{4})\.0$/, "$1");
  const found = [...text.matchAll(PERIOD)].flatMap(({ 0: label, groups = {} }) => {
    const { fiscal, counted, first = "", second } = groups;
    if (second !== undefined && Number(second) % 100 !== (Number(first) + 1) % 100) return [{ label, year: NaN }];
    if (/^(19|20)\d\d$/.test(first)) return [{ label, year: Number(first) }];
    if (first.length === 2 && (fiscal ?? second) !== undefined) return [{ label, year: 2000 + Number(first) }];
    return counted !== undefined && first.length <= 2 ? [{ label, year: Number(first) }] : [];
  });
  const [period, another] = found;
  if (period === undefined || another !== undefined || Number.isNaN(period.year)) return undefined;
  return { ...period, rest: text.replace(period.label, " ").trim() };
}

/** The period with this id or name, or else the only one that is written with the same year. */
export function findPeriod(cell: Cell, periods: readonly Period[]): Period | undefined {
  const label = matchKey(periodIn(cell)?.label);
  const alike = periods.filter(({ name }) => label !== "" && matchKey(periodIn(name)?.label) === label);
  return (
    periods.find(({ id }) => id === cell) ??
    periods.find(({ id, name }) => [id, name].map(matchKey).includes(matchKey(cell))) ??
    (alike.length === 1 ? alike[0] : undefined)
  );
}

/** Whether what a heading says beside its year fits spending: nothing, a unit, or a word such as "budget". */
function couldBeSpend(rest: string): boolean {
  const words = normaliseHeading(rest);
  if (
    DERIVED_HEADING.test(words) ||
    /\b(prior|previous|before|after|beyond|onwards?|later|to|thru|through|prices)\b|\+/i.test(rest)
  )
    return false;
  if (words === "" || currencyIn(rest) !== undefined || multipleIn(rest) > 1 || TOTAL_WORD.test(rest)) return true;
  return [...HEADING_WORDS.cost, SPEND_WORDS].some((pattern) => pattern.test(words));
}

/** The columns that look like spending in two or more years in a row, in the order of the years. */
export function findPeriodColumns(columns: Column[], rows: Row[]): Column[] {
  const sample = sampleRows(rows);
  const yearly = columns.flatMap((column) => {
    const period = periodIn(column.heading) ?? periodIn(column.parts.at(-1));
    const values = valuesOf(column, sample);
    const holdsFigures = 2 * values.filter(isFigure).length >= values.length;
    const isSpend = period !== undefined && couldBeSpend(column.heading.replace(period.label, " "));
    return isSpend && holdsFigures ? [{ column, filled: values.length > 0, ...period }] : [];
  });
  // With two columns for a year, such as "Budget" and "Forecast", one of the series is taken.
  const series = [yearly, ...groupBy(yearly, ({ rest }) => matchKey(rest)).values()]
    .map((some) => some.toSorted((a, b) => a.year - b.year))
    .find(
      (some) =>
        some.length > 1 &&
        some.some(({ filled }) => filled) &&
        some.every(({ year }, at) => year - at === some[0]?.year),
    );
  return series?.map(({ column }) => column) ?? [];
}
