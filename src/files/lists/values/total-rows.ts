// Detects total and subtotal rows from their labels, their formulas, and sums of the neighbouring rows' amounts
// (docs/import-rules.md, "Rows left out").
import { groupBy, quoteName, sum } from "../../../utils/index.js";
import { holdsFigures } from "../../project-columns.js";
import { type Grid, matchKey, cellText } from "../../tables/grid.js";
import { isFigure, isMissingValue, isTextCell } from "../../tables/numbers.js";
import { indexOfRole, type MappedColumn } from "../columns/mapped-column.js";
import type { Row } from "../layout/data-rows.js";
import { SUBTOTAL, SUMMARY_LABEL, TOTAL_LABEL, TOTAL_MARK, TOTAL_WORD } from "../vocabulary.js";

/** Relative tolerances of a sum. A labelled total may have been added up before its parts were rounded. */
const TOLERANCE = { rounded: 2e-3, exact: 1e-9 };
/** The last row looks like a grand total if it is at least this fraction of the sum of the rows above. */
const GRAND_TOTAL_FRACTION = 0.9;
/** A column is a text column if more than this fraction of the sampled rows have text in it. */
const TEXT_COLUMN_FRACTION = 0.6;
const ROWS_SAMPLED = 1000;
const SECTION_STARTS_KEPT = 50;

interface TotalsInput {
  grid: Grid;
  rows: Row[];
  columns: MappedColumn[];
  /** By row number: the cost, or else the first figure that is read. */
  amounts: Map<number, number>;
  /** The rows that the user says are projects. */
  kept: number[];
  isKnownProject: (row: Row) => boolean;
}

export interface Totals {
  /** By row number, why the row is taken for a total. */
  reasons: Map<number, string>;
  /** The numbers of the total rows that may be sums of projects, unlike an average or the funds available. */
  sumRows: number[];
  /** By row number, why a row that is kept might be a total. */
  suspicions: Map<number, string>;
}

/** The evidence that a row is a total. */
interface TotalEvidence {
  /** Which of its figures are formulas that add up other rows. A project may be the sum of its own parts. */
  formulas?: "some" | "all";
  /** `bare` is nothing but "Total" or the like, in a row with no id. */
  label?: "bare" | "word";
  /** It lacks the name or the other words that projects have. */
  sparse: boolean;
  /** How many rows, just above or just below, add up to it. */
  summedRows: number;
  /** It is at least as large as the row above, as any total of that row is. */
  coversRowAbove: boolean;
  /** It ends the list, and is about as large as all the rest together. */
  endsList: boolean;
  namesSection: boolean;
  /** It is numbered 2, say, and equals the sum of the rows 2.1, 2.2 and so on below it. */
  sumsNumberedParts: boolean;
  /** It has the same figures as the only row of its section, in a list that has had a subtotal before. */
  repeatsOnlyRow: boolean;
  /** Another column marks it as the total of the rows with its name. */
  totalsNamesakes: boolean;
  /** Another column says nothing but "Total". */
  marked: boolean;
}

/**
 * A word is not enough, since "Total phosphorus removal" is a project. Nor is arithmetic, since 30 may follow 10 and
 * 20 by chance. So it takes a bare label, a formula, or two weaker signs together.
 */
function reasonFor({
  formulas,
  label,
  sparse,
  summedRows,
  coversRowAbove,
  endsList,
  namesSection,
  sumsNumberedParts,
  repeatsOnlyRow,
  totalsNamesakes,
  marked,
}: TotalEvidence): string | undefined {
  if (formulas === "all" || (formulas && (sparse || label))) return "Its formula adds up other rows.";
  if (sumsNumberedParts) return "It equals the sum of the numbered parts below it.";
  if (totalsNamesakes) return "It is marked as the total of the rows with its name.";
  if (marked && summedRows > 0) return "It is marked as a total, and adds up the rows next to it.";
  if (label === "bare") return "It is labelled as a total or a summary.";
  if (label && (summedRows > 0 || endsList || (sparse && coversRowAbove))) return "It is a total of other rows.";
  if (sparse && (summedRows > 1 || repeatsOnlyRow)) return "It equals the sum of the rows next to it.";
  return sparse && namesSection ? "It sums up the section of the same name." : undefined;
}

