import { randomIntegers, ROUNDING } from "../model/arithmetic.js";
import type { Effort } from "../model/effort.js";
import type { Incumbent } from "../model/incumbent.js";
import type { Model, Picks } from "../model/model.js";
import { Walk } from "./walk.js";

/** The most steps for which a changed item is left alone. */
const LONGEST_REST = 10;
/** A limit's price is about the share of so many recent steps in which it was broken. */
const PRICE_MEMORY = 100;
const LEAST_PRICE = 0.001;
/** A shake changes items at random, to leave a region that has been searched enough. */
const STEPS_PER_ITEM_BEFORE_A_SHAKE = 2;

/** How good a change is: its gain for the room it takes while the limits hold, and else for the excess it removes. */
function merit(walk: Walk, item: number, prices: Float64Array, feasible: boolean, byRate: boolean): number {
  const gain = walk.change(item);
  if (feasible) return gain <= 0 ? gain : gain / (walk.load(item, prices) + Number.EPSILON);
  const relief = -walk.harm(item, prices);
  if (relief <= 0) return -Infinity;
  return gain / (byRate ? Math.max(relief, walk.freed(item, prices)) : relief);
}

/**
 * Adds items until a limit breaks and drops items until all hold again, and so keeps crossing the edge where the best
 * selections lie. An item that has just changed is left alone for a while, so that the search does not go in circles.
 */
export function tabuSearch(model: Model, from: Picks | undefined, incumbent: Incumbent, effort: Effort): void {
  const walk = new Walk(model);
  const { picks, excess, stepWork } = walk;
  const random = randomIntegers();
  if (from) walk.moveTo(from);
  const prices = new Float64Array(excess.length).fill(1);
  const freeFrom = new Float64Array(model.items);
  // Verifying a selection costs as much as many steps, so only the last record is offered.
  let record: Picks | undefined;
  let toBeat = incumbent.needed;

  for (let step = 1; effort.spend(stepWork); step++) {
    const broken = walk.broken;
    const byRate = random(2) === 0;
    let best = random(model.items);
    let bestMerit = -Infinity;
    for (let item = 0; item < model.items; item++) {
      const value = walk.value + walk.change(item);
      if (value >= toBeat && walk.mends(item) === broken) {
        record = picks.with(item, 1 - picks[item]!);
        toBeat = value + incumbent.tolerance + ROUNDING * Math.abs(value);
      }
      const itemMerit = freeFrom[item]! > step ? -Infinity : merit(walk, item, prices, broken === 0, byRate);
      if (itemMerit <= bestMerit) continue;
      best = item;
      bestMerit = itemMerit;
    }
    walk.flip(best);
    freeFrom[best] = step + 2 + random(LONGEST_REST);
    for (let limit = 0; limit < excess.length; limit++) {
      prices[limit]! += ((excess[limit]! > 0 ? 1 : LEAST_PRICE) - prices[limit]!) / PRICE_MEMORY;
    }
    if (step % (STEPS_PER_ITEM_BEFORE_A_SHAKE * model.items) === 0) {
      for (let shaken = random(model.items); shaken > 0; shaken--) walk.flip(random(model.items));
    }
  }
  if (record) incumbent.offer(model, record);
}
