import type { CaseDefinition, Project } from "../../model/index.js";
import { levelFinder } from "../lists/entries.js";
import { indexById, lookup } from "../../utils/index.js";
import { fieldsOf, type HeadedField, valueAt } from "../lists/fields.js";
import type { Cell } from "../tables/grid.js";
import type { Table } from "./spreadsheet.js";

/** Performances if stopped are rare, so only concerns that have some get their columns. */
function sheetFields(definition: CaseDefinition): HeadedField[] {
  const isUsed = (concern = ""): boolean =>
    definition.projects.some(({ ongoing }) => lookup(ongoing?.performanceIfStopped, concern) !== undefined);
  return fieldsOf(definition).filter(({ role, concern }) => role !== "performance-if-stopped" || isUsed(concern));
}

/** The sheet that imports back unchanged. */
export function projectsTable(definition: CaseDefinition): Table {
  const fields = sheetFields(definition);
  const concerns = indexById(definition.concerns);
  const writers = fields.map((field): ((project: Project) => Cell) => {
    const concern = concerns.get(field.concern ?? "");
    if (concern?.kind !== "qualitative") return (project) => valueAt(project, field);
    const find = levelFinder(concern);
    const labels = new Map<Cell, string>(concern.levels.map(({ id, name }) => [id, find(name) === id ? name : id]));
    return (project) => labels.get(valueAt(project, field));
  });
  const rows = definition.projects.map((project) => writers.map((write) => write(project)));
  return { name: "Projects", head: fields.map(({ heading }) => heading), rows };
}

/** An empty project sheet, and a guide to filling it in. */
export function templateTables(definition: CaseDefinition): [projects: Table, guide: Table] {
  const fields = sheetFields(definition);
  return [
    { name: "Projects", head: fields.map(({ heading }) => heading), rows: [] },
    {
      name: "Guide",
      head: ["Column", "What to enter"],
      rows: fields.map((field) => [field.heading, adviceOn(field, definition)]),
    },
  ];
}

function adviceOn(
  { role, resource, concern: concernId, year }: HeadedField,
  { resources, concerns }: CaseDefinition,
): string {
  const concern = concerns.find(({ id }) => id === concernId);
  const unit = (concern ?? resources.find(({ id }) => id === resource))?.unit;
  const number = unit ? `A number, in ${unit}.` : "A number.";
  switch (role) {
    case "id":
      return "Optional. A code that stays the same when the project is renamed.";
    case "name":
      return "The project's name.";
    case "tags":
      return "Optional. Words that rules refer to, separated by semicolons.";
    case "cost":
      return `${number} Write 0 for none. For an ongoing project, what remains to be spent.`;
    case "ongoing":
      return "Yes if the project has already started.";
    case "salvage":
      return `${number} What stopping an ongoing project frees for the budget.`;
    case "reputation-cost":
      return `${number} What stopping an ongoing project costs in reputation, in money.`;
    case "performance":
    case "performance-if-stopped":
      if (concern?.kind === "qualitative") return `One of: ${concern.levels.map(({ name }) => name).join("; ")}`;
      return year === undefined ? number : `${number} The net cash flow of year ${year}, negative for spending.`;
    default:
      return "Optional.";
  }
}
