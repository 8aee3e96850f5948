import { NONE, ranksOf } from "../model/index.js";
import { seededRandom, sum } from "../utils/index.js";
import { type JudgedScale, type Profile, scoreOf } from "../valuation/index.js";

export interface WeightSampler {
  /** False when the judgments allow only one set of weights. */
  free: boolean;
  draw(): Profile;
}

/** Steps between two draws, for each weight that is free to move. */
const STEPS = 40;

/**
 * Draws evenly from all weights that respect the judgments: no difference where they say `no`, a positive one
 * elsewhere, and a larger one for every higher category. These form a convex body, which a random walk explores:
 * each step jumps to an even point on a random line through the last one ("hit and run").
 */
export function weightSampler(concerns: string[], { judgments, basic }: JudgedScale, seed: number): WeightSampler {
  const random = seededRandom(seed);
  const elements = [...concerns, NONE];
  const pairs = judgments.map(({ more, less, difference }) => {
    const [lo, hi] = ranksOf(difference);
    return { more: elements.indexOf(more), less: elements.indexOf(less), lo, hi };
  });

  // Elements judged equal move as one, and those equal to `@none` stay at 0.
  let ties = elements.map((_, index) => index);
  for (const { more, less, hi } of pairs) {
    const [kept = 0, merged] = [ties[more], ties[less]];
    if (hi === 0) ties = ties.map((tie) => (tie === merged ? kept : tie));
  }
  const moving = ties.map((tie) => tie !== ties.at(-1));
  const freedom = new Set(ties).size - 2;

  function allowed(weights: number[]): boolean {
    const [widest, narrowest] = [new Array<number>(7).fill(0), new Array<number>(7).fill(Infinity)];
    for (const { more, less, lo, hi } of pairs) {
      const difference = (weights[more] ?? 0) - (weights[less] ?? 0);
      widest[hi] = Math.max(widest[hi] ?? 0, difference);
      narrowest[lo] = Math.min(narrowest[lo] ?? 0, difference);
    }
    let below = 0;
    for (let rank = 1; rank <= 6; rank++) {
      if ((narrowest[rank] ?? 0) < below) return false;
      below = Math.max(below, widest[rank] ?? 0);
    }
    return weights.every((weight) => weight >= 0);
  }

  function direction(): number[] {
    const normal = elements.map(() => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random()));
    const raw = ties.map((tie, index) => (moving[index] ? (normal[tie] ?? 0) : 0));
    const mean = sum(raw) / moving.filter(Boolean).length;
    const level = raw.map((part, index) => (moving[index] ? part - mean : 0));
    const largest = Math.max(...level.map(Math.abs));
    return level.map((part) => part / largest);
  }

  const scores = elements.map((element, index) =>
    moving[index] ? (scoreOf(basic, elements[ties[index] ?? 0] ?? element) ?? 0) - (scoreOf(basic, NONE) ?? 0) : 0,
  );
  let weights = scores.map((score) => score / sum(scores));

  // A rejected point shortens the line from its side, which keeps the draw even without finding the body's edge.
  function step(): void {
    const along = direction();
    for (let [from, to] = [-1, 1]; to - from > 1e-15;) {
      const distance = from + random() * (to - from);
      const tried = weights.map((weight, index) => weight + distance * (along[index] ?? 0));
      if (allowed(tried)) return void (weights = tried);
      if (distance < 0) from = distance;
      else to = distance;
    }
  }

  return {
    free: freedom > 0,
    draw() {
      for (let count = 0; count < STEPS * freedom; count++) step();
      return weights.slice(0, -1);
    },
  };
}
