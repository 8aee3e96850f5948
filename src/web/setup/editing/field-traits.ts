// What merging and describing a conflict need to know about each field. A field that the DEFINITION query reads does
// not compile until it is listed here, even if it has no special traits.
import type { CaseList } from "../../../model/index.js";
import { lookup } from "../../../utils/index.js";
import type { Definition, Rule } from "./definition.js";

export interface FieldTraits {
  /** Its name in the description of a conflict. */
  label?: string;
  /** Free text, on which no other field depends. */
  isText?: true;
  /** Changing it changes what the item's other figures mean, as a unit does. */
  definesMeaning?: true;
  /** For a list that is merged entry by entry, the field that identifies an entry. Other values are merged whole. */
  keyedBy?: "resource" | "concern";
  /** What its ids refer to. */
  refersTo?: "periods" | "resources" | "areas" | "concerns" | "projects" | "levels" | "types";
  /** Left out of the description of a conflict. */
  isHidden?: true;
  /** A value, which is shown in points. */
  isPoints?: true;
  /** A GraphQL enum, which is shown in lower case. */
  isEnum?: true;
  /** Whether this item's form shows it as a percentage. */
  isPercentage?(item: { kind?: string }): boolean;
}

/** What a form edits: an item of one of the case's lists, or the case's own details. */
type Item = Definition[CaseList][number] | Omit<Definition, CaseList | "version">;

type ItemField<T = Item> = T extends unknown ? keyof T : never;

/** `[name, type]` for every field at any depth. */
type FieldEntry<T = Item> = T extends readonly (infer Entry)[]
  ? FieldEntry<Entry>
  : T extends object
    ? { [Key in keyof T]: [Key, T[Key]] | FieldEntry<T[Key]> }[keyof T]
    : never;

/** What the entries of every field with this name have in common. `never` unless each such field is a list. */
type EntryKey<Field> = Extract<FieldEntry, [Field, unknown]> extends [Field, (infer Entry)[]] ? keyof Entry : never;

type TraitsTable = {
  [Field in FieldEntry[0]]: FieldTraits &
    (Field extends ItemField ? { label: string; keyedBy?: EntryKey<Field> } : { keyedBy?: never });
};

const BOUNDS_ARE_PERCENTAGES: Record<Rule["kind"], boolean> = { COUNT: false, REQUIRES: false, SHARE: true };

const hasPercentageBounds = ({ kind = "" }: { kind?: string }): boolean =>
  lookup(BOUNDS_ARE_PERCENTAGES, kind) ?? false;

const FIELD_TRAITS: TraitsTable = {
  id: { label: "Id" },
  name: { label: "Name", isText: true },
  description: { label: "Description", isText: true },
  kind: { label: "Kind", definesMeaning: true, isEnum: true },
  unit: { label: "Unit", definesMeaning: true },
  discountRate: { label: "Discount rate", isPercentage: () => true },
  periods: { label: "Periods" },
  uncertainty: { label: "Limits on the weights" },
  budget: { label: "Budget" },
  budgetByPeriod: { label: "Budget by period" },
  carryOver: { label: "Carry-over" },
  parent: { label: "Group", refersTo: "areas" },

  // Concerns
  area: { label: "Group", refersTo: "areas" },
  levels: { label: "Levels" },
  upper: { label: "The good result", refersTo: "levels" },
  lower: { label: "The neutral result", refersTo: "levels" },
  types: { label: "Types" },
  referenceType: { label: "Common type", definesMeaning: true, refersTo: "types" },
  baseline: { label: "Result without the project" },
  screening: { label: "Limits" },
  rated: { label: "Rated by the panel", isEnum: true },
  addsUp: { label: "Figures add up" },

  // Projects
  tags: { label: "Tags" },
  code: { label: "Code", isText: true },
  links: { label: "Links" },
  cost: { label: "Cost", keyedBy: "resource" },
  phasing: { label: "Spend by period" },
  start: { label: "Start" },
  performance: { label: "Figures", keyedBy: "concern" },
  ranges: { label: "Ranges" },
  ongoing: { label: "If stopped" },

  // Interactions and rules
  projects: { label: "Projects", refersTo: "projects" },
  value: { label: "Further points", isPoints: true },
  effects: { label: "Effects" },
  tag: { label: "Tag" },
  resource: { label: "Resource", refersTo: "resources" },
  min: { label: "Least", isPercentage: hasPercentageBounds },
  max: { label: "Most", isPercentage: hasPercentageBounds },
  project: { label: "Project", refersTo: "projects" },
  needs: { label: "Needs", refersTo: "projects" },
  any: { label: "One is enough" },
  timing: { label: "Timing", isEnum: true },

  // Found only inside other fields
  amount: {},
  amounts: {},
  at: {},
  cashFlows: {},
  concern: { refersTo: "concerns" },
  earliest: { refersTo: "periods" },
  factor: {},
  high: {},
  highLevel: { refersTo: "levels" },
  latest: { refersTo: "periods" },
  level: { refersTo: "levels" },
  low: {},
  lowLevel: { refersTo: "levels" },
  maxLevel: { refersTo: "levels" },
  merged: { isHidden: true },
  minLevel: { refersTo: "levels" },
  number: {},
  performanceIfStopped: {},
  period: { refersTo: "periods" },
  quantities: {},
  quantity: {},
  reputationCost: {},
  salvage: {},
  terms: {},
  type: { refersTo: "types" },
  weights: {},
};

export const traitsOf = (field: string): FieldTraits => lookup<FieldTraits>(FIELD_TRAITS, field) ?? {};
