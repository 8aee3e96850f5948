import type { Program } from "../../../solver/index.js";
import { largestSize, preciseSum, ROUNDING, sumOfSizes, typicalSize } from "../model/arithmetic.js";
import { lowestPoint, type Plane } from "./cutting-planes.js";
import type { Means } from "../model/effort.js";
import { Elimination, scopeOf } from "./elimination.js";
import type { Incumbent } from "../model/incumbent.js";
import { approximate, type Inequality, type Limit } from "../model/limit.js";
import { Linear } from "./linear.js";
import { toRow } from "../linear-program.js";
import { allFree, columnsOn, type Model, type Picks } from "../model/model.js";
import { Tableau } from "./tableau.js";

/** A limit on so few items is kept exactly. One on more gets a price. */
const SMALL_SCOPE = 8;
/** Cutting planes need too many steps to find more prices than this. */
const FEW_PRICES = 5;
/** Rows squared times columns, which is about what solving on a dense tableau costs. */
const MOST_TABLEAU_WORK = 200_000_000;
const MOST_TABLEAU_COLUMNS = 2000;
const NO_LOSS = 1e-9;

/** What the best selection would be if the large limits could be broken at a price. */
export interface Relaxation {
  /** No selection is worth more. */
  bound: number;
  picks: Picks;
  /** By item: no selection that differs from `picks` in it is worth more than the bound less this. */
  losses: Float64Array;
  /** By item: how far it is from whole in the linear relaxation. It orders the items that lose nothing. */
  doubts?: Float64Array;
}

/** A price for each row and a level for each column. Any prices give a true bound, so zeros do when solving fails. */
async function solveLinear(
  linear: Linear,
  { effort, solver }: Means,
): Promise<{ prices: Float64Array; levels: Float64Array }> {
  const { values } = linear.model;
  const [prices, levels] = [new Float64Array(linear.rows.length), new Float64Array(values.length)];
  if (effort.remainingMs <= 0) return { prices, levels };
  if (prices.length ** 2 * values.length <= MOST_TABLEAU_WORK && values.length <= MOST_TABLEAU_COLUMNS) {
    const tableau = Tableau.first(linear);
    if (!tableau.solve(allFree(values.length), -Infinity, prices)) prices.fill(0);
    tableau.writeLevels(levels);
  } else {
    const unit = Math.max(typicalSize(values), largestSize(values) / 1e6);
    const variables = values.map((value) => ({ objective: value / unit, min: 0, max: 1, integer: false }));
    const program: Program = { sense: "maximise", variables, rows: linear.rows.map(toRow) };
    const solution = (await solver()).solve(program, { timeLimitMs: effort.remainingMs });
    if ("values" in solution) {
      levels.set(solution.values);
      prices.set(solution.duals?.map((dual) => dual * unit) ?? []);
    }
  }
  return { prices: prices.map((price) => (price > 0 ? price : 0)), levels };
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
export async function relaxByParts(model: Model, incumbent: Incumbent, means: Means): Promise<Relaxation | undefined> {
  const isSmall = (limit: Limit): boolean =>
    limit.columns.length <= 4 * SMALL_SCOPE && scopeOf(model, limit).length <= SMALL_SCOPE;
  const small = model.limits.map(isSmall);
  const kept = model.limits.filter((_, row) => small[row]);
  const elimination = Elimination.of(model, kept);
  if (!elimination) return undefined;
  const priced = model.limits.filter((_, row) => !small[row]).map(approximate);
  const planeAt = (at: number[]): Plane & { picks: Picks } => {
    const plane = pricedPlane(model, elimination, priced, at);
    // Picks that fit are near the best long before the prices settle, which counts when time runs out first.
    if (plane.slopes.every((room) => room >= 0)) incumbent.offer(model, plane.picks);
    return plane;
  };
  const prices =
    priced.length <= FEW_PRICES
      ? lowestPoint(planeAt, {
          dimensions: priced.length,
          unit: typicalSize(model.values),
          goOn: (bound) => bound >= incumbent.needed && means.effort.remainingMs > 0,
        })
      : [...(await solveLinear(new Linear(model), means)).prices].filter((_, row) => small[row] === false);
  const { height, picks } = planeAt(prices);
  return { bound: height, picks, losses: elimination.losses(picks) };
}

/** Prices every limit and link, so that the losses are the reduced costs. */
export async function relaxLinearly(model: Model, means: Means): Promise<Relaxation> {
  const linear = new Linear(model);
  const { prices, levels } = await solveLinear(linear, means);
  const bound = linear.bound(prices, allFree(model.values.length));
  const [gains, itemLevels] = [linear.reduced.subarray(0, model.items), levels.subarray(0, model.items)];
  const picks = Uint8Array.from(itemLevels, (level) => Number(level > 0.5));
  // Losses that are only rounding count as none, or they would order the items by chance.
  const least = NO_LOSS * typicalSize(model.values);
  const losses = gains.map((gain, item) => (picks[item] ? gain : -gain)).map((loss) => (loss > least ? loss : 0));
  return { bound, picks, losses, doubts: itemLevels.map((level) => Math.min(level, 1 - level)) };
}
