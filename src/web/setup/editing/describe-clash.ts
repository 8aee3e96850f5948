import { upperFirst } from "@mantine/hooks";
import { type Concern, type Definition, levelChoices, withId } from "./definition.js";
import { formatPercent, formatQuantity, lookup } from "../../../utils/index.js";
import type { Clash } from "./merge.js";

const LABELS = {
  parent: "Area",
  upper: "Upper reference",
  lower: "Lower reference",
  referenceType: "Reference type",
  discountRate: "Discount rate",
  min: "Least",
  max: "Most",
  ongoing: "If stopped",
};

type Named = { id: string; name: string };

/** What the ids in a field refer to. Those of levels and types are unique only within their concern. */
function referredToBy(field: string, { resources, areas, concerns, projects }: Definition, concern?: Concern): Named[] {
  if (["level", "upper", "lower", "minLevel", "maxLevel"].includes(field)) return concern ? levelChoices(concern) : [];
  if (["type", "referenceType"].includes(field)) return concern?.types ?? [];
  if (["project", "projects", "needs"].includes(field)) return projects;
  if (["area", "parent"].includes(field)) return areas;
  return lookup<Named[]>({ resource: resources, concern: concerns }, field) ?? [];
}

function inWords(field: string, value: unknown, definition: Definition, concern?: Concern): string {
  if (typeof value === "number") return formatQuantity(value);
  if (typeof value === "string") return withId(referredToBy(field, definition, concern), value)?.name ?? value;
  if (Array.isArray(value)) return value.map((part) => inWords(field, part, definition, concern)).join("; ");
  const { id, ...parts } = (value ?? {}) as Record<string, unknown>;
  const about = typeof parts.concern === "string" ? withId(definition.concerns, parts.concern) : concern;
  return Object.entries(parts)
    .flatMap(([name, part]) => inWords(name, part, definition, about) || [])
    .join(" ");
}

/** Says what someone else has put in a field of an item, as its form would show it. */
export function describeClash(
  { field, key, theirs }: Clash,
  item: { id?: string; kind?: string },
  definition: Definition,
): string {
  const { resources, concerns } = definition;
  const sentence = (label: string, words: string): string => `${label} is now: ${words || "blank"}`;
  if (key !== undefined) {
    const { resource, concern, ...figure } = (theirs ?? {}) as Record<string, unknown>;
    const column = withId<Named>(field === "cost" ? resources : concerns, key);
    if (column === undefined) return "A figure that you changed is no longer asked for.";
    return sentence(column.name, inWords(field, figure, definition, withId(concerns, key)));
  }
  const label = lookup(LABELS, field) ?? upperFirst(field);
  const isShare = field === "discountRate" || item.kind === "SHARE";
  if (isShare && typeof theirs === "number") return sentence(label, formatPercent(theirs, 4));
  const words = inWords(field, theirs, definition, withId(concerns, item.id ?? null));
  return sentence(label, field === "kind" ? words.toLowerCase() : words);
}
