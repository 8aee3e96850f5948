import { seededRandom } from "../../../utils/index.js";

/** The rounding error of a short floating-point sum, relative to Σ|terms|. */
export const ROUNDING = 4 * Number.EPSILON;

/** Neumaier's compensated summation, whose error does not grow with the number of terms. */
export function compensatedSum(terms: readonly number[]): number {
  let sum = 0;
  let compensation = 0;
  for (const term of terms) {
    const next = sum + term;
    compensation += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return sum + compensation;
}

export const sumAbs = (terms: readonly number[]): number => terms.reduce((sum, term) => sum + Math.abs(term), 0);

export const maxAbs = (terms: readonly number[]): number =>
  terms.reduce((most, term) => Math.max(most, Math.abs(term)), 0);

/** The median absolute value of the non-zero terms, or 1 when all are zero. */
export function medianAbs(terms: readonly number[]): number {
  const sizes = Float64Array.from(terms.filter(Boolean), Math.abs).sort();
  return sizes[sizes.length >> 1] ?? 1;
}

export const absolute = (integer: bigint): bigint => (integer < 0n ? -integer : integer);

export const maxAbsInteger = (integers: readonly bigint[]): bigint =>
  integers.reduce((most, integer) => (absolute(integer) > most ? absolute(integer) : most), 0n);

/** The greatest common divisor, or 1 when all are zero. */
export function gcd(integers: readonly bigint[]): bigint {
  let divisor = 0n;
  for (const integer of integers) {
    for (let rest = absolute(integer); rest > 0n;) [divisor, rest] = [rest, divisor % rest];
    if (divisor === 1n) break;
  }
  return divisor || 1n;
}

/** Rounds down, where BigInt's own division rounds towards zero. The divisor is positive. */
export function floorDivide(integer: bigint, divisor: bigint): bigint {
  return integer / divisor - (integer % divisor < 0n ? 1n : 0n);
}

export const range = (length: number): number[] => [...new Array<number>(length).keys()];

/** Draws an integer in [0, below). */
export type Random = (below: number) => number;

/** Always from the same seed, so that a search goes the same way every time. */
export function randomIntegers(): Random {
  const random = seededRandom(1);
  return (below) => Math.floor(random() * below);
}
