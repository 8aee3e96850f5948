// The greedy heuristic by value-to-weight ratio, which finds a first incumbent.
// See docs/method/solving.md, "The stages".
import { range } from "../program/arithmetic.js";
import type { Incumbent } from "../program/incumbent.js";
import type { BinaryProgram } from "../program/binary-program.js";
import { LocalSearchState } from "./local-search-state.js";

/**
 * Takes items by falling ratio: first those that reduce a violation, such as an unmet minimum, then all that still fit.
 */
export function greedy(program: BinaryProgram, incumbent: Incumbent): void {
  const state = new LocalSearchState(program);
  // Weighted by columns²: a budget that all items compete for says far more about an item than a rule on a few does.
  const multipliers = state.excess.map(
    (excess, constraint) => program.constraints[constraint]!.columns.length ** 2 / Math.max(-excess, 1),
  );
  const ratios = state.gains.map((gain, item) => gain / (state.slackUsed(item, multipliers) + Number.EPSILON));
  const order = range(program.items).sort((a, b) => ratios[b]! - ratios[a]!);
  // A new violation must outweigh any progress on an existing one.
  const penalties = state.excess.map((excess) => (excess > 0 ? 1 : 1 / Number.EPSILON));
  for (const item of order) if (state.violationChange(item, penalties) < 0) state.flip(item);
  for (const item of order) {
    if (!state.picks[item] && state.gains[item]! > 0 && state.violationChange(item, penalties) <= 0) state.flip(item);
  }
  incumbent.offer(program, state.picks);
}
