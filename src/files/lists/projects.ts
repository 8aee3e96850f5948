import { type CaseDefinition, LIMITS, type Performance, type Project } from "../../model/index.js";
import { type Cell, isBlank, keyOf, textOf } from "../tables/grid.js";
import { type ById, formatList, lookup, quoteName, truncate } from "../../utils/index.js";
import { isNoValue } from "../tables/numbers.js";
import { uniqueIds } from "../unique-ids.js";
import { rowList } from "./body.js";
import { type Entry, holdsFigures, qualitativeConcern } from "./entries.js";
import { valueAt } from "./fields.js";
import { describeColumn, referenceTo } from "./header.js";
import type { MappedColumn } from "./mapping.js";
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

/** A project for each entry. One that the case has keeps whatever the file does not change, exactly as it was. */
export function buildProjects(
  { entries, matches, columns, definition, blanks }: ProjectsInput,
  findings: Findings,
): Project[] {
  const withRole = (role: string): MappedColumn[] => columns.filter((column) => column.role === role);
  const [[id], [description], [ongoing]] = [withRole("id"), withRole("description"), withRole("ongoing")];
  const newId = uniqueIds([...definition.projects, ...(id ? entries : [])].map((each) => each.id));
  const tagReaders = withRole("tags").map((column) => tagReader(column, entries));
  const isOngoing = ongoing && statusReader(ongoing, entries, findings);
  const notes = new Map<string, number[]>();

  const projects = entries.map((entry) => {
    const { cells } = entry;
    const name = truncate(entry.name || entry.id, LIMITS.nameLength);
    const existing = matches.get(entry);
    const given = id !== undefined && !isNoValue(entry.id);
    const project: Project = structuredClone(existing) ?? {
      id: given ? entry.id : newId(name),
      name,
      tags: [],
      cost: {},
      performance: {},
    };
    const differs = (column: MappedColumn): boolean => textOf(valueAt(project, column)) !== textOf(cells[column.index]);
    const note = (message: string): void =>
      void (notes.get(message)?.push(entry.number) ?? notes.set(message, [entry.number]));

    if (entry.name !== "" && textOf(project.name) !== entry.name) project.name = name;
    if (description && !isBlank(cells[description.index]) && differs(description)) {
      const lines = String(cells[description.index])
        .trim()
        .split(/[\r\n]+/)
        .map(textOf);
      project.description = truncate(lines.join("\n"), LIMITS.textLength);
    }
    if (withRole("tags").some(differs)) project.tags = [...new Set(tagReaders.flatMap((read) => read(cells)))];
    if (isOngoing?.(cells) === false) delete project.ongoing;
    else if (isOngoing) project.ongoing ??= { salvage: {}, reputationCost: 0, performanceIfStopped: {} };

    const blank = columns.filter((column) => holdsFigures(column) && !entry.figures.has(column));
    for (const [column, value] of entry.figures) {
      if (isAboutStopping(column) && project.ongoing === undefined) {
        if (value !== 0) note(`${describeColumn(column)} is ignored for projects that are not ongoing`);
      } else if (!existing || valueAt(project, column) !== value) setFigure(project, column, value);
    }
    for (const column of blank.filter((each) => project.ongoing !== undefined || !isAboutStopping(each))) {
      const zero =
        blanks === "zero" && column.role !== "performance-if-stopped" && !qualitativeConcern(column, definition);
      const before = existing && valueAt(existing, column);
      if (zero) setFigure(project, column, 0);
      const outcome = valueAt(project, column);
      const subject = `A blank in ${describeColumn(column)}`;
      if (outcome === undefined && column.role === "performance-if-stopped") continue;
      if (outcome === undefined) note(`${subject} leaves the performance to be filled in`);
      else
        note(before === undefined || zero ? `${subject} counts as 0` : `${subject} keeps the value that the case has`);
    }
    return project;
  });
  findings.warnings.push(...[...notes].map(([message, rows]) => `${message}: ${rowList(rows)}.`));
  return projects;
}

const isAboutStopping = ({ role }: MappedColumn): boolean => role !== "cost" && role !== "performance";

function setFigure(project: Project, column: MappedColumn, value: number | string): void {
  const { role, resource = "", concern = "", type, year } = column;
  const set = <T>(values: ById<T>, key: string, next: T): ById<T> => ({ ...values, [key]: next });
  const performances = (before: ById<Performance>): ById<Performance> => {
    const whole = lookup(before, concern);
    if (type !== undefined) return set(before, concern, set((whole ?? {}) as ById<number>, type, Number(value)));
    if (year === undefined) return set(before, concern, value);
    const flows = (whole ?? []) as number[];
    const length = Math.max(flows.length, year + 1);
    return set<Performance>(
      before,
      concern,
      Array.from({ length }, (_, at) => (at === year ? Number(value) : (flows[at] ?? 0))),
    );
  };
  const { ongoing } = project;
  if (role === "cost") project.cost = set(project.cost, resource, Number(value));
  else if (role === "performance") project.performance = performances(project.performance);
  else if (ongoing && role === "salvage") ongoing.salvage = set(ongoing.salvage, resource, Number(value));
  else if (ongoing && role === "reputation-cost") ongoing.reputationCost = Number(value);
  else if (ongoing) ongoing.performanceIfStopped = performances(ongoing.performanceIfStopped);
}

/** A column of yes and no gives its heading as the tag. Any other holds the tags themselves. */
function tagReader({ index, heading }: MappedColumn, entries: Entry[]): (cells: Cell[]) => string[] {
  const answers = entries.map(({ cells }) => keyOf(cells[index])).filter((key) => !isNoValue(key));
  if (heading !== "" && keyOf(heading) !== "tags" && answers.every((key) => YES.test(key) || NO.test(key))) {
    return (cells) => (YES.test(keyOf(cells[index])) ? [truncate(heading, LIMITS.idLength)] : []);
  }
  // A rule on "North" must also reach a project tagged "north".
  const spellings = new Map<string, string>();
  const spelt = (tag: string): string => spellings.get(keyOf(tag)) ?? (spellings.set(keyOf(tag), tag), tag);
  return (cells) =>
    String(cells[index] ?? "")
      .split(/[;,\n]/)
      .filter((tag) => !isNoValue(tag))
      .map((tag) => spelt(truncate(textOf(tag), LIMITS.idLength)));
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
