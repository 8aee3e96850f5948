// Orders that a search must keep, whatever they cost. See docs/method/judgments.md, "What the case fixes".
import type { Judgment, Matrix, Score } from "../model/index.js";
import { type Costs, EXTREME, isBetween, judgmentOf, SIGNED_RANKS, type Span } from "./axis.js";
import { ConsistencyLp, positionsOf } from "./consistency-lp.js";
import { computeVerdict } from "./verdict.js";

/** The signed rank of `more` over `less` is at least `minRank`: 1 keeps it above, and 0 allows a tie as well. */
export interface Floor {
  more: string;
  less: string;
  minRank: 0 | 1;
}

const SAME_SCORE = 1e-6;

export function breaksFloor(scale: readonly Score[], { more, less, minRank }: Floor): boolean {
  const scoreOf = (id: string): number => scale.find(({ element }) => element === id)!.score;
  return scoreOf(more) - scoreOf(less) < (minRank === 0 ? -SAME_SCORE : SAME_SCORE);
}

/** The costs of `a` over `b`, made infinite where they would break a floor. */
export function costsAboveFloor(costs: Costs, a: string, b: string, floors: readonly Floor[]): Costs {
  const floor = floors.find((each) => isBetween(each, a, b));
  if (floor === undefined) return costs;
  const sign = floor.more === a ? 1 : -1;
  return SIGNED_RANKS.map((rank, index) => (sign * rank < floor.minRank ? Infinity : costs[index]!));
}

/** The floors on pairs that these judgments leave open. */
export function floorsBeside(judgments: readonly Judgment[], floors: readonly Floor[]): Floor[] {
  return floors.filter(({ more, less }) => !judgments.some((judgment) => isBetween(judgment, more, less)));
}

/** Adds to a program each floor in turn that leaves it consistent, and returns those. */
export function imposeFloors(lp: ConsistencyLp, elements: string[], floors: readonly Floor[]): Floor[] {
  return floors.filter((floor) => {
    const [a, b] = positionsOf(elements, floor);
    const [lo, hi] = lp.span(a, b);
    if (lo >= floor.minRank) return true;
    if (hi < floor.minRank || !lp.allows(a, b, [floor.minRank, hi])) return false;
    lp.setMinRank(a, b, floor.minRank);
    return true;
  });
}

/**
 * Judgments that allow every floor can still have a basic scale that breaks one, on a pair that they leave open. These
 * are the orders to add so that it does not. The matrix must be consistent.
 */
export function ordersToKeepFloors({ elements, judgments }: Matrix, floors: readonly Floor[]): Judgment[] {
  const lp = ConsistencyLp.of({ elements, judgments });
  const open = imposeFloors(lp, elements, floorsBeside(judgments, floors));
  const added: Judgment[] = [];
  while (open.length > 0) {
    const verdict = computeVerdict({ elements, judgments: [...judgments, ...added] });
    if (!verdict.consistent) throw new Error("The floors were added to inconsistent judgments.");
    const index = open.findIndex((floor) => breaksFloor(verdict.scale, floor));
    if (index < 0) break;
    const broken = open.splice(index, 1)[0]!;
    const [a, b] = positionsOf(elements, broken);
    const span: Span = lp.allows(a, b, [1, EXTREME]) ? [1, EXTREME] : [0, 0];
    lp.setSpan(a, b, span);
    added.push(judgmentOf(broken.more, broken.less, span));
  }
  return added;
}
