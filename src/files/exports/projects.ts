import type { CaseDefinition, Project } from "../../model/index.js";
import { levelFinder } from "../lists/values/parse-rows.js";
import { indexById, lookup } from "../../utils/index.js";
import {
  sheetColumnsOf,
  type SheetColumn,
  holdsFigures,
  holdsRange,
  projectFieldOf,
  cellValue,
} from "../project-columns.js";
import type { Cell } from "../tables/grid.js";
import type { Table } from "./spreadsheet.js";

/** Performances if stopped, ranges, codes and links are rare, so they get a column only if some project has one. */
function exportedColumns(definition: CaseDefinition): SheetColumn[] {
  const isUsed = (concern = ""): boolean =>
    definition.projects.some(({ ongoing }) => lookup(ongoing?.performanceIfStopped, concern) !== undefined);
  return sheetColumnsOf(definition).filter((column) => {
    if (column.role === "performance-if-stopped") return isUsed(column.concern);
    if (column.role !== "code" && column.role !== "links" && !holdsRange(column)) return true;
    return definition.projects.some((project) => cellValue(project, column) !== undefined);
  });
}

/** The project sheet. Importing it into the same case changes nothing. */
export function projectsTable(definition: CaseDefinition): Table {
  const columns = exportedColumns(definition);
  const concerns = indexById(definition.concerns);
  const writers = columns.map((column): ((project: Project) => Cell) => {
    const concern = concerns.get(column.concern ?? "");
    if (concern?.kind !== "qualitative") return (project) => cellValue(project, column, definition.periods);
    const find = levelFinder(concern);
    const labels = new Map<Cell, string>(concern.levels.map(({ id, name }) => [id, find(name) === id ? name : id]));
    return (project) => labels.get(cellValue(project, column));
  });
  const rows = definition.projects.map((project) => writers.map((write) => write(project)));
  return { name: "Projects", head: columns.map(({ heading }) => heading), rows };
}

/** An empty project sheet, and a guide to filling it in. */
export function templateTables(definition: CaseDefinition): [projects: Table, guide: Table] {
  const columns = exportedColumns(definition);
  return [
    { name: "Projects", head: columns.map(({ heading }) => heading), rows: [] },
    {
      name: "Guide",
      head: ["Column", "What to enter"],
      rows: columns.map((column) => [column.heading, adviceOn(column, definition)]),
    },
  ];
}

function adviceOn(column: SheetColumn, definition: CaseDefinition): string {
  return [adviceOnType(column, definition), projectFieldOf(column)?.help].filter(Boolean).join(" ") || "Text.";
}

function adviceOnType(column: SheetColumn, definition: CaseDefinition): string | undefined {
  if (column.role === "earliest-start" || column.role === "latest-start")
    return `Optional. One of: ${definition.periods?.map(({ id }) => id).join("; ")}`;
  if (!holdsFigures(column)) return undefined;
  const concern = definition.concerns.find(({ id }) => id === column.concern);
  if (concern?.kind === "qualitative") return `One of: ${concern.levels.map(({ name }) => name).join("; ")}`;
  const unit = (concern ?? definition.resources.find(({ id }) => id === column.resource))?.unit;
  const number = unit ? `A number, in ${unit}.` : "A number.";
  if (column.role === "spend") return `${number} What it spends in that period if it starts as early as it may.`;
  const { year } = column;
  return year === undefined ? number : `${number} The net cash flow of year ${year}, negative for spending.`;
}
