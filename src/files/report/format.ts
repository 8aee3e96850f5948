// The report's typography: a true minus sign, and no line break between a number and its unit.
import type { Resource } from "../../model/index.js";
import { formatAmount, formatCompact, formatFixed, formatNumber, formatPoints, truncate } from "../../utils/index.js";

export const withMinus = (text: string): string => text.replace(/^-/, "−");

export const percent = (fraction: number): string => withMinus(`${formatFixed(fraction * 100, 1)}%`);

/** Never abbreviated, since a board approves these amounts. */
export function amount(value: number, { unit }: Pick<Resource, "unit"> = {}): string {
  return withMinus(formatAmount(value)) + (unit ? `\u00a0${unit}` : "");
}

/** For an axis. */
export const compact = (value: number): string => withMinus(formatCompact(value));

export const points = (value: number): string => withMinus(formatPoints(value));

/** In UTC, so that a report reads the same wherever it is made. */
export const formatDay = (iso: string): string =>
  new Date(iso).toLocaleDateString("en-GB", { dateStyle: "medium", timeZone: "UTC" });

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
