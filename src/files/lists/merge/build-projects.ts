import {
  type CaseDefinition,
  LIMITS,
  type Performance,
  type Project,
  PROJECT_FIELDS,
  type ProjectField,
} from "../../../model/index.js";
import { type ById, formatList, lookup, quoteName, truncate } from "../../../utils/index.js";
import { holdsCost, holdsFigures, holdsRange, ownerOf, projectFieldOf, cellValue } from "../../project-columns.js";
import { type Cell, isBlank, matchKey, cellText } from "../../tables/grid.js";
import { isMissingValue } from "../../tables/numbers.js";
import { uniqueIdGenerator } from "../../unique-ids.js";
import { type MappedColumn, qualitativeConcern } from "../columns/mapped-column.js";
import { formatRowNumbers } from "../layout/data-rows.js";
import { describeColumn, referenceTo } from "../layout/header.js";
import type { BlankPolicy } from "../options.js";
import type { Diagnostics } from "../preview.js";
import type { ParsedRow } from "../values/parse-rows.js";
import { NO, NOT_ONGOING, ONGOING, YES } from "../vocabulary.js";
import { writeRanges } from "./ranges.js";
import { writeSchedule } from "./schedule.js";

export interface ProjectsInput {
  parsedRows: ParsedRow[];
  matches: Map<ParsedRow, Project>;
  columns: MappedColumn[];
  definition: CaseDefinition;
  blanks: BlankPolicy;
}

/** Copies one field from a row into a project. */
type FieldWriter = (project: Project, parsedRow: ParsedRow) => void;

/** A project for each row. An existing project is cloned, so it keeps every field that the file does not change. */
export function buildProjects(input: ProjectsInput, diagnostics: Diagnostics): Project[] {
  const { parsedRows, matches, columns, definition } = input;
  const hasIds = columns.some(({ role }) => role === "id");
  const newId = uniqueIdGenerator([...definition.projects, ...(hasIds ? parsedRows : [])].map((each) => each.id));
  // The fields under `ongoing` come last, since the row may add or remove that part.
  const fields = PROJECT_FIELDS.toSorted((a, b) => Number(a.parent !== undefined) - Number(b.parent !== undefined));
  const writers = fields.flatMap((field) => fieldWriter(field, input, diagnostics) ?? []);
  const rowsByWarning = new Map<string, number[]>();

  const projects = parsedRows.map((parsedRow) => {
    const name = nameOf(parsedRow);
    const project: Project = structuredClone(matches.get(parsedRow)) ?? {
      id: hasIds && !isMissingValue(parsedRow.id) ? parsedRow.id : newId(name),
      name,
      tags: [],
      cost: {},
      performance: {},
    };
    for (const write of writers) write(project, parsedRow);
    const warnings = [...writeFigures(project, parsedRow, input), ...writeRanges(project, parsedRow, columns)];
    for (const warning of [...warnings, ...writeSchedule(project, parsedRow, input, diagnostics)]) {
      if (!rowsByWarning.has(warning)) rowsByWarning.set(warning, []);
      rowsByWarning.get(warning)?.push(parsedRow.number);
    }
    return project;
  });
  diagnostics.warnings.push(...[...rowsByWarning].map(([warning, rows]) => `${warning}: ${formatRowNumbers(rows)}.`));
  return projects;
}

const nameOf = ({ name, id }: ParsedRow): string => truncate(name || id, LIMITS.nameLength);

/** Cells are compared as tidied text, so that importing an export changes nothing, not even white space. */
const differs = (project: Project, { cells }: ParsedRow, column: MappedColumn): boolean =>
  cellText(cellValue(project, column)) !== cellText(cells[column.index]);

/** Undefined for a field that the file lacks, for the id, which never changes, and for those left to `writeFigures`. */
function fieldWriter(field: ProjectField, input: ProjectsInput, diagnostics: Diagnostics): FieldWriter | undefined {
  const columns = input.columns.filter(({ role }) => role === field.role);
  const [column] = columns;
  if (column === undefined || field.key === "id") return undefined;
  if (field.key === "name") {
    return (project, parsedRow) => {
      if (parsedRow.name !== "" && differs(project, parsedRow, column)) project.name = nameOf(parsedRow);
    };
  }
  switch (field.type) {
    case "text":
      return (project, parsedRow) => {
        const owner = ownerOf(project, field);
        const cell = parsedRow.cells[column.index];
        if (owner && !isBlank(cell) && differs(project, parsedRow, column)) owner[field.key] = multilineText(cell);
      };
    case "tags": {
      const readers = columns.map((each) => tagReader(each, input.parsedRows));
      return (project, parsedRow) => {
        if (!columns.some((each) => differs(project, parsedRow, each))) return;
        project[field.key satisfies "tags"] = [...new Set(readers.flatMap((read) => read(parsedRow.cells)))];
      };
    }
    case "links":
      return (project, parsedRow) => {
        const cell = parsedRow.cells[column.index];
        if (isBlank(cell) || !differs(project, parsedRow, column)) return;
        project[field.key satisfies "links"] = cellText(cell).split(/[,;]?\s+|[,;](?=https?:)/i);
      };
    case "flag": {
      const isOngoing = statusReader(column, input.parsedRows, diagnostics);
      return (project, { cells }) => {
        if (!isOngoing(cells)) delete project.ongoing;
        else project[field.key satisfies "ongoing"] ??= { salvage: {}, reputationCost: 0, performanceIfStopped: {} };
      };
    }
    case "number":
    case "amounts":
    case "performances":
      return undefined;
  }
}

