// Imports a project list in five stages, each in a folder of its own (docs/import-rules.md):
//   layout   chooses the sheet, and finds its header and data rows
//   columns  maps each column to a part of a project
//   values   parses the cells, leaves out totals and unusable rows, and matches rows to the case's projects
//   combine  makes one row of a project's rows, and one figure of its reviewers' scores
//   merge    builds the projects and any new concerns, merges them into the case, and lists the changes
// A stage reports an obstacle and carries on, so that one preview shows all that the user has to settle.
import type { CaseDefinition, Project } from "../../model/index.js";
import { formatList, truncate } from "../../utils/index.js";
import { FILE_LIMITS } from "../limits.js";
import { holdsCost } from "../project-columns.js";
import { type Grid, isBlank, shownText } from "../tables/grid.js";
import { readGrids } from "../tables/read.js";
import { mapColumns } from "./columns/map-columns.js";
import { indexOfRole } from "./columns/mapped-column.js";
import { dropOtherTables } from "./columns/repeated-headers.js";
import { chooseSheet } from "./layout/choose-sheet.js";
import { findDataRows } from "./layout/data-rows.js";
import { type Column, describeColumn } from "./layout/header.js";
import { sectionsOf } from "./layout/sections.js";
import { findProjectsInColumns, transposed } from "./layout/transpose.js";
import { groupLeftOut } from "./left-out.js";
import { groupOf } from "./merge/alternatives.js";
import { withBudgets } from "./merge/budgets.js";
import { buildProjects } from "./merge/build-projects.js";
import { changesBetween } from "./merge/changes.js";
import { mergeProjects } from "./merge/merge-projects.js";
import { type ImportedRatings, withRatings } from "./merge/ratings.js";
import type { ImportOptions } from "./options.js";
import type { Diagnostics, ImportPreview } from "./preview.js";
import { previewColumns } from "./preview-columns.js";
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
): { preview: ImportPreview; definition?: CaseDefinition; ratings?: ImportedRatings } {
  const grids = readGrids(bytes, options);
  const diagnostics: Diagnostics = { obstacles: [], warnings: [] };
  const { grid, header } = chooseSheet(options.transpose ? transposable(grids, options) : grids, options, diagnostics);
  diagnostics.warnings.push(...grid.warnings);
  if (options.transpose)
    diagnostics.warnings.push("The table is transposed: row 2 here is its column B, and column B its row 2.");
  const allRows = findDataRows(grid, header, options, diagnostics);

  const table = { columns: header.columns, rows: allRows.rows, hidden: grid.hiddenColumns };
  const mapping = mapColumns(table, options.columns ?? [], base, diagnostics);
  const { rows, leftOut: notData } = dropOtherTables(allRows, mapping.columns, options, diagnostics);
  const isMapped = diagnostics.obstacles.length === 0;

  const classified = classifyRows({ ...mapping, grid, all: header.columns, rows, base }, options, diagnostics);
  const { columns, parsedRows, numbers } = classified;
  const leftOut = [...notData, ...classified.leftOut].sort((a, b) => a.row - b.row);
  if (isMapped) checkRequiredColumns(classified, header.columns, leftOut, options, diagnostics);
  const isUnreadable = parsedRows.length === 0 || diagnostics.obstacles.some(({ option }) => option === "columns");
  const inColumns = options.transpose === undefined && findProjectsInColumns(grid, columns, isUnreadable);
  if (inColumns) diagnostics.obstacles.unshift(inColumns);

  const projects = buildProjects({ ...classified, blanks: options.blanks ?? "skip" }, diagnostics);
  const sections = sectionsOf(grid, parsedRows, leftOut, indexOfRole(columns, "name"));
  if (options.sectionTags) tagBySection(projects, sections, diagnostics);
  const alternatives = columns.find(({ role }) => role === "alternatives");
  const groups = new Map(
    alternatives && parsedRows.map((row, at) => [projects[at]?.id ?? "", groupOf(row, alternatives)]),
  );
  const numbersAt = new Map([...numbers].map(([{ index }, read]) => [index, read]));
  const priced = columns.map((column) => ({ ...column, ...numbersAt.get(column.index) }));
  const titles = grid.rows.slice(0, header.start);
  const extended = withBudgets(classified.definition, { base, columns: priced, titles }, options, diagnostics);
  const unread = notData.flatMap(({ row, kind }) =>
    kind === "title" || kind === "header" ? [] : (grid.rows[row - 1] ?? []),
  );
  const merged = mergeProjects(base, extended, { ...classified, read: projects, unread, groups }, options, diagnostics);
  const rated =
    options.combine === "ratings" && diagnostics.obstacles.length === 0
      ? withRatings(merged, parsedRows, projects, diagnostics)
      : undefined;
  const definition = rated?.definition ?? merged;
  const ready = diagnostics.obstacles.length === 0;

  const shown = header.columns.filter(({ index }) => grid.rows.some((cells) => !isBlank(cells[index])));
  const isText = grid.delimiter !== undefined;
  const budget = definition.resources[0]?.budget;
  const preview: ImportPreview = {
    format: isText ? "text" : "xlsx",
    encoding: grid.encoding,
    delimiter: grid.delimiter,
    sheets: isText ? [] : grids.map(({ name }) => name),
    sheet: isText ? undefined : grid.name,
    headerRow: header.end === header.start ? 0 : header.start + 1,
    lastHeaderRow: header.end,
    columns: previewColumns(shown, { grid, rows, mapped: mapping.columns, classified, definition: merged }),
    sample: sampleOf(grid, shown, header.end + SAMPLE_ROWS),
    projects: projects.length,
    leftOut,
    leftOutGroups: groupLeftOut(leftOut),
    sections: [...new Set(sections.flatMap((section) => section ?? []))],
    repeatedRows: classified.repeatedRows,
    periods: definition.periods?.map(({ name }) => name) ?? [],
    budget: budget === base.resources[0]?.budget ? undefined : budget,
    changes: ready ? changesBetween(base, definition) : [],
    ...diagnostics,
  };
  return ready ? { preview, definition, ratings: rated?.ratings } : { preview };
}

