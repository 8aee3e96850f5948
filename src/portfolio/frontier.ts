import type { Decimal } from "decimal.js";
import { z } from "zod";
import type { Case } from "../model/index.js";
import { analyse, type Analysis, chosenIn, idsOf, type Study, type Swap, swapOf } from "./choice.js";
import type { Selection } from "./engine/index.js";
import { amountOf, atMost, exact, formOf, minimising, unitOf } from "./forms.js";
import { type Chosen, columnsOf, gainOf, type Model, problemOf, valueOf } from "./model.js";
import { type AnalysisOptions, checkOptions, type Search } from "./search.js";

export interface FrontierPoint {
  /** Spend less freed salvage, in the first resource. */
  cost: number;
  value: number;
  selected: string[];
}

/** What more budget would buy, against the recommended portfolio. */
export interface Increment extends Swap {
  extraBudget: number;
  extraValue: number;
}

export interface Frontier extends Analysis {
  /** The cheapest first. Unless the result is `complete`, it was thinned, and other points lie between these. */
  points: FrontierPoint[];
  maxPoints: number;
  /** The next points above the budget. */
  increments: Increment[];
}

export interface FrontierOptions extends AnalysisOptions {
  /** A frontier with more points is thinned to this many. Default: 1,000. */
  maxPoints?: number;
}

const INCREMENTS = 5;

/**
 * The portfolios that no other beats on both cost and value, whatever the first resource's budget.
 * A share rule on that resource keeps the case's own budget.
 */
export function efficientFrontier(theCase: Case, options: FrontierOptions = {}): Promise<Frontier> {
  return analyse(theCase, options, (model) => {
    const { maxPoints } = checkOptions(options, { maxPoints: z.int().min(3).max(100_000).default(1_000) });
    return async (study) => {
      const found = efficient(model, await explore(study, maxPoints));
      const points = found.map(({ cost, value, chosen }) => ({
        cost: cost.toNumber(),
        value,
        selected: idsOf(model, chosen),
      }));
      return { points, maxPoints, increments: incrementsOf(study, found) };
    };
  });
}

interface Point {
  cost: Decimal;
  value: number;
  chosen: Chosen;
}

/** Costs not yet searched: above `floor`, and up to `cap`. */
interface Gap {
  floor: Decimal;
  cap: Decimal;
  /** The best portfolio that costs no more than the floor, if there is one. */
  under?: Point;
  /** A guess at how far apart the points lie here. */
  spacing: Decimal;
}

/**
 * The best portfolio under a cap is efficient, and shows that no other lies between its cost and the cap. Capping each
 * gap at its top finds every point with one solve each. The widest gap goes first, and one that seems to hold many
 * points is halved instead, so that the points are spread evenly whenever the search has to stop.
 */
async function explore({ search, model: budgeted, chosen }: Study, maxPoints: number): Promise<Point[]> {
  const constraints = budgeted.constraints.filter(({ kind, id }) => kind !== "budget" || id !== budgeted.money.id);
  const model = { ...budgeted, constraints };
  const unit = unitOf(model.netCost);
  const points = await landmarks(search, model, chosen, maxPoints);
  const lowest = model.netCost.terms.reduce(
    (sum, [, amount]) => (exact(amount).lt(0) ? sum.plus(amount) : sum),
    model.netCost.constant,
  );

  const gaps: Gap[] = [];
  const open = (gap: Gap): void => void (gap.cap.gt(gap.floor) && gaps.push(gap));
  points.forEach(({ cost }, index) => {
    const under = points[index - 1];
    const floor = under?.cost ?? lowest.minus(unit);
    open({ floor, cap: cost.minus(unit), under, spacing: under ? exact(0) : cost.minus(floor) });
  });

  while (gaps.length > 0 && search.hasTime()) {
    search.report("Tracing the frontier", points.length, Math.min(maxPoints, points.length + gaps.length));
    const widths = gaps.map(({ floor, cap }) => cap.minus(floor).toNumber());
    const widest = widths.reduce((best, width, index) => (width > (widths[best] ?? 0) ? index : best), 0);
    const [gap] = gaps.splice(widest, 1) as [Gap];
    const width = gap.cap.minus(gap.floor);
    const halve = width.gt(gap.spacing.plus(unit).times(MANY_POINTS));
    const cap = halve ? gap.floor.plus(width.dividedBy(2).toNearest(unit)) : gap.cap;
    const point = pointOf(model, await bestUnder(search, model, cap, gap.under?.chosen, maxPoints - points.length));
    const fresh = point !== undefined && point.cost.gt(gap.floor);
    if (fresh && points.length >= maxPoints) {
      search.complete = false;
      break;
    }
    const spacing = cap.minus(fresh ? point.cost : gap.floor);
    open({ floor: cap, cap: gap.cap, under: fresh ? point : gap.under, spacing });
    if (!fresh) continue;
    points.push(point);
    open({ ...gap, cap: point.cost.minus(unit), spacing });
  }
  if (!search.proven) search.complete = false;
  return points;
}

const MANY_POINTS = 8;

/** The cheapest point, the recommended one and the most valuable, which even a thinned frontier has. */
async function landmarks(
  search: Search,
  model: Model,
  recommended: Chosen | undefined,
  maxPoints: number,
): Promise<Point[]> {
  search.report("Tracing the frontier", 0, maxPoints);
  const richest = pointOf(model, await search.solve(problemOf(model), { tieBreak: model.netCost.terms }));
  const least = pointOf(model, await search.solve(problemOf({ ...model, objective: minimising(model.netCost) })));
  const cheapest = least && pointOf(model, await bestUnder(search, model, least.cost, least.chosen, maxPoints));
  return efficient(
    model,
    [cheapest, recommended && pointAt(model, recommended), richest].flatMap((point) => point ?? []),
  );
}

function bestUnder(
  search: Search,
  model: Model,
  cap: Decimal,
  start: Chosen | undefined,
  room: number,
): Promise<Selection> {
  // Many good points tell more than a few proven ones, so no one solve may take long.
  const share = 1 / Math.min(Math.max(room, 1), 20);
  return search.solve(problemOf(model, [atMost(model.netCost, formOf([], cap))]), {
    start,
    tieBreak: model.netCost.terms,
    share,
  });
}

function pointAt(model: Model, chosen: Chosen): Point {
  return { cost: amountOf(model.netCost, columnsOf(model, chosen)), value: valueOf(model, chosen), chosen };
}

function pointOf(model: Model, selection: Selection): Point | undefined {
  const chosen = chosenIn(selection);
  return chosen && pointAt(model, chosen);
}

/** The cheapest first, without those that another beats. */
function efficient(model: Model, points: Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points.toSorted((one, other) => one.cost.comparedTo(other.cost) || other.value - one.value)) {
    const last = kept.at(-1);
    if (last === undefined || gainOf(model, point.chosen, last.chosen) > 0) kept.push(point);
  }
  return kept;
}

function incrementsOf({ model, chosen }: Study, points: Point[]): Increment[] {
  const budget = model.money.budget ?? 0;
  const [selected, value] = chosen === undefined ? [[], 0] : [idsOf(model, chosen), valueOf(model, chosen)];
  return points
    .filter(({ cost }) => cost.gt(budget))
    .slice(0, INCREMENTS)
    .map((point) => ({
      extraBudget: point.cost.minus(budget).toNumber(),
      extraValue: point.value - value,
      ...swapOf(selected, idsOf(model, point.chosen)),
    }));
}
