/**
 * The budgets under which a portfolio is allowed. Every row on a resource is linear in its budget B, so each is a floor
 * or a ceiling on B. See docs/method/portfolio.md, "Infeasibility".
 */
import type { Decimal } from "decimal.js";
import { type Period, type Resource, type Rule, totalBudget } from "../../model/index.js";
import { lookup } from "../../utils/index.js";
import type { Exact, SelectionRow } from "../engine/index.js";
import type { Formulation } from "./formulation.js";
import { atMost, exact, type LinearExpression, linearExpression, minus, times } from "./linear-expression.js";

/** `expression / divisor`. A floor whose divisor is 0 says that the expression is at most 0, whatever the budget. */
export interface Ratio {
  expression: LinearExpression;
  divisor: Decimal;
}

export interface BudgetBounds {
  floors: Ratio[];
  ceilings: Ratio[];
}

/** Two ratios are compared by cross-multiplying, which stays exact. */
export const notAbove = (one: Ratio, other: Ratio): SelectionRow =>
  atMost(times(one.expression, other.divisor), times(other.expression, one.divisor));

/** excess ≤ (B − the present budget) × rate / per. At the present budget, a row holds when its excess is at most 0. */
interface BudgetRow {
  excess: LinearExpression;
  rate: Exact;
  per?: Exact;
}

/** Bounds on a resource's total, which scales its periods' budgets as a what-if does, or else on one period's budget. */
export function budgetBounds({ accounts, theCase }: Formulation, resource: Resource, period?: Period): BudgetBounds {
  const { periods = [], rules } = theCase;
  const total = totalBudget(resource) ?? 0;
  const present = period === undefined ? total : (lookup(resource.budgetByPeriod, period.id) ?? 0);
  // A total that the case states stays as it is when one period's budget moves.
  const totalRate = period !== undefined && resource.budget !== undefined ? 0 : 1;

  function rateOf(last: number, budget: number): Pick<BudgetRow, "rate" | "per"> {
    const covered = periods.slice(resource.carryOver ? 0 : last, last + 1);
    if (period !== undefined) return { rate: covered.includes(period) ? 1 : 0 };
    if (total === 0) return { rate: covered.length, per: periods.length };
    return { rate: Math.sign(total) * budget, per: Math.abs(total) };
  }

  /** These stand in for a rule's rows while the budget moves, so every rule whose constraint has a `resource` needs them. */
  function rowsOf(rule: Rule): BudgetRow[] {
    switch (rule.kind) {
      case "requires":
      case "count":
        return [];
      case "share": {
        if (rule.resource !== resource.id) return [];
        // min × available ≤ spend ≤ max × available, so more budget can break a minimum share.
        const { tag, min, max } = rule;
        const [spend, available] = [accounts.spend(resource.id, tag), accounts.available(resource)];
        return [
          ...(max === undefined ? [] : [{ excess: minus(spend, times(available, max)), rate: max * totalRate }]),
          ...(min === undefined ? [] : [{ excess: minus(times(available, min), spend), rate: -min * totalRate }]),
        ];
      }
    }
  }

  const over = (netCost: LinearExpression, budget: number): LinearExpression =>
    minus(netCost, linearExpression([], budget));
  const rows: BudgetRow[] = [
    ...(resource.budget === undefined ? [] : [{ excess: over(accounts.netCost(resource.id), total), rate: totalRate }]),
    ...accounts
      .periodLimits(resource)
      .map((limit) => ({ excess: over(limit.netCost, limit.budget), ...rateOf(limit.period, limit.budget) })),
    ...rules.flatMap(rowsOf),
  ];
  const bounds: BudgetBounds = { floors: [], ceilings: [] };
  for (const { excess, rate, per = 1 } of rows) {
    // expression ≤ rate × B
    const expression = minus(times(excess, per), linearExpression([], exact(rate).times(-present)));
    if (exact(rate).gte(0)) bounds.floors.push({ expression, divisor: exact(rate).abs() });
    else bounds.ceilings.push({ expression: times(expression, -1), divisor: exact(rate).negated() });
  }
  return bounds;
}

/** Rows that hold exactly when some budget fits the portfolio: when no floor is above a ceiling. */
export function rowsForSomeBudget({ floors, ceilings }: BudgetBounds): SelectionRow[] {
  return floors.flatMap((floor) =>
    floor.divisor.isZero()
      ? [atMost(floor.expression, linearExpression([]))]
      : ceilings.map((ceiling) => notAbove(floor, ceiling)),
  );
}
