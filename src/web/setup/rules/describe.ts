import type { Removal } from "../editing/confirm-removal.js";
import {
  formatAmount,
  formatList,
  formatPercent,
  formatQuantity,
  indexById,
  pluralise,
  quoteName,
  sum,
} from "../../../utils/index.js";
import {
  type Definition,
  type Effect,
  type Interaction,
  type Resource,
  type Rule,
  withId,
} from "../editing/definition.js";
import { amountIn, measureIn } from "../editing/figures.js";

/** Gives the names of projects as a list in words. */
type ProjectNames = (ids: string[]) => string;

export function projectNames({ projects }: Definition): ProjectNames {
  const byId = indexById(projects);
  return (ids) => formatList(ids.map((id) => quoteName(byId.get(id)?.name ?? id)));
}

function bounds({ min, max }: Rule, write: (bound: number) => string): string {
  if (min === null) return `at most ${write(max ?? 0)}`;
  if (max === null) return `at least ${write(min)}`;
  return min === max ? `exactly ${write(min)}` : `between ${write(min)} and ${write(max)}`;
}

export function describeRule(rule: Rule, { resources }: Definition, names: ProjectNames): string {
  const tagged = `projects tagged ${quoteName(rule.tag ?? "")}`;
  switch (rule.kind) {
    case "REQUIRES":
      return `Select ${names([rule.project ?? ""])} only together with ${names(rule.needs ?? [])}.`;
    case "COUNT":
      return `Select ${bounds(rule, String)} of ${rule.projects === null ? `the ${tagged}` : names(rule.projects)}.`;
    case "SHARE": {
      const budget = quoteName(withId(resources, rule.resource)?.name ?? "");
      return `Spend ${bounds(rule, (share) => formatPercent(share, 4))} of ${budget} on ${tagged}.`;
    }
  }
}

/** With its direction and size, since a saving typed without its minus sign is an extra cost. */
function describeCostChange(effects: Effect[], { id, name, unit }: Resource): string[] {
  const changes = effects.flatMap(({ cost }) => amountIn(cost, id) ?? []);
  if (changes.length === 0) return [];
  const total = sum(changes);
  const size = formatAmount(Math.abs(total), unit);
  return [`they need ${size} ${total < 0 ? "less" : "more"} of ${quoteName(name)}`];
}

export function describeInteraction(
  { projects, effects, value }: Interaction,
  { resources, concerns }: Definition,
  names: ProjectNames,
): string {
  const touched = concerns.filter(({ id }) => effects.some(({ performance }) => measureIn(performance, id)));
  const changed = touched.map(({ name }) => quoteName(name));
  const outcomes = [
    ...resources.flatMap((resource) => describeCostChange(effects, resource)),
    ...(changed.length > 0 ? [`there is a change in ${formatList(changed)}`] : []),
    ...(value === 0
      ? []
      : [`the portfolio ${value > 0 ? "gains" : "loses"} ${formatQuantity(Math.abs(value))} in value`]),
  ];
  return `When ${names(projects)} are selected together, ${outcomes.join(", and ") || "nothing changes"}.`;
}

/** Dropping or shortening a rule unasked could let through a portfolio that it was there to stop. */
export function blockedBy(rules: Rule[], definition: Definition): Removal {
  const names = projectNames(definition);
  const first = rules.slice(0, 5).map((rule) => describeRule(rule, definition, names));
  return {
    obstacle: `First change or remove ${pluralise(rules.length, "rule that uses", "rules that use")} it. ${first.join(" ")}`,
  };
}
