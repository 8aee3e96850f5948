import { type CaseDefinition, type Concern, type Level, LIMITS, type Named, schemas } from "../../../model/index.js";
import { formatNames, quoteName, truncate } from "../../../utils/index.js";
import {
  type ColumnTarget,
  sheetColumnFinder,
  sheetColumnsOf,
  parseHeading,
  parseSpendHeading,
  projectFieldOf,
} from "../../project-columns.js";
import { matchKey, cellText } from "../../tables/grid.js";
import { readNumber } from "../../tables/numbers.js";
import { uniqueIdGenerator } from "../../unique-ids.js";
import type { Row } from "../layout/data-rows.js";
import { type Column, describeColumn, referenceTo } from "../layout/header.js";
import type { Diagnostics } from "../preview.js";
import { isHeadedAsTotalCost } from "./guess-roles.js";
import { type DraftColumn, needsExistingTarget } from "./mapped-column.js";
import { findPeriod, periodIn } from "./periods.js";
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
  const definition: CaseDefinition = { ...base, resources: [...base.resources], concerns: [...base.concerns] };
  const find = sheetColumnFinder(sheetColumnsOf(base));
  const costs = drafts.filter(({ role }) => role === "cost").length;
  assignSpends(drafts, table, base, definition);
  const reviewed = new Map<string, Partial<ColumnTarget>>();

  const firstIsTaken = (): boolean =>
    drafts.some(({ role, resource }) => role === "spend" && resource === base.resources[0]?.id);

  function targetOf(draft: DraftColumn): Partial<ColumnTarget> {
    const { role, heading, year, kind = "direct" } = draft;
    if (draft.reviewer !== undefined) {
      const name = draft.name || "Score";
      const target = reviewed.get(name) ?? targetOf({ ...draft, heading: name, reviewer: undefined });
      reviewed.set(name, target);
      return target;
    }
    const known = find(heading);
    if (known?.role === role && year === undefined)
      return { resource: known.resource, concern: known.concern, type: known.type, year: known.year };
    const id = parseHeading(heading)?.named.id;
    const label = labelOf(draft, table, base);
    if (role === "cost") {
      const existing =
        definition.resources.find((each) => each.id === id) ??
        (costs === 1 && !firstIsTaken() ? base.resources[0] : undefined);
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
    const name = draft.name || "Net present value";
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

/** Spends go to the first resource unless they name another. A column headed as the whole cost is their total. */
function assignSpends(
  drafts: DraftColumn[],
  table: SourceTable,
  base: CaseDefinition,
  definition: CaseDefinition,
): void {
  const spends = drafts.filter(({ role }) => role === "spend");
  const total = drafts.find(
    (draft) => draft.role === "cost" && !draft.resource && !parseHeading(draft.heading) && isHeadedAsTotalCost(draft),
  );
  for (const draft of spends) {
    const exported = parseSpendHeading(draft.heading);
    // A group name above the years, such as "Planned spending", is no part of a period's name.
    const heading = periodIn(draft.parts.at(-1))?.rest === "" ? (draft.parts.at(-1) ?? "") : draft.heading;
    const period = draft.period ?? (draft.name || splitUnit(heading).name || describeColumn(draft));
    draft.period = periodFor(exported?.period ?? { id: period, name: period }, base, definition);
    if (exported !== undefined) draft.resource ??= resourceFor(exported.resource, definition);
    if (draft.resource !== undefined) continue;
    const unit = spends.find((each) => each.unit !== undefined)?.unit ?? labelOf(draft, table, base).unit;
    const label = total ? labelOf(total, table, base) : { id: "Cost", name: "Cost" };
    draft.resource =
      definition.resources[0]?.id ?? add(definition.resources, { ...label, unit: label.unit ?? (unit || undefined) });
  }
  if (total !== undefined) total.resource = spends[0]?.resource;
}

/** The resource with this id or name, which is added if there is none. */
export function resourceFor(label: Label, { resources }: CaseDefinition): string {
  const existing =
    resources.find(({ id }) => id === label.id) ??
    resources.find(({ name }) => matchKey(name) === matchKey(label.name));
  return existing?.id ?? add(resources, label);
}

/** A period is added only to a case that had none, since its place and its budget would be guesses. */
export function periodFor(label: Named, base: CaseDefinition, definition: CaseDefinition): string {
  if (base.periods !== undefined) return findPeriod(label.id, base.periods)?.id ?? label.id;
  definition.periods ??= [];
  return definition.periods.find(({ id }) => id === label.id)?.id ?? add(definition.periods, { ...label, factor: 1 });
}

export const noSuchPeriod = (name: string, { periods = [] }: CaseDefinition): string =>
  `The case has no period ${quoteName(name)}, only ${formatNames(periods.map((period) => period.name))}. Add it to the case first.`;

/** Returns the id that the item is added under. */
function add<T extends Named>(items: T[], item: NoInfer<T>): string {
  const id = uniqueIdGenerator(items.map((each) => each.id))(item.id);
  items.push({ ...item, id, name: truncate(item.name, LIMITS.nameLength) });
  return id;
}

/** The id, name and unit of a new resource or concern. Its id follows the heading, so that an update finds it again. */
function labelOf(draft: DraftColumn, table: SourceTable, base: CaseDefinition): Label {
  const label = labelFromHeading(draft, table, base);
  const unit = (draft.unit ?? label.unit)?.trim();
  return { id: label.id, name: draft.name?.trim() || label.name, ...(unit ? { unit } : {}) };
}

/** The name keeps the unit if it would otherwise be a duplicate. */
function labelFromHeading(
  draft: DraftColumn,
  { columns, rows }: SourceTable,
  { resources, concerns }: CaseDefinition,
): Label {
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
  const has = `The case already has the criterion ${quoteName(name)}`;
  if (draft.kind !== kind) {
    const message = `${has}, which is of another kind. Change its kind in the case first, or give the column another heading.`;
    obstacles.push({ message, column: referenceTo(draft) });
  } else if (kind !== "direct") warnings.push(`${has}, so its levels and their order stay as they are.`);
}
