// The columns of a project sheet, derived from the model's PROJECT_FIELDS. Import, export, the template and the
// preview's list of changes all use them, so a field of type `text` or `number` needs no code of its own.
import {
  canHaveRange,
  type CaseDefinition,
  type Concern,
  type Named,
  type Ongoing,
  type Period,
  phasingOf,
  type Project,
  PROJECT_FIELDS,
  type ProjectField,
  type Resource,
} from "../model/index.js";
import { lookup } from "../utils/index.js";
import { matchKey } from "./tables/grid.js";

/** The columns that are no field of their own: a project's schedule and ranges, and the group that makes a rule of alternatives. */
const OTHER_ROLES = ["spend", "earliest-start", "latest-start", "alternatives", "range-low", "range-high"] as const;

export type ColumnRole = "ignore" | ProjectField["role"] | (typeof OTHER_ROLES)[number];
export const COLUMN_ROLES: readonly ColumnRole[] = [
  "ignore",
  ...PROJECT_FIELDS.map(({ role }) => role),
  ...OTHER_ROLES,
];

/** The part of a project that one column holds. */
export interface ColumnTarget {
  role: ColumnRole;
  resource?: string;
  concern?: string;
  /** One type of an equivalent concern. */
  type?: string;
  /** One cash flow of a net present value, counting from year 0. */
  year?: number;
  /** The period of a spend. */
  period?: string;
}

/** A column of a case's own project sheet, as opposed to one found in a user's file. */
export interface SheetColumn extends ColumnTarget {
  /** What exports write, and imports recognise. */
  heading: string;
  /** The heading without its ids, for people to read. */
  label: string;
  /** Shorter headings that mean the same. */
  aliases: string[];
}

const FIELDS_BY_ROLE = new Map<ColumnRole, ProjectField>(PROJECT_FIELDS.map((field) => [field.role, field]));

/** Undefined for a column that is ignored. */
export const projectFieldOf = ({ role }: ColumnTarget): ProjectField | undefined => FIELDS_BY_ROLE.get(role);

/** The object that holds a field: the project, or its `ongoing` part, which it may lack. */
export const ownerOf = (project: Project, { parent }: ProjectField): Partial<Project & Ongoing> | undefined =>
  parent === undefined ? project : project[parent];

export const holdsRange = ({ role }: ColumnTarget): boolean => role === "range-low" || role === "range-high";

/** Whether a column holds numbers or levels, and not text. */
export function holdsFigures(target: ColumnTarget): boolean {
  if (target.role === "spend" || holdsRange(target)) return true;
  switch (projectFieldOf(target)?.type) {
    case "number":
    case "amounts":
    case "performances":
      return true;
    case "text":
    case "tags":
    case "links":
    case "flag":
    case undefined:
      return false;
  }
}

/** The years that a sheet offers for cash flows when no project has any yet. */
const DEFAULT_YEARS = 11;

export const targetKey = ({ role, resource, concern, type, year, period }: ColumnTarget): string =>
  JSON.stringify([role, resource, concern, type, year, period]);

/** Whether a column holds a project's cost, whole or in one period. */
export const holdsCost = ({ role }: ColumnTarget): boolean => role === "cost" || role === "spend";

/** The id in brackets lets an import tell apart two resources or concerns of the same name. */
const labelOf = ({ id, name }: Named): string => (name === id && !id.endsWith("]") ? name : `${name} [${id}]`);

export function unitOf(
  { resource, concern }: ColumnTarget,
  { resources, concerns }: CaseDefinition,
): string | undefined {
  return (resources.find(({ id }) => id === resource) ?? concerns.find(({ id }) => id === concern))?.unit;
}

const unitEndings = (unit: string | undefined): string[] => (unit ? ["", ` (${unit})`, ` [${unit}]`] : [""]);

/** Every column that a project sheet of this case can have, with at least `years` cash flows. */
export function sheetColumnsOf(definition: CaseDefinition, years = 0): SheetColumn[] {
  return [...fieldColumns(definition, years), ...scheduleColumns(definition), ...rangeColumns(definition)];
}

