import type { Program } from "../../../solver/index.js";
import { largestSize, typicalSize } from "../model/arithmetic.js";
import type { Model } from "../model/model.js";
import { askSolver, type Means, toRow } from "../solvers/ask.js";
import type { Relaxation } from "./cores.js";
import { LinearForm } from "./linear-form.js";
import { Tableau } from "./tableau.js";

/** Rows squared times columns, which is about what solving on a dense tableau costs. */
const MOST_TABLEAU_WORK = 200_000_000;
const MOST_TABLEAU_COLUMNS = 2000;
/** As a share of a typical value. Losses that are only rounding count as none, or they would order the items by chance. */
const NO_LOSS = 1e-9;

/** A price for each row and a level for each column. Any prices give a true bound, so zeros do when solving fails. */
export async function solveLinear(
  model: Model,
  means: Means,
): Promise<{ form: LinearForm; prices: Float64Array; levels: Float64Array }> {
  const { values } = model;
  const form = new LinearForm(model);
  const prices = new Float64Array(form.rows.length);
  const levels = new Float64Array(values.length);
  if (means.effort.remainingMs <= 0) return { form, prices, levels };
  if (prices.length ** 2 * values.length <= MOST_TABLEAU_WORK && values.length <= MOST_TABLEAU_COLUMNS) {
    const tableau = Tableau.first(form);
    if (!tableau.solve(-Infinity, prices)) prices.fill(0);
    tableau.writeLevels(levels);
  } else {
    const unit = Math.max(typicalSize(values), largestSize(values) / 1e6);
    const variables = values.map((value) => ({ objective: value / unit, min: 0, max: 1, integer: false }));
    const program: Program = { sense: "maximise", variables, rows: form.rows.map(toRow) };
    const solution = await askSolver(program, means);
    if ("values" in solution) {
      levels.set(solution.values);
      prices.set(solution.duals?.map((dual) => dual * unit) ?? []);
    }
  }
  return { form, prices: prices.map((price) => (price > 0 ? price : 0)), levels };
}

/** Prices every limit and link, so that the losses are the reduced costs. */
export async function relaxLinearly(model: Model, means: Means): Promise<Relaxation> {
  const { form, prices, levels } = await solveLinear(model, means);
  const bound = form.bound(prices);
  const itemLevels = levels.subarray(0, model.items);
  const picks = Uint8Array.from(itemLevels, (level) => Number(level > 0.5));
  const least = NO_LOSS * typicalSize(model.values);
  const losses = Float64Array.from(picks, (pick, item) => {
    const loss = pick ? form.reduced[item]! : -form.reduced[item]!;
    return loss > least ? loss : 0;
  });
  return { bound, picks, losses, doubts: itemLevels.map((level) => Math.min(level, 1 - level)) };
}