function multilineText(cell: Cell): string {
  const lines = String(cell)
    .trim()
    .split(/[\r\n]+/)
    .map(cellText);
  return truncate(lines.join("\n"), LIMITS.textLength);
}

/** Copies a row's numbers and levels into a project, and applies the policy for blanks. Returns warnings. */
function writeFigures(
  project: Project,
  parsedRow: ParsedRow,
  { matches, columns, definition, blanks }: ProjectsInput,
): string[] {
  const existing = matches.get(parsedRow);
  const warnings: string[] = [];
  const applies = (column: MappedColumn): boolean =>
    projectFieldOf(column)?.parent !== "ongoing" || project.ongoing !== undefined;

  const isPhased = ({ role, resource }: MappedColumn): boolean =>
    holdsCost({ role }) && columns.some((other) => other.role === "spend" && other.resource === resource);

  for (const [column, value] of parsedRow.figures) {
    if (!applies(column)) {
      if (value !== 0) warnings.push(`${describeColumn(column)} is ignored for projects that are not ongoing`);
    } else if (!existing || cellValue(project, column) !== value) setFigure(project, column, value);
  }
  for (const column of columns.filter((each) => holdsFigures(each) && !parsedRow.figures.has(each) && applies(each))) {
    if (isPhased(column) || holdsRange(column)) continue;
    const zero =
      blanks === "zero" && column.role !== "performance-if-stopped" && !qualitativeConcern(column, definition);
    const before = existing && cellValue(existing, column);
    if (zero) setFigure(project, column, 0);
    const subject = `A blank in ${describeColumn(column)}`;
    if (cellValue(project, column) !== undefined) {
      warnings.push(`${subject} ${before === undefined || zero ? "counts as 0" : "keeps the value that the case has"}`);
    } else if (column.role === "performance") warnings.push(`${subject} leaves the performance to be filled in`);
  }
  return warnings;
}

function setFigure(project: Project, column: MappedColumn, value: number | string): void {
  const { resource = "", concern = "" } = column;
  const field = projectFieldOf(column);
  const owner = field && ownerOf(project, field);
  if (field === undefined || owner === undefined) return;
  switch (field.type) {
    case "number":
      owner[field.key] = Number(value);
      return;
    case "amounts":
      owner[field.key] = { ...owner[field.key], [resource]: Number(value) };
      return;
    case "performances": {
      const before = owner[field.key];
      owner[field.key] = { ...before, [concern]: withFigure(lookup(before, concern), column, value) };
      return;
    }
    case "text":
    case "tags":
    case "links":
    case "flag":
      return;
  }
}

/** A performance with one cell replaced: a type, a year's cash flow, or all of it. */
function withFigure(
  before: Performance | undefined,
  { type, year }: MappedColumn,
  value: number | string,
): Performance {
  if (type !== undefined) return { ...(before as ById<number> | undefined), [type]: Number(value) };
  if (year === undefined) return value;
  const flows = (before ?? []) as number[];
  const length = Math.max(flows.length, year + 1);
  return Array.from({ length }, (_, at) => (at === year ? Number(value) : (flows[at] ?? 0)));
}

/** A column of yes and no gives its heading as the tag. Any other holds the tags themselves. */
function tagReader({ index, heading }: MappedColumn, parsedRows: ParsedRow[]): (cells: Cell[]) => string[] {
  const answers = parsedRows.map(({ cells }) => matchKey(cells[index])).filter((key) => !isMissingValue(key));
  if (heading !== "" && matchKey(heading) !== "tags" && answers.every((key) => YES.test(key) || NO.test(key))) {
    return (cells) => (YES.test(matchKey(cells[index])) ? [truncate(heading, LIMITS.idLength)] : []);
  }
  // A rule on "North" must also reach a project tagged "north".
  const spellings = new Map<string, string>();
  const firstSpelling = (tag: string): string => {
    const spelling = spellings.get(matchKey(tag)) ?? tag;
    spellings.set(matchKey(tag), spelling);
    return spelling;
  };
  return (cells) =>
    String(cells[index] ?? "")
      .split(/[;,\n]/)
      .filter((tag) => !isMissingValue(tag))
      .map((tag) => firstSpelling(truncate(cellText(tag), LIMITS.idLength)));
}

function statusReader(
  column: MappedColumn,
  parsedRows: ParsedRow[],
  { obstacles }: Diagnostics,
): (cells: Cell[]) => boolean {
  const stated = column.yesWords?.map(matchKey);
  const isYes = (key: string): boolean => stated?.includes(key) ?? (YES.test(key) || ONGOING.test(key));
  const words = [...new Set(parsedRows.map(({ cells }) => cellText(cells[column.index])))].filter(
    (word) => !isMissingValue(word),
  );
  const unclear = words.filter(
    (word) => ![YES, ONGOING, NO, NOT_ONGOING].some((pattern) => pattern.test(matchKey(word))),
  );
  const absent = column.yesWords?.filter((word) => !words.some((each) => matchKey(each) === matchKey(word))) ?? [];
  if (stated === undefined ? unclear.length > 0 : absent.length > 0) {
    const message = `${describeColumn(column)} holds ${formatList(words.map(quoteName))}. Say which of these mean that a project is ongoing.`;
    obstacles.push({ message, option: "yesWords", column: referenceTo(column) });
  }
  return (cells) => isYes(matchKey(cells[column.index]));
}
