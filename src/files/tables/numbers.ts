import { type Cell, FormattedNumber, isUncalculated, matchKey, cellText } from "./grid.js";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** A cell's value under each decimal mark that it can be read with: "1,200" is 1200 or 1.2. */
export interface ParsedNumber extends Partial<Record<DecimalMark, number>> {
  currency?: string;
  /** A per cent sign or a word such as "million", already applied. */
  multiplier?: string;
}

const CODES = "USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|CNY|INR|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|IRR|RON|RUB|UAH|TRY";
export const CURRENCY = `(?:US|CA|AU|NZ|HK|[ACRS])?\\p{Sc}|${CODES}|[Ee]uros?|kr\\.?|zł|Kč|Ft|S?Fr\\.|Rs\\.?|lei|руб\\.?|грн\\.?|円|元`;
const MULTIPLIERS: [words: RegExp, power: number][] = [
  [/^%$/, -2],
  [/^(k|thousands?|tsd\.?)$/i, 3],
  [/^(m|mm|mn|mio\.?|millions?)$/i, 6],
  [/^(b|bn|mrd\.?|billions?)$/i, 9],
];
const CURRENCY_SIGNS = new Map(
  Object.entries({
    $: "usd us$",
    "€": "eur euro euros",
    "£": "gbp",
    zł: "pln",
    Kč: "czk",
    Ft: "huf",
    kr: "kr.",
  }).flatMap(([sign, others]) => others.split(" ").map((other) => [other, sign] as const)),
);

/** One spelling for each currency: "€" for "EUR" and "euros". */
export const currencySign = (currency: string): string => CURRENCY_SIGNS.get(currency.toLowerCase()) ?? currency;

const CURRENCY_IN_TEXT = new RegExp(`(?<!\\p{L})(?:${CURRENCY})(?!\\p{L})|\\p{Sc}`, "u");

export const currencyIn = (text: string): string | undefined => CURRENCY_IN_TEXT.exec(text)?.[0];

/** 1000 for "k", and so on. */
export function multipleOfWord(word: string): number | undefined {
  const power = MULTIPLIERS.find(([words]) => words.test(word))?.[1];
  return power === undefined || power < 0 ? undefined : 10 ** power;
}

const NUMBER = new RegExp(
  `^(?<lead>[-+(]?) ?(?<before>${CURRENCY})? ?(?<inner>[-+(]?) ?` +
    `(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?(?:[.,](?:--?)?)?)(?:[eE](?<exponent>[-+]?\\d{1,3}))?` +
    ` ?(?<multiplier>%|[A-Za-z]{1,9}?\\.?)?? ?(?<close>\\)?) ?(?<after>${CURRENCY})? ?(?<trail>[-)]?)[*†‡]*$`,
  "u",
);

function digitsPattern(decimal: string, group: string): RegExp {
  const western = `[1-9]\\d{0,2}(?<group>[${group}' ])\\d{3}(?:\\k<group>\\d{3})*`;
  const indian = group === "," ? "|[1-9]\\d?(?:,\\d\\d)+,\\d{3}" : "";
  return new RegExp(`^(?<whole>\\d*|${western}${indian})(?:[${decimal}](?:(?<fraction>\\d*)|--?))?$`);
}
const DIGITS = { point: digitsPattern(".", ","), comma: digitsPattern(",", ".") };

