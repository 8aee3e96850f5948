import { formatPercent, formatQuantity } from "../../../utils/index.js";
import { type Concern, type Definition, findById, levelChoices } from "./definition.js";
import { traitsOf } from "./field-traits.js";
import type { MergeConflict } from "./merge.js";

type Named = { id: string; name: string };

/** The items that a field's ids refer to. The ids of levels and types are unique only within their concern. */
function referencedItems(field: string, definition: Definition, concern?: Concern): Named[] {
  const { refersTo } = traitsOf(field);
  if (refersTo === undefined) return [];
  if (refersTo === "levels") return concern ? levelChoices(concern) : [];
  if (refersTo === "types") return concern?.types ?? [];
  return definition[refersTo];
}

/** Any JSON value as text, with names in place of ids. */
function describeValue(field: string, value: unknown, definition: Definition, concern?: Concern): string {
  if (traitsOf(field).isHidden) return "";
  if (typeof value === "number") return formatQuantity(traitsOf(field).isPoints ? 100 * value : value);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") {
    if (traitsOf(field).isEnum) return value.toLowerCase();
    return findById(referencedItems(field, definition, concern), value)?.name ?? value;
  }
  if (Array.isArray(value)) return value.map((part) => describeValue(field, part, definition, concern)).join("; ");
  const { id, ...parts } = (value ?? {}) as Record<string, unknown>;
  const innerConcern = typeof parts.concern === "string" ? findById(definition.concerns, parts.concern) : concern;
  return Object.entries(parts)
    .flatMap(([name, part]) => describeValue(name, part, definition, innerConcern) || [])
    .join(" ");
}

/** Says what someone else has put in a field of an item, as its form would show it. */
export function describeConflict(
  { field, key, theirs }: MergeConflict,
  item: { id?: string; kind?: string },
  definition: Definition,
): string {
  const { label = field, keyedBy, isPercentage } = traitsOf(field);
  const sentence = (subject: string, text: string): string => `${subject} is now: ${text || "blank"}`;
  if (key !== undefined && keyedBy !== undefined) {
    const { [keyedBy]: entryKey, ...figure } = (theirs ?? {}) as Record<string, unknown>;
    const column = findById(referencedItems(keyedBy, definition), key);
    if (column === undefined) return "A figure that you changed is no longer asked for.";
    return sentence(column.name, describeValue(field, figure, definition, findById(definition.concerns, key)));
  }
  if (typeof theirs === "number" && isPercentage?.(item)) return sentence(label, formatPercent(theirs, 4));
  return sentence(label, describeValue(field, theirs, definition, findById(definition.concerns, item.id ?? null)));
}
