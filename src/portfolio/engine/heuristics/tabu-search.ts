// Tabu search with strategic oscillation, which improves the incumbent.
// See docs/method/solving.md, "The stages".
import { randomIntegers, ROUNDING } from "../program/arithmetic.js";
import type { WorkBudget } from "../program/work-budget.js";
import type { Incumbent } from "../program/incumbent.js";
import type { BinaryProgram, Picks } from "../program/binary-program.js";
import { LocalSearchState } from "./local-search-state.js";

/** The longest tabu tenure: the most steps for which a flipped item may not flip back. */
const MAX_TENURE = 10;
/** A constraint's penalty is a moving average, over about this many steps, of whether it was violated. */
const PENALTY_MEMORY = 100;
const MIN_PENALTY = 0.001;
/** A shake flips items at random, to leave a region that has been searched enough. */
const STEPS_PER_ITEM_BEFORE_A_SHAKE = 2;

/** Scores a flip: gain per unit of slack used while feasible, and otherwise gain per unit of violation removed. */
function merit(
  state: LocalSearchState,
  item: number,
  penalties: Float64Array,
  feasible: boolean,
  byRatio: boolean,
): number {
  const gain = state.valueChange(item);
  if (feasible) return gain <= 0 ? gain : gain / (state.slackUsed(item, penalties) + Number.EPSILON);
  const relief = -state.violationChange(item, penalties);
  if (relief <= 0) return -Infinity;
  return gain / (byRatio ? Math.max(relief, state.slackFreed(item, penalties)) : relief);
}

/**
 * Adds items until a constraint is violated and drops items until all hold again, and so keeps crossing the boundary of
 * the feasible region, where the best selections lie. The tabu tenure prevents cycling.
 */
export function tabuSearch(
  program: BinaryProgram,
  from: Picks | undefined,
  incumbent: Incumbent,
  workBudget: WorkBudget,
): void {
  const state = new LocalSearchState(program);
  const { picks, excess, stepWork } = state;
  const random = randomIntegers();
  if (from) state.moveTo(from);
  const penalties = new Float64Array(excess.length).fill(1);
  const tabuUntil = new Float64Array(program.items);
  // The exact check costs as much as many steps, so only the best selection of the run is offered.
  let record: Picks | undefined;
  let toBeat = incumbent.cutoff;

  for (let step = 1; workBudget.spend(stepWork); step++) {
    const violated = state.violated;
    const byRatio = random(2) === 0;
    let best = random(program.items);
    let bestMerit = -Infinity;
    for (let item = 0; item < program.items; item++) {
      const value = state.value + state.valueChange(item);
      if (value >= toBeat && state.violationsFixed(item) === violated) {
        record = picks.with(item, 1 - picks[item]!);
        toBeat = value + incumbent.tolerance + ROUNDING * Math.abs(value);
      }
      const itemMerit = tabuUntil[item]! > step ? -Infinity : merit(state, item, penalties, violated === 0, byRatio);
      if (itemMerit <= bestMerit) continue;
      best = item;
      bestMerit = itemMerit;
    }
    state.flip(best);
    tabuUntil[best] = step + 2 + random(MAX_TENURE);
    for (let constraint = 0; constraint < excess.length; constraint++) {
      penalties[constraint]! += ((excess[constraint]! > 0 ? 1 : MIN_PENALTY) - penalties[constraint]!) / PENALTY_MEMORY;
    }
    if (step % (STEPS_PER_ITEM_BEFORE_A_SHAKE * program.items) === 0) {
      for (let shaken = random(program.items); shaken > 0; shaken--) state.flip(random(program.items));
    }
  }
  if (record) incumbent.offer(program, record);
}
