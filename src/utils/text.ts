import { formatNumber } from "./format.js";

/** For example "1 project" or "1,200 projects". */
export function pluralise(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

const NAMED_AT_MOST = 8;

/** For example "a, b and c", cut short with "and 12 more". */
export function formatList(items: readonly (string | number)[], most = NAMED_AT_MOST): string {
  const shown = items.length > most ? [...items.slice(0, most), `${formatNumber(items.length - most)} more`] : items;
  return new Intl.ListFormat("en-GB").format(shown.map(String));
}

export function truncate(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$|\s+$/, "")}…`;
}

/** A name or a cell in a sentence. Long text is cut short. */
export const quoteName = (text: string): string => `“${truncate(text, 80)}”`;

/** An id in a message, exactly as it is written in JSON. */
export const quoteId = (text: string): string => JSON.stringify(text);

/** For example “A”, “B” and “C”. */
export const formatNames = (names: readonly string[]): string => formatList(names.map(quoteName));
