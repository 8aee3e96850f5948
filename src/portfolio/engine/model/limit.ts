import { commonDivisor, divideDown, largestWhole } from "./arithmetic.js";
import type { Exact, SelectionRow, Terms } from "../problem.js";

/** A sum over columns in whole numbers. A column appears once, and no weight is zero. */
export interface Weighted {
  columns: number[];
  weights: bigint[];
}

/** Σ weights ≤ max, exactly. */
export interface Limit extends Weighted {
  max: bigint;
}

/** digits × 10^exponent */
interface Scientific {
  digits: bigint;
  exponent: number;
}

/** Terms as whole multiples of one unit. Equal keys mean equal weights. */
interface WholeTerms extends Weighted {
  unit: Scientific;
  key: string;
}

function toScientific(exact: Exact): Scientific {
  if (typeof exact === "number" && Number.isSafeInteger(exact)) return { digits: BigInt(exact), exponent: 0 };
  const [mantissa = "", exponent] = exact.toExponential().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

const shifted = (digits: bigint, places: number): bigint => (places > 0 ? digits * 10n ** BigInt(places) : digits);

const known = new WeakMap<Terms<Exact>, WholeTerms>();

/** Remembered, since an analysis solves many problems that share their rows. */
export function wholeTerms(terms: Terms<Exact>): WholeTerms {
  const remembered = known.get(terms);
  if (remembered) return remembered;
  const parsed = terms.map(([column, coefficient]) => ({ column, size: toScientific(coefficient) }));
  const exponent = parsed.reduce((least, { size }) => Math.min(least, size.exponent), 0);
  const sums = new Map<number, bigint>();
  for (const { column, size } of parsed) {
    sums.set(column, (sums.get(column) ?? 0n) + shifted(size.digits, size.exponent - exponent));
  }
  const columns = [...sums.keys()].filter((column) => sums.get(column) !== 0n).sort((a, b) => a - b);
  const digits = commonDivisor([...sums.values()]);
  const weights = columns.map((column) => sums.get(column)! / digits);
  const whole = { columns, weights, unit: { digits, exponent }, key: `${columns.join()} ${weights.join()}` };
  known.set(terms, whole);
  return whole;
}

/** How many whole units fit into the bound times the sign. */
function unitsIn(bound: Exact, sign: bigint, unit: Scientific): bigint {
  const { digits, exponent } = toScientific(bound);
  return divideDown(shifted(sign * digits, exponent - unit.exponent), shifted(unit.digits, unit.exponent - exponent));
}

/** One limit for each side of a row. Of those that limit the same sum, only the tightest is kept. */
export function toLimits(rows: readonly SelectionRow[]): Limit[] {
  const tightest = new Map<string, Limit>();
  const keep = (key: string, limit: Limit): void => {
    const other = tightest.get(key);
    if (!other || limit.max < other.max) tightest.set(key, limit);
  };
  for (const { terms, min, max } of rows) {
    const { columns, weights, unit, key } = wholeTerms(terms);
    if (max !== undefined) keep(key, { columns, weights, max: unitsIn(max, 1n, unit) });
    if (min === undefined) continue;
    keep(`not ${key}`, { columns, weights: weights.map((weight) => -weight), max: unitsIn(min, -1n, unit) });
  }
  return [...tightest.values()];
}

/** The limits, with one more in place of any looser limit on the same sum. */
export function tightened(limits: Limit[], limit: Limit): Limit[] {
  const isLooser = ({ columns, weights, max }: Limit): boolean =>
    max >= limit.max &&
    columns.length === limit.columns.length &&
    columns.every((column, at) => column === limit.columns[at] && weights[at] === limit.weights[at]);
  return [...limits.filter((other) => !isLooser(other)), limit];
}

export function total({ columns, weights }: Weighted, on: Uint8Array): bigint {
  return columns.reduce((sum, column, at) => (on[column] ? sum + weights[at]! : sum), 0n);
}

export const holds = (limit: Limit, on: Uint8Array): boolean => total(limit, on) <= limit.max;

/** The least and the most that a sum could be, were its columns independent. */
export function extremes({ weights }: Weighted): { least: bigint; most: bigint } {
  let [least, most] = [0n, 0n];
  for (const weight of weights) {
    if (weight < 0n) least += weight;
    else most += weight;
  }
  return { least, most };
}

/** A limit in floating point. */
export interface Inequality {
  columns: number[];
  weights: number[];
  max: number;
}

/** Longer whole numbers lose their lowest bits, so that their sums do not overflow floating point. */
const MOST_BITS = 900;

/** Scales by a power of two, which loses no digits, so that the largest weight is about 1. */
export function approximate({ columns, weights, max }: Limit): Inequality {
  const bits = (largestWhole(weights) - 1n).toString(2).length;
  const dropped = Math.max(bits - MOST_BITS, 0);
  const [shift, scale] = [BigInt(dropped), 2 ** (dropped - bits)];
  const scaled = (whole: bigint): number => Number(dropped ? whole >> shift : whole) * scale;
  return { columns, weights: weights.map(scaled), max: scaled(max) };
}
