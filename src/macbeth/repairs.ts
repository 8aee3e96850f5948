import type { Judgment, Matrix } from "../model/index.js";
import { EXTREME, isBetween, judgmentOf, SIGNED_RANKS, type Span, spanOf, stepsOutside } from "./axis.js";
import { DEFAULT_TIME_LIMIT_MS, findNearestConsistent } from "./nearest.js";
import { ConsistencyLp, positionsOf, sortedById } from "./consistency-lp.js";
import { costsAboveFloor, type Floor, floorsBeside, ordersToKeepFloors } from "./floors.js";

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

interface RepairOptions {
  /** Default: 5 seconds. */
  timeLimitMs?: number;
  /** Orders that every repaired scale keeps. They must allow one another, and no judgment may itself break one. */
  floors?: readonly Floor[];
}

const UNJUDGED: Span = [-EXTREME, EXTREME];

/** Up to five ways to make a matrix consistent in the fewest steps. */
export function findRepairs(matrix: Matrix, options: RepairOptions = {}): Repairs {
  const { timeLimitMs = DEFAULT_TIME_LIMIT_MS, floors = [] } = options;
  const { elements, judgments } = sortedById(matrix);
  if (ConsistencyLp.of(matrix).findCertificate() === undefined) return { repairs: [], proven: true };
  const pairs = [...judgments, ...floorsBeside(judgments, floors)]
    .map((pair) => {
      const positions = positionsOf(elements, pair);
      const [a, b] = [Math.min(...positions), Math.max(...positions)];
      const span = "difference" in pair ? spanOf(pair, elements[a]!) : UNJUDGED;
      const steps = SIGNED_RANKS.map((rank) => stepsOutside(span, rank));
      return { a, b, span, costs: costsAboveFloor(steps, elements[a]!, elements[b]!, floors) };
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
    const kept = judgments.filter(({ more, less }) => !repair.changes.some((change) => isBetween(change, more, less)));
    repair.changes.push(...ordersToKeepFloors({ elements, judgments: [...kept, ...repair.changes] }, floors));
    return repair;
  });
  return { repairs: repairs.sort((one, other) => one.changes.length - other.changes.length), proven };
}
