// Edits of a project's cost and phasing that keep the two in agreement.
import { scaleAmounts, totalOf } from "../../../model/index.js";
import type { Project } from "../editing/definition.js";
import { amountIn, withAmount, withEntry } from "../editing/figures.js";

type Costs = Pick<Project, "cost" | "phasing">;

/** What a project spends of a resource in its first period, its second, and so on. Empty if it has no cost in it. */
export function spendOf({ cost, phasing }: Costs, resource: string): number[] {
  const total = amountIn(cost, resource);
  return phasing?.find((entry) => entry.resource === resource)?.amounts ?? (total === null ? [] : [total]);
}

/** One amount needs no phasing, since a cost without one is spent in the start period. */
function withSpend({ cost, phasing }: Costs, resource: string, amounts: number[]): Costs {
  const entry = amounts.length > 1 ? { resource, amounts } : null;
  const entries = withEntry(phasing ?? [], (each) => each.resource === resource, entry);
  return {
    cost: withAmount(cost, resource, amounts.length > 0 ? totalOf(amounts) : null),
    phasing: entries.length > 0 ? entries : null,
  };
}

/** A blank in the last period shortens the phasing, and in any other means 0. */
export function withSpendAt(project: Costs, resource: string, offset: number, amount: number | null): Costs {
  const amounts = spendOf(project, resource);
  if (amount === null && offset >= amounts.length - 1) return withSpend(project, resource, amounts.slice(0, offset));
  const length = Math.max(amounts.length, offset + 1);
  return withSpend(
    project,
    resource,
    Array.from({ length }, (_, at) => (at === offset ? amount : amounts[at]) ?? 0),
  );
}

/** A new total scales the phasing in proportion. */
export function withTotal(project: Costs, resource: string, total: number | null): Costs {
  const amounts = spendOf(project, resource);
  if (total === null || amounts.length <= 1) return withSpend(project, resource, total === null ? [] : [total]);
  return withSpend(project, resource, scaleAmounts(amounts, totalOf(amounts), total));
}

/** After two people's changes are merged, a phasing may be one's and its cost the other's. The phasing decides. */
export function withAgreeingCosts(project: Costs, resources: readonly { id: string }[]): Costs {
  const phasing = project.phasing?.filter(({ resource }) => resources.some(({ id }) => id === resource)) ?? [];
  const empty: Costs = { cost: project.cost, phasing: null };
  return phasing.reduce((costs, { resource, amounts }) => withSpend(costs, resource, amounts), empty);
}

const ORDINAL_ENDINGS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: "st", two: "nd", few: "rd" };
const ordinals = new Intl.PluralRules("en", { type: "ordinal" });

/** "1st period", "2nd period" and so on, counted from a project's start. */
export const offsetName = (offset: number): string =>
  `${offset + 1}${ORDINAL_ENDINGS[ordinals.select(offset + 1)] ?? "th"} period`;

export function withStartLimit(
  { start }: Pick<Project, "start">,
  end: "earliest" | "latest",
  period: string | null,
): Pick<Project, "start"> {
  const limits = { earliest: null, latest: null, ...start, [end]: period };
  return { start: (limits.earliest ?? limits.latest) === null ? null : limits };
}
