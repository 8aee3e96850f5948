import type { RuleNames } from "../../../model/index.js";
import { formatAmount, formatList, formatNames, formatQuantity, quoteName, sum } from "../../../utils/index.js";
import type { Definition, Effect, Interaction, Resource } from "../editing/definition.js";
import { amountIn, measureIn } from "../editing/figures.js";

/** Spells out "less" or "more", so that a saving typed without its minus sign is noticed. */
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
  names: RuleNames,
): string {
  const touched = concerns.filter(({ id }) => effects.some(({ performance }) => measureIn(performance, id)));
  const changed = touched.map(({ name }) => quoteName(name));
  const outcomes = [
    ...resources.flatMap((resource) => describeCostChange(effects, resource)),
    ...(changed.length > 0 ? [`there is a change in ${formatList(changed)}`] : []),
    ...(value === 0
      ? []
      : [
          `the portfolio ${value > 0 ? "gains" : "loses"} ${formatQuantity(100 * Math.abs(value))} ${Math.abs(value) === 0.01 ? "point" : "points"}`,
        ]),
  ];
  return `When ${formatNames(projects.map(names.project))} are funded together, ${outcomes.join(", and ") || "nothing changes"}.`;
}