export function findTotalRows({ grid, rows, columns, amounts, kept, isKnownProject }: TotalsInput): Totals {
  const totals: Totals = { reasons: new Map(), sumRows: [], suspicions: new Map() };
  const name = indexOfRole(columns, "name");
  const id = indexOfRole(columns, "id");
  const withAmounts = rows.filter(({ number }) => amounts.has(number));
  const lacksWords = sparsenessTest(withAmounts, name);
  const hasId = ({ cells }: Row): boolean => !isMissingValue(cells[id]) && !TOTAL_WORD.test(cellText(cells[id]));
  const isSparse = (row: Row): boolean => lacksWords(row) || (isMissingValue(row.cells[name]) && !hasId(row));
  const headings = new Set(rows.filter(({ number, cells }) => !amounts.has(number) && !cells.some(isFigure)));
  const sections = new Set([...headings].map(({ cells }) => matchKey(cells[name])).filter((key) => key !== ""));
  const below = sumsBelow(
    rows,
    amounts,
    (row) => isSparse(row) || isMarked(row, name) || labelOf(row, name) !== undefined,
  );
  const prefixSums = new PrefixSums();
  const namesakeTotals = findNamesakeTotals(withAmounts, name, amounts);

  for (const [at, row] of rows.entries()) {
    const { number, cells } = row;
    const amount = amounts.get(number) ?? NaN;
    const label = labelOf(row, name);
    const sumsRowsBelow = amount !== 0 && isClose(below.get(number) ?? NaN, amount, label !== undefined);
    const figures = columns.filter((column) => holdsFigures(column) && !isMissingValue(cells[column.index]));
    const summed = figures.filter(({ index }) => grid.sumFormulas.get(number - 1)?.includes(index));
    const summedRows = sumsRowsBelow ? 2 : prefixSums.rowsAddingUpTo(amount, label !== undefined);
    const evidence: TotalEvidence = {
      formulas: summed.length === 0 ? undefined : summed.length === figures.length ? "all" : "some",
      label: label === undefined ? undefined : isBare(label) && !hasId(row) ? "bare" : "word",
      sparse: isSparse(row),
      summedRows,
      coversRowAbove: !(amount < prefixSums.last),
      endsList: row === withAmounts.at(-1) && prefixSums.count > 2 && amount >= GRAND_TOTAL_FRACTION * prefixSums.sum,
      namesSection: sections.has(matchKey(cells[name])),
      sumsNumberedParts: isSumOfNumberedParts(rows, at, amounts),
      totalsNamesakes: namesakeTotals.has(row),
      marked: isMarked(row, name),
      repeatsOnlyRow:
        summedRows === 1 &&
        totals.sumRows.length > 0 &&
        figures.every(({ index }) => cells[index] === rows[at - 1]?.cells[index]),
    };
    const isProject = kept.includes(number) || (isKnownProject(row) && !evidence.totalsNamesakes);
    const reason = isProject || headings.has(row) ? undefined : reasonFor(evidence);
    if (reason !== undefined) totals.reasons.set(number, reason);
    if (reason !== undefined && !SUMMARY_LABEL.test(label ?? "")) totals.sumRows.push(number);
    if (reason !== undefined || headings.has(row)) prefixSums.startSection();
    else prefixSums.add(amounts.get(number));
    if (reason !== undefined || isProject) continue;
    if (label !== undefined) totals.suspicions.set(number, `is called ${quoteName(label)}`);
    else if (evidence.marked) totals.suspicions.set(number, "is marked as a total");
    else if (evidence.formulas) totals.suspicions.set(number, "has a formula that adds up other rows");
    else if (evidence.summedRows > 3)
      totals.suspicions.set(number, `equals the sum of the ${evidence.summedRows} rows above it`);
    else if (evidence.sparse && summedRows === 1) totals.suspicions.set(number, "equals the only row of its section");
  }
  return totals;
}

/**
 * Among rows of one name, the one that another column marks as their total. A plain "Total" is enough. A weaker mark,
 * such as "All funds" or "Average", must also equal their sum, or the amount that they all repeat.
 */
function findNamesakeTotals(rows: Row[], name: number, amounts: Map<number, number>): Set<Row> {
  const marksOf = ({ cells }: Row): string[] =>
    cells.flatMap((cell, index) =>
      index !== name && typeof cell === "string" && TOTAL_MARK.test(cellText(cell)) ? cellText(cell) : [],
    );
  const amountOf = ({ number }: Row): number => amounts.get(number) ?? 0;
  const found = new Set<Row>();
  for (const [key, namesakes] of groupBy(rows, ({ cells }) => matchKey(cells[name]))) {
    if (key === "" || namesakes.length < 2) continue;
    const parts = namesakes.filter((row) => marksOf(row).length === 0).map(amountOf);
    const [total, repeated] = [sum(parts), parts.every((part) => part === parts[0]) ? parts[0] : undefined];
    for (const row of parts.length === 0 ? [] : namesakes) {
      const marks = marksOf(row);
      const fits = isClose(total, amountOf(row), true) || (parts.length > 1 && repeated === amountOf(row));
      if (marks.some((mark) => fits || isPlainTotal(mark))) found.add(row);
    }
  }
  return found;
}

