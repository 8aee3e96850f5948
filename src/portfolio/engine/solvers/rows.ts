import type { Program, Term } from "../../../solver/index.js";
import { divideDown, largestWhole } from "../model/arithmetic.js";
import { approximate, extremes, type Limit } from "../model/limit.js";
import { toRow } from "./ask.js";

/** Solvers are exact on whole weights up to this, since their tolerances then stay far below one unit. */
const BASE = 1024n;

/** As shares of the largest weight: the least weight that solvers handle well, and a margin beyond their tolerances. */
const NEGLIGIBLE = 1e-7;
const MARGIN = 3e-5;

/** Its weights are so few units that no tolerance can hide one. */
const isCoarse = ({ weights }: Limit): boolean => largestWhole(weights) <= 16n * BASE;

/**
 * Adds a limit, loosened by more than any solver's tolerance if its weights are fine. A solver may then return a selection
 * that breaks it, which we notice, but cannot drop one that only just fits, which we would not.
 */
export function addLoosely(program: Program, limit: Limit): void {
  const row = toRow(approximate(limit));
  if (!isCoarse(limit)) {
    row.max += MARGIN;
    for (const [, weight] of row.terms) if (weight < 0 && weight > -NEGLIGIBLE) row.max -= weight;
    row.terms = row.terms.filter(([, weight]) => Math.abs(weight) >= NEGLIGIBLE);
  }
  program.rows.push(row);
}

/** Adds a limit exactly, as in written addition: one row for each digit of the weights, with a whole carry between rows. */
export function addDigitByDigit(program: Program, limit: Limit): void {
  let { weights, max } = limit;
  let carried: { terms: Term[]; min: number; max: number } = { terms: [], min: 0, max: 0 };
  const addRow = (digits: bigint[], rest: Term[], most: bigint): void => {
    const terms = digits.flatMap((digit, at): Term[] => (digit ? [[limit.columns[at]!, Number(digit)]] : []));
    program.rows.push({ terms: [...terms, ...carried.terms, ...rest], min: -Infinity, max: Number(most) });
  };
  while (largestWhole(weights) > BASE) {
    const digits = weights.map((weight) => weight % BASE);
    const maxDigit = max - divideDown(max, BASE) * BASE;
    const { least, most } = extremes({ columns: limit.columns, weights: digits });
    const carryFor = (sum: bigint, carry: number): number => Math.ceil((Number(sum - maxDigit) + carry) / Number(BASE));
    const span = { min: carryFor(least, carried.min), max: carryFor(most, carried.max) };
    const carry = program.variables.push({ objective: 0, integer: true, ...span }) - 1;
    addRow(digits, [[carry, -Number(BASE)]], maxDigit);
    carried = { terms: [[carry, 1]], ...span };
    weights = weights.map((weight) => weight / BASE);
    max = divideDown(max, BASE);
  }
  addRow(weights, [], max);
}
