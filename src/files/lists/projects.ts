import {
  type CaseDefinition,
  LIMITS,
  type Performance,
  type Project,
  PROJECT_FIELDS,
  type ProjectField,
} from "../../model/index.js";
import { type Cell, isBlank, keyOf, textOf } from "../tables/grid.js";
import { type ById, formatList, lookup, quoteName, truncate } from "../../utils/index.js";
import { isNoValue } from "../tables/numbers.js";
import { uniqueIds } from "../unique-ids.js";
import { rowList } from "./body.js";
import type { Entry } from "./entries.js";
import { holdsFigures, ownerOf, projectFieldOf, valueAt } from "./fields.js";
import { describeColumn, referenceTo } from "./header.js";
import { type MappedColumn, qualitativeConcern } from "./mapped-column.js";
import type { BlankPolicy } from "./options.js";
import type { Findings } from "./preview.js";
import { NO, NOT_ONGOING, ONGOING, YES } from "./vocabulary.js";

export interface ProjectsInput {
  entries: Entry[];
  matches: Map<Entry, Project>;
  columns: MappedColumn[];
  definition: CaseDefinition;
  blanks: BlankPolicy;
}

/** Copies one field from a row into a project. */
type FieldWriter = (project: Project, entry: Entry) => void;

/** A project for each row. An existing project is cloned, so it keeps every field that the file does not change. */
export function buildProjects(input: ProjectsInput, findings: Findings): Project[] {
  const { entries, matches, columns, definition } = input;
  const hasIds = columns.some(({ role }) => role === "id");
  const newId = uniqueIds([...definition.projects, ...(hasIds ? entries : [])].map((each) => each.id));
  // The fields under `ongoing` come last, since the row may add or remove that part.
  const fields = PROJECT_FIELDS.toSorted((a, b) => Number(a.parent !== undefined) - Number(b.parent !== undefined));
  const writers = fields.flatMap((field) => fieldWriter(field, input, findings) ?? []);
  const rowsByWarning = new Map<string, number[]>();

  const projects = entries.map((entry) => {
    const name = nameOf(entry);
    const project: Project = structuredClone(matches.get(entry)) ?? {
      id: hasIds && !isNoValue(entry.id) ? entry.id : newId(name),
      name,
      tags: [],
      cost: {},
      performance: {},
    };
    for (const write of writers) write(project, entry);
    for (const warning of writeFigures(project, entry, input)) {
      if (!rowsByWarning.has(warning)) rowsByWarning.set(warning, []);
      rowsByWarning.get(warning)?.push(entry.number);
    }
    return project;
  });
  findings.warnings.push(...[...rowsByWarning].map(([warning, rows]) => `${warning}: ${rowList(rows)}.`));
  return projects;
}

const nameOf = ({ name, id }: Entry): string => truncate(name || id, LIMITS.nameLength);

/** Cells are compared as tidied text, so that importing an export changes nothing, not even white space. */
const differs = (project: Project, { cells }: Entry, column: MappedColumn): boolean =>
  textOf(valueAt(project, column)) !== textOf(cells[column.index]);

/** Undefined for a field that the file lacks, for the id, which never changes, and for those left to `writeFigures`. */
function fieldWriter(field: ProjectField, input: ProjectsInput, findings: Findings): FieldWriter | undefined {
  const columns = input.columns.filter(({ role }) => role === field.role);
  const [column] = columns;
  if (column === undefined || field.key === "id") return undefined;
  if (field.key === "name") {
    return (project, entry) => {
      if (entry.name !== "" && differs(project, entry, column)) project.name = nameOf(entry);
    };
  }
  switch (field.type) {
    case "text":
      return (project, entry) => {
        const owner = ownerOf(project, field);
        const cell = entry.cells[column.index];
        if (owner && !isBlank(cell) && differs(project, entry, column)) owner[field.key] = multilineText(cell);
      };
    case "tags": {
      const readers = columns.map((each) => tagReader(each, input.entries));
      return (project, entry) => {
        if (!columns.some((each) => differs(project, entry, each))) return;
        project[field.key satisfies "tags"] = [...new Set(readers.flatMap((read) => read(entry.cells)))];
      };
    }
    case "flag": {
      const isOngoing = statusReader(column, input.entries, findings);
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
    .map(textOf);
  return truncate(lines.join("\n"), LIMITS.textLength);
}

/** Copies a row's numbers and levels into a project, and applies the policy for blanks. Returns warnings. */
function writeFigures(
  project: Project,
  entry: Entry,
  { matches, columns, definition, blanks }: ProjectsInput,
): string[] {
  const existing = matches.get(entry);
  const warnings: string[] = [];
  const applies = (column: MappedColumn): boolean =>
    projectFieldOf(column)?.parent !== "ongoing" || project.ongoing !== undefined;

  for (const [column, value] of entry.figures) {
    if (!applies(column)) {
      if (value !== 0) warnings.push(`${describeColumn(column)} is ignored for projects that are not ongoing`);
    } else if (!existing || valueAt(project, column) !== value) setFigure(project, column, value);
  }
  for (const column of columns.filter((each) => holdsFigures(each) && !entry.figures.has(each) && applies(each))) {
    const zero =
      blanks === "zero" && column.role !== "performance-if-stopped" && !qualitativeConcern(column, definition);
    const before = existing && valueAt(existing, column);
    if (zero) setFigure(project, column, 0);
    const subject = `A blank in ${describeColumn(column)}`;
    if (valueAt(project, column) !== undefined) {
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
function tagReader({ index, heading }: MappedColumn, entries: Entry[]): (cells: Cell[]) => string[] {
  const answers = entries.map(({ cells }) => keyOf(cells[index])).filter((key) => !isNoValue(key));
  if (heading !== "" && keyOf(heading) !== "tags" && answers.every((key) => YES.test(key) || NO.test(key))) {
    return (cells) => (YES.test(keyOf(cells[index])) ? [truncate(heading, LIMITS.idLength)] : []);
  }
  // A rule on "North" must also reach a project tagged "north".
  const spellings = new Map<string, string>();
  const firstSpelling = (tag: string): string => {
    const spelling = spellings.get(keyOf(tag)) ?? tag;
    spellings.set(keyOf(tag), spelling);
    return spelling;
  };
  return (cells) =>
    String(cells[index] ?? "")
      .split(/[;,\n]/)
      .filter((tag) => !isNoValue(tag))
      .map((tag) => firstSpelling(truncate(textOf(tag), LIMITS.idLength)));
}

function statusReader(column: MappedColumn, entries: Entry[], { obstacles }: Findings): (cells: Cell[]) => boolean {
  const stated = column.yesWords?.map(keyOf);
  const isYes = (key: string): boolean => stated?.includes(key) ?? (YES.test(key) || ONGOING.test(key));
  const words = [...new Set(entries.map(({ cells }) => textOf(cells[column.index])))].filter(
    (word) => !isNoValue(word),
  );
  const unclear = words.filter((word) => ![YES, ONGOING, NO, NOT_ONGOING].some((pattern) => pattern.test(keyOf(word))));
  const absent = column.yesWords?.filter((word) => !words.some((each) => keyOf(each) === keyOf(word))) ?? [];
  if (stated === undefined ? unclear.length > 0 : absent.length > 0) {
    const message = `${describeColumn(column)} holds ${formatList(words.map(quoteName))}. Say which of these mean that a project is ongoing.`;
    obstacles.push({ message, option: "yesWords", column: referenceTo(column) });
  }
  return (cells) => isYes(keyOf(cells[column.index]));
}
