import type { Ongoing, Project } from "./types.js";

/** How a field is laid out in columns: `amounts` takes one for each resource, `performances` some for each concern. */
export type ProjectFieldType = "text" | "number" | "tags" | "links" | "flag" | "amounts" | "performances";

interface ProjectFieldDescription {
  /** What an imported column that holds it is called in the API. */
  role: string;
  type: ProjectFieldType;
  /** The heading that exports write and imports recognise. */
  heading: string;
  /** Its title in the web app's grid. Without one, it is edited only in the project's form. */
  gridTitle?: string;
  /** What the template's guide says, after any advice that follows from the type. */
  help?: string;
}

/** These are not described here, since they have columns only in some cases, laid out in ways of their own. */
type SeparateField = "phasing" | "start" | "ranges";

/** The fields of `Ongoing` lie under `project.ongoing`, and only a project under way has them. */
type Descriptions = Record<Exclude<keyof Project, SeparateField>, ProjectFieldDescription & { parent?: never }> &
  Record<keyof Ongoing, ProjectFieldDescription & { parent: "ongoing" }>;

const DESCRIPTIONS = {
  id: {
    role: "id",
    type: "text",
    heading: "Id",
    help: "Optional. A code that stays the same when the project is renamed.",
  },
  name: { role: "name", type: "text", heading: "Name", gridTitle: "Name", help: "The project's name." },
  description: { role: "description", type: "text", heading: "Description", help: "Optional." },
  tags: {
    role: "tags",
    type: "tags",
    heading: "Tags",
    gridTitle: "Tags",
    help: "Optional. Words that rules refer to, separated by semicolons.",
  },
  cost: {
    role: "cost",
    type: "amounts",
    heading: "Cost",
    gridTitle: "Cost",
    help: "Write 0 for none. For an ongoing project, what remains to be spent.",
  },
  performance: { role: "performance", type: "performances", heading: "Performance", gridTitle: "Performance" },
  ongoing: {
    role: "ongoing",
    type: "flag",
    heading: "Ongoing",
    gridTitle: "Status",
    help: "Yes if the project has already started.",
  },
  salvage: {
    parent: "ongoing",
    role: "salvage",
    type: "amounts",
    heading: "Salvage",
    gridTitle: "Freed if stopped",
    help: "What stopping an ongoing project frees for the budget.",
  },
  reputationCost: {
    parent: "ongoing",
    role: "reputation-cost",
    type: "number",
    heading: "Reputation cost",
    help: "What stopping an ongoing project costs in reputation, in money.",
  },
  performanceIfStopped: {
    parent: "ongoing",
    role: "performance-if-stopped",
    type: "performances",
    heading: "Performance if stopped",
  },
  // A column headed "Code" or "Links" in someone's own list usually means something else.
  code: { role: "code", type: "text", heading: "Display code", help: "Optional. Shown beside the project's name." },
  links: {
    role: "links",
    type: "links",
    heading: "Document links",
    help: "Optional. Addresses that start with http:// or https://, separated by spaces.",
  },
} as const satisfies Descriptions;

export type ProjectFieldKey = keyof typeof DESCRIPTIONS;

/** One field of a project. Narrowing on `type` or `parent` narrows `key`, so that reading the field needs no cast. */
export type ProjectField = {
  [Key in ProjectFieldKey]: {
    key: Key;
    parent?: "ongoing";
    gridTitle?: string;
    help?: string;
  } & (typeof DESCRIPTIONS)[Key];
}[ProjectFieldKey];

/** Every field of a project, in the order of a sheet's columns. The grid, imports and exports are built from this. */
export const PROJECT_FIELDS = Object.entries(DESCRIPTIONS).map(([key, field]) => ({ key, ...field })) as ProjectField[];