function fieldColumns({ resources, concerns, projects }: CaseDefinition, years: number): SheetColumn[] {
  return PROJECT_FIELDS.flatMap((field): SheetColumn[] => {
    switch (field.type) {
      case "text":
      case "number":
      case "tags":
      case "links":
      case "flag":
        return [{ role: field.role, heading: field.heading, label: field.heading, aliases: [] }];
      case "amounts":
        return resources.map((resource) => resourceColumn(field, resource));
      case "performances":
        return concerns.flatMap((concern) =>
          concernColumns(field, concern, Math.max(years, cashFlowYears(concern, projects))),
        );
    }
  });
}

/** A phasing is laid out from the project's earliest start. A period's name alone means the first resource. */
function scheduleColumns({ resources, periods = [] }: CaseDefinition): SheetColumn[] {
  if (periods.length === 0) return [];
  const spends = resources.flatMap((resource, index) =>
    periods.map((period): SheetColumn => ({
      role: "spend",
      resource: resource.id,
      period: period.id,
      heading: `Spend: ${labelOf(resource)} / ${labelOf(period)}`,
      label: `Spend: ${resource.name} / ${period.name}`,
      aliases: [`Spend: ${resource.name} / `, `${resource.name} / `, ...(index === 0 ? [""] : [])]
        .flatMap((prefix) => [prefix + period.name, prefix + period.id])
        .flatMap((name) => unitEndings(resource.unit).map((ending) => name + ending)),
    })),
  );
  const start = (role: ColumnRole, heading: string): SheetColumn => ({ role, heading, label: heading, aliases: [] });
  return [...spends, start("earliest-start", "Earliest start"), start("latest-start", "Latest start")];
}

function rangeColumns({ concerns }: CaseDefinition): SheetColumn[] {
  const ends = [
    ["range-low", "Low"],
    ["range-high", "High"],
  ] as const;
  return concerns
    .filter(({ kind }) => canHaveRange(kind))
    .flatMap((concern) =>
      ends.map(([role, end]) => ({
        role,
        concern: concern.id,
        heading: `${end}: ${labelOf(concern)}`,
        label: `${end}: ${concern.name}`,
        aliases: [concern.name, concern.id]
          .flatMap((name) => [`${end}: ${name}`, `${name} ${end}`, `${name} (${end})`])
          .flatMap((name) => unitEndings(concern.unit).map((ending) => name + ending)),
      })),
    );
}

function resourceColumn({ role, heading }: ProjectField, resource: Resource): SheetColumn {
  return {
    role,
    resource: resource.id,
    heading: `${heading}: ${labelOf(resource)}`,
    label: `${heading}: ${resource.name}`,
    aliases: [resource.name, resource.id]
      .flatMap((name) => [`${heading}: ${name}`, ...(role === "cost" ? [name] : [])])
      .flatMap((name) => unitEndings(resource.unit).map((ending) => name + ending)),
  };
}

function cashFlowYears({ id, kind }: Concern, projects: Project[]): number {
  if (kind !== "npv") return 0;
  const flows = PROJECT_FIELDS.filter((field) => field.type === "performances").flatMap((field) =>
    projects.map((project) => lookup(ownerOf(project, field)?.[field.key], id)),
  );
  return (
    flows.reduce<number>((most, each) => Math.max(most, Array.isArray(each) ? each.length : 0), 0) || DEFAULT_YEARS
  );
}

function concernColumns({ role, heading }: ProjectField, concern: Concern, years: number): SheetColumn[] {
  const prefix = `${concern.kind === "direct" ? heading.replace("Performance", "Score") : heading}: `;
  const names = [concern.name, concern.id].flatMap((name) => [
    prefix + name,
    ...(role === "performance" ? [name] : []),
  ]);
  const column = (part: Partial<ColumnTarget>, ...endings: string[]): SheetColumn => ({
    role,
    concern: concern.id,
    ...part,
    heading: prefix + labelOf(concern) + (endings[0] ?? ""),
    label: prefix + concern.name + (endings[part.type === undefined ? 0 : 1] ?? ""),
    aliases: endings.flatMap((ending) => names.map((name) => name + ending)),
  });
  if (concern.kind === "equivalent") {
    return concern.types.map((type) =>
      column({ type: type.id }, ` / ${labelOf(type)}`, ` / ${type.name}`, ` / ${type.id}`),
    );
  }
  if (concern.kind === "npv") return Array.from({ length: years }, (_, year) => column({ year }, ` / year ${year}`));
  return [column({}, ...unitEndings(concern.unit))];
}

