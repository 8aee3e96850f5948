import { preciseSum, ROUNDING, sumOfSizes, typicalSize } from "../model/arithmetic.js";
import type { Incumbent } from "../model/incumbent.js";
import { approximate, type Inequality } from "../model/limit.js";
import { columnsOn, isLocal, type Model, type Picks } from "../model/model.js";
import type { Means } from "../solvers/ask.js";
import type { Relaxation } from "./cores.js";
import { lowestPoint, type Plane } from "./cutting-planes.js";
import { Elimination } from "./elimination.js";
import { solveLinear } from "./linear.js";

/** Cutting planes need too many steps to find more prices than this. */
const FEW_PRICES = 5;

/** The best selection at some prices. Its height is the bound, and its slopes are the room left in the priced limits. */
interface PricedPlane extends Plane {
  picks: Picks;
}

function bestAtPrices(model: Model, elimination: Elimination, priced: Inequality[], prices: number[]): PricedPlane {
  const values = Float64Array.from(model.values);
  const parts = [model.constant];
  priced.forEach(({ columns, weights, max }, row) => {
    const price = prices[row]!;
    for (let at = 0; at < columns.length; at++) values[columns[at]!]! -= price * weights[at]!;
    parts.push(price * max, ROUNDING * price * sumOfSizes(weights));
  });
  const { value, picks } = elimination.best(values);
  const on = columnsOn(model, picks);
  const slopes = priced.map(({ columns, weights, max }) =>
    columns.reduce((room, column, at) => room - on[column]! * weights[at]!, max),
  );
  return { at: prices, height: preciseSum(parts) + value, slopes, picks };
}

/**
 * Prices only the global limits, and keeps the products and the local limits exactly. That bound is much tighter than the
 * linear one, whose many small errors add up. Nothing is returned when the items are too entangled.
 */
export async function relaxByParts(model: Model, incumbent: Incumbent, means: Means): Promise<Relaxation | undefined> {
  const local = model.limits.map((limit) => isLocal(model, limit));
  const kept = model.limits.filter((_, row) => local[row]);
  const elimination = Elimination.of(model, kept);
  if (!elimination) return undefined;
  const priced = model.limits.filter((_, row) => !local[row]).map(approximate);

  const planeAt = (prices: number[]): PricedPlane => {
    const plane = bestAtPrices(model, elimination, priced, prices);
    // Picks that fit are near the best long before the prices settle, which counts when time runs out first.
    if (plane.slopes.every((room) => room >= 0)) incumbent.offer(model, plane.picks);
    return plane;
  };
  async function findPrices(): Promise<number[]> {
    if (priced.length > FEW_PRICES) {
      const { prices } = await solveLinear(model, means);
      return [...prices.subarray(0, local.length)].filter((_, row) => !local[row]);
    }
    return lowestPoint(planeAt, {
      dimensions: priced.length,
      unit: typicalSize(model.values),
      goOn: (bound) => bound >= incumbent.needed && means.effort.remainingMs > 0,
    });
  }

  const { height, picks } = planeAt(await findPrices());
  return { bound: height, picks, losses: elimination.losses(picks) };
}
