import { formatNumber } from "./format.js";

/** For example "1 project" or "1,200 projects". */
export function pluralise(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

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

/** Breaks text into lines that each fit, inside a word if need be. What `maxLines` cannot hold ends in "…". */
export function wrapToFit(text: string, fits: (line: string) => boolean, maxLines: number): string[] {
  const lines: string[] = [];
  let rest = [...text.trim().replace(/\s+/g, " ")];
  const countThatFit = (suffix: string): number => {
    let count = 1;
    while (count < rest.length && fits(rest.slice(0, count + 1).join("") + suffix)) count++;
    return count;
  };
  while (rest.length > 0) {
    const count = countThatFit("");
    if (count === rest.length) return [...lines, rest.join("")];
    if (lines.length === maxLines - 1) return [...lines, `${rest.slice(0, countThatFit("…")).join("").trimEnd()}…`];
    const space = rest.lastIndexOf(" ", count);
    lines.push(rest.slice(0, space > 0 ? space : count).join(""));
    rest = rest.slice(space > 0 ? space + 1 : count);
  }
  return lines;
}
