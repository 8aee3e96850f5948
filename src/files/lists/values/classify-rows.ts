import type { CaseDefinition, Project } from "../../../model/index.js";
import { formatNumber, groupBy } from "../../../utils/index.js";
import { holdsFigures } from "../../project-columns.js";
import { type Grid, cellText } from "../../tables/grid.js";
import type { Mapping } from "../columns/map-columns.js";
import { type MappedColumn, qualitativeConcern } from "../columns/mapped-column.js";
import { leaveOut, type Row, formatRowNumbers } from "../layout/data-rows.js";
import type { ImportOptions } from "../options.js";
import type { Diagnostics, LeftOutRow } from "../preview.js";
import { type ColumnNumbers, readColumnNumbers } from "./column-numbers.js";
import { idsAreUsable, matchProjects } from "./match-projects.js";
import { findShiftedRows } from "./misaligned-rows.js";
import { type ParsedRow, parseRows, rejectionAsNewProject } from "./parse-rows.js";
import { findTotalRows } from "./total-rows.js";

const SUSPECTED_TOTALS_SHOWN = 20;
/** The fraction by which the file's grand total may exceed the sum of the projects read, without a warning. */
const GRAND_TOTAL_TOLERANCE = 1e-4;

export interface ClassifiedRows {
  /** The mapped columns, less a guessed column of ids whose values are not usable as ids. */
  columns: MappedColumn[];
  numbers: Map<MappedColumn, ColumnNumbers>;
  parsedRows: ParsedRow[];
  matches: Map<ParsedRow, Project>;
  leftOut: LeftOutRow[];
}

/** Classifies rows as updates of existing projects, new projects, and rows left out. */
export function classifyRows(
  grid: Grid,
  rows: Row[],
  mapping: Mapping,
  options: ImportOptions,
  diagnostics: Diagnostics,
): ClassifiedRows {
  const numeric = mapping.columns.filter(
    (column) => holdsFigures(column) && !qualitativeConcern(column, mapping.definition),
  );
  const scratchDiagnostics = (): Diagnostics => ({ obstacles: [], warnings: [] });
  const numbers = new Map<MappedColumn, ColumnNumbers>();
  const withObstacles = numeric.filter((column) => {
    const found = scratchDiagnostics();
    numbers.set(column, readColumnNumbers(column, rows, options.decimal, found));
    if (found.obstacles.length === 0) diagnostics.warnings.push(...found.warnings);
    return found.obstacles.length > 0;
  });
  // An odd number in a row that is left out anyway, such as a percentage below the total, must not stop the import.
  // So a column with obstacles is judged again, on the rows that a trial classification takes for projects.
  const projectRows =
    withObstacles.length === 0
      ? []
      : classifyWith(numbers, grid, rows, mapping, options, scratchDiagnostics()).parsedRows;
  for (const column of withObstacles) {
    const { decimal } = readColumnNumbers(column, projectRows, options.decimal, diagnostics);
    numbers.set(column, {
      ...readColumnNumbers({ ...column, decimal }, rows, undefined, scratchDiagnostics()),
      decimal,
    });
  }
  return classifyWith(numbers, grid, rows, mapping, options, diagnostics);
}

