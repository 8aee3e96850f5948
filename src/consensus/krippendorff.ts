// Krippendorff's alpha, a chance-corrected coefficient of agreement for any number of judges and missing answers.
// See docs/method/judgments.md, "Agreement".
import { sum } from "../utils/index.js";

/** The squared difference δ² between two values. */
export type Metric = (one: number, other: number) => number;

export const NOMINAL: Metric = (one, other) => Number(one !== other);
export const INTERVAL: Metric = (one, other) => (one - other) ** 2;

/** Σ δ² over every ordered two of the values. They are counted first, since few are distinct. */
export function totalDifference(values: readonly number[], metric: Metric): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return sum([...counts].flatMap(([one, m]) => [...counts].map(([other, n]) => m * n * metric(one, other))));
}

/**
 * α = 1 − observed disagreement / expected disagreement. A unit holds the values that its judges gave. Unanimity is 1,
 * even on a single value. Otherwise α is null with fewer than two units that two judged, where it would always be 0.
 */
export function krippendorffAlpha(units: readonly number[][], metric: Metric): number | null {
  const pairable = units.filter(({ length }) => length > 1);
  if (pairable.length === 0) return null;
  const observed = sum(pairable.map((values) => totalDifference(values, metric) / (values.length - 1)));
  if (observed === 0) return 1;
  if (pairable.length === 1) return null;
  const all = pairable.flat();
  return 1 - observed / (totalDifference(all, metric) / (all.length - 1));
}
