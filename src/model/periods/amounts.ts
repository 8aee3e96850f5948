// Totals of amounts by period, in exact decimals, so that 0.1 and 0.2 come to 0.3.
import { Decimal } from "decimal.js";
import type { ById } from "../../utils/index.js";
import type { Project, Resource } from "../definition/types.js";

const Exact = Decimal.clone({ precision: 100 });

/** The significant digits that survive a trip through a JavaScript number. */
const SAFE_DIGITS = 15;

const exactTotal = (amounts: readonly number[]): Decimal =>
  amounts.reduce((total, amount) => total.plus(amount), new Exact(0));

export const totalOf = (amounts: readonly number[]): number => exactTotal(amounts).toNumber();

/** The cap on a resource's spend over all periods. Undefined while it has no budget of either kind. */
export function totalBudget({
  budget,
  budgetByPeriod,
}: Pick<Resource, "budget" | "budgetByPeriod">): number | undefined {
  return budget ?? (budgetByPeriod && totalOf(Object.values(budgetByPeriod)));
}

/** A project's cost, with the sum of its phasing for each resource that has one and no cost. */
export function costWithPhasing({ cost, phasing = {} }: Pick<Project, "cost" | "phasing">): ById<number> {
  const totals = Object.entries(phasing).map(([resource, amounts]) => [resource, totalOf(amounts)] as const);
  return totals.length === 0 ? cost : { ...Object.fromEntries(totals), ...cost };
}

/** Whether a total is the sum of the amounts, but for the rounding of a program that added them in floating point. */
export function isTotalOf(total: number, amounts: readonly number[]): boolean {
  return Math.abs(total - totalOf(amounts)) <= 10 ** (1 - SAFE_DIGITS) * totalOf(amounts.map(Math.abs));
}

/**
 * The amounts times `to / from`. Their running totals are rounded, not the amounts, so that three thirds still make a
 * whole. Where `from` is 0 there is no proportion to keep, and `to` is spread evenly.
 */
export function scaleAmounts(amounts: readonly number[], from: number, to: number): number[] {
  if (from === to) return [...amounts];
  const scaled = amounts.map((amount) =>
    from === 0 ? new Exact(to).div(amounts.length).plus(amount) : new Exact(amount).times(to).div(from),
  );
  const size = scaled.reduce((total, amount) => total.plus(amount.abs()), new Exact(0));
  const places = Math.max(0, SAFE_DIGITS - 1 - size.e);
  let running = new Exact(0);
  return scaled.map((amount) => {
    const before = running.toDecimalPlaces(places);
    running = running.plus(amount);
    return running.toDecimalPlaces(places).minus(before).toNumber();
  });
}

/** The phasing that goes with a new cost: that of each resource whose cost has changed is scaled in proportion. */
export function phasingForCost(phasing: ById<number[]>, cost: ById<unknown>): ById<number[]> {
  const scale = ([resource, amounts]: [string, number[]]): [string, number[]] => {
    const total = Object.hasOwn(cost, resource) ? cost[resource] : undefined;
    const hasChanged = typeof total === "number" && Number.isFinite(total) && !isTotalOf(total, amounts);
    return [resource, hasChanged ? scaleAmounts(amounts, totalOf(amounts), total) : amounts];
  };
  return Object.fromEntries(Object.entries(phasing).map(scale));
}
