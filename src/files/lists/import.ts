// Imports a project list in four stages, each in a folder of its own (docs/imports.md):
//   layout   chooses the sheet, and finds its header and data rows
//   columns  maps each column to a part of a project
//   values   parses the cells, leaves out totals and unusable rows, and matches rows to the case's projects
//   merge    builds the projects and any new concerns, merges them into the case, and lists the changes
// A stage reports an obstacle and carries on, so that one preview shows all that the user has to settle.
import { Decimal } from "decimal.js";
import { type CaseDefinition, LIMITS } from "../../model/index.js";
import { formatList, truncate } from "../../utils/index.js";
import { unitOf } from "../project-columns.js";
import { columnLetter, type Grid, isBlank, cellText } from "../tables/grid.js";
import { readGrids } from "../tables/read.js";
import { mapColumns } from "./columns/map-columns.js";
import { qualitativeConcern } from "./columns/mapped-column.js";
import { dropOtherTables } from "./columns/repeated-headers.js";
import { chooseSheet } from "./layout/choose-sheet.js";
import { findDataRows } from "./layout/data-rows.js";
import { type Column, describeColumn, referenceTo } from "./layout/header.js";
import { buildProjects } from "./merge/build-projects.js";
import { changesBetween } from "./merge/changes.js";
import { mergeProjects } from "./merge/merge-projects.js";
import { distinctWords } from "./merge/new-concerns.js";
import type { ImportOptions } from "./options.js";
import type { ColumnPreview, Diagnostics, ImportPreview } from "./preview.js";
import { type ClassifiedRows, classifyRows } from "./values/classify-rows.js";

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
  const diagnostics: Diagnostics = { obstacles: [], warnings: [] };
  const { grid, header } = chooseSheet(grids, options, diagnostics);
  diagnostics.warnings.push(...grid.warnings);
  const allRows = findDataRows(grid, header, options, diagnostics);

  const mapping = mapColumns(header.columns, allRows.rows, options.columns ?? [], base, diagnostics);
  const dataRows = dropOtherTables(allRows, mapping.columns, options, diagnostics);
  const isMapped = diagnostics.obstacles.length === 0;

  const classified = classifyRows(grid, dataRows.rows, mapping, options, diagnostics);

  const projects = buildProjects(
    { ...classified, definition: mapping.definition, blanks: options.blanks ?? "skip" },
    diagnostics,
  );
  const leftOut = [...dataRows.leftOut, ...classified.leftOut].sort((a, b) => a.row - b.row);
  if (isMapped) checkRequiredColumns(classified, header.columns, leftOut, mapping.definition, options, diagnostics);
  const unread = dataRows.leftOut.flatMap(({ row, kind }) =>
    kind === "title" || kind === "header" ? [] : (grid.rows[row - 1] ?? []),
  );
  const definition = mergeProjects(
    base,
    mapping.definition,
    { ...classified, read: projects, unread },
    options,
    diagnostics,
  );
  const ready = diagnostics.obstacles.length === 0;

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
    columns: shown.map((column) => previewColumn(column, classified, definition)),
    sample: sampleOf(grid, shown, header.end + SAMPLE_ROWS),
    projects: projects.length,
    leftOut,
    changes: ready ? changesBetween(base, definition) : [],
    ...diagnostics,
  };
  return ready ? { preview, definition } : { preview };
}

function checkRequiredColumns(
  { columns, parsedRows, matches }: ClassifiedRows,
  all: Column[],
  leftOut: ImportPreview["leftOut"],
  definition: CaseDefinition,
  options: ImportOptions,
  { obstacles, warnings }: Diagnostics,
): void {
  const has = (...roles: string[]): boolean => columns.some(({ role }) => roles.includes(role));
  const headings = `The columns are ${formatList(all.map(describeColumn), 40)}.`;
  const addsProjects = parsedRows.length > matches.size;
  if (!has("name", "id") && leftOut.some(({ kind }) => kind !== "title" && kind !== "blank")) {
    obstacles.push({ message: `Say which column holds the projects' names. ${headings}`, option: "columns" });
  } else if (parsedRows.length === 0) {
    const first = leftOut.find(({ kind }) => kind !== "title" && kind !== "blank");
    obstacles.push({ message: `No row can be read as a project.${first ? ` Row ${first.row}: ${first.reason}` : ""}` });
  } else if (addsProjects && !has("cost") && options.blanks !== "zero") {
    obstacles.push({
      message: `Say which column holds the cost, or that blanks count as 0. ${headings}`,
      option: "columns",
    });
  }
  const withoutColumn = definition.resources.filter(
    ({ id }) => !columns.some(({ role, resource }) => role === "cost" && resource === id),
  );
  if (addsProjects && withoutColumn.length > 0)
    warnings.push(`No column gives ${formatList(withoutColumn.map(({ name }) => name))}, so new projects use none.`);
  if (definition.concerns.length === 0)
    warnings.push("No column is read as a concern. The case needs one before it can be solved.");
  const unreadPerformances = all.filter(
    ({ heading, index }) => heading.startsWith("Performance: ") && !columns.some((column) => column.index === index),
  );
  if (addsProjects && unreadPerformances.length > 0)
    warnings.push(
      `Nothing is read from ${formatList(unreadPerformances.map(describeColumn), 3)}. Such columns need the case that they come from.`,
    );
}

function previewColumn(
  column: Column,
  { columns, numbers, parsedRows }: ClassifiedRows,
  definition: CaseDefinition,
): ColumnPreview {
  const position = { column: referenceTo(column), letter: columnLetter(column.index), heading: column.heading };
  const mappedColumn = columns.find(({ index }) => index === column.index);
  if (mappedColumn === undefined) return { ...position, role: "ignore", meaning: "", guessed: false };
  const { role, resource, concern, type, year, meaning, guessed } = mappedColumn;
  const figures = numbers.get(mappedColumn);
  const sum =
    figures &&
    parsedRows
      .reduce((total, parsedRow) => total.plus(parsedRow.figures.get(mappedColumn) ?? 0), new Decimal(0))
      .toNumber();
  const newConcern = mappedColumn.kind && qualitativeConcern(mappedColumn, definition);
  const words = newConcern && distinctWords(mappedColumn, parsedRows, newConcern);
  return {
    ...position,
    ...{ role, resource, concern, type, year, meaning, guessed, sum },
    decimal: figures?.decimal,
    unit: unitOf(mappedColumn, definition),
    words: words && words.length <= LIMITS.matrixElements ? words : undefined,
  };
}

function sampleOf(grid: Grid, columns: Column[], count: number): ImportPreview["sample"] {
  return grid.rows
    .slice(0, count)
    .map((cells, at) => ({ row: at + 1, cells: columns.map(({ index }) => truncate(cellText(cells[index]), 200)) }));
}
