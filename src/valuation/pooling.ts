/**
 * Pools experts' ratings of a project into one value, by the weighted mean or the weighted median.
 * See docs/method/valuation.md, "Pooled ratings".
 */
import {
  type ByProjectAndConcern,
  type CountedRating,
  type CountedRatings,
  levelsNamed,
  type PoolingMethod,
} from "../model/index.js";
import { sum } from "../utils/index.js";
import type { ValueFunction } from "./value-function.js";

/** On the concern's own scale, before the baseline is taken off. */
export interface PooledValue {
  value: number;
  /** The lowest and the highest value that any counted rating allows. */
  low: number;
  high: number;
  /** What was pooled. */
  ratings: readonly CountedRating[];
}

export type PooledValues = ByProjectAndConcern<PooledValue>;

interface WeightedValue {
  value: number;
  weight: number;
}

/** Weights such as 0.1 and 0.2 against 0.3 split in half, although their sums differ by rounding. */
const HALF_TOLERANCE = 1e-12;

const POOL: Record<PoolingMethod, (values: WeightedValue[], totalWeight: number) => number> = {
  mean: (values, totalWeight) => sum(values.map(({ value, weight }) => value * (weight / totalWeight))),
  median(values, totalWeight) {
    const sorted = values.toSorted((a, b) => a.value - b.value);
    const firstToReachHalf = (ordered: WeightedValue[]): number => {
      let reached = 0;
      return ordered.find(({ weight }) => (reached += weight) >= totalWeight * (0.5 - HALF_TOLERANCE))?.value ?? NaN;
    };
    // The lower and the upper median differ only when the weights split exactly in half.
    return (firstToReachHalf(sorted) + firstToReachHalf(sorted.toReversed())) / 2;
  },
};

/** A range counts as the midpoint of its two ends' values. */
export function ratingValue(level: CountedRating["level"], valueOfLevel: (level: string) => number): number {
  return typeof level === "string" ? valueOfLevel(level) : (valueOfLevel(level[0]) + valueOfLevel(level[1])) / 2;
}

/** @param ratings At least one. */
export function poolRatings(
  ratings: readonly CountedRating[],
  { concern, value: valueOfLevel }: Pick<ValueFunction, "concern"> & { value(level: string): number },
): PooledValue {
  const values = ratings.map(({ level, weight }) => ({ value: ratingValue(level, valueOfLevel), weight }));
  const ends: number[] = [];
  for (const { level } of ratings) for (const end of levelsNamed(level)) ends.push(valueOfLevel(end));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const pooled = POOL[concern.rated ?? "mean"](values, sum(values.map(({ weight }) => weight)));
  // Clamping removes rounding, so that a unanimous panel gives exactly its level's value.
  return { value: Math.min(high, Math.max(low, pooled)), low, high, ratings };
}

export function poolAll(ratings: CountedRatings, valueFunctions: readonly ValueFunction[]): PooledValues {
  const pooled = new Map<string, Map<string, PooledValue>>();
  for (const [project, byConcern] of ratings) {
    const values = new Map<string, PooledValue>();
    for (const valueFunction of valueFunctions) {
      const counted = byConcern.get(valueFunction.concern.id);
      if (counted !== undefined) values.set(valueFunction.concern.id, poolRatings(counted, valueFunction));
    }
    pooled.set(project, values);
  }
  return pooled;
}
