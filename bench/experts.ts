import { judgmentOf } from "../src/macbeth/axis.js";
import type { Judgment, Matrix } from "../src/model/index.js";
import { seededRandom } from "../src/utils/index.js";

export { seededRandom };

/** An invented expert: hidden scores from 0 to 1, and the five differences at which their words change. */
export interface Expert {
  scores: number[];
  thresholds: number[];
}

export const elementsOf = (size: number): string[] => Array.from({ length: size }, (_, index) => `e${index}`);

export const randomScores = (size: number, random: () => number): number[] => Array.from({ length: size }, random);

/** The six categories share the range of the scores in widths that differ by up to a factor of three. */
export function expertWith(scores: number[], random: () => number): Expert {
  const widths = Array.from({ length: 6 }, () => 0.5 + random());
  const sum = (count: number): number => widths.slice(0, count).reduce((total, width) => total + width);
  const range = Math.max(...scores) - Math.min(...scores);
  return { scores, thresholds: [1, 2, 3, 4, 5].map((count) => (range * sum(count)) / sum(6)) };
}

/** `slip` moves the answer by that many steps. */
export function answerOf({ scores, thresholds }: Expert, a: number, b: number, slip = 0): Judgment {
  const difference = scores[a]! - scores[b]!;
  const size = 1 + thresholds.filter((threshold) => Math.abs(difference) >= threshold).length;
  const rank = Math.max(-6, Math.min(6, Math.sign(difference) * size + slip));
  return judgmentOf(`e${a}`, `e${b}`, [rank, rank]);
}

export function pairsOf(size: number): [number, number][] {
  return Array.from({ length: size * size }, (_, index): [number, number] => [
    Math.floor(index / size),
    index % size,
  ]).filter(([a, b]) => a < b);
}

export function fullMatrixOf(expert: Expert, slipAt: (pair: number) => number = () => 0): Matrix {
  const size = expert.scores.length;
  return {
    elements: elementsOf(size),
    judgments: pairsOf(size).map(([a, b], pair) => answerOf(expert, a, b, slipAt(pair))),
  };
}
