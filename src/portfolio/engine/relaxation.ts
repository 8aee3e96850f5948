import { largestSize, preciseSum, ROUNDING, sumOfSizes, typicalSize } from "./arithmetic.js";
import { lowestPoint, type Plane } from "./cutting-planes.js";
import type { Means } from "./effort.js";
import { Elimination, scopeOf } from "./elimination.js";
import { approximate, type Inequality, type Limit } from "./limit.js";
import { Linear } from "./linear.js";
import { toRow } from "./linear-program.js";
import { allFree, columnsOn, type Model, type Picks } from "./model.js";
import { Tableau } from "./tableau.js";

/** A limit on so few items is kept exactly. One on more gets a price. */
const SMALL_SCOPE = 8;
/** Cutting planes need too many steps to find more prices than this. */
const FEW_PRICES = 5;
/** Rows squared times columns, which is about what solving on a dense tableau costs. */
const MOST_TABLEAU_WORK = 200_000_000;

/** What the best selection would be if the large limits could be broken at a price. */
export interface Relaxation {
  /** No selection is worth more. */
  bound: number;
  picks: Picks;
  /** By item: no selection that differs from `picks` in it is worth more than the bound less this. */
  losses: Float64Array;
}

/** A price for each row, from the linear relaxation. Any prices give a true bound, so zeros do when it fails. */
async function linearPrices(linear: Linear, { effort, solver }: Means): Promise<ArrayLike<number>> {
  const { values } = linear.model;
  const prices = new Float64Array(linear.rows.length);
  if (effort.remainingMs <= 0) return prices;
  if (prices.length ** 2 * values.length <= MOST_TABLEAU_WORK && values.length <= 2000) {
    return Tableau.first(linear).solve(allFree(values.length), -Infinity, prices) ? prices : prices.fill(0);
  }
  const unit = Math.max(typicalSize(values), largestSize(values) / 1e6);
  const variables = values.map((value) => ({ objective: value / unit, min: 0, max: 1, integer: false }));
  const solution = (await solver()).solve(
    { sense: "maximise", variables, rows: linear.rows.map(toRow) },
    { timeLimitMs: effort.remainingMs },
  );
  return ("duals" in solution && solution.duals?.map((dual) => Math.max(dual * unit, 0))) || prices;
}

function pricedPlane(
  model: Model,
  elimination: Elimination,
  priced: Inequality[],
  at: number[],
): Plane & { picks: Picks } {
  const values = Float64Array.from(model.values);
  const parts = [model.constant];
  priced.forEach(({ columns, weights, max }, row) => {
    const price = at[row]!;
    for (let term = 0; term < columns.length; term++) values[columns[term]!]! -= price * weights[term]!;
    parts.push(price * max, ROUNDING * price * sumOfSizes(weights));
  });
  const { value, picks } = elimination.best(values);
  const on = columnsOn(model, picks);
  const slopes = priced.map(({ columns, weights, max }) =>
    columns.reduce((room, column, term) => room - on[column]! * weights[term]!, max),
  );
  return { at, height: preciseSum(parts) + value, slopes, picks };
}

/**
 * Prices only the large limits, and keeps the products and the small limits exactly. That bound is much tighter than the
 * linear one, whose many small errors add up. Nothing is returned when the items are too entangled.
 */
export async function relaxByParts(model: Model, needed: number, means: Means): Promise<Relaxation | undefined> {
  const isSmall = (limit: Limit): boolean =>
    limit.columns.length <= 4 * SMALL_SCOPE && scopeOf(model, limit).length <= SMALL_SCOPE;
  const small = model.limits.map(isSmall);
  const kept = model.limits.filter((_, row) => small[row]);
  const elimination = Elimination.of(model, kept);
  if (!elimination) return undefined;
  const priced = model.limits.filter((_, row) => !small[row]).map(approximate);
  const prices =
    priced.length <= FEW_PRICES
      ? lowestPoint((at) => pricedPlane(model, elimination, priced, at), {
          dimensions: priced.length,
          unit: typicalSize(model.values),
          goOn: (bound) => bound >= needed && means.effort.remainingMs > 0,
        })
      : Array.from(await linearPrices(new Linear(model), means))
          .filter((_, row) => small[row] === false)
          .map((price) => Math.max(price, 0));
  const { height, picks } = pricedPlane(model, elimination, priced, prices);
  return { bound: height, picks, losses: elimination.losses(picks) };
}

/** Prices every limit and link, so that the losses are the reduced costs. */
export async function relaxLinearly(model: Model, means: Means): Promise<Relaxation> {
  const linear = new Linear(model);
  const bound = linear.bound(await linearPrices(linear, means), allFree(model.values.length));
  const reduced = linear.reduced.subarray(0, model.items);
  return { bound, picks: Uint8Array.from(reduced, (gain) => Number(gain > 0)), losses: reduced.map(Math.abs) };
}
