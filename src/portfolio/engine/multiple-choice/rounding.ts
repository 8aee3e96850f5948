// Rounds the relaxation's solution, and repairs it by steepest descent under a rising penalty on overfilled rows.
// See docs/method/solving.md, "Plans".
import type { MultipleChoiceKnapsack } from "./knapsack.js";

/** An overfilled row costs its price times 1 + the penalty, which grows from the first to the last. */
const FIRST_PENALTY = 0.25;
const PENALTY_GROWTH = 2;
const LAST_PENALTY = 1e4;
/** A smaller gain, relative to the perturbation, is rounding residue, on which the descent could cycle. */
const LEAST_GAIN = 1e-3;

/**
 * `chosen` has a pattern for each block, and is changed in place to others from `candidates`. `prices` is by row, and
 * positive. The result may still overfill a row.
 */
export function repair(
  knapsack: MultipleChoiceKnapsack,
  chosen: Int32Array,
  candidates: number[],
  prices: Float64Array,
): void {
  const { rows, weights, values, blockOf } = knapsack;
  const excess = knapsack.capacities.map((capacity) => -capacity);
  for (const pattern of chosen) knapsack.addWeights(pattern, 1, excess);

  /** The priced excess once a pattern has replaced its block's. */
  function overfill(pattern: number): number {
    const replaced = chosen[blockOf[pattern]!]!;
    let total = 0;
    for (let row = 0; row < rows; row++) {
      const after = excess[row]! + weights[pattern * rows + row]! - weights[replaced * rows + row]!;
      if (after > 0) total += prices[row]! * after;
    }
    return total;
  }

  for (let penalty = FIRST_PENALTY; penalty < LAST_PENALTY;) {
    const now = overfill(chosen[0]!);
    let best = -1;
    let bestGain = LEAST_GAIN * knapsack.maxPerturbation;
    for (const pattern of candidates) {
      const mostGain = values[pattern]! - values[chosen[blockOf[pattern]!]!]! + (1 + penalty) * now;
      const gain = mostGain > bestGain ? mostGain - (1 + penalty) * overfill(pattern) : mostGain;
      if (!(gain > bestGain)) continue;
      best = pattern;
      bestGain = gain;
    }
    if (best >= 0) {
      knapsack.addWeights(chosen[blockOf[best]!]!, -1, excess);
      knapsack.addWeights(best, 1, excess);
      chosen[blockOf[best]!] = best;
    } else if (now === 0) return;
    else penalty *= PENALTY_GROWTH;
  }
}
