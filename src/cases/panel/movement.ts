import { stepsBetween } from "../../consensus/agreement.js";
import { type CaseJudgment, judgmentKey, type Round } from "../../model/index.js";
import { sum } from "../../utils/index.js";

/** How far experts moved since the previous round, counting only pairs that they answered in both. */
export interface Movement {
  compared: number;
  changed: number;
  steps: number;
  /**
   * The unchanged answers whose experts finished, and so chose to keep them. Undefined in an anonymous round, where the
   * number of the others would show which alias stayed away.
   */
  kept?: number;
}

/** While a named round is open, each new answer's distance from an anonymous one would show whose that was. */
export const mayCompare = (earlier: Round, later: Round): boolean =>
  !earlier.anonymous || later.anonymous || later.closedAt !== undefined;

// Memoised by identity, since an expert's judgments in a matrix are the same array until one of them changes.
const pairIndexes = new WeakMap<CaseJudgment[], Map<string, CaseJudgment>>();
const movements = new WeakMap<CaseJudgment[], { earlier: CaseJudgment[]; movement: Movement }>();

export function byPair(judgments: CaseJudgment[]): Map<string, CaseJudgment> {
  const index = pairIndexes.get(judgments) ?? new Map(judgments.map((one) => [judgmentKey(one), one]));
  pairIndexes.set(judgments, index);
  return index;
}

export function movementBetween(earlier: CaseJudgment[], later: CaseJudgment[]): Movement {
  const known = movements.get(later);
  if (known?.earlier === earlier) return known.movement;
  const before = byPair(earlier);
  const steps = [...byPair(later)].flatMap(([key, judgment]) => {
    const old = before.get(key);
    return old === undefined ? [] : [stepsBetween(old, judgment)];
  });
  const movement = { compared: steps.length, changed: steps.filter(Boolean).length, steps: sum(steps) };
  movements.set(later, { earlier, movement });
  return movement;
}

export function totalMovement(parts: Movement[]): Movement {
  const total = (key: keyof Movement): number => sum(parts.map((part) => part[key] ?? 0));
  const kept = parts.some((part) => part.kept === undefined) ? undefined : total("kept");
  return { compared: total("compared"), changed: total("changed"), steps: total("steps"), kept };
}
