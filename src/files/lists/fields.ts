import type { CaseDefinition, Concern, Named, Project } from "../../model/index.js";
import { lookup } from "../../utils/index.js";
import { keyOf } from "../tables/grid.js";

export const COLUMN_ROLES = [
  "ignore",
  "id",
  "name",
  "description",
  "tags",
  "cost",
  "performance",
  "ongoing",
  "salvage",
  "reputation-cost",
  "performance-if-stopped",
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** The part of a project that one column holds. */
export interface Field {
  role: ColumnRole;
  resource?: string;
  concern?: string;
  /** One type of an equivalent concern. */
  type?: string;
  /** One cash flow of a net present value, counting from year 0. */
  year?: number;
}

export interface HeadedField extends Field {
  /** What exports write, and imports recognise. */
  heading: string;
  /** The heading without its ids, for people to read. */
  label: string;
  /** Shorter headings that mean the same. */
  aliases: string[];
}

/** The years that a sheet offers for cash flows when no project has any yet. */
const DEFAULT_YEARS = 11;

export const fieldKey = ({ role, resource, concern, type, year }: Field): string =>
  JSON.stringify([role, resource, concern, type, year]);

/** The id in brackets lets a sheet find its way back when two things share a name. */
const labelOf = ({ id, name }: Named): string => (name === id && !id.endsWith("]") ? name : `${name} [${id}]`);

export function unitOf({ resource, concern }: Field, { resources, concerns }: CaseDefinition): string | undefined {
  return (resources.find(({ id }) => id === resource) ?? concerns.find(({ id }) => id === concern))?.unit;
}

const unitEndings = (unit: string | undefined): string[] => (unit ? ["", ` (${unit})`, ` [${unit}]`] : [""]);

const plain = (role: ColumnRole, heading: string): HeadedField => ({ role, heading, label: heading, aliases: [] });

/** Every column that a project sheet of this case can have, with at least `years` cash flows. */
export function fieldsOf({ resources, concerns, projects }: CaseDefinition, years = 0): HeadedField[] {
  const amounts = (role: "cost" | "salvage", prefix: string): HeadedField[] =>
    resources.map((resource) => ({
      role,
      resource: resource.id,
      heading: `${prefix}: ${labelOf(resource)}`,
      label: `${prefix}: ${resource.name}`,
      aliases: [resource.name, resource.id]
        .flatMap((name) => [`${prefix}: ${name}`, ...(role === "cost" ? [name] : [])])
        .flatMap((name) => unitEndings(resource.unit).map((ending) => name + ending)),
    }));
  const performances = (role: "performance" | "performance-if-stopped"): HeadedField[] =>
    concerns.flatMap((concern) => concernFields(concern, role, Math.max(years, yearsOf(concern, projects))));
  return [
    plain("id", "Id"),
    plain("name", "Name"),
    plain("description", "Description"),
    plain("tags", "Tags"),
    ...amounts("cost", "Cost"),
    ...performances("performance"),
    plain("ongoing", "Ongoing"),
    ...amounts("salvage", "Salvage"),
    plain("reputation-cost", "Reputation cost"),
    ...performances("performance-if-stopped"),
  ];
}

function yearsOf({ id, kind }: Concern, projects: Project[]): number {
  if (kind !== "npv") return 0;
  const flows = projects.flatMap((p) => [lookup(p.performance, id), lookup(p.ongoing?.performanceIfStopped, id)]);
  return (
    flows.reduce<number>((most, each) => Math.max(most, Array.isArray(each) ? each.length : 0), 0) || DEFAULT_YEARS
  );
}

function concernFields(concern: Concern, role: "performance" | "performance-if-stopped", years: number): HeadedField[] {
  const kind = concern.kind === "direct" ? "Score" : "Performance";
  const prefix = role === "performance" ? `${kind}: ` : `${kind} if stopped: `;
  const names = [concern.name, concern.id].flatMap((name) => [
    prefix + name,
    ...(role === "performance" ? [name] : []),
  ]);
  const field = (part: Partial<Field>, ...endings: string[]): HeadedField => ({
    role,
    concern: concern.id,
    ...part,
    heading: prefix + labelOf(concern) + (endings[0] ?? ""),
    label: prefix + concern.name + (endings[part.type === undefined ? 0 : 1] ?? ""),
    aliases: endings.flatMap((ending) => names.map((name) => name + ending)),
  });
  if (concern.kind === "equivalent") {
    return concern.types.map((type) =>
      field({ type: type.id }, ` / ${labelOf(type)}`, ` / ${type.name}`, ` / ${type.id}`),
    );
  }
  if (concern.kind === "npv") return Array.from({ length: years }, (_, year) => field({ year }, ` / year ${year}`));
  return [field({}, ...unitEndings(concern.unit))];
}

/** Returns a function that finds the one field that a heading names. */
export function fieldFinder(fields: HeadedField[]): (heading: string) => HeadedField | undefined {
  const loose = (text: string): string => keyOf(text).replace(/[:/]/g, "");
  const index = (keysOf: (field: HeadedField) => string[]): Map<string, HeadedField | undefined> => {
    const found = new Map<string, HeadedField | undefined>();
    for (const field of fields) {
      for (const key of new Set(keysOf(field))) found.set(key, found.has(key) ? undefined : field);
    }
    return found;
  };
  const exact = index(({ heading }) => [heading]);
  const similar = index(({ heading, aliases }) => [heading, ...aliases].map(loose));
  return (heading) => exact.get(heading) ?? similar.get(loose(heading));
}

/** The name and id in a heading that `fieldsOf` made for a resource or a direct concern. */
export function parseHeading(heading: string): { role: ColumnRole; named: Named } | undefined {
  const [, prefix = "", label] = /^(Cost|Score): (.+)$/s.exec(heading) ?? [];
  if (label === undefined) return undefined;
  const [, name = label, id = label] = /^(.+) \[([^@].*)\]$/s.exec(label) ?? [];
  return { role: prefix === "Cost" ? "cost" : "performance", named: { id, name } };
}

/** What a project's cell holds. A level goes by its id, and whatever counts as 0 is 0. */
export function valueAt(
  project: Project,
  { role, resource = "", concern = "", type, year }: Field,
): string | number | undefined {
  const { ongoing } = project;
  switch (role) {
    case "ignore":
      return undefined;
    case "id":
    case "name":
    case "description":
      return project[role] || undefined;
    case "tags":
      return project.tags.join("; ") || undefined;
    case "cost":
      return lookup(project.cost, resource) ?? 0;
    case "ongoing":
      return ongoing === undefined ? "no" : "yes";
    case "salvage":
      return ongoing && (lookup(ongoing.salvage, resource) ?? 0);
    case "reputation-cost":
      return ongoing?.reputationCost;
    default: {
      const performance = lookup(role === "performance" ? project.performance : ongoing?.performanceIfStopped, concern);
      if (typeof performance !== "object") return performance;
      return (Array.isArray(performance) ? performance[year ?? 0] : lookup(performance, type ?? "")) ?? 0;
    }
  }
}
