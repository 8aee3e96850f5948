import type { ResultOf, VariablesOf } from "../../api/graphql.js";
import { formatQuantity } from "../../../utils/index.js";
import type { DEFINITION, EDIT_CASE } from "./operations.js";
import type { AssertNoneUnread, UnreadFields } from "./unread-fields.js";

type CaseResult = ResultOf<typeof DEFINITION>["case"];

export type Project = CaseResult["projects"]["items"][number];
export type Definition = Omit<CaseResult, "projects"> & { projects: Project[] };
export type Resource = CaseResult["resources"][number];
export type Period = CaseResult["periods"][number];
export type Area = CaseResult["areas"][number];
export type Concern = CaseResult["concerns"][number];
export type Level = Concern["levels"][number];
export type Interaction = CaseResult["interactions"][number];
export type Effect = Interaction["effects"][number];
export type Rule = CaseResult["rules"][number];
export type Ongoing = NonNullable<Project["ongoing"]>;
export type Amount = Project["cost"][number];
export type Performance = Project["performance"][number];
export type Measure = Omit<Performance, "concern">;
export type Edit = VariablesOf<typeof EDIT_CASE>["edit"];

/**
 * An edit sends back whole items as they were read, and would lose a field that was not. An error here names a field
 * of the input types that the DEFINITION query must select.
 * @public Nothing imports it: the compiler checks it.
 */
export type DefinitionIsComplete = AssertNoneUnread<
  UnreadFields<Definition, Omit<Edit, "save" | "remove"> & NonNullable<Edit["save"]>>
>;

export function toDefinition({ concerns, projects, ...rest }: CaseResult): Definition {
  // A level with a number needs no name. The server then uses its id as the name, which the form shows as blank.
  const withoutDefaultName = (level: Level): Level =>
    level.name === level.id && level.at !== null ? { ...level, name: "" } : level;
  return {
    ...rest,
    concerns: concerns.map((concern) => ({ ...concern, levels: concern.levels.map(withoutDefaultName) })),
    projects: projects.items,
  };
}

/** Never made from a name, because an id used a second time would inherit the judgments of its first owner. */
export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(10));
  return Array.from(bytes, (byte) => "bcdfghjklmnpqrstvwxz"[byte % 20]).join("");
}

export const newNamed = (): Pick<Area, "id" | "name" | "description"> => ({ id: newId(), name: "", description: null });

export const findById = <T extends { id: string }>(items: T[], id: string | null): T | undefined =>
  items.find((item) => item.id === id);

export const labelWithUnit = ({ name, unit }: { name: string; unit: string | null }): string =>
  unit ? `${name} (${unit})` : name;

/** Imported resources are often just called "Cost". A label such as "Cost: Cost" would then be redundant. */
export const isNamedCost = ({ name }: Resource): boolean => /^costs?$/i.test(name);

export const hasCashFlows = ({ concerns }: Definition): boolean => concerns.some(({ kind }) => kind === "NPV");

export function levelName({ name, at }: Level, unit: string | null): string {
  return name || (at === null ? "Unnamed level" : formatQuantity(at, unit ?? undefined));
}

export const levelChoices = ({ levels, unit }: Concern): { id: string; name: string }[] =>
  levels.map((level) => ({ id: level.id, name: levelName(level, unit) }));

export const tagsOf = (projects: Project[]): string[] => [...new Set(projects.flatMap(({ tags }) => tags))].sort();

export const newProject = (): Project => ({
  ...newNamed(),
  tags: [],
  code: null,
  links: null,
  cost: [],
  phasing: null,
  start: null,
  performance: [],
  ranges: null,
  ongoing: null,
});

export const BLANK_ONGOING: Ongoing = { salvage: [], reputationCost: 0, performanceIfStopped: [] };
