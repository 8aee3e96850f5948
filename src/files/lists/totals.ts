import { type Grid, keyOf, textOf } from "../tables/grid.js";
import { quoteName } from "../../utils/index.js";
import { isNoValue, isWords, readNumber } from "../tables/numbers.js";
import type { Row } from "./body.js";
import { holdsFigures } from "./fields.js";
import { indexOfRole, type MappedColumn } from "./mapped-column.js";
import { SUBTOTAL, SUMMARY_LABEL, TOTAL_LABEL, TOTAL_WORD } from "./vocabulary.js";

interface TotalsInput {
  grid: Grid;
  rows: Row[];
  columns: MappedColumn[];
  /** By row number: the cost, or else the first figure that is read. */
  amounts: Map<number, number>;
  /** Rows that are known to be projects. */
  certain: (row: Row) => boolean;
}

export interface Totals {
  /** By row number, why the row is taken for a total. */
  reasons: Map<number, string>;
  /** Those of them that may add up projects, unlike an average or the funds available. */
  sums: number[];
  /** By row number, why a row that is kept might be a total. */
  doubts: Map<number, string>;
}

/** What speaks for a row being a total. */
interface Signs {
  /** Which of its figures are formulas that add up other rows. A project may be the sum of its own parts. */
  formulas?: "some" | "all";
  /** `bare` is nothing but "Total" or the like, in a row with no id. */
  label?: "bare" | "word";
  /** It lacks the name or the other words that projects have. */
  thin: boolean;
  /** How many rows, just above or just below, add up to it. */
  parts: number;
  /** It is at least as large as the row above, as any total of that row is. */
  large: boolean;
  /** It ends the list, and is about as large as all the rest together. */
  closes: boolean;
  namesSection: boolean;
  /** It is numbered 2, say, and equals the sum of the rows 2.1, 2.2 and so on below it. */
  outlines: boolean;
  /** It has the same figures as the only row of its section, in a list that has had a subtotal before. */
  echoes: boolean;
}

/**
 * A word is not enough, since "Total phosphorus removal" is a project. Nor is arithmetic, since 30 may follow 10 and
 * 20 by chance. So it takes a bare label, a formula, or two weaker signs together.
 */
function reasonFor({
  formulas,
  label,
  thin,
  parts,
  large,
  closes,
  namesSection,
  outlines,
  echoes,
}: Signs): string | undefined {
  if (formulas === "all" || (formulas && (thin || label))) return "Its formula adds up other rows.";
  if (outlines) return "It equals the sum of the numbered parts below it.";
  if (label === "bare") return "It is labelled as a total or a summary.";
  if (label && (parts > 0 || closes || (thin && large))) return "It is a total of other rows.";
  if (thin && (parts > 1 || echoes)) return "It equals the sum of the rows next to it.";
  return thin && namesSection ? "It sums up the section of the same name." : undefined;
}

export function findTotals({ grid, rows, columns, amounts, certain }: TotalsInput): Totals {
  const totals: Totals = { reasons: new Map(), sums: [], doubts: new Map() };
  const [name, id] = [indexOfRole(columns, "name"), indexOfRole(columns, "id")];
  const figured = rows.filter(({ number }) => amounts.has(number));
  const lacksWords = thinnessTest(figured, name);
  const hasId = ({ cells }: Row): boolean => !isNoValue(cells[id]) && !TOTAL_WORD.test(textOf(cells[id]));
  const isThin = (row: Row): boolean => lacksWords(row) || (isNoValue(row.cells[name]) && !hasId(row));
  const headings = new Set(rows.filter(({ number, cells }) => !amounts.has(number) && !cells.some(readNumber)));
  const sections = new Set([...headings].map(({ cells }) => keyOf(cells[name])).filter((key) => key !== ""));
  const below = sumsBelow(rows, amounts, (row) => isThin(row) || labelOf(row, name) !== undefined);
  const runs = new Runs();

  for (const [at, row] of rows.entries()) {
    const { number, cells } = row;
    const amount = amounts.get(number) ?? NaN;
    const label = labelOf(row, name);
    const heads = amount !== 0 && isClose(below.get(number) ?? NaN, amount, label !== undefined);
    const figures = columns.filter((column) => holdsFigures(column) && !isNoValue(cells[column.index]));
    const summed = figures.filter(({ index }) => grid.sums.get(number - 1)?.includes(index));
    const parts = heads ? 2 : runs.rowsAddingUpTo(amount, label !== undefined);
    const signs: Signs = {
      formulas: summed.length === 0 ? undefined : summed.length === figures.length ? "all" : "some",
      label: label === undefined ? undefined : isBare(label) && !hasId(row) ? "bare" : "word",
      thin: isThin(row),
      parts,
      large: !(amount < runs.last),
      closes: row === figured.at(-1) && runs.count > 2 && amount >= 0.9 * runs.sum,
      namesSection: sections.has(keyOf(cells[name])),
      outlines: isSumOfNumberedParts(rows, at, amounts),
      echoes:
        parts === 1 &&
        totals.sums.length > 0 &&
        figures.every(({ index }) => cells[index] === rows[at - 1]?.cells[index]),
    };
    const reason = certain(row) || headings.has(row) ? undefined : reasonFor(signs);
    if (reason !== undefined) totals.reasons.set(number, reason);
    if (reason !== undefined && !SUMMARY_LABEL.test(label ?? "")) totals.sums.push(number);
    if (reason !== undefined || headings.has(row)) runs.split();
    else runs.add(amounts.get(number));
    if (reason !== undefined || certain(row)) continue;
    if (label !== undefined) totals.doubts.set(number, `is called ${quoteName(label)}`);
    else if (signs.formulas) totals.doubts.set(number, "has a formula that adds up other rows");
    else if (signs.parts > 3) totals.doubts.set(number, `equals the sum of the ${signs.parts} rows above it`);
    else if (signs.thin && parts === 1) totals.doubts.set(number, "equals the only row of its section");
  }
  return totals;
}

