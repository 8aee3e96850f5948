// Turns rows of decimals into constraints over integers of any length, which can be checked without rounding.
// See docs/method/solving.md, "What an answer means".
import { gcd, floorDivide, maxAbsInteger } from "./arithmetic.js";
import type { Exact, SelectionRow, Terms } from "../problem.js";

/** Σ weight × column, in integers. A column appears once, and no weight is zero. */
export interface LinearSum {
  columns: number[];
  weights: bigint[];
}

/** Σ weight × column ≤ max, exactly. */
export interface IntegerConstraint extends LinearSum {
  max: bigint;
}

/** digits × 10^exponent */
interface Scientific {
  digits: bigint;
  exponent: number;
}

/** Terms as integer multiples of one unit. Equal keys mean equal weights. */
interface IntegerTerms extends LinearSum {
  unit: Scientific;
  key: string;
}

function toScientific(exact: Exact): Scientific {
  if (typeof exact === "number" && Number.isSafeInteger(exact)) return { digits: BigInt(exact), exponent: 0 };
  const [mantissa = "", exponent] = exact.toExponential().split("e");
  const [integer = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(integer + fraction), exponent: Number(exponent) - fraction.length };
}

const shifted = (digits: bigint, places: number): bigint => (places > 0 ? digits * 10n ** BigInt(places) : digits);

const cache = new WeakMap<Terms<Exact>, IntegerTerms>();

/** Cached, since an analysis solves many problems that share their rows. */
export function integerTerms(terms: Terms<Exact>): IntegerTerms {
  const cached = cache.get(terms);
  if (cached) return cached;
  const parsed = terms.map(([column, coefficient]) => ({ column, size: toScientific(coefficient) }));
  const exponent = parsed.reduce((least, { size }) => Math.min(least, size.exponent), 0);
  const sums = new Map<number, bigint>();
  for (const { column, size } of parsed) {
    sums.set(column, (sums.get(column) ?? 0n) + shifted(size.digits, size.exponent - exponent));
  }
  const columns = [...sums.keys()].filter((column) => sums.get(column) !== 0n).sort((a, b) => a - b);
  const digits = gcd([...sums.values()]);
  const weights = columns.map((column) => sums.get(column)! / digits);
  const integer = { columns, weights, unit: { digits, exponent }, key: `${columns.join()} ${weights.join()}` };
  cache.set(terms, integer);
  return integer;
}

/** ⌊sign × bound / unit⌋ */
function unitsIn(bound: Exact, sign: bigint, unit: Scientific): bigint {
  const { digits, exponent } = toScientific(bound);
  return floorDivide(shifted(sign * digits, exponent - unit.exponent), shifted(unit.digits, unit.exponent - exponent));
}

/** One constraint for each side of a row. Of those on the same sum, only the tightest is kept. */
export function toConstraints(rows: readonly SelectionRow[]): IntegerConstraint[] {
  const tightest = new Map<string, IntegerConstraint>();
  const keep = (key: string, constraint: IntegerConstraint): void => {
    const other = tightest.get(key);
    if (!other || constraint.max < other.max) tightest.set(key, constraint);
  };
  for (const { terms, min, max } of rows) {
    const { columns, weights, unit, key } = integerTerms(terms);
    if (max !== undefined) keep(key, { columns, weights, max: unitsIn(max, 1n, unit) });
    if (min === undefined) continue;
    keep(`not ${key}`, { columns, weights: weights.map((weight) => -weight), max: unitsIn(min, -1n, unit) });
  }
  return [...tightest.values()];
}

/** Adds a constraint, and drops any looser one on the same sum. */
export function withConstraint(constraints: IntegerConstraint[], constraint: IntegerConstraint): IntegerConstraint[] {
  const isLooser = ({ columns, weights, max }: IntegerConstraint): boolean =>
    max >= constraint.max &&
    columns.length === constraint.columns.length &&
    columns.every((column, at) => column === constraint.columns[at] && weights[at] === constraint.weights[at]);
  return [...constraints.filter((other) => !isLooser(other)), constraint];
}

export function activity({ columns, weights }: LinearSum, on: Uint8Array): bigint {
  return columns.reduce((sum, column, at) => (on[column] ? sum + weights[at]! : sum), 0n);
}

export const isSatisfied = (constraint: IntegerConstraint, on: Uint8Array): boolean =>
  activity(constraint, on) <= constraint.max;

/** The minimum and maximum of a sum, taking its columns as independent. */
export function activityBounds({ weights }: LinearSum): { least: bigint; most: bigint } {
  let least = 0n;
  let most = 0n;
  for (const weight of weights) {
    if (weight < 0n) least += weight;
    else most += weight;
  }
  return { least, most };
}

/** A constraint in floating point. */
export interface Inequality {
  columns: number[];
  weights: number[];
  max: number;
}

/** Longer integers lose their lowest bits, so that their sums do not overflow floating point. */
const MOST_BITS = 900;

/** Scales by a power of two, which loses no digits, so that the largest weight is about 1. */
export function toInequality({ columns, weights, max }: IntegerConstraint): Inequality {
  const bits = (maxAbsInteger(weights) - 1n).toString(2).length;
  const dropped = Math.max(bits - MOST_BITS, 0);
  const shift = BigInt(dropped);
  const scale = 2 ** (dropped - bits);
  const scaled = (integer: bigint): number => Number(dropped ? integer >> shift : integer) * scale;
  return { columns, weights: weights.map(scaled), max: scaled(max) };
}
