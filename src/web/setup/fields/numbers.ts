import { LIMITS } from "../../../model/index.js";
import { quoteName } from "../../../utils/index.js";

export type DecimalMark = "POINT" | "COMMA";

/** One way to understand an unclear text, with a text that can mean nothing else. */
export interface Reading {
  label: string;
  text: string;
}

/** Text that cannot be taken as it stands. With readings, it could mean any of them. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly readings: Reading[] = [],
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

function valueWith(text: string, mark: DecimalMark): number | undefined {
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

/** Every digit of a number, in a form that reads only one way: 1.234 becomes 1.2340. */
export function writeNumber(value: number | null): string {
  return value === null ? "" : String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}(?!\d)/, "$&0");
}

/** Null for a blank. Without a stated mark, a number such as 1,234 is refused with both its readings. */
export function readNumber(text: string, mark?: DecimalMark): number | null {
  if (text.trim() === "") return null;
  const marks = mark ? [mark] : MARKS;
  const values = [...new Set(marks.flatMap((each) => valueWith(text, each) ?? []))];
  const [value, other] = values;
  const written = quoteName(text.trim());
  const withMark = mark ? ` with a decimal ${mark.toLowerCase()}` : "";
  if (value === undefined) throw new Unreadable(`${written} is not a number${withMark}.`);
  if (Math.abs(value) > LIMITS.magnitude) throw new Unreadable(`${written} is too large.`);
  if (other === undefined) return value;
  const label = (each: number): string =>
    Number.isInteger(each) ? String(each) : `${each} (about ${Math.round(each)})`;
  const readings = values.map((each) => ({ label: label(each), text: writeNumber(each) }));
  throw new Unreadable(`${written} can be read two ways. Which do you mean?`, readings);
}

/** Whether a text can be read as a number, in one way or two. */
export const isNumber = (text: string): boolean => MARKS.some((mark) => valueWith(text, mark) !== undefined);

/** A one-line field would join such text with spaces, and 100 above 200 would be read as 100 200. */
export const holdsSeveralCells = (pasted: string): boolean => /[\t\r\n]/.test(pasted.trim());

/** Reads the parts of a list. The readings of an unclear part become readings of the whole. */
export function readEach<T>(
  parts: string[],
  read: (part: string, index: number) => T,
  wrap = (text: string): string => text,
): T[] {
  return parts.map((part, index) => {
    try {
      return read(part, index);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const whole = ({ label, text }: Reading): Reading => ({ label, text: wrap(parts.with(index, text).join("; ")) });
      throw new Unreadable(error.message, error.readings.map(whole));
    }
  });
}

export const writeCashFlows = (flows: number[] | null): string => (flows ?? []).map(writeNumber).join("; ");

/** Years that are parted only by spaces or commas look like one large number. */
function checkNotRunTogether(text: string): void {
  const years = text.trim().split(/,? +|,/);
  if (years.length < 2 || !years.every(isNumber)) return;
  const several = { label: `${years.length} years`, text: years.join("; ") };
  const readings = isNumber(text) ? [several, { label: "1 year", text: `${text.trim()};` }] : [several];
  throw new Unreadable("Put a semicolon between years. How many are these?", readings);
}

/** One number a year, between semicolons, or as a row or a column of a spreadsheet. */
export function readCashFlows(text: string, mark?: DecimalMark): number[] | null {
  if (text.trim() === "") return null;
  if (text.includes("\t") && text.trim().includes("\n")) throw new Unreadable("Give one row or one column of cells.");
  checkNotRunTogether(text);
  const parts = text
    .replace(/;? *\r?\n?$/, "")
    .split(/; *\r?\n|\r?\n|[;\t]/)
    .map((part) => part.trim());
  if (parts.length > LIMITS.years) throw new Unreadable(`There may be at most ${LIMITS.years} years.`);
  return readEach(parts, (part, year) => {
    const flow = readNumber(part, mark);
    if (flow === null) throw new Unreadable(`Year ${year} is blank. Write 0 if there is no cash flow.`);
    return flow;
  });
}

/** Moves the decimal point without the noise of binary arithmetic: 7.1% is 0.071 exactly as written. */
export const scaled = (value: number | null, factor: number): number | null =>
  value === null ? null : Number((value * factor).toPrecision(15));
