import type { SelectionProblem } from "../problem.js";
import { compensatedSum, range } from "./arithmetic.js";
import { type IntegerConstraint, toConstraints } from "./constraint.js";

/** Maximise constant + Σ value × column under the constraints. The columns are the items, then the products. */
export interface IntegerProgram {
  items: number;
  products: number[][];
  /** By column. */
  values: number[];
  /** The value of the columns that were fixed at 1. */
  constant: number;
  constraints: IntegerConstraint[];
}

/** A selection problem as a 0-1 program, or the subproblem that is left after some items were fixed. */
export interface BinaryProgram extends IntegerProgram {
  /** By item: its index in the original program. */
  originalItems: number[];
  /** By item of the original program: 1 when it was fixed in. */
  fixedValues: Uint8Array;
}

/** By item: 1 when chosen. */
export type Picks = Uint8Array;

/** By item: 1 when fixed in, 0 when fixed out, or FREE. */
export type Fixings = Int8Array;
export const FREE = -1;

export const allFree = (length: number): Fixings => new Int8Array(length).fill(FREE);

function allOf(items: readonly number[]): IntegerConstraint {
  const columns = [...new Set(items)];
  return { columns, weights: columns.map(() => -1n), max: -BigInt(columns.length) };
}

function noneOf(items: readonly number[]): IntegerConstraint {
  const columns = [...new Set(items)];
  return { columns, weights: columns.map(() => 1n), max: 0n };
}

export function toBinaryProgram({
  items,
  products,
  objective,
  rows,
  fixedIn = [],
  fixedOut = [],
}: SelectionProblem): BinaryProgram {
  const values = new Array<number>(items + products.length).fill(0);
  for (const [column, value] of objective.terms) values[column]! += value;
  return {
    items,
    products: products.map((members) => [...new Set(members)].sort((a, b) => a - b)),
    values,
    constant: 0,
    constraints: [...toConstraints(rows), allOf(fixedIn), noneOf(fixedOut)],
    originalItems: range(items),
    fixedValues: new Uint8Array(items),
  };
}

export const membersOf = ({ items, products }: BinaryProgram, column: number): number[] =>
  column < items ? [column] : products[column - items]!;

/** The items that a constraint depends on. */
export const scopeOf = (program: BinaryProgram, { columns }: IntegerConstraint): number[] => [
  ...new Set(columns.flatMap((column) => membersOf(program, column))),
];

const LOCAL_SCOPE = 8;

/** A local constraint is a rule on a few items. The others, such as budgets and shares, are global. */
export function isLocal(program: BinaryProgram, constraint: IntegerConstraint): boolean {
  // Counting settles most constraints, and is much quicker than finding the scope.
  if (constraint.columns.length > 4 * LOCAL_SCOPE) return false;
  if (constraint.columns.filter((column) => column < program.items).length > LOCAL_SCOPE) return false;
  return scopeOf(program, constraint).length <= LOCAL_SCOPE;
}

/** By column: 1 for a chosen item, and for a product whose members are all chosen. */
export function columnsOn({ items, products }: BinaryProgram, picks: Picks): Uint8Array {
  const on = new Uint8Array(items + products.length);
  on.set(picks);
  products.forEach((members, product) => (on[items + product] = members.every((item) => picks[item]) ? 1 : 0));
  return on;
}

export function valueOf({ values, constant }: BinaryProgram, on: Uint8Array): number {
  return constant + compensatedSum(values.filter((_, column) => on[column]));
}

/** The upper bound that takes every positive value and no negative one. */
export function trivialBound({ values, constant }: BinaryProgram): number {
  return constant + compensatedSum(values.filter((value) => value > 0));
}

/** By column: whether turning it on can help (add value, or add slack to a constraint), and whether it can harm. */
export function effects({ values, constraints }: IntegerProgram): { helps: boolean[]; harms: boolean[] } {
  const helps = values.map((value) => value > 0);
  const harms = values.map((value) => value < 0);
  for (const { columns, weights } of constraints) {
    columns.forEach((column, at) => {
      if (weights[at]! < 0n) helps[column] = true;
      else harms[column] = true;
    });
  }
  return { helps, harms };
}
