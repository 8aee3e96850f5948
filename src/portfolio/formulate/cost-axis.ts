import { Decimal } from "decimal.js";
import type { SelectionRow } from "../engine/index.js";
import { budgetBounds, rowsForSomeBudget } from "./budget-bounds.js";
import type { Solution } from "./column-map.js";
import { portfolioCost } from "./evaluate.js";
import type { Formulation } from "./formulation.js";
import { atMost, evaluate, granularityOf, linearExpression } from "./linear-expression.js";

/** The least budget of the first resource that pays for a portfolio. Share rules play no part in it. */
export interface CostAxis {
  costOf(solution: Solution): Decimal;
  /** Rows that hold when the cost is at most `cap`, or without one when some budget is enough. */
  rowsUnder(cap?: Decimal): SelectionRow[];
  /** Every cost is a multiple of this. */
  unit: Decimal;
}

/** A budget that is scaled over periods need not be a round amount, so it is rounded up to this part of the costs' unit. */
const STEPS_IN_A_UNIT = 100;

/** That is its net cost, unless the resource has budgets by period. The tightest of those then sets the total. */
export function costAxisOf(formulation: Formulation): CostAxis {
  const { theCase, columns, netCost, firstResource } = formulation;
  if (firstResource.budgetByPeriod === undefined) {
    return {
      costOf: (solution) => portfolioCost(formulation, solution),
      rowsUnder: (cap) => (cap === undefined ? [] : [atMost(netCost, linearExpression([], cap))]),
      unit: granularityOf(netCost),
    };
  }
  const bounds = budgetBounds({ ...formulation, theCase: { ...theCase, rules: [] } }, firstResource);
  const floors = bounds.floors.filter(({ divisor }) => divisor.gt(0));
  const unit = granularityOf(netCost).dividedBy(STEPS_IN_A_UNIT);
  const always = rowsForSomeBudget(bounds);
  return {
    costOf(solution) {
      const values = columns.valuesOf(solution);
      const needs = floors.map(({ expression, divisor }) => evaluate(expression, values).dividedBy(divisor));
      return needs.reduce((one, other) => (other.gt(one) ? other : one)).toNearest(unit, Decimal.ROUND_CEIL);
    },
    rowsUnder: (cap) => [
      ...always,
      ...(cap === undefined
        ? []
        : floors.map(({ expression, divisor }) => atMost(expression, linearExpression([], divisor.times(cap))))),
    ],
    unit,
  };
}