/** A long sheet cannot be transposed within the limit on columns, which matters only if there is no other. */
function transposable(grids: Grid[], { sheet }: ImportOptions): Grid[] {
  const short = grids.filter(({ rows, name }) => rows.length <= FILE_LIMITS.columns || name === sheet);
  return (short.length > 0 ? short : grids).map(transposed);
}

/** A project that has moved to another section loses the tag of the one that it was in. */
function tagBySection(projects: Project[], sections: (string | undefined)[], { warnings }: Diagnostics): void {
  const all = new Set(sections);
  if (sections.every((section) => section === undefined))
    warnings.push("No section headings were found to make tags of.");
  projects.forEach((project, at) => {
    const section = sections[at];
    if (section === undefined) return;
    project.tags = [...new Set([...project.tags.filter((tag) => tag === section || !all.has(tag)), section])];
  });
}

function checkRequiredColumns(
  { columns, parsedRows, matches, definition }: ClassifiedRows,
  all: Column[],
  leftOut: ImportPreview["leftOut"],
  options: ImportOptions,
  { obstacles, warnings }: Diagnostics,
): void {
  const has = (...roles: string[]): boolean => columns.some(({ role }) => roles.includes(role));
  const headings = `The columns are ${formatList(all.map(describeColumn), 40)}.`;
  const addsProjects = parsedRows.length > matches.size;
  if (!has("name", "id") && leftOut.some(({ kind }) => kind !== "title" && kind !== "blank")) {
    obstacles.push({ message: `Say which column holds the projects' names. ${headings}`, option: "columns" });
  } else if (parsedRows.length === 0 && obstacles.length === 0) {
    const first = leftOut.find(({ kind }) => kind !== "title" && kind !== "blank");
    obstacles.push({ message: `No row can be read as a project.${first ? ` Row ${first.row}: ${first.reason}` : ""}` });
  } else if (addsProjects && !has("cost", "spend") && options.blanks !== "zero") {
    obstacles.push({
      message: `Say which column holds the cost, or that blanks count as 0. ${headings}`,
      option: "columns",
    });
  }
  const withoutColumn = definition.resources.filter(
    ({ id }) => !columns.some((column) => holdsCost(column) && column.resource === id),
  );
  if (addsProjects && withoutColumn.length > 0)
    warnings.push(`No column gives ${formatList(withoutColumn.map(({ name }) => name))}, so new projects use none.`);
  if (definition.concerns.length === 0)
    warnings.push("No column is read as a criterion. The case needs one before it can be solved.");
  const unreadPerformances = all.filter(
    ({ heading, index }) => heading.startsWith("Performance: ") && !columns.some((column) => column.index === index),
  );
  if (addsProjects && unreadPerformances.length > 0)
    warnings.push(
      `Nothing is read from ${formatList(unreadPerformances.map(describeColumn), 3)}. Such columns need the case that they come from.`,
    );
}

function sampleOf(grid: Grid, columns: Column[], count: number): ImportPreview["sample"] {
  return grid.rows
    .slice(0, count)
    .map((cells, at) => ({ row: at + 1, cells: columns.map(({ index }) => truncate(shownText(cells[index]), 200)) }));
}