function classifyWith(
  numbers: ClassifiedRows["numbers"],
  grid: Grid,
  rows: Row[],
  mapping: Mapping,
  options: ImportOptions,
  diagnostics: Diagnostics,
): ClassifiedRows {
  const { definition } = mapping;
  const numeric = [...numbers.keys()];
  const all = parseRows(rows, mapping.columns, numbers, definition);
  const shifted = findShiftedRows(rows, numbers);
  for (const parsedRow of all)
    if (!options.keepRows?.includes(parsedRow.number)) parsedRow.fault ??= shifted.get(parsedRow.number);
  const main = numeric.find(({ role }) => role === "cost") ?? numeric[0];
  const amounts = (main && numbers.get(main)?.values) ?? new Map<number, number>();
  const totals = findTotalRows({
    grid,
    rows: all,
    columns: mapping.columns,
    amounts,
    isKnownProject: knownProjectTest(all, definition, options),
  });

  const rest = all.filter(({ number }) => !totals.reasons.has(number));
  const rejections = new Map(
    rest.map((parsedRow) => [parsedRow, rejectionAsNewProject(parsedRow, mapping.columns, options.blanks ?? "skip")]),
  );
  const candidates = rest.filter(
    (parsedRow) => rejections.get(parsedRow)?.kind !== "section" || definition.projects.length > 0,
  );
  const id = mapping.columns.find(({ role }) => role === "id");
  const rowsNeedingIds =
    definition.projects.length > 0 ? candidates : candidates.filter((parsedRow) => !rejections.get(parsedRow));
  const usable = id === undefined || idsAreUsable(id, rowsNeedingIds, definition.projects, diagnostics);
  const columns = mapping.columns.filter((column) => usable || column !== id);
  const matches = matchProjects(candidates, definition.projects, columns, diagnostics);

  const parsedRows: ParsedRow[] = [];
  const leftOut: LeftOutRow[] = [];
  for (const parsedRow of all) {
    const total = totals.reasons.get(parsedRow.number);
    const dropped =
      total === undefined ? rejections.get(parsedRow) : leaveOut(parsedRow, "total", total, parsedRow.name);
    if (dropped === undefined || matches.has(parsedRow)) parsedRows.push(parsedRow);
    else leftOut.push(dropped);
    // Leaving this row out would update the case in part, and keep a figure that the file means to replace.
    if (matches.has(parsedRow) && parsedRow.fault !== undefined) {
      diagnostics.obstacles.push({
        message: `In row ${parsedRow.number}, ${parsedRow.fault}`,
        option: "skipRows",
        row: parsedRow.number,
      });
    }
  }
  for (const { number } of parsedRows
    .filter((parsedRow) => totals.suspicions.has(parsedRow.number))
    .slice(0, SUSPECTED_TOTALS_SHOWN)) {
    diagnostics.warnings.push(
      `Row ${number} ${totals.suspicions.get(number)}, but is read as a project. Skip it if it is a total.`,
    );
  }
  warnOfDoubtfulRows(grid, parsedRows, diagnostics);
  if (main?.role === "cost") compareWithTotals(totals.sumRows, parsedRows, amounts, diagnostics);
  return { columns, numbers, parsedRows, matches, leftOut };
}

/** A row is a project, whatever it looks like, if the user says so or the case already has it. */
function knownProjectTest(
  parsedRows: ParsedRow[],
  { projects }: CaseDefinition,
  { keepRows = [] }: ImportOptions,
): (row: Row) => boolean {
  const ids = new Set(projects.map(({ id }) => cellText(id)));
  const names = new Set(projects.map(({ name }) => cellText(name)));
  const known = parsedRows
    .filter(({ id, name }) => (id === "" ? names.has(name) : ids.has(id)))
    .map(({ number }) => number);
  const rowNumbers = new Set([...keepRows, ...known]);
  return ({ number }) => rowNumbers.has(number);
}

function warnOfDoubtfulRows(grid: Grid, parsedRows: ParsedRow[], { warnings }: Diagnostics): void {
  const hidden = parsedRows.map(({ number }) => number).filter((number) => grid.hiddenRows.has(number - 1));
  if (hidden.length > 0) warnings.push(`Hidden rows are read like the others: ${formatRowNumbers(hidden)}.`);
  const struck = parsedRows.map(({ number }) => number).filter((number) => grid.struckRows.has(number - 1));
  if (struck.length > 0)
    warnings.push(`Cells that are struck through are read like the others: ${formatRowNumbers(struck)}.`);
  const copies = [...groupBy(parsedRows, ({ cells }) => JSON.stringify(cells)).values()].flatMap((same) =>
    same.slice(1),
  );
  if (copies.length > 0)
    warnings.push(
      `An exact copy of an earlier row is read as another project: ${formatRowNumbers(copies.map(({ number }) => number))}.`,
    );
}

/** Warns if the file's largest total exceeds the sum of the projects read, since a project may have been lost. */
function compareWithTotals(
  totalRows: number[],
  parsedRows: ParsedRow[],
  amounts: Map<number, number>,
  { warnings }: Diagnostics,
): void {
  const amountIn = (row: number): number => amounts.get(row) ?? 0;
  const [grand] = totalRows.toSorted((a, b) => amountIn(b) - amountIn(a));
  const sum = parsedRows.reduce((total, { number }) => total + amountIn(number), 0);
  if (grand === undefined || amountIn(grand) <= sum + Math.abs(sum) * GRAND_TOTAL_TOLERANCE) return;
  const read = formatNumber(sum, 3);
  const stated = formatNumber(amountIn(grand), 3);
  warnings.push(`The projects read cost ${read} in all, but the total in row ${grand} is ${stated}.`);
}
