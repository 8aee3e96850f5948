import type { Decimal } from "decimal.js";

/** A decimal, taken exactly. A number stands for its shortest decimal form, so 0.1 + 0.2 fits 0.3. */
export type Exact = number | Decimal;

/** Item i is column i, and product k is column `items + k`. Terms on the same column add up. */
export type Terms<Coefficient> = readonly (readonly [column: number, coefficient: Coefficient])[];

/** min ≤ Σ terms ≤ max. Never change a row after use: its integer form is cached, so sharing rows saves time. */
export interface SelectionRow {
  readonly terms: Terms<Exact>;
  readonly min?: Exact;
  readonly max?: Exact;
}

/** Choose the items that maximise the objective. */
export interface SelectionProblem {
  /** The number of items. */
  items: number;
  /** Each is a set of two or more items, and is 1 when all of them are chosen. */
  products: readonly (readonly number[])[];
  objective: { terms: Terms<number>; constant: number };
  rows: readonly SelectionRow[];
  fixedIn?: readonly number[];
  fixedOut?: readonly number[];
  /** Among selections that tie on value and on the options' `tieBreak`, the least sum wins. Ignored without that. */
  lastTieBreak?: Terms<Exact>;
}

export const SOLVER_CHOICES = ["auto", "glpk", "highs"] as const;
export type SolverChoice = (typeof SOLVER_CHOICES)[number];

export interface SelectOptions {
  /** Default: none. */
  timeLimitMs?: number;
  /** Default: `auto`. */
  solver?: SolverChoice;
  /** A warm start: the items of a selection. It is only a hint, and may break the rows. */
  start?: readonly number[];
  /** Among selections of equal value, the one for which this sum is least wins. Leave it out to save time. */
  tieBreak?: Terms<Exact>;
}