/** Returns a function that finds the column that a heading names. An ambiguous heading names none. */
export function sheetColumnFinder(columns: SheetColumn[]): (heading: string) => SheetColumn | undefined {
  const loose = (text: string): string => matchKey(text).replace(/[:/]/g, "");
  const index = (keysOf: (column: SheetColumn) => string[]): Map<string, SheetColumn | undefined> => {
    const found = new Map<string, SheetColumn | undefined>();
    for (const column of columns) {
      for (const key of new Set(keysOf(column))) found.set(key, found.has(key) ? undefined : column);
    }
    return found;
  };
  const exact = index(({ heading }) => [heading]);
  const similar = index(({ heading, aliases }) => [heading, ...aliases].map(loose));
  return (heading) => exact.get(heading) ?? similar.get(loose(heading));
}

/** The name and id in a heading that `sheetColumnsOf` made for a resource or a direct concern. */
export function parseHeading(heading: string): { role: ColumnRole; named: Named } | undefined {
  const [, prefix = "", label] = /^(Cost|Score): (.+)$/s.exec(heading) ?? [];
  if (label === undefined) return undefined;
  return { role: prefix === "Cost" ? "cost" : "performance", named: parseLabel(label) };
}

/** The resource and the period in a heading that `sheetColumnsOf` made for a spend. */
export function parseSpendHeading(heading: string): { resource: Named; period: Named } | undefined {
  const [, resource, period = ""] = /^Spend: (.+) \/ (.+)$/s.exec(heading) ?? [];
  return resource === undefined ? undefined : { resource: parseLabel(resource), period: parseLabel(period) };
}

function parseLabel(label: string): Named {
  const [, name = label, id = label] = /^(.+) \[([^@].*)\]$/s.exec(label) ?? [];
  return { id, name };
}

/** What a project spends of a resource in each period, if it starts as early as it may. */
export function spendByPeriod(project: Project, resource: string, periods: readonly Period[]): number[] {
  const start = Math.max(
    0,
    periods.findIndex(({ id }) => id === project.start?.earliest),
  );
  const phasing = phasingOf(project, resource);
  return periods.map((_, position) => phasing[position - start] ?? 0);
}

/** What a project's cell holds. A level is given by its id, and an amount, year or type that is left out is 0. */
export function cellValue(
  project: Project,
  target: ColumnTarget,
  periods: readonly Period[] = [],
): string | number | undefined {
  const { role, resource = "", concern = "", type, year, period } = target;
  if (role === "spend") return spendByPeriod(project, resource, periods)[periods.findIndex(({ id }) => id === period)];
  if (holdsRange(target)) return lookup(project.ranges, concern)?.[role === "range-low" ? 0 : 1];
  if (role === "earliest-start") return project.start?.earliest;
  if (role === "latest-start") return project.start?.latest;
  const field = projectFieldOf(target);
  const owner = field && ownerOf(project, field);
  if (field === undefined || owner === undefined) return undefined;
  // `satisfies` makes a second field of these types a compile error, since each needs its own reading and writing.
  switch (field.type) {
    case "tags":
      return project[field.key satisfies "tags"].join("; ") || undefined;
    case "links":
      return project[field.key satisfies "links"]?.join(" ") || undefined;
    case "flag":
      return project[field.key satisfies "ongoing"] === undefined ? "no" : "yes";
    case "text":
      return owner[field.key] || undefined;
    case "number":
      return owner[field.key];
    case "amounts":
      return lookup(owner[field.key], resource) ?? 0;
    case "performances": {
      const performance = lookup(owner[field.key], concern);
      if (typeof performance !== "object") return performance;
      return (Array.isArray(performance) ? performance[year ?? 0] : lookup(performance, type ?? "")) ?? 0;
    }
  }
}
