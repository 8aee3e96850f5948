import { randomIntegers, range, typicalSize } from "./arithmetic.js";
import type { Effort } from "./effort.js";
import type { Incumbent } from "./incumbent.js";
import type { Model } from "./model.js";
import { Walk } from "./walk.js";

const PENALTY_GROWTH = 1.1;
const PENALTY_RANGE = 1e4;
const STEPS_PER_ITEM_BEFORE_A_SHAKE = 10;

/** Takes items by value for their weight: first those that a minimum calls for, then all that still fit. */
export function greedy(model: Model, incumbent: Incumbent): void {
  const walk = new Walk(model);
  const prices = walk.excess.map((excess) => 1 / Math.max(-excess, 1));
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

/**
 * Always makes the best change of one item, except of those changed lately. It may break limits, at a penalty that grows
 * while they are broken and shrinks while they hold, so it keeps crossing the edge where the best selections lie.
 */
export function tabuSearch(model: Model, incumbent: Incumbent, effort: Effort): void {
  const walk = new Walk(model);
  const { picks, gains, excess, stepWork } = walk;
  const random = randomIntegers();
  walk.moveTo(incumbent.picksIn(model) ?? picks);
  const unit = typicalSize([...gains]);
  const penalties = new Float64Array(excess.length).fill(unit);
  const freeFrom = new Float64Array(model.items);
  const tenures = Math.min(Math.ceil(model.items / 4), 10);

  for (let step = 1; effort.spend(stepWork) && incumbent.needed < Infinity; step++) {
    const feasible = walk.feasible;
    let best = random(model.items);
    let bestScore = -Infinity;
    for (let item = 0; item < model.items; item++) {
      const gain = picks[item] ? -gains[item]! : gains[item]!;
      const harm = walk.harm(item, penalties);
      const isRecord = feasible && harm <= 0 && walk.value + gain >= incumbent.needed;
      if (gain - harm <= bestScore || (freeFrom[item]! > step && !isRecord)) continue;
      best = item;
      bestScore = gain - harm;
    }
    walk.flip(best);
    freeFrom[best] = step + 2 + random(tenures);
    if (walk.value >= incumbent.needed && walk.feasible) {
      incumbent.offer(model, picks);
      effort.spend(20 * incumbent.whole.values.length);
    }
    for (let limit = 0; limit < excess.length; limit++) {
      const penalty = excess[limit]! > 0 ? penalties[limit]! * PENALTY_GROWTH : penalties[limit]! / PENALTY_GROWTH;
      penalties[limit] = Math.min(Math.max(penalty, unit / PENALTY_RANGE), unit * PENALTY_RANGE);
    }
    if (step % (STEPS_PER_ITEM_BEFORE_A_SHAKE * model.items) === 0) {
      for (let shaken = random(model.items); shaken > 0; shaken -= 2) walk.flip(random(model.items));
    }
  }
}
