import type { CaseDefinition, Project } from "../../../model/index.js";
import { sum } from "../../../utils/index.js";
import { holdsCost, holdsFigures } from "../../project-columns.js";
import { type Grid, cellText } from "../../tables/grid.js";
import type { Mapping } from "../columns/map-columns.js";
import { type MappedColumn, qualitativeConcern } from "../columns/mapped-column.js";
import { combineRows } from "../combine/combine-rows.js";
import { poolReviewerColumns } from "../combine/reviews.js";
import { leaveOut, type Row } from "../layout/data-rows.js";
import type { Column } from "../layout/header.js";
import { headingTest } from "../layout/sections.js";
import { nameAlternatives } from "../merge/alternatives.js";
import type { ImportOptions } from "../options.js";
import type { Diagnostics, LeftOutRow, RepeatedRows } from "../preview.js";
import { type ColumnNumbers, readColumnNumbers } from "./column-numbers.js";
import { checkFormulas, compareWithTotals, warnOfDoubtfulRows, warnOfNamesakes } from "./doubts.js";
import { idsAreUsable, matchProjects } from "./match-projects.js";
import { findShiftedRows } from "./misaligned-rows.js";
import { type ParsedRow, parseRows, rejectionAsNewProject } from "./parse-rows.js";
import { findTotalRows } from "./total-rows.js";

const SUSPECTED_TOTALS_SHOWN = 20;

export interface ClassifyInput extends Mapping {
  grid: Grid;
  /** Every column of the file. */
  all: Column[];
  rows: Row[];
  /** The case before the import. */
  base: CaseDefinition;
}

/** Its `columns` are those of the combined rows, less a guessed column of ids whose values are not usable as ids. */
export interface ClassifiedRows extends Mapping {
  /** By the column of the file. */
  numbers: Map<MappedColumn, ColumnNumbers>;
  parsedRows: ParsedRow[];
  matches: Map<ParsedRow, Project>;
  leftOut: LeftOutRow[];
  repeatedRows?: RepeatedRows;
}

/** Classifies rows as updates of existing projects, new projects, and rows left out. */
export function classifyRows(input: ClassifyInput, options: ImportOptions, diagnostics: Diagnostics): ClassifiedRows {
  const { rows, columns, definition } = input;
  const numeric = columns.filter((column) => holdsFigures(column) && !qualitativeConcern(column, definition));
  const scratchDiagnostics = (): Diagnostics => ({ obstacles: [], warnings: [] });
  const numbers = new Map<MappedColumn, ColumnNumbers>();
  const withObstacles = numeric.filter((column) => {
    const found = scratchDiagnostics();
    numbers.set(column, readColumnNumbers(column, rows, options, found));
    if (found.obstacles.length === 0) diagnostics.warnings.push(...found.warnings);
    return found.obstacles.length > 0;
  });
  // An odd number in a row that is left out anyway, such as a percentage below the total, must not stop the import.
  // So a column with obstacles is judged again, on the rows that a trial classification takes for projects.
  const leftOut = withObstacles.length === 0 ? [] : classifyWith(numbers, input, options, scratchDiagnostics()).leftOut;
  const unread = new Set(leftOut.map(({ row }) => row));
  const projectRows = rows.filter(({ number }) => !unread.has(number));
  for (const column of withObstacles) {
    // The years of one cost are written alike, so one that is settled settles the others.
    const siblings = numeric.filter(
      (other) => holdsCost(column) && other.resource === column.resource && !withObstacles.includes(other),
    );
    const settled = options.decimal ?? siblings.map((other) => numbers.get(other)?.decimal).find(Boolean);
    const { decimal, currency } = readColumnNumbers(column, projectRows, { ...options, decimal: settled }, diagnostics);
    const { scaled } = options;
    numbers.set(column, {
      ...readColumnNumbers({ ...column, decimal }, rows, { scaled }, scratchDiagnostics()),
      decimal,
      currency,
    });
  }
  return classifyWith(numbers, input, options, diagnostics);
}

