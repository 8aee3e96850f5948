import { branchAndBound } from "./branch-and-bound.js";
import type { Effort } from "../model/effort.js";
import type { Incumbent } from "../model/incumbent.js";
import { isKnapsack, solveKnapsack } from "./knapsack.js";
import type { Model } from "../model/model.js";
import { isQuadraticKnapsack, solveQuadraticKnapsack } from "./quadratic-knapsack.js";

/**
 * Searches a model by the method that suits its shape. Returns a bound on what is left, which is a proof when below
 * `incumbent.needed`. No model at all is what `reduce` makes of one whose limits cannot hold.
 */
export function searchExactly(model: Model | undefined, incumbent: Incumbent, effort: Effort): number {
  if (!model) return -Infinity;
  if (isQuadraticKnapsack(model)) return solveQuadraticKnapsack(model, incumbent, effort);
  const bound = isKnapsack(model) ? solveKnapsack(model, incumbent, effort) : Infinity;
  return bound < incumbent.needed ? bound : Math.min(bound, branchAndBound(model, incumbent, effort));
}
