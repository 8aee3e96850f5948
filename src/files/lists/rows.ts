import type { CaseDefinition, Project } from "../../model/index.js";
import { type Grid, textOf } from "../tables/grid.js";
import { groupBy } from "../../utils/index.js";
import { leaveOut, type Row, rowList } from "./body.js";
import { type Entry, readEntries, unfitAsNew } from "./entries.js";
import { holdsFigures } from "./fields.js";
import { type Figures, readFigures } from "./figures.js";
import { type MappedColumn, qualitativeConcern } from "./mapped-column.js";
import type { Mapping } from "./mapping.js";
import { idsAreUsable, matchProjects } from "./matching.js";
import type { ImportOptions } from "./options.js";
import type { Findings, LeftOutRow } from "./preview.js";
import { findShifted } from "./shifted.js";
import { findTotals } from "./totals.js";

export interface SortedRows {
  /** Without a guessed column of ids that turned out not to be one. */
  columns: MappedColumn[];
  numbers: Map<MappedColumn, Figures>;
  entries: Entry[];
  matches: Map<Entry, Project>;
  leftOut: LeftOutRow[];
}

/** Sorts rows into updates of existing projects, new projects, and rows left out. */
export function sortRows(
  grid: Grid,
  rows: Row[],
  mapping: Mapping,
  options: ImportOptions,
  findings: Findings,
): SortedRows {
  const numeric = mapping.columns.filter(
    (column) => holdsFigures(column) && !qualitativeConcern(column, mapping.definition),
  );
  const unheard = (): Findings => ({ obstacles: [], warnings: [] });
  const numbers = new Map<MappedColumn, Figures>();
  const troubled = numeric.filter((column) => {
    const found = unheard();
    numbers.set(column, readFigures(column, rows, options.decimal, found));
    if (found.obstacles.length === 0) findings.warnings.push(...found.warnings);
    return found.obstacles.length > 0;
  });
  // An odd number in a row that is left out anyway, such as a percentage below the total, must not stop the import.
  const projectRows = troubled.length === 0 ? [] : sortWith(numbers, grid, rows, mapping, options, unheard()).entries;
  for (const column of troubled) {
    const { decimal } = readFigures(column, projectRows, options.decimal, findings);
    numbers.set(column, { ...readFigures({ ...column, decimal }, rows, undefined, unheard()), decimal });
  }
  return sortWith(numbers, grid, rows, mapping, options, findings);
}

function sortWith(
  numbers: SortedRows["numbers"],
  grid: Grid,
  rows: Row[],
  mapping: Mapping,
  options: ImportOptions,
  findings: Findings,
): SortedRows {
  const { definition } = mapping;
  const numeric = [...numbers.keys()];
  const all = readEntries(rows, mapping.columns, numbers, definition);
  const shifted = findShifted(rows, numbers);
  for (const entry of all) if (!options.keepRows?.includes(entry.number)) entry.fault ??= shifted.get(entry.number);
  const main = numeric.find(({ role }) => role === "cost") ?? numeric[0];
  const amounts = (main && numbers.get(main)?.values) ?? new Map<number, number>();
  const totals = findTotals({
    grid,
    rows: all,
    columns: mapping.columns,
    amounts,
    certain: certainty(all, definition, options),
  });

  const rest = all.filter(({ number }) => !totals.reasons.has(number));
  const unfit = new Map(rest.map((entry) => [entry, unfitAsNew(entry, mapping.columns, options.blanks ?? "skip")]));
  const candidates = rest.filter((entry) => unfit.get(entry)?.kind !== "section" || definition.projects.length > 0);
  const id = mapping.columns.find(({ role }) => role === "id");
  const counting = definition.projects.length > 0 ? candidates : candidates.filter((entry) => !unfit.get(entry));
  const usable = id === undefined || idsAreUsable(id, counting, definition.projects, findings);
  const columns = mapping.columns.filter((column) => usable || column !== id);
  const matches = matchProjects(candidates, definition.projects, columns, findings);

  const entries: Entry[] = [];
  const leftOut: LeftOutRow[] = [];
  for (const entry of all) {
    const total = totals.reasons.get(entry.number);
    const dropped = total === undefined ? unfit.get(entry) : leaveOut(entry, "total", total, entry.name);
    if (dropped === undefined || matches.has(entry)) entries.push(entry);
    else leftOut.push(dropped);
    // Leaving this row out would update the case in part, and keep a figure that the file means to replace.
    if (matches.has(entry) && entry.fault !== undefined) {
      findings.obstacles.push({
        message: `In row ${entry.number}, ${entry.fault}`,
        option: "skipRows",
        row: entry.number,
      });
    }
  }
  for (const { number } of entries.filter((entry) => totals.doubts.has(entry.number)).slice(0, 20)) {
    findings.warnings.push(
      `Row ${number} ${totals.doubts.get(number)}, but is read as a project. Skip it if it is a total.`,
    );
  }
  warnOfDoubtfulRows(grid, entries, findings);
  if (main?.role === "cost") compareWithTotals(totals.sums, entries, amounts, findings);
  return { columns, numbers, entries, matches, leftOut };
}

/** A row is a project, whatever it looks like, if the user says so or the case already has it. */
function certainty(
  entries: Entry[],
  { projects }: CaseDefinition,
  { keepRows = [] }: ImportOptions,
): (row: Row) => boolean {
  const [ids, names] = [
    new Set(projects.map(({ id }) => textOf(id))),
    new Set(projects.map(({ name }) => textOf(name))),
  ];
  const known = entries
    .filter(({ id, name }) => (id === "" ? names.has(name) : ids.has(id)))
    .map(({ number }) => number);
  const certain = new Set([...keepRows, ...known]);
  return ({ number }) => certain.has(number);
}

function warnOfDoubtfulRows(grid: Grid, entries: Entry[], { warnings }: Findings): void {
  const hidden = entries.map(({ number }) => number).filter((number) => grid.hiddenRows.has(number - 1));
  if (hidden.length > 0) warnings.push(`Hidden rows are read like the others: ${rowList(hidden)}.`);
  const struck = entries.map(({ number }) => number).filter((number) => grid.struckRows.has(number - 1));
  if (struck.length > 0) warnings.push(`Cells that are struck through are read like the others: ${rowList(struck)}.`);
  const copies = [...groupBy(entries, ({ cells }) => JSON.stringify(cells)).values()].flatMap((same) => same.slice(1));
  if (copies.length > 0)
    warnings.push(
      `An exact copy of an earlier row is read as another project: ${rowList(copies.map(({ number }) => number))}.`,
    );
}

/** The file's own grand total is a free check that no project was lost. */
function compareWithTotals(
  totalRows: number[],
  entries: Entry[],
  amounts: Map<number, number>,
  { warnings }: Findings,
): void {
  const amountIn = (row: number): number => amounts.get(row) ?? 0;
  const [grand] = totalRows.toSorted((a, b) => amountIn(b) - amountIn(a));
  const sum = entries.reduce((total, { number }) => total + amountIn(number), 0);
  if (grand === undefined || amountIn(grand) <= sum + Math.abs(sum) * 1e-4) return;
  const [read, stated] = [sum, amountIn(grand)].map((amount) => amount.toLocaleString("en"));
  warnings.push(`The projects read cost ${read} in all, but the total in row ${grand} is ${stated}.`);
}
