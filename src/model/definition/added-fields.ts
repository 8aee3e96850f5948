// A save replaces a whole item, and a program written against release 1.0.0 sends only the fields that 1.0.0 had.
// So a field added since then is kept when a save does not mention it, and is cleared by an explicit null.
import { isObject, lookup } from "../../utils/index.js";
import type { CaseList } from "./types.js";

/** The fields that an object had in 1.0.0, and those of the objects inside it. */
export interface ReleasedShape {
  fields: readonly string[];
  inner?: Record<string, ReleasedShape>;
  /** In a list, the field that matches a sent item with a stored one. By default `id`. */
  matchBy?: string;
  /** A field whose change makes the item another kind of thing, of which nothing is kept. */
  discriminator?: string;
  /** Added fields that only one kind of item may have, with that kind. They are not kept for another. */
  onlyForKind?: Record<string, string>;
}

const NAMED = ["id", "name", "description"];

/** A record of release 1.0.0: never add to it. */
export const RELEASED_ITEMS: Record<CaseList, ReleasedShape> = {
  resources: { fields: [...NAMED, "unit", "budget"] },
  areas: { fields: [...NAMED, "parent"] },
  concerns: {
    fields: [...NAMED, "kind", "area", "unit", "upper", "lower", "referenceType", "baseline"],
    inner: { levels: { fields: [...NAMED, "at"] }, types: { fields: NAMED }, screening: { fields: ["min", "max"] } },
    onlyForKind: { rated: "qualitative" },
  },
  projects: {
    fields: [...NAMED, "tags", "cost", "performance"],
    inner: { ongoing: { fields: ["salvage", "reputationCost", "performanceIfStopped"] } },
  },
  interactions: {
    fields: ["id", "name", "projects", "value"],
    inner: { effects: { fields: ["project", "cost", "performance"], matchBy: "project" } },
  },
  rules: {
    fields: ["id", "name", "kind", "projects", "tag", "resource", "min", "max", "project", "needs"],
    discriminator: "kind",
  },
};

/** A record of release 1.0.0: never add to it. */
export const RELEASED_WHAT_IF: ReleasedShape = {
  fields: ["budget", "interactions", "termination", "forceIn", "forceOut"],
  inner: {
    budgets: { fields: ["resource", "amount"], matchBy: "resource" },
    weights: { fields: ["concern", "area", "weight"], matchBy: "concern" },
  },
};

/**
 * What was sent, with the added fields of what is stored that it does not mention.
 * Takes an object or a list of them, before validation: input of any other form is returned as it is.
 */
export function keepAddedFields(stored: unknown, sent: unknown, shape: ReleasedShape): unknown {
  if (Array.isArray(sent)) return keepInList(Array.isArray(stored) ? stored : [], sent, shape);
  if (!isObject(sent)) return sent;
  const { fields, inner = {}, discriminator, onlyForKind } = shape;
  const isSameKind = isObject(stored) && (discriminator === undefined || stored[discriminator] === sent[discriminator]);
  const before = isSameKind ? stored : {};

  const merged = new Map(Object.entries(sent));
  for (const [key, innerShape] of Object.entries(inner)) {
    if (merged.has(key)) merged.set(key, keepAddedFields(before[key], sent[key], innerShape));
  }
  for (const key of Object.keys({ ...before, ...sent })) {
    if (fields.includes(key) || Object.hasOwn(inner, key)) continue;
    const fitsKind = (lookup(onlyForKind, key) ?? sent.kind) === sent.kind;
    if (merged.get(key) === null) merged.delete(key);
    else if (fitsKind && merged.get(key) === undefined && Object.hasOwn(before, key)) merged.set(key, before[key]);
  }
  return Object.fromEntries(merged);
}

function keepInList(stored: unknown[], sent: unknown[], shape: ReleasedShape): unknown[] {
  const keyOf = (item: unknown): unknown => (isObject(item) ? item[shape.matchBy ?? "id"] : undefined);
  // An interaction may have several effects on one project, which are then matched in order.
  const unmatched = new Map<unknown, unknown[]>();
  for (const item of stored) unmatched.set(keyOf(item), [...(unmatched.get(keyOf(item)) ?? []), item]);
  return sent.map((item) =>
    isObject(item) ? keepAddedFields(unmatched.get(keyOf(item))?.shift(), item, shape) : item,
  );
}