function isSumOfNumberedParts(rows: Row[], at: number, amounts: Map<number, number>): boolean {
  const markOf = (row: Row | undefined): string => /^\d+(?:\.\d+)*/.exec(textOf(row?.cells[0]))?.[0] ?? "";
  const amountAt = (index: number): number => amounts.get(rows[index]?.number ?? 0) ?? 0;
  const prefix = `${markOf(rows[at])}.`;
  let [sum, count] = [0, 0];
  for (let next = at + 1; markOf(rows[next]).startsWith(prefix); next++) {
    if (!markOf(rows[next]).includes(".", prefix.length)) [sum, count] = [sum + amountAt(next), count + 1];
  }
  return count > 1 && sum !== 0 && isClose(sum, amountAt(at), true);
}

/** Words for a total in a row's name, in its first words, or anywhere if it has no name. */
function labelOf({ cells }: Row, name: number): string | undefined {
  const words = cells.filter(isWords).map(textOf);
  const named = isWords(cells[name]);
  const places = named ? [textOf(cells[name]), ...words.slice(0, 2).filter((text) => SUBTOTAL.test(text))] : words;
  return places.find((text) => TOTAL_WORD.test(text) || isBare(text));
}

const isBare = (label: string): boolean => TOTAL_LABEL.test(label) || SUMMARY_LABEL.test(label);

/** A row is thin when it lacks most of the words, besides a name, that nearly every row has. */
function thinnessTest(rows: Row[], name: number): (row: Row) => boolean {
  const sample = rows.slice(0, 1000);
  const width = Math.max(0, ...sample.map(({ cells }) => cells.length));
  const usual = Array.from({ length: width }, (_, index) => index).filter((index) => {
    const worded = sample.filter(({ cells }) => isWords(cells[index]));
    return index !== name && worded.length > 0.6 * sample.length;
  });
  return ({ cells }) => usual.filter((index) => !isWords(cells[index])).length * 2 > usual.length;
}

/** A labelled total may have been added up before its parts were rounded. */
const isClose = (sum: number, total: number, rounded: boolean): boolean =>
  Math.abs(sum - total) <= Math.abs(total) * (rounded ? 2e-3 : 1e-9);

/** For each row that may head a section with its total: the sum of the two or more rows before the next such row. */
function sumsBelow(rows: Row[], amounts: Map<number, number>, mayHead: (row: Row) => boolean): Map<number, number> {
  const sums = new Map<number, number>();
  let [sum, count] = [0, 0];
  for (const row of rows.toReversed()) {
    const amount = amounts.get(row.number);
    if (amount === undefined) continue;
    if (!mayHead(row)) [sum, count] = [sum + amount, count + 1];
    else {
      if (count > 1) sums.set(row.number, sum);
      [sum, count] = [0, 0];
    }
  }
  return sums;
}

/** The running sum of the rows so far, and where it stood at the start and at each recent section or subtotal. */
class Runs {
  sum = 0;
  count = 0;
  last = Infinity;
  private starts = [{ sum: 0, count: 0 }];

  add(amount: number | undefined): void {
    if (amount === undefined) return;
    this.sum += amount;
    this.last = amount;
    this.count++;
  }

  split(): void {
    if (this.starts.at(-1)?.count !== this.count) this.starts.push({ sum: this.sum, count: this.count });
    if (this.starts.length > 50) this.starts.splice(1, 1);
  }

  rowsAddingUpTo(total: number, rounded: boolean): number {
    const start = this.starts.find(({ sum }) => total !== 0 && isClose(this.sum - sum, total, rounded));
    return start === undefined ? 0 : this.count - start.count;
  }
}