/** Undefined unless the whole cell is one number. */
export function readNumber(cell: Cell): ParsedNumber | undefined {
  if (typeof cell === "number") return { point: cell, comma: cell };
  if (cell instanceof FormattedNumber) {
    const { currency, percent } = cell.format;
    return { point: cell.value, comma: cell.value, currency, multiplier: percent ? "%" : undefined };
  }
  // Two numbers on two lines of a cell are not one number with a space in it.
  if (cell === undefined || cell.length > 100 || !/[\d０-９]/.test(cell) || /\d *[\r\n\t]\s*\d/.test(cell)) return;
  if (/^-?\d+$/.test(cell)) return { point: Number(cell) + 0, comma: Number(cell) + 0 };
  const text = cellText(cell)
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–‐‑—]/g, "-")
    .replace(/’/g, "'");
  const parts = NUMBER.exec(text)?.groups;
  if (parts === undefined) return;
  const { lead, inner, close, trail, before, after, digits = "", exponent = "0", multiplier } = parts;
  const signs = `${lead}${inner}|${close}${trail}`;
  if (!["|", "+|", "-|", "|-", "(|)"].includes(signs)) return;
  const currency = before ?? after;
  const power = multiplier === undefined ? 0 : MULTIPLIERS.find(([words]) => words.test(multiplier))?.[1];
  // Without a currency, "5 m" may as well be metres, and "5B" a label.
  if (power === undefined || (currency === undefined && /^(m|mm|MM|b|B)$/.test(multiplier ?? ""))) return;

  const valueWith = (mark: DecimalMark): number | undefined => {
    const { whole, fraction = "" } = DIGITS[mark].exec(digits)?.groups ?? {};
    if (whole === undefined) return undefined;
    const size = Number(`0${whole.replace(/\D/g, "")}.${fraction}e${Number(exponent) + power}`);
    return /[-(]/.test(signs) ? 0 - size : size;
  };
  const reading = { point: valueWith("point"), comma: valueWith("comma"), currency, multiplier };
  if (reading.point === undefined && reading.comma === undefined) return;
  if (!isAmbiguous(reading)) return reading;
  if (parts.exponent !== undefined) return { ...reading, [digits.includes(".") ? "comma" : "point"]: undefined };
  if (multiplier !== undefined) return reading;
  // Nobody who writes "$45,000" or "45.000 €" means forty-five.
  if (/^(US)?[$£]$/.test(before ?? "") && digits.includes(",")) return { ...reading, comma: undefined };
  return after === "€" && digits.includes(".") ? { ...reading, point: undefined } : reading;
}

const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?";
const FOOTNOTE = /(?:[*†‡§^#]| ?[⁰¹²³⁴-⁹](?:,?[⁰¹²³⁴-⁹])*| ?[([](?:\d\d?|[a-j]|est\.?|estimated?)[)\]])+$/iu;
const DATE = new RegExp(` \\(?(?:${MONTH} (?:\\d\\d?, )?\\d{4}|\\d\\d?/\\d\\d?/\\d{2,4})\\)?$`, "i");

/**
 * For a column that is known to hold figures: a number followed by a footnote's mark, money followed by a date, or
 * money that copying from a PDF has broken up, such as "$ 1 ,250,000".
 */
export function readUntidyNumber(cell: Cell): ParsedNumber | undefined {
  if (typeof cell !== "string" || cell.length > 100) return;
  const text = cell.trim().replace(/\s+(?=\D)|\s+(?=\d\d?\/)| +/g, " ");
  // These are powers of ten.
  if (/^10[⁰¹²³⁴-⁹]/.test(text)) return;
  const joined = text.replaceAll(" ", "");
  if (/^[$£][1-9]\d{0,2}(,\d{3})+(\.\d\d)?$/.test(joined) && !/[\r\n]/.test(cell)) return readNumber(joined);
  const dated = readNumber(text.replace(DATE, ""));
  return dated?.currency === undefined ? readNumber(text.replace(FOOTNOTE, "")) : dated;
}

export function isAmbiguous({ point, comma }: ParsedNumber): boolean {
  return point !== undefined && comma !== undefined && point !== comma;
}

const NO_VALUE =
  /^(|[-–—.?_]+|\p{Sc}[-–—]?|[-–—]\p{Sc}|#?n[./]?[ad]\.?|nan|null|none|tb[acd]|pending|unk(nown)?|k\.a\.)$/u;

/** A blank, or a mark such as "NA" or "-" that stands for one. */
export function isMissingValue(cell: Cell): boolean {
  // A fast path: this runs many times for each cell, and most cells plainly hold a value.
  if (typeof cell !== "string") return cell === undefined;
  if (/[0-9]|[a-zA-Z]{8}|[a-zA-Z]{3} [a-zA-Z]{2}/.test(cell)) return false;
  return NO_VALUE.test(matchKey(cell));
}

/** A mark that stands for nil, and not for a figure that is unknown. */
export const isDash = (cell: Cell): boolean => /^\p{Sc}?[-–—]+\p{Sc}?$/u.test(matchKey(cell));

/** A mark that says that a figure is still to come, so that it cannot stand for nil. */
export const isUnknownValue = (cell: Cell): boolean => /^(\?+|#n\/a|tb[acd]|pending|unk(nown)?)$/.test(matchKey(cell));

/** A number, or a formula that should have given one. */
export const isFigure = (cell: Cell): boolean => readNumber(cell) !== undefined || isUncalculated(cell);

export const isTextCell = (cell: Cell): boolean => !isMissingValue(cell) && readNumber(cell) === undefined;
