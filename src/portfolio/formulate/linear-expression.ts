import { Decimal } from "decimal.js";
import type { Exact, SelectionRow, Terms } from "../engine/index.js";
import type { ColumnValues } from "./column-map.js";

/** Precise enough that no sum or product of a case's numbers is ever rounded. */
const ExactDecimal = Decimal.clone({ precision: 1_000 });

export const exact = (value: Exact): Decimal => new ExactDecimal(value);

/** constant + Σ coefficient × column, in exact decimals. */
export interface LinearExpression {
  terms: Terms<Exact>;
  constant: Decimal;
}

export const linearExpression = (terms: Terms<Exact>, constant: Exact = 0): LinearExpression => ({
  terms,
  constant: exact(constant),
});

export function times({ terms, constant }: LinearExpression, factor: Exact): LinearExpression {
  if (exact(factor).eq(1)) return { terms, constant };
  const scaled = exact(factor).isZero()
    ? []
    : terms.map(([column, amount]) => [column, exact(amount).times(factor)] as const);
  return { terms: scaled, constant: constant.times(factor) };
}

export function minus(one: LinearExpression, other: LinearExpression): LinearExpression {
  return { terms: [...one.terms, ...times(other, -1).terms], constant: one.constant.minus(other.constant) };
}

/** The row `one ≤ other`. */
export function atMost(one: LinearExpression, other: LinearExpression): SelectionRow {
  const { terms, constant } = minus(one, other);
  return { terms, max: constant.negated() };
}

export function evaluate({ terms, constant }: LinearExpression, values: ColumnValues): Decimal {
  return terms.reduce((sum, [column, amount]) => (values[column] ? sum.plus(amount) : sum), constant);
}

/** The distance from a row's sum to its nearer bound. It is negative when the row is violated. */
export function slackOf({ terms, min = -Infinity, max = Infinity }: SelectionRow, values: ColumnValues): Decimal {
  const amount = evaluate(linearExpression(terms), values);
  return ExactDecimal.min(amount.minus(min), amount.negated().plus(max));
}

/** A power of ten that divides every coefficient, so two different values of the expression are at least this far apart. */
export function granularityOf({ terms }: LinearExpression): Decimal {
  const places = terms.reduce((most, [, amount]) => Math.max(most, exact(amount).decimalPlaces()), 0);
  return exact(10).pow(-places);
}

/** The engine maximises, so an expression is minimised by negating it. */
export function minimisingObjective({ terms }: LinearExpression): { terms: Terms<number>; constant: number } {
  return { terms: terms.map(([column, amount]) => [column, -Number(amount)]), constant: 0 };
}
