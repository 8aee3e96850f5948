import { Decimal } from "decimal.js";
import type { Exact, SelectionRow, Terms } from "./engine/index.js";

/** Wide enough that no sum or product of a case's numbers is ever rounded. */
const Wide = Decimal.clone({ precision: 1_000 });

export const exact = (value: Exact): Decimal => new Wide(value);

/** An exact amount that depends on the portfolio: the constant, plus each term whose column is 1. */
export interface Form {
  terms: Terms<Exact>;
  constant: Decimal;
}

/** For each project and then each interaction, whether it is in the portfolio. */
export type Columns = readonly boolean[];

export const formOf = (terms: Terms<Exact>, constant: Exact = 0): Form => ({ terms, constant: exact(constant) });

export function times({ terms, constant }: Form, factor: number): Form {
  if (factor === 1) return { terms, constant };
  const scaled = factor === 0 ? [] : terms.map(([column, amount]) => [column, exact(amount).times(factor)] as const);
  return { terms: scaled, constant: constant.times(factor) };
}

export function minus(one: Form, other: Form): Form {
  return { terms: [...one.terms, ...times(other, -1).terms], constant: one.constant.minus(other.constant) };
}

export function atMost(one: Form, other: Form): SelectionRow {
  const { terms, constant } = minus(one, other);
  return { terms, max: constant.negated() };
}

export function amountOf({ terms, constant }: Form, columns: Columns): Decimal {
  return terms.reduce((sum, [column, amount]) => (columns[column] ? sum.plus(amount) : sum), constant);
}

/** How far a portfolio is from the nearer end of a row. It is negative when the row is broken. */
export function slackOf({ terms, min = -Infinity, max = Infinity }: SelectionRow, columns: Columns): Decimal {
  const amount = amountOf(formOf(terms), columns);
  return Wide.min(amount.minus(min), amount.negated().plus(max));
}

/** Two different amounts of a form are at least this far apart. */
export function unitOf({ terms }: Form): Decimal {
  const places = terms.reduce((most, [, amount]) => Math.max(most, exact(amount).decimalPlaces()), 0);
  return exact(10).pow(-places);
}

/** The objective that makes a form as small as it can be. */
export function minimising({ terms }: Form): { terms: Terms<number>; constant: number } {
  return { terms: terms.map(([column, amount]) => [column, -Number(amount)]), constant: 0 };
}
