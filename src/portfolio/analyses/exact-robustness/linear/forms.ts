import type { Term } from "../../../../solver/index.js";

/** Σ coefficient × variable, with no constant. Terms on the same variable add up. */
export type Form = readonly Term[];

export type Vector = ArrayLike<number>;

export function valueOf(form: Form, point: Vector): number {
  let sum = 0;
  for (const [variable, coefficient] of form) sum += coefficient * point[variable]!;
  return sum;
}

export const scaled = (form: Form, factor: number): Term[] =>
  factor === 0 ? [] : form.map(([variable, coefficient]) => [variable, coefficient * factor]);

/** Parts that cancel to within this fraction of their size leave nothing. */
const CANCELLATION = 1e-13;

/** The sum, with each variable once. */
export function added(...forms: Form[]): Term[] {
  const sums = new Map<number, { sum: number; magnitude: number }>();
  for (const form of forms) {
    for (const [variable, coefficient] of form) {
      const entry = sums.get(variable);
      if (entry === undefined) sums.set(variable, { sum: coefficient, magnitude: Math.abs(coefficient) });
      else {
        entry.sum += coefficient;
        entry.magnitude += Math.abs(coefficient);
      }
    }
  }
  const terms: Term[] = [];
  for (const [variable, { sum, magnitude }] of sums) {
    if (Math.abs(sum) > CANCELLATION * magnitude) terms.push([variable, sum]);
  }
  return terms;
}

export const difference = (one: Form, other: Form): Term[] => added(one, scaled(other, -1));

export const between = (from: number, to: number, fraction: number): number => from + (to - from) * fraction;