function isSumOfNumberedParts(rows: Row[], at: number, amounts: Map<number, number>): boolean {
  const outlineNumberOf = (row: Row | undefined): string => /^\d+(?:\.\d+)*/.exec(cellText(row?.cells[0]))?.[0] ?? "";
  const amountAt = (index: number): number => amounts.get(rows[index]?.number ?? 0) ?? 0;
  const prefix = `${outlineNumberOf(rows[at])}.`;
  let sum = 0;
  let count = 0;
  for (let next = at + 1; outlineNumberOf(rows[next]).startsWith(prefix); next++) {
    if (outlineNumberOf(rows[next]).includes(".", prefix.length)) continue;
    sum += amountAt(next);
    count++;
  }
  return count > 1 && sum !== 0 && isClose(sum, amountAt(at), true);
}

/** A cell that suggests a total: the name, "Subtotal" in the first two text cells, or any cell if there is no name. */
function labelOf({ cells }: Row, name: number): string | undefined {
  const words = cells.filter(isTextCell).map(cellText);
  const named = isTextCell(cells[name]);
  const candidates = named
    ? [cellText(cells[name]), ...words.slice(0, 2).filter((text) => SUBTOTAL.test(text))]
    : words;
  return candidates.find((text) => TOTAL_WORD.test(text) || isBare(text));
}

const isPlainTotal = (text: string): boolean => TOTAL_LABEL.test(text) && TOTAL_WORD.test(text);

const isMarked = ({ cells }: Row, name: number): boolean =>
  cells.some((cell, index) => index !== name && typeof cell === "string" && cell.length < 30 && isPlainTotal(cell));

const isBare = (label: string): boolean => TOTAL_LABEL.test(label) || SUMMARY_LABEL.test(label);

/** A row is sparse when it lacks most of the words, besides a name, that nearly every row has. */
function sparsenessTest(rows: Row[], name: number): (row: Row) => boolean {
  const sample = rows.slice(0, ROWS_SAMPLED);
  const width = Math.max(0, ...sample.map(({ cells }) => cells.length));
  const usual = Array.from({ length: width }, (_, index) => index).filter((index) => {
    const worded = sample.filter(({ cells }) => isTextCell(cells[index]));
    return index !== name && worded.length > TEXT_COLUMN_FRACTION * sample.length;
  });
  return ({ cells }) => usual.filter((index) => !isTextCell(cells[index])).length * 2 > usual.length;
}

const isClose = (sum: number, total: number, rounded: boolean): boolean =>
  Math.abs(sum - total) <= Math.abs(total) * (rounded ? TOLERANCE.rounded : TOLERANCE.exact);

/** For each row that may head a section with its total: the sum of the two or more rows before the next such row. */
function sumsBelow(rows: Row[], amounts: Map<number, number>, mayHead: (row: Row) => boolean): Map<number, number> {
  const sums = new Map<number, number>();
  let sum = 0;
  let count = 0;
  for (const row of rows.toReversed()) {
    const amount = amounts.get(row.number);
    if (amount === undefined) continue;
    if (mayHead(row)) {
      if (count > 1) sums.set(row.number, sum);
      sum = 0;
      count = 0;
    } else {
      sum += amount;
      count++;
    }
  }
  return sums;
}

/** The running sum of the amounts, with its value at the start of the list and of each recent section. */
class PrefixSums {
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

  startSection(): void {
    if (this.starts.at(-1)?.count !== this.count) this.starts.push({ sum: this.sum, count: this.count });
    if (this.starts.length > SECTION_STARTS_KEPT) this.starts.splice(1, 1);
  }

  /** How many rows, from the start of a section to here, sum to `total`. 0 if no such run does. */
  rowsAddingUpTo(total: number, rounded: boolean): number {
    const start = this.starts.find(({ sum }) => total !== 0 && isClose(this.sum - sum, total, rounded));
    return start === undefined ? 0 : this.count - start.count;
  }
}
