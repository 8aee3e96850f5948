import { formatNumber } from "./format.js";

const joiner = new Intl.ListFormat("en-GB");

export const quoted = (text: string): string => `“${text}”`;

/** For example "A, B and C", or "A, B and 12 more". */
export function listed(words: string[], most = 5): string {
  const rest = words.length - most;
  return joiner.format(rest > 1 ? [...words.slice(0, most), `${formatNumber(rest)} more`] : words);
}

export const sameWords = (one: string, other: string): boolean =>
  one.trim().toLowerCase() === other.trim().toLowerCase();
