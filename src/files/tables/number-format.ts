// What a spreadsheet's number format says about a number (ECMA-376, part 1, 18.8.31).
import type { NumberFormat } from "./grid.js";
import { currencyIn, multipleOfWord } from "./numbers.js";

const LITERAL = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|General|Standard/gi;

/** "date" for a date or a time. Undefined for a format that shows the number as it is. */
export function parseNumberFormat(code: string): NumberFormat | "date" | undefined {
  const placeholders = code.replace(LITERAL, "");
  if (/[dmyhs]/i.test(placeholders) && !/#|(?<!s\.0*)0/.test(placeholders)) return "date";
  const [positive = ""] = /^(?:"[^"]*"|\\.|[^;])*/.exec(code) ?? [];
  const digits = positive.replace(LITERAL, "");
  const words = positive
    .replace(LITERAL, (_, quoted?: string, escaped?: string, sign?: string) => quoted ?? escaped ?? sign ?? "")
    .replace(/[#?0][#?0.,]*/g, " ");
  // Each comma after the last digit of the whole or the fractional part divides by a thousand.
  const commas = [...digits.matchAll(/[#?0](,+)(?![#?0,])/g)].reduce((count, [, run = ""]) => count + run.length, 0);
  return describeFormat(words, 1000 ** commas, digits.includes("%"));
}

/** A format that shows `words` beside a number, which it first divides by `divisor`. */
export function describeFormat(words: string, divisor: number, percent: boolean): NumberFormat | undefined {
  const currency = currencyIn(words);
  const word = words.replace(currency ?? "", "").trim();
  // Without a currency or a divisor, "m" may as well be metres.
  const suffix = (currency !== undefined || divisor > 1 ? multipleOfWord(word) : undefined) ?? 1;
  return currency === undefined && !percent && divisor === 1 ? undefined : { currency, percent, divisor, suffix };
}
