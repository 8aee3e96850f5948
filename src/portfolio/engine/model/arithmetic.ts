import { seededRandom } from "../../../utils/index.js";

/** What a short sum of floating-point terms may be off by, as a share of the sum of their sizes. */
export const ROUNDING = 4 * Number.EPSILON;

/** Neumaier's sum, whose error does not grow with the number of terms. */
export function preciseSum(terms: readonly number[]): number {
  let [sum, lost] = [0, 0];
  for (const term of terms) {
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return sum + lost;
}

export const sumOfSizes = (terms: readonly number[]): number => terms.reduce((sum, term) => sum + Math.abs(term), 0);

export const largestSize = (terms: readonly number[]): number =>
  terms.reduce((most, term) => Math.max(most, Math.abs(term)), 0);

/** The median size of the terms that are not zero, or 1 when all are. */
export function typicalSize(terms: readonly number[]): number {
  const sizes = Float64Array.from(terms.filter(Boolean), Math.abs).sort();
  return sizes[sizes.length >> 1] ?? 1;
}

export const absolute = (whole: bigint): bigint => (whole < 0n ? -whole : whole);

export const largestWhole = (wholes: readonly bigint[]): bigint =>
  wholes.reduce((most, whole) => (absolute(whole) > most ? absolute(whole) : most), 0n);

/** The greatest common divisor, or 1 when all are zero. */
export function commonDivisor(wholes: readonly bigint[]): bigint {
  let divisor = 0n;
  for (const whole of wholes) {
    for (let rest = absolute(whole); rest > 0n;) [divisor, rest] = [rest, divisor % rest];
    if (divisor === 1n) break;
  }
  return divisor || 1n;
}

/** Rounds down, where BigInt's own division rounds towards zero. The divisor is positive. */
export function divideDown(whole: bigint, divisor: bigint): bigint {
  return whole / divisor - (whole % divisor < 0n ? 1n : 0n);
}

export const range = (length: number): number[] => [...new Array<number>(length).keys()];

/** Draws a whole number from 0 up to, but not including, `below`. */
export type Random = (below: number) => number;

/** Always from the same seed, so that a search goes the same way every time. */
export function randomIntegers(): Random {
  const random = seededRandom(1);
  return (below) => Math.floor(random() * below);
}
