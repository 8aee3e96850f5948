import type { ResultOf, VariablesOf } from "../../api/graphql.js";
import { formatQuantity } from "../../../utils/index.js";
import type { DEFINITION, EDIT_CASE } from "./operations.js";

type Read = ResultOf<typeof DEFINITION>["case"];

export type Project = Read["projects"]["items"][number];
export type Definition = Omit<Read, "projects"> & { projects: Project[] };
export type Resource = Read["resources"][number];
export type Area = Read["areas"][number];
export type Concern = Read["concerns"][number];
export type Level = Concern["levels"][number];
export type Interaction = Read["interactions"][number];
export type Effect = Interaction["effects"][number];
export type Rule = Read["rules"][number];
export type Ongoing = NonNullable<Project["ongoing"]>;
export type Amount = Project["cost"][number];
export type Performance = Project["performance"][number];
export type Measure = Omit<Performance, "concern">;
export type Edit = VariablesOf<typeof EDIT_CASE>["edit"];

export function definitionOf({ concerns, projects, ...rest }: Read): Definition {
  // A level that has a number needs no name, and the server then gives its id for one.
  const asGiven = (level: Level): Level =>
    level.name === level.id && level.at !== null ? { ...level, name: "" } : level;
  return {
    ...rest,
    concerns: concerns.map((concern) => ({ ...concern, levels: concern.levels.map(asGiven) })),
    projects: projects.items,
  };
}

/** Never made from a name, because an id used a second time would inherit the judgments of its first owner. */
export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(10));
  return Array.from(bytes, (byte) => "bcdfghjklmnpqrstvwxz"[byte % 20]).join("");
}

export const newNamed = (): Pick<Area, "id" | "name" | "description"> => ({ id: newId(), name: "", description: null });

export const withId = <T extends { id: string }>(items: T[], id: string | null): T | undefined =>
  items.find((item) => item.id === id);

export const withUnit = ({ name, unit }: { name: string; unit: string | null }): string =>
  unit ? `${name} (${unit})` : name;

/** As a spreadsheet's column often is. A label that already speaks of cost need not repeat such a name. */
export const isNamedCost = ({ name }: Resource): boolean => /^costs?$/i.test(name);

export const hasCashFlows = ({ concerns }: Definition): boolean => concerns.some(({ kind }) => kind === "NPV");

export function levelName({ name, at }: Level, unit: string | null): string {
  return name || (at === null ? "Unnamed level" : formatQuantity(at, unit ?? undefined));
}

export const levelChoices = ({ levels, unit }: Concern): { id: string; name: string }[] =>
  levels.map((level) => ({ id: level.id, name: levelName(level, unit) }));

export const tagsOf = (projects: Project[]): string[] => [...new Set(projects.flatMap(({ tags }) => tags))].sort();

export const newProject = (): Project => ({ ...newNamed(), tags: [], cost: [], performance: [], ongoing: null });

export const JUST_STARTED: Ongoing = { salvage: [], reputationCost: 0, performanceIfStopped: [] };
