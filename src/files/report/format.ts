// The report's typography: a true minus sign, and no line break between a number and its unit.
import type { Resource } from "../../model/index.js";
import {
  columnPrecision,
  formatAmount,
  formatCompact,
  formatFixed,
  formatNumber,
  formatValue,
  truncate,
} from "../../utils/index.js";

export const withMinus = (text: string): string => text.replace("-", "−");

export const percent = (fraction: number): string => withMinus(`${formatFixed(fraction * 100, 1)}%`);

/** Never abbreviated, since a board approves these amounts. */
export function amount(value: number, { unit }: Pick<Resource, "unit"> = {}): string {
  return withMinus(formatAmount(value)) + (unit ? `\u00a0${unit}` : "");
}

/** For an axis. */
export const compact = (value: number): string => withMinus(formatCompact(value));

/** One number of decimals for all these values, so that columns line up. */
export function valueFormatter(values: number[]): (value: number) => string {
  const precision = columnPrecision(values);
  return (value) => withMinus(formatValue(value, precision));
}

/** A project's name cut short before any closing brackets, since those may be what tells it from a namesake. */
export function shortName(name: string, most: number): string {
  const [, stem = name, qualifier = ""] = /^(.*)( \([^()]{1,30}\))$/s.exec(name) ?? [];
  return truncate(stem, most - qualifier.length) + qualifier;
}

/** Names often hold commas, so a dot divides them. */
export function joinWithDots(names: string[], most: number): string {
  const rest = names.length - most;
  return (rest > 1 ? [...names.slice(0, most), `${formatNumber(rest)} more`] : names).join("\u00a0· ");
}
