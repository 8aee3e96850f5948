import { range } from "../model/arithmetic.js";
import type { Incumbent } from "../model/incumbent.js";
import type { Model } from "../model/model.js";
import { Walk } from "./walk.js";

/** Takes items by value for their weight: first those that a minimum calls for, then all that still fit. */
export function greedy(model: Model, incumbent: Incumbent): void {
  const walk = new Walk(model);
  // A budget that all items compete for says far more about an item than a rule on a few does.
  const prices = walk.excess.map((excess, limit) => model.limits[limit]!.columns.length ** 2 / Math.max(-excess, 1));
  const rates = walk.gains.map((gain, item) => gain / (walk.load(item, prices) + Number.EPSILON));
  const order = range(model.items).sort((a, b) => rates[b]! - rates[a]!);
  // Breaking a limit that holds must outweigh any progress on one that does not.
  const penalties = walk.excess.map((excess) => (excess > 0 ? 1 : 1 / Number.EPSILON));
  for (const item of order) if (walk.harm(item, penalties) < 0) walk.flip(item);
  for (const item of order) {
    if (!walk.picks[item] && walk.gains[item]! > 0 && walk.harm(item, penalties) <= 0) walk.flip(item);
  }
  incumbent.offer(model, walk.picks);
}
