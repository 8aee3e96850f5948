/**
 * Hit-and-run sampling: uniform draws from all the weights that respect the judgments.
 * See docs/method/portfolio.md, "Drawing weights".
 */
import { NONE, ranksOf } from "../../model/index.js";
import { seededRandom, sum } from "../../utils/index.js";
import { type ConcernVector, type JudgedScale, scoreOf } from "../../valuation/index.js";

export interface WeightSampler {
  /** False when the judgments allow only one set of weights. */
  free: boolean;
  draw(): ConcernVector;
}

/** Steps between two draws, for each weight that is free to move. */
export const STEPS_PER_DIMENSION = 40;

/** A step is given up once its line segment has shrunk to rounding error. */
const MIN_SEGMENT = 1e-15;

/** The rank of `extreme`. That of `no` is 0. */
const TOP_RANK = 6;

/** The Box-Muller transform. */
export const randomNormal = (random: () => number): number =>
  Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());

/**
 * The feasible weights form a convex polytope: no difference where a judgment says `no`, a positive one elsewhere, and
 * a larger one for every higher category. Each step moves to a uniform point on a random line through the last point.
 */
export function weightSampler(concerns: string[], { judgments, basic }: JudgedScale, seed: number): WeightSampler {
  const random = seededRandom(seed);
  const elements = [...concerns, NONE];
  const pairs = judgments.map(({ more, less, difference }) => {
    const [lo, hi] = ranksOf(difference);
    return { more: elements.indexOf(more), less: elements.indexOf(less), lo, hi };
  });

  // Elements judged equal move as one, and those equal to `@none` stay at 0.
  let tieGroups = elements.map((_, index) => index);
  for (const { more, less, hi } of pairs) {
    const [kept = 0, merged] = [tieGroups[more], tieGroups[less]];
    if (hi === 0) tieGroups = tieGroups.map((tie) => (tie === merged ? kept : tie));
  }
  const moving = tieGroups.map((tie) => tie !== tieGroups.at(-1));
  // One group is fixed at 0, and the sum of 1 takes another degree of freedom.
  const dimensions = new Set(tieGroups).size - 2;

  function isFeasible(weights: number[]): boolean {
    const widest = new Array<number>(TOP_RANK + 1).fill(0);
    const narrowest = new Array<number>(TOP_RANK + 1).fill(Infinity);
    for (const { more, less, lo, hi } of pairs) {
      const difference = (weights[more] ?? 0) - (weights[less] ?? 0);
      widest[hi] = Math.max(widest[hi] ?? 0, difference);
      narrowest[lo] = Math.min(narrowest[lo] ?? 0, difference);
    }
    let below = 0;
    for (let rank = 1; rank <= TOP_RANK; rank++) {
      if ((narrowest[rank] ?? 0) < below) return false;
      below = Math.max(below, widest[rank] ?? 0);
    }
    return weights.every((weight) => weight >= 0);
  }

  /** Normal deviates, centred so that the weights keep their sum. */
  function randomDirection(): number[] {
    const normal = elements.map(() => randomNormal(random));
    const raw = tieGroups.map((tie, index) => (moving[index] ? (normal[tie] ?? 0) : 0));
    const mean = sum(raw) / moving.filter(Boolean).length;
    const centred = raw.map((part, index) => (moving[index] ? part - mean : 0));
    const largest = Math.max(...centred.map(Math.abs));
    return centred.map((part) => part / largest);
  }

  const scores = elements.map((element, index) =>
    moving[index] ? (scoreOf(basic, elements[tieGroups[index] ?? 0] ?? element) ?? 0) - (scoreOf(basic, NONE) ?? 0) : 0,
  );
  let weights = scores.map((score) => score / sum(scores));

  // Shrinkage, as in slice sampling: a rejected point becomes an end of the segment. The draw stays uniform, and the
  // polytope's boundary is never computed.
  function step(): void {
    const direction = randomDirection();
    for (let [from, to] = [-1, 1]; to - from > MIN_SEGMENT;) {
      const distance = from + random() * (to - from);
      const candidate = weights.map((weight, index) => weight + distance * (direction[index] ?? 0));
      if (isFeasible(candidate)) {
        weights = candidate;
        return;
      }
      if (distance < 0) from = distance;
      else to = distance;
    }
  }

  return {
    free: dimensions > 0,
    draw() {
      for (let count = 0; count < STEPS_PER_DIMENSION * dimensions; count++) step();
      return weights.slice(0, -1);
    },
  };
}
