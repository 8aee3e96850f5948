import { LIMITS } from "../../../model/index.js";
import { quoteName } from "../../../utils/index.js";

export type DecimalMark = "POINT" | "COMMA";

/** One meaning of an ambiguous text. `text` is the unambiguous way to write it. */
export interface Interpretation {
  label: string;
  text: string;
}

/** Text that is invalid or, if there are interpretations, ambiguous. */
export class ParseError extends Error {
  constructor(
    message: string,
    readonly interpretations: Interpretation[] = [],
  ) {
    super(message);
  }
}

const MARKS: DecimalMark[] = ["POINT", "COMMA"];
const NUMBER = /^([-+]?)(?:\p{Sc} ?)?([-+]?)([\d.,' ]*\d[.,]?)(e[-+]?\d{1,3})?(?: ?\p{Sc})?$/iu;
const DIGITS: Record<DecimalMark, RegExp> = {
  POINT: /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*)(?:\.(\d*))?$/,
  COMMA: /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
};

function parseWithMark(text: string, mark: DecimalMark): number | undefined {
  const plain = text
    .trim()
    .replace(/[−–]/g, "-")
    .replace(/[\u00a0\u2009\u202f]/g, " ")
    .replace(/’/g, "'");
  const [, outer = "", inner = "", digits = "", exponent = ""] = NUMBER.exec(plain) ?? [];
  const [, whole, , fraction = ""] = DIGITS[mark].exec(digits) ?? [];
  if (digits === "" || whole === undefined || (outer && inner)) return undefined;
  return Number(`${outer}${inner}0${whole.replace(/\D/g, "")}.${fraction}${exponent}`) + 0;
}

/** Exact and unambiguous, so that parsing gives the number back: 1.234 becomes 1.2340, which cannot mean 1234. */
export function numberToText(value: number | null): string {
  return value === null ? "" : String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}(?!\d)/, "$&0");
}

/** Null for a blank. Without a decimal mark to go by, "1,234" throws, with both its interpretations. */
export function parseNumber(text: string, mark?: DecimalMark): number | null {
  if (text.trim() === "") return null;
  const marks = mark ? [mark] : MARKS;
  const values = [...new Set(marks.flatMap((each) => parseWithMark(text, each) ?? []))];
  const [value, other] = values;
  const written = quoteName(text.trim());
  const withMark = mark ? ` with a decimal ${mark.toLowerCase()}` : "";
  if (value === undefined) throw new ParseError(`${written} is not a number${withMark}.`);
  if (Math.abs(value) > LIMITS.magnitude) throw new ParseError(`${written} is too large.`);
  if (other === undefined) return value;
  const label = (each: number): string =>
    Number.isInteger(each) ? String(each) : `${each} (about ${Math.round(each)})`;
  const interpretations = values.map((each) => ({ label: label(each), text: numberToText(each) }));
  throw new ParseError(`${written} can be read two ways. Which do you mean?`, interpretations);
}

/** Whether a text can be read as a number, in one way or two. */
export const isNumber = (text: string): boolean => MARKS.some((mark) => parseWithMark(text, mark) !== undefined);

/** A one-line field would join such text with spaces, and 100 above 200 would be read as 100 200. */
export const holdsSeveralCells = (pasted: string): boolean => /[\t\r\n]/.test(pasted.trim());

/** Parses the parts of a list. The interpretations of an ambiguous part are rewritten as those of the whole list. */
export function parseEach<T>(
  parts: string[],
  read: (part: string, index: number) => T,
  wrap = (text: string): string => text,
): T[] {
  return parts.map((part, index) => {
    try {
      return read(part, index);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const whole = ({ label, text }: Interpretation): Interpretation => ({
        label,
        text: wrap(parts.with(index, text).join("; ")),
      });
      throw new ParseError(error.message, error.interpretations.map(whole));
    }
  });
}

export const cashFlowsToText = (flows: number[] | null): string => (flows ?? []).map(numberToText).join("; ");

/** Years that are separated only by spaces or commas look like one large number. */
function assertYearsSeparated(text: string): void {
  const years = text.trim().split(/,? +|,/);
  if (years.length < 2 || !years.every(isNumber)) return;
  const several = { label: `${years.length} years`, text: years.join("; ") };
  const interpretations = isNumber(text) ? [several, { label: "1 year", text: `${text.trim()};` }] : [several];
  throw new ParseError("Put a semicolon between years. How many are these?", interpretations);
}

/** One number a year, between semicolons, or as a row or a column of a spreadsheet. */
export function parseCashFlows(text: string, mark?: DecimalMark): number[] | null {
  if (text.trim() === "") return null;
  if (text.includes("\t") && text.trim().includes("\n")) throw new ParseError("Give one row or one column of cells.");
  assertYearsSeparated(text);
  const parts = text
    .replace(/;? *\r?\n?$/, "")
    .split(/; *\r?\n|\r?\n|[;\t]/)
    .map((part) => part.trim());
  if (parts.length > LIMITS.years) throw new ParseError(`There may be at most ${LIMITS.years} years.`);
  return parseEach(parts, (part, year) => {
    const flow = parseNumber(part, mark);
    if (flow === null) throw new ParseError(`Year ${year} is blank. Write 0 if there is no cash flow.`);
    return flow;
  });
}

/** Multiplies by a power of ten and rounds off the floating-point error, so that 7.1% gives exactly 0.071. */
export const scaleDecimal = (value: number | null, factor: number): number | null =>
  value === null ? null : Number((value * factor).toPrecision(15));