function classifyWith(
  numbers: ClassifiedRows["numbers"],
  input: ClassifyInput,
  options: ImportOptions,
  diagnostics: Diagnostics,
): ClassifiedRows {
  const { grid, rows, base } = input;
  const parsed = parseRows(rows, input.columns, numbers, input.definition);
  const shifted = findShiftedRows(rows, numbers);
  for (const parsedRow of parsed)
    if (!options.keepRows?.includes(parsedRow.number)) parsedRow.fault ??= shifted.get(parsedRow.number);
  const amounts = mainAmounts(parsed, [...numbers.keys()]);
  const kept = options.keepRows ?? [];
  const isKnownProject = knownProjectTest(parsed, base);
  const totals = findTotalRows({ grid, rows: parsed, columns: input.columns, amounts, kept, isKnownProject });
  const totalRows = parsed.filter(({ number }) => totals.reasons.has(number));
  const otherRows = parsed.filter(({ number }) => !totals.reasons.has(number));
  checkFormulas(otherRows, input.columns, diagnostics);

  const { repeatedRows, ...combined } = combineRows(
    { ...input, rows: otherRows, totals: totalRows },
    options,
    diagnostics,
  );
  const { rows: rest, columns: read, definition } = poolReviewerColumns(combined, options.combine, diagnostics);
  nameAlternatives(rest, read);
  const isHeading = headingTest(rest, read, options);
  const rejections = new Map(
    rest.map((row) => [row, rejectionAsNewProject(row, read, options.blanks ?? "skip", isHeading)]),
  );
  const candidates = rest.filter((row) => rejections.get(row)?.kind !== "section" || base.projects.length > 0);
  const id = read.find(({ role }) => role === "id");
  const rowsNeedingIds = base.projects.length > 0 ? candidates : candidates.filter((row) => !rejections.get(row));
  // Repeated ids and names are no faults of their own while the rows may yet be combined.
  const matching = diagnostics.obstacles.some(({ option }) => option === "combine")
    ? { obstacles: [], warnings: [] }
    : diagnostics;
  const usable = id === undefined || idsAreUsable(id, rowsNeedingIds, base.projects, matching);
  const columns = read.filter((column) => usable || column !== id);
  const matches = matchProjects(candidates, base.projects, columns, matching);

  const parsedRows = rest.filter((row) => rejections.get(row) === undefined || matches.has(row));
  const leftOut = [
    ...totalRows.map((row) => leaveOut(row, "total", totals.reasons.get(row.number) ?? "", row.name)),
    ...rest.flatMap((row) => (matches.has(row) ? [] : (rejections.get(row) ?? []))),
  ];
  // Leaving such a row out would update the case in part, and keep a figure that the file means to replace.
  for (const { number, fault } of parsedRows.filter((row) => row.fault !== undefined))
    diagnostics.obstacles.push({ message: `In row ${number}, ${fault}`, option: "skipRows", row: number });
  for (const { number } of parsedRows
    .filter((row) => totals.suspicions.has(row.number))
    .slice(0, SUSPECTED_TOTALS_SHOWN)) {
    diagnostics.warnings.push(
      `Row ${number} ${totals.suspicions.get(number)}, but is read as a project. Skip it if it is a total.`,
    );
  }
  warnOfDoubtfulRows(grid, parsedRows, columns, diagnostics);
  if (
    options.combine !== "none" &&
    !columns.some(({ role, guessed }) => (role === "id" && !guessed) || role === "alternatives")
  )
    warnOfNamesakes(
      parsedRows.filter((row) => !matches.has(row)),
      matching,
    );
  const costColumns = mainColumns([...numbers.keys()])
    .filter(holdsCost)
    .map(({ index }) => index);
  const costs = columns.filter((column) => holdsCost(column) && costColumns.includes(column.index));
  const cost = sum(parsedRows.flatMap(({ figures }) => costs.map((column) => Number(figures.get(column) ?? 0))));
  if (costs.length > 0) compareWithTotals(totals.sumRows, amounts, cost, diagnostics);
  return { columns, definition, numbers, parsedRows, matches, leftOut, repeatedRows };
}

/** The columns that make up the first cost, or else the first column of figures. */
function mainColumns(numeric: MappedColumn[]): MappedColumn[] {
  const spend = numeric.find(({ role }) => role === "spend");
  if (spend !== undefined)
    return numeric.filter(({ role, resource }) => role === "spend" && resource === spend.resource);
  return [numeric.find(holdsCost) ?? numeric[0] ?? []].flat();
}

/** By row number, the amount by which totals are recognised. */
function mainAmounts(rows: ParsedRow[], numeric: MappedColumn[]): Map<number, number> {
  const main = mainColumns(numeric);
  const given = rows.filter(({ figures }) => main.some((column) => figures.has(column)));
  return new Map(
    given.map(({ number, figures }) => [number, sum(main.map((column) => Number(figures.get(column) ?? 0)))]),
  );
}

/** A row is a project, whatever it looks like, if the case already has it. */
function knownProjectTest(parsedRows: ParsedRow[], { projects }: CaseDefinition): (row: Row) => boolean {
  const ids = new Set(projects.map(({ id }) => cellText(id)));
  const names = new Set(projects.map(({ name }) => cellText(name)));
  const known = parsedRows.filter(({ id, name }) => (id === "" ? names.has(name) : ids.has(id)));
  const rowNumbers = new Set(known.map(({ number }) => number));
  return ({ number }) => rowNumbers.has(number);
}
