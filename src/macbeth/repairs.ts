import type { Judgment, Matrix } from "../model/index.js";
import { judgmentOf, SIGNED_RANKS, spanOf, stepsOutside } from "./axis.js";
import { DEFAULT_TIME_LIMIT_MS, findNearestConsistent } from "./nearest.js";
import { positionsOf, sortedById } from "./consistency-lp.js";

const MOST_REPAIRS = 5;

export interface Repair {
  steps: number;
  /** The judgments as they would become, without the reasons given for the old answers. */
  changes: Judgment[];
}

export interface Repairs {
  /** All of the same steps, those that change the fewest judgments first. None for a consistent matrix. */
  repairs: Repair[];
  /** False when time ran out before fewer steps were ruled out. */
  proven: boolean;
}

/** Up to five ways to make a matrix consistent in the fewest steps. The time limit is 5 seconds by default. */
export function findRepairs(matrix: Matrix, { timeLimitMs = DEFAULT_TIME_LIMIT_MS } = {}): Repairs {
  const { elements, judgments } = sortedById(matrix);
  const pairs = judgments
    .map((judgment) => {
      const positions = positionsOf(elements, judgment);
      const [a, b] = [Math.min(...positions), Math.max(...positions)];
      const span = spanOf(judgment, elements[a]!);
      return { a, b, span, costs: SIGNED_RANKS.map((rank) => stepsOutside(span, rank)) };
    })
    .sort((one, other) => one.a - other.a || one.b - other.b);
  const { choices, proven } = findNearestConsistent(elements.length, pairs, MOST_REPAIRS, timeLimitMs);
  const repairs = choices.map((spans) => {
    const repair: Repair = { steps: 0, changes: [] };
    pairs.forEach(({ a, b, span }, index) => {
      const steps = stepsOutside(span, spans[index]![0]);
      repair.steps += steps;
      if (steps > 0) repair.changes.push(judgmentOf(elements[a]!, elements[b]!, spans[index]!));
    });
    return repair;
  });
  return {
    repairs: repairs.filter(({ steps }) => steps > 0).sort((one, other) => one.changes.length - other.changes.length),
    proven,
  };
}
