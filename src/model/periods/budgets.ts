import { lookup } from "../../utils/index.js";
import type { CaseDefinition, Period, Resource } from "../definition/types.js";
import type { WhatIf } from "../what-if.js";
import { scaleAmounts, totalBudget } from "./amounts.js";

/** The case with a what-if's budgets. */
export function withBudgets<T extends Pick<CaseDefinition, "resources" | "periods">>(theCase: T, whatIf: WhatIf): T {
  const { budget, budgets = [], periodBudgets = [] } = whatIf;
  const resources = theCase.resources.map((resource, index) => {
    const total = budgets.find((entry) => entry.resource === resource.id)?.amount ?? (index === 0 ? budget : undefined);
    const scaled = total === undefined ? resource : withTotal(resource, total, theCase.periods ?? []);
    const set = periodBudgets.filter((entry) => entry.resource === resource.id);
    if (set.length === 0) return scaled;
    const amounts = Object.fromEntries(set.map(({ period, amount }) => [period, amount]));
    return { ...scaled, budgetByPeriod: { ...scaled.budgetByPeriod, ...amounts } };
  });
  return { ...theCase, resources };
}

/** A total that was the sum of the periods' budgets stays so. */
function withTotal(resource: Resource, total: number, periods: readonly Period[]): Resource {
  const { budget, budgetByPeriod } = resource;
  if (budgetByPeriod === undefined) return { ...resource, budget: total };
  const amounts = periods.map(({ id }) => lookup(budgetByPeriod, id) ?? 0);
  const scaled = scaleAmounts(amounts, totalBudget(resource) ?? 0, total);
  return {
    ...resource,
    ...(budget !== undefined && { budget: total }),
    budgetByPeriod: Object.fromEntries(periods.map(({ id }, position) => [id, scaled[position] ?? 0])),
  };
}
