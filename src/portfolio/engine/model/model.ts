import type { SelectionProblem } from "../problem.js";
import { preciseSum, range } from "./arithmetic.js";
import { type Limit, toLimits } from "./limit.js";

/** What to maximise, and under which limits. Its columns are its items, then its products. */
export interface Formulation {
  items: number;
  products: number[][];
  /** By column. */
  values: number[];
  /** The value of what was fixed. */
  constant: number;
  limits: Limit[];
}

/** A selection problem as the searches see it, or the part that is left of one after some items were fixed. */
export interface Model extends Formulation {
  /** Each item's number in the whole problem. */
  origin: number[];
  /** By item of the whole problem: 1 when it was fixed in. */
  settled: Uint8Array;
}

/** By item: 1 when chosen. */
export type Picks = Uint8Array;

/** By item: 1 when fixed in, 0 when fixed out, or FREE. */
export type Fixings = Int8Array;
export const FREE = -1;

export const allFree = (length: number): Fixings => new Int8Array(length).fill(FREE);

function allOf(items: readonly number[]): Limit {
  const columns = [...new Set(items)];
  return { columns, weights: columns.map(() => -1n), max: -BigInt(columns.length) };
}

function noneOf(items: readonly number[]): Limit {
  const columns = [...new Set(items)];
  return { columns, weights: columns.map(() => 1n), max: 0n };
}

export function toModel({ items, products, objective, rows, fixedIn = [], fixedOut = [] }: SelectionProblem): Model {
  const values = new Array<number>(items + products.length).fill(0);
  for (const [column, value] of objective.terms) values[column]! += value;
  return {
    items,
    products: products.map((members) => [...new Set(members)].sort((a, b) => a - b)),
    values,
    constant: 0,
    limits: [...toLimits(rows), allOf(fixedIn), noneOf(fixedOut)],
    origin: range(items),
    settled: new Uint8Array(items),
  };
}

export const membersOf = ({ items, products }: Model, column: number): number[] =>
  column < items ? [column] : products[column - items]!;

/** The items that a limit depends on. */
export const scopeOf = (model: Model, { columns }: Limit): number[] => [
  ...new Set(columns.flatMap((column) => membersOf(model, column))),
];

const LOCAL_SCOPE = 8;

/** A local limit is a rule on a few items. The others, such as budgets and shares, are global. */
export function isLocal(model: Model, limit: Limit): boolean {
  // Counting settles most limits, and is much quicker than finding the scope.
  if (limit.columns.length > 4 * LOCAL_SCOPE) return false;
  if (limit.columns.filter((column) => column < model.items).length > LOCAL_SCOPE) return false;
  return scopeOf(model, limit).length <= LOCAL_SCOPE;
}

/** By column: 1 for a chosen item, and for a product whose members are all chosen. */
export function columnsOn({ items, products }: Model, picks: Picks): Uint8Array {
  const on = new Uint8Array(items + products.length);
  on.set(picks);
  products.forEach((members, product) => (on[items + product] = members.every((item) => picks[item]) ? 1 : 0));
  return on;
}

export function valueOf({ values, constant }: Model, on: Uint8Array): number {
  return constant + preciseSum(values.filter((_, column) => on[column]));
}

/** What a selection would be worth if it had every gain and no loss. */
export function loosestBound({ values, constant }: Model): number {
  return constant + preciseSum(values.filter((value) => value > 0));
}

/** By column: whether turning it on can do good (add value, or make room in a limit), and whether it can do harm. */
export function effects({ values, limits }: Formulation): { helps: boolean[]; harms: boolean[] } {
  const helps = values.map((value) => value > 0);
  const harms = values.map((value) => value < 0);
  for (const { columns, weights } of limits) {
    columns.forEach((column, at) => {
      if (weights[at]! < 0n) helps[column] = true;
      else harms[column] = true;
    });
  }
  return { helps, harms };
}
