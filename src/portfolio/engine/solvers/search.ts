import type { Program, Row, Term } from "../../../solver/index.js";
import { largestSize, preciseSum, range, sumOfSizes } from "../model/arithmetic.js";
import type { Incumbent } from "../model/incumbent.js";
import { holds, type Limit } from "../model/limit.js";
import { allLinks, neededLinks } from "../model/links.js";
import { columnsOn, loosestBound, type Model, type Picks, valueOf } from "../model/model.js";
import { askSolver, type Means, toRow } from "./ask.js";
import { addDigitByDigit, addLoosely } from "./rows.js";

/** The largest value as the solver sees it. Its absolute tolerances are then small beside the values. */
const LARGEST_VALUE = 1000;

/** After so many answers that miss a limit by a hair, there may be millions, and the limit is spelt out in digits. */
const STRIKES = 3;

/** Smaller values, as the solver sees them, only make it cycle. */
const LEAST_VALUE = 1e-4;

/** Why an answer was refused: it broke this limit, or its value was not enough. */
type Culprit = Limit | "value";

/** How far a solver's optimum may fall short: its tolerances on whole numbers and on the objective, and the values unseen. */
function doubtOf({ values }: Model, unit: number): number {
  const unseen = values.filter((value) => Math.abs(value / unit) < LEAST_VALUE);
  return 2e-5 * largestSize(values) + 2e-7 * sumOfSizes(values) + sumOfSizes(unseen);
}

/**
 * A loss that nothing worth finding can afford, or a gain that it cannot go without, is cut down to a size that still says
 * so. Otherwise one huge value would hide all the others in the solver's tolerance.
 */
function withModestValues(model: Model, { needed, tolerance }: Incumbent): Model {
  const most = 2 * (loosestBound(model) - needed + tolerance);
  const values = model.values.map((value) => Math.min(Math.max(value, -most), most));
  const constant = preciseSum([model.constant, ...model.values.map((value) => Math.max(value - most, 0))]);
  return { ...model, values, constant };
}

const picksIn = ({ items }: Model, levels: number[]): Picks => Uint8Array.from(levels.slice(0, items), Math.round);

/** Rules out one selection. */
function cutOff(picks: Picks): Row {
  const terms = Array.from(picks, (pick, item): Term => [item, pick ? 1 : -1]);
  const chosen = picks.reduce((count, pick) => count + pick, 0);
  return { terms, min: -Infinity, max: chosen - 1 };
}

/** A limit that every selection worth finding keeps, and that those which merely tie with the best one break. */
function worthFinding({ values, constant }: Model, { needed, tolerance }: Incumbent): Limit {
  const columns = range(values.length).filter((column) => values[column] !== 0);
  const unit = 2 ** Math.floor(Math.log2(tolerance / (2 * columns.length + 2)));
  const inUnits = (value: number): bigint => BigInt(Math.ceil(value / unit));
  return { columns, weights: columns.map((column) => -inUnits(values[column]!)), max: inUnits(constant - needed) };
}

function toProgram(model: Model, unit: number, spelt: Limit[], cuts: Row[]): Program {
  const { items } = model;
  // Digits have either sign, so with them every product has to be tied down on both sides.
  const links = spelt.length === 0 ? neededLinks(model) : allLinks(model);
  const program: Program = {
    sense: "maximise",
    variables: model.values.map((value, column) => ({
      objective: Math.abs(value / unit) < LEAST_VALUE ? 0 : value / unit,
      min: 0,
      max: 1,
      integer: column < items,
    })),
    rows: [...links.map(toRow), ...cuts],
  };
  for (const limit of model.limits) if (!spelt.includes(limit)) addLoosely(program, limit);
  for (const limit of spelt) addDigitByDigit(program, limit);
  return program;
}

/**
 * Hands the model to a solver, and believes no more of the answer than the solver's tolerances allow: it asks again, with
 * each doubtful selection cut off, until nothing worth finding can be left. Returns a bound on what may be left.
 */
export async function searchBySolver(given: Model, incumbent: Incumbent, means: Means): Promise<number> {
  const strikes = new Map<Culprit, number>();
  const isSpelt = (culprit: Culprit): boolean => (strikes.get(culprit) ?? 0) >= STRIKES;
  const cuts: Row[] = [];
  let bound = loosestBound(given);

  while (bound >= incumbent.needed && means.effort.remainingMs > 0) {
    const model = withModestValues(given, incumbent);
    const unit = largestSize(model.values) / LARGEST_VALUE || 1;
    const doubt = doubtOf(model, unit);
    const spelt = [...model.limits.filter(isSpelt), ...(isSpelt("value") ? [worthFinding(model, incumbent)] : [])];
    const cutoff = incumbent.on || incumbent.wantsTie ? (incumbent.needed - model.constant - doubt) / unit : undefined;
    const solution = await askSolver(toProgram(model, unit, spelt, cuts), means, cutoff);
    if (solution.status === "infeasible") return -Infinity;
    if (solution.status === "feasible") incumbent.offer(model, picksIn(model, solution.values));
    if ("bound" in solution && solution.bound !== undefined) {
      bound = Math.min(bound, model.constant + solution.bound * unit + doubt);
    }
    if (solution.status !== "optimal") break;

    const picks = picksIn(model, solution.values);
    const on = columnsOn(model, picks);
    const improved = incumbent.offer(model, picks);
    const reached = Math.max(valueOf(model, on), model.constant + solution.objective * unit);
    bound = Math.min(bound, reached + doubt);
    const culprits: Culprit[] = model.limits.filter((limit) => !holds(limit, on));
    if (culprits.length === 0 && !improved) culprits.push("value");
    for (const culprit of culprits) strikes.set(culprit, (strikes.get(culprit) ?? 0) + 1);
    cuts.push(cutOff(picks));
  }
  return bound;
}
