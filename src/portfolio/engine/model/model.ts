import { preciseSum, range } from "./arithmetic.js";
import { type Limit, toLimits } from "./limit.js";
import type { SelectionProblem } from "../problem.js";

/** A selection problem as the searches see it, or what is left of one after some items were fixed. */
export interface Model {
  items: number;
  products: number[][];
  /** By column. */
  values: number[];
  /** The value of what was fixed. */
  constant: number;
  limits: Limit[];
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

export function toModel({ items, products, objective, rows, fixedIn = [], fixedOut = [] }: SelectionProblem): Model {
  const values = new Array<number>(items + products.length).fill(0);
  for (const [column, value] of objective.terms) values[column]! += value;
  const fix = (chosen: readonly number[], weight: bigint, max: (count: bigint) => bigint): Limit => {
    const columns = [...new Set(chosen)];
    return { columns, weights: columns.map(() => weight), max: max(BigInt(columns.length)) };
  };
  return {
    items,
    products: products.map((members) => [...new Set(members)].sort((a, b) => a - b)),
    values,
    constant: 0,
    limits: [...toLimits(rows), fix(fixedIn, -1n, (count) => -count), fix(fixedOut, 1n, () => 0n)],
    origin: range(items),
    settled: new Uint8Array(items),
  };
}

export const membersOf = ({ items, products }: Model, column: number): number[] =>
  column < items ? [column] : products[column - items]!;

/** By column: 1 for a chosen item, and for a product whose members are all chosen. */
export function columnsOn({ items, products }: Model, picks: Picks): Uint8Array {
  const on = new Uint8Array(items + products.length);
  on.set(picks);
  products.forEach((members, product) => (on[items + product] = members.every((item) => picks[item]) ? 1 : 0));
  return on;
}

export function valueOf({ values, constant }: Model, on: Uint8Array): number {
  return preciseSum([constant, preciseSum(values.filter((_, column) => on[column]))]);
}

/** What a selection would be worth if it had every gain and no loss. */
export function loosestBound({ values, constant }: Model): number {
  return constant + preciseSum(values.filter((value) => value > 0));
}

/** By column: whether turning it on can do good (add value, or make room in a limit), and whether it can do harm. */
export function effects({ values, limits }: Model): { helps: boolean[]; harms: boolean[] } {
  const helps = values.map((value) => value > 0);
  const harms = values.map((value) => value < 0);
  for (const { columns, weights } of limits) {
    columns.forEach((column, at) => ((weights[at]! < 0n ? helps : harms)[column] = true));
  }
  return { helps, harms };
}
