import { Decimal } from "decimal.js";
import { type CaseDefinition, LIMITS } from "../../model/index.js";
import { columnLetter, type Grid, isBlank, textOf } from "../tables/grid.js";
import { formatList, truncate } from "../../utils/index.js";
import { readGrids } from "../tables/read.js";
import { readBody } from "./body.js";
import { changesBetween } from "./changes.js";
import { unitOf } from "./fields.js";
import { type Column, describeColumn, referenceTo } from "./header.js";
import { withoutOtherFigures } from "./later-headers.js";
import { wordsIn } from "./levels.js";
import { qualitativeConcern } from "./mapped-column.js";
import { mapColumns } from "./mapping.js";
import { mergeProjects } from "./merge.js";
import type { ImportOptions } from "./options.js";
import type { ColumnPreview, Findings, ImportPreview } from "./preview.js";
import { buildProjects } from "./projects.js";
import { type SortedRows, sortRows } from "./rows.js";
import { chooseSheet } from "./sheet.js";

const SAMPLE_ROWS = 20;

/**
 * Reads a project list into a case, which may be empty. There is a definition only if the preview has no obstacles.
 * @throws BirnamError if the file cannot be read as a table at all.
 */
export function importList(
  bytes: Uint8Array,
  options: ImportOptions,
  base: CaseDefinition,
): { preview: ImportPreview; definition?: CaseDefinition } {
  const grids = readGrids(bytes, options);
  const findings: Findings = { obstacles: [], warnings: [] };
  const { grid, header } = chooseSheet(grids, options, findings);
  findings.warnings.push(...grid.warnings);
  const whole = readBody(grid, header, options, findings);
  const mapping = mapColumns(header.columns, whole.rows, options.columns ?? [], base, findings);
  const body = withoutOtherFigures(whole, mapping.columns, options, findings);
  const mapped = findings.obstacles.length === 0;
  const sorted = sortRows(grid, body.rows, mapping, options, findings);
  const projects = buildProjects(
    { ...sorted, definition: mapping.definition, blanks: options.blanks ?? "skip" },
    findings,
  );
  const leftOut = [...body.leftOut, ...sorted.leftOut].sort((a, b) => a.row - b.row);
  if (mapped) checkEnough(sorted, header.columns, leftOut, mapping.definition, options, findings);
  const unread = body.leftOut.flatMap(({ row, kind }) =>
    kind === "title" || kind === "header" ? [] : (grid.rows[row - 1] ?? []),
  );
  const definition = mergeProjects(base, mapping.definition, { ...sorted, read: projects, unread }, options, findings);
  const ready = findings.obstacles.length === 0;

  const shown = header.columns.filter(({ index }) => grid.rows.some((cells) => !isBlank(cells[index])));
  const isText = grid.delimiter !== undefined;
  const preview: ImportPreview = {
    format: isText ? "text" : "xlsx",
    encoding: grid.encoding,
    delimiter: grid.delimiter,
    sheets: isText ? [] : grids.map(({ name }) => name),
    sheet: isText ? undefined : grid.name,
    headerRow: header.end === header.start ? 0 : header.start + 1,
    lastHeaderRow: header.end,
    columns: shown.map((column) => previewColumn(column, sorted, definition)),
    sample: sampleOf(grid, shown, header.end + SAMPLE_ROWS),
    projects: projects.length,
    leftOut,
    changes: ready ? changesBetween(base, definition) : [],
    ...findings,
  };
  return ready ? { preview, definition } : { preview };
}

function checkEnough(
  { columns, entries, matches }: SortedRows,
  all: Column[],
  leftOut: ImportPreview["leftOut"],
  definition: CaseDefinition,
  options: ImportOptions,
  { obstacles, warnings }: Findings,
): void {
  const has = (...roles: string[]): boolean => columns.some(({ role }) => roles.includes(role));
  const headings = `The columns are ${formatList(all.map(describeColumn), 40)}.`;
  const adds = entries.length > matches.size;
  if (!has("name", "id") && leftOut.some(({ kind }) => kind !== "title" && kind !== "blank")) {
    obstacles.push({ message: `Say which column holds the projects' names. ${headings}`, option: "columns" });
  } else if (entries.length === 0) {
    const first = leftOut.find(({ kind }) => kind !== "title" && kind !== "blank");
    obstacles.push({ message: `No row can be read as a project.${first ? ` Row ${first.row}: ${first.reason}` : ""}` });
  } else if (adds && !has("cost") && options.blanks !== "zero") {
    obstacles.push({
      message: `Say which column holds the cost, or that blanks count as 0. ${headings}`,
      option: "columns",
    });
  }
  const unpriced = definition.resources.filter(
    ({ id }) => !columns.some(({ role, resource }) => role === "cost" && resource === id),
  );
  if (adds && unpriced.length > 0)
    warnings.push(`No column gives ${formatList(unpriced.map(({ name }) => name))}, so new projects use none.`);
  if (definition.concerns.length === 0)
    warnings.push("No column is read as a concern. The case needs one before it can be solved.");
  const strays = all.filter(
    ({ heading, index }) => heading.startsWith("Performance: ") && !columns.some((column) => column.index === index),
  );
  if (adds && strays.length > 0)
    warnings.push(
      `Nothing is read from ${formatList(strays.map(describeColumn), 3)}. Such columns need the case that they come from.`,
    );
}

function previewColumn(
  column: Column,
  { columns, numbers, entries }: SortedRows,
  definition: CaseDefinition,
): ColumnPreview {
  const place = { column: referenceTo(column), letter: columnLetter(column.index), heading: column.heading };
  const mapped = columns.find(({ index }) => index === column.index);
  if (mapped === undefined) return { ...place, role: "ignore", meaning: "", guessed: false };
  const { role, resource, concern, type, year, meaning, guessed } = mapped;
  const figures = numbers.get(mapped);
  const sum =
    figures && entries.reduce((total, entry) => total.plus(entry.figures.get(mapped) ?? 0), new Decimal(0)).toNumber();
  const described = mapped.kind && qualitativeConcern(mapped, definition);
  const words = described && wordsIn(mapped, entries, described);
  return {
    ...place,
    ...{ role, resource, concern, type, year, meaning, guessed, sum },
    decimal: figures?.decimal,
    unit: unitOf(mapped, definition),
    words: words && words.length <= LIMITS.matrixElements ? words : undefined,
  };
}

function sampleOf(grid: Grid, columns: Column[], count: number): ImportPreview["sample"] {
  return grid.rows
    .slice(0, count)
    .map((cells, at) => ({ row: at + 1, cells: columns.map(({ index }) => truncate(textOf(cells[index]), 200)) }));
}
