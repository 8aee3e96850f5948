// Writes exact integer constraints as rows that are safe to give a floating-point solver.
// See docs/method/solving.md, "Not trusting a solver".
import type { Program, Term } from "../../../solver/index.js";
import { floorDivide, maxAbsInteger } from "../program/arithmetic.js";
import { toInequality, activityBounds, type IntegerConstraint } from "../program/constraint.js";
import { toRow } from "./call-solver.js";

/** The radix of the digit rows. Solvers are exact on integer weights up to this: their tolerances stay far below 1. */
const BASE = 1024n;

/** Relative to the largest weight: the least weight that solvers handle well, and a margin beyond their tolerances. */
const NEGLIGIBLE = 1e-7;
const MARGIN = 3e-5;

/** The weights are such small integers that a violation of 1 exceeds any solver's tolerance. */
const isCoarse = ({ weights }: IntegerConstraint): boolean => maxAbsInteger(weights) <= 16n * BASE;

/**
 * Adds a constraint, relaxed by more than any solver's tolerance unless its weights are coarse. The solver may then
 * return a violating selection, which the exact check catches, but cannot drop a feasible one, which nothing would.
 */
export function addRelaxedRow(mip: Program, constraint: IntegerConstraint): void {
  const row = toRow(toInequality(constraint));
  if (!isCoarse(constraint)) {
    row.max += MARGIN;
    for (const [, weight] of row.terms) if (weight < 0 && weight > -NEGLIGIBLE) row.max -= weight;
    row.terms = row.terms.filter(([, weight]) => Math.abs(weight) >= NEGLIGIBLE);
  }
  mip.rows.push(row);
}

/**
 * Adds a constraint exactly, by radix decomposition: a row for each digit of the weights, with integer carries between.
 */
export function addDigitRows(mip: Program, constraint: IntegerConstraint): void {
  let { weights, max } = constraint;
  let carried: { terms: Term[]; min: number; max: number } = { terms: [], min: 0, max: 0 };
  const addRow = (digits: bigint[], rest: Term[], most: bigint): void => {
    const terms = digits.flatMap((digit, at): Term[] => (digit ? [[constraint.columns[at]!, Number(digit)]] : []));
    mip.rows.push({ terms: [...terms, ...carried.terms, ...rest], min: -Infinity, max: Number(most) });
  };
  while (maxAbsInteger(weights) > BASE) {
    const digits = weights.map((weight) => weight % BASE);
    const maxDigit = max - floorDivide(max, BASE) * BASE;
    const { least, most } = activityBounds({ columns: constraint.columns, weights: digits });
    const carryFor = (sum: bigint, carry: number): number => Math.ceil((Number(sum - maxDigit) + carry) / Number(BASE));
    const span = { min: carryFor(least, carried.min), max: carryFor(most, carried.max) };
    const carry = mip.variables.push({ objective: 0, integer: true, ...span }) - 1;
    addRow(digits, [[carry, -Number(BASE)]], maxDigit);
    carried = { terms: [[carry, 1]], ...span };
    weights = weights.map((weight) => weight / BASE);
    max = floorDivide(max, BASE);
  }
  addRow(weights, [], max);
}
