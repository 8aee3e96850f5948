// Simulated annealing over scores and thresholds, which finds a consistent matrix of low cost.
// See docs/method/judgments.md, "The search and its time limit".
import { seededRandom } from "../utils/index.js";
import { costAt, type Costs, EXTREME } from "./axis.js";

/** The costs of the signed ranks of element `a` over element `b`. */
export interface PairCosts {
  a: number;
  b: number;
  costs: Costs;
}

const SWEEPS = 400;
/** How often a move copies another element's score, since `no` needs two scores to be exactly equal. */
const TIE_MOVE_PROBABILITY = 0.2;

/**
 * A rank for each pair. The ranks are read off a scale of integer scores and thresholds, so they are always consistent.
 * The starting scores must have a finite cost.
 */
export function annealRanks(pairs: PairCosts[], start: number[], typicalStep: number, seed: number): number[] {
  const random = seededRandom(seed);
  const width = Math.max(4, Math.ceil(start.length / 2));
  const scores = start.map((score) => Math.round(score));
  /** The least difference of each rank from 1 up. */
  const thresholds = Array.from({ length: EXTREME }, (_, index) => 1 + index * width);
  const pairsOf = scores.map((_, element) => pairs.filter(({ a, b }) => a === element || b === element));

  const rankOf = ({ a, b }: PairCosts): number => {
    const difference = scores[a]! - scores[b]!;
    let rank = 0;
    while (rank < EXTREME && Math.abs(difference) >= thresholds[rank]!) rank++;
    return difference < 0 ? -rank : rank;
  };
  const costOf = (some: PairCosts[]): number => {
    let sum = 0;
    for (const pair of some) sum += costAt(pair.costs, rankOf(pair));
    return sum;
  };
  const tryMove = (values: number[], index: number, value: number, moved: PairCosts[], temperature: number): void => {
    const before = values[index]!;
    const costBefore = costOf(moved);
    values[index] = value;
    if (costOf(moved) - costBefore > -temperature * Math.log(random())) values[index] = before;
  };

  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const left = 1 - sweep / SWEEPS;
    const temperature = typicalStep * left ** 2;
    const nudge = (reach: number): number => Math.ceil(random() * reach) * (random() < 0.5 ? -1 : 1);
    scores.forEach((score, element) => {
      const tie = scores[Math.floor(random() * scores.length)]!;
      tryMove(
        scores,
        element,
        random() < TIE_MOVE_PROBABILITY ? tie : score + nudge(1 + 3 * width * left ** 2),
        pairsOf[element]!,
        temperature,
      );
    });
    const index = 1 + (sweep % (EXTREME - 1));
    const threshold = thresholds[index]! + nudge(2);
    if (threshold > thresholds[index - 1]! && threshold < (thresholds[index + 1] ?? Infinity)) {
      tryMove(thresholds, index, threshold, pairs, temperature);
    }
  }
  return pairs.map(rankOf);
}
