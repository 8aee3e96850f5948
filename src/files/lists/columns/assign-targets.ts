import { type CaseDefinition, type Concern, type Level, LIMITS, type Named, schemas } from "../../../model/index.js";
import { quoteName, truncate } from "../../../utils/index.js";
import {
  type ColumnTarget,
  sheetColumnFinder,
  sheetColumnsOf,
  parseHeading,
  projectFieldOf,
} from "../../project-columns.js";
import { matchKey, cellText } from "../../tables/grid.js";
import { readNumber } from "../../tables/numbers.js";
import { uniqueIdGenerator } from "../../unique-ids.js";
import type { Row } from "../layout/data-rows.js";
import { type Column, describeColumn, referenceTo } from "../layout/header.js";
import type { Diagnostics } from "../preview.js";
import { type DraftColumn, needsExistingTarget } from "./mapped-column.js";
import { splitUnit } from "./units.js";

interface SourceTable {
  columns: Column[];
  rows: Row[];
}

type Label = Named & { unit?: string };

/** Finds or adds the resource or concern of each column that does not state one. Returns the case with those added. */
export function assignTargets(
  drafts: DraftColumn[],
  table: SourceTable,
  base: CaseDefinition,
  diagnostics: Diagnostics,
): CaseDefinition {
  const definition = { ...base, resources: [...base.resources], concerns: [...base.concerns] };
  const find = sheetColumnFinder(sheetColumnsOf(base));
  const costs = drafts.filter(({ role }) => role === "cost").length;

  function targetOf(draft: DraftColumn): Partial<ColumnTarget> {
    const { role, heading, year, kind = "direct" } = draft;
    const known = find(heading);
    if (known?.role === role && year === undefined)
      return { resource: known.resource, concern: known.concern, type: known.type, year: known.year };
    const id = parseHeading(heading)?.named.id;
    const label = labelOf(draft, table, base);
    if (role === "cost") {
      const existing = base.resources.find((each) => each.id === id) ?? (costs === 1 ? base.resources[0] : undefined);
      return { resource: existing?.id ?? add(definition.resources, label) };
    }
    if (year === undefined) {
      const existing = base.concerns.find((each) => each.id === id);
      return {
        concern: existing?.id ?? add(definition.concerns, { ...label, kind, levels: levelsOf(draft), types: [] }),
      };
    }
    const [existing, another] = definition.concerns.filter((each) => each.kind === "npv");
    if (another !== undefined) return {};
    const name = "Net present value";
    return {
      concern:
        existing?.id ?? add(definition.concerns, { ...label, id: name, name, kind: "npv", levels: [], types: [] }),
    };
  }

  for (const draft of drafts) {
    const isOpen = (draft.resource ?? draft.concern) === undefined;
    if (isOpen && (draft.role === "cost" || draft.role === "performance")) Object.assign(draft, targetOf(draft));
    const existing = base.concerns.find(({ id }) => id === draft.concern);
    if (existing === undefined || draft.kind === undefined) continue;
    reportExistingConcern(draft, existing, diagnostics);
    delete draft.kind;
  }
  for (const draft of drafts.filter(needsExistingTarget)) {
    if (projectFieldOf(draft)?.type === "amounts") draft.resource ??= definition.resources[0]?.id;
  }
  return definition;
}

/** Returns the id that the item is added under. */
function add<T extends Named>(items: T[], item: NoInfer<T>): string {
  const id = uniqueIdGenerator(items.map((each) => each.id))(item.id);
  items.push({ ...item, id, name: truncate(item.name, LIMITS.nameLength) });
  return id;
}

/** The id, name and unit of a new resource or concern. The name keeps the unit if it would otherwise be a duplicate. */
function labelOf(draft: DraftColumn, { columns, rows }: SourceTable, { resources, concerns }: CaseDefinition): Label {
  const heading = draft.heading || (draft.role === "cost" ? "Cost" : draft.kind ? describeColumn(draft) : "Score");
  const exported = parseHeading(heading);
  if (exported !== undefined) return exported.named;
  const { name, unit } = splitUnit(heading);
  if (unit === undefined || draft.kind === "qualitative" || !isWrittenIn(unit, draft, rows))
    return { id: heading, name: heading };
  const others = [
    ...columns.filter((column) => column.heading !== heading).map((column) => splitUnit(column.heading)),
    ...resources,
    ...concerns,
  ];
  const distinct = others.some((other) => matchKey(other.name) === matchKey(name)) ? heading : name;
  return { id: distinct, name: distinct, unit };
}

/** "£500k" is read as 500,000, which is not in £k. Likewise 12% is read, or stored by a workbook, as 0.12. */
function isWrittenIn(unit: string, { index }: Column, rows: Row[]): boolean {
  const readings = rows.flatMap(({ cells }) => readNumber(cells[index]) ?? []);
  if (readings.some(({ multiplier }) => multiplier !== undefined)) return false;
  return !/%|percent/i.test(unit) || readings.some(({ point, comma }) => Math.abs(point ?? comma ?? 0) > 1);
}

/** A level's name is also its id where that is valid, so that no cell can match the id of another level. */
function levelsOf({ levels = [] }: DraftColumn): Level[] {
  const names = levels.map(cellText);
  const newId = uniqueIdGenerator(names);
  return names.map((name) => ({ id: schemas.id.safeParse(name).success ? name : newId(name), name }));
}

/** A kind given for an existing concern is an obstacle only if it differs: users repeat their options in an update. */
function reportExistingConcern(
  draft: DraftColumn,
  { name, kind }: Concern,
  { obstacles, warnings }: Diagnostics,
): void {
  const has = `The case already has the concern ${quoteName(name)}`;
  if (draft.kind !== kind) {
    const message = `${has}, which is of another kind. Change its kind in the case first, or give the column another heading.`;
    obstacles.push({ message, column: referenceTo(draft) });
  } else if (kind !== "direct") warnings.push(`${has}, so its levels and their order stay as they are.`);
}
