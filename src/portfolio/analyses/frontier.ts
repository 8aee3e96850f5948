/**
 * The Pareto frontier of cost and value, by the epsilon-constraint method.
 * See docs/method/portfolio.md, "The frontier".
 */
import type { Decimal } from "decimal.js";
import { z } from "zod";
import type { Case } from "../../model/index.js";
import type { Selection } from "../engine/index.js";
import type { Solution } from "../formulate/column-map.js";
import { portfolioValue, valueGain } from "../formulate/evaluate.js";
import { type Formulation, toSelectionProblem } from "../formulate/formulation.js";
import { exact, minimisingObjective } from "../formulate/linear-expression.js";
import { swapBetween } from "../interpret/choice.js";
import { solutionIn } from "../solve/best-portfolio.js";
import { type AnalysisOptions, checkOptions, type SolveSession } from "../solve/solve-session.js";
import { type Analysis, type AnalysisContext, runAnalysis } from "./analysis.js";
import {
  type BudgetPoint,
  checkFirstSetback,
  hasBudgetShares,
  type Increment,
  MAX_INCREMENTS,
  solveBudgets,
  solveIncrements,
} from "./more-budget.js";
import { type CostAxis, costAxisOf } from "../formulate/cost-axis.js";
import type { ById } from "../../utils/index.js";

export interface FrontierPoint {
  /** Spend less freed salvage, in the first resource. With budgets by period, the least total that covers them all. */
  cost: number;
  value: number;
  selected: string[];
  /** Only in a case with periods. */
  starts?: ById<string>;
}

export type { BudgetPoint, Increment };

export interface Frontier extends Analysis {
  /** The cheapest first. Unless the result is `complete`, it was thinned, and other points lie between these. */
  points: FrontierPoint[];
  maxPoints: number;
  /** The next budgets that give more value, each with what a what-if gives there. */
  increments: Increment[];
  /**
   * What a what-if gives at a spread of budgets. Null unless a share rule grows with the budget: without one, `points`
   * already say that.
   */
  byBudget: BudgetPoint[] | null;
}

export interface FrontierOptions extends AnalysisOptions {
  /** A frontier with more points is thinned to this many. Default: 1,000. */
  maxPoints?: number;
}

/** About how many of the points' costs are tried as budgets. */
const SAMPLED_BUDGETS = 30;

/** An interval that seems to hold more points than this is bisected. */
const BISECT_ABOVE_POINTS = 8;

/** The remaining time is split among at most this many solves. Many good points tell more than a few proven ones. */
const MAX_TIME_SLICES = 20;

/**
 * The portfolios that no other beats on both cost and value, whatever the first resource's budget.
 * For `points`, a share rule on that resource keeps the case's own budget.
 */
export function efficientFrontier(theCase: Case, options: FrontierOptions = {}): Promise<Frontier> {
  return runAnalysis(theCase, options, (formulation) => {
    const { maxPoints } = checkOptions(options, { maxPoints: z.int().min(3).max(100_000).default(1_000) });
    const hasShares = hasBudgetShares(formulation);
    return async (context) => {
      const found = nonDominated(
        formulation,
        await context.session.withTimeFraction(hasShares ? 1 / 2 : 1, () => traceFrontier(context, maxPoints)),
      );
      for (const { solution } of found.toReversed()) context.offer(solution);
      const points = found.map(({ cost, value, solution }) => ({
        cost: cost.toNumber(),
        value,
        ...formulation.columns.planOf(solution),
      }));
      if (!hasShares) return { points, maxPoints, increments: incrementsOf(context, found), byBudget: null };

      const increments = await context.session.withTimeFraction(1 / 2, () => solveIncrements(context));
      const setback = await checkFirstSetback(context);
      const { budget } = formulation.firstResource;
      const stride = Math.ceil(points.length / SAMPLED_BUDGETS);
      const { byBudget, warnings } = await solveBudgets(context, [
        budget,
        ...increments.map(({ extraBudget }) => exact(extraBudget).plus(budget).toNumber()),
        ...points
          .filter(({ cost }, at) => cost >= 0 && (points.length - 1 - at) % stride === 0)
          .map(({ cost }) => cost),
      ]);
      context.warnings.push(...(setback.length > 0 ? setback : warnings));
      return { points, maxPoints, increments, byBudget };
    };
  });
}

/** The program without the first resource's budget, and the costs that take its place. */
type Uncapped = Formulation & { axis: CostAxis };

interface Point {
  cost: Decimal;
  value: number;
  solution: Solution;
}

/** Costs not yet searched: above `floor`, and up to `cap`. */
interface CostInterval {
  floor: Decimal;
  cap: Decimal;
  /** The best portfolio that costs no more than the floor, if there is one. */
  under?: Point;
  /** An estimate of how far apart the points lie here. */
  spacing: Decimal;
}

/**
 * The best portfolio under a cost cap is efficient, and no other efficient one lies between its cost and the cap. So
 * capping each interval at its top finds every point with one solve each. The widest interval goes first, and one that
 * seems to hold many points is bisected instead, so that the points are spread evenly whenever the search has to stop.
 */
async function traceFrontier(
  { session, formulation: budgeted, solution }: AnalysisContext,
  maxPoints: number,
): Promise<Point[]> {
  const constraints = budgeted.constraints.filter(
    ({ kind, id }) => kind !== "budget" || id !== budgeted.firstResource.id,
  );
  const formulation = { ...budgeted, constraints, axis: costAxisOf(budgeted) };
  const { unit } = formulation.axis;
  const points = await findAnchorPoints(session, formulation, solution, maxPoints);
  const lowest = formulation.netCost.terms.reduce(
    (sum, [, amount]) => (exact(amount).lt(0) ? sum.plus(amount) : sum),
    formulation.netCost.constant,
  );

  const intervals: CostInterval[] = [];
  const addInterval = (interval: CostInterval): void => {
    if (interval.cap.gt(interval.floor)) intervals.push(interval);
  };
  points.forEach(({ cost }, index) => {
    const under = points[index - 1];
    const floor = under?.cost ?? lowest.minus(unit);
    addInterval({ floor, cap: cost.minus(unit), under, spacing: under ? exact(0) : cost.minus(floor) });
  });

  while (intervals.length > 0 && session.hasTime()) {
    session.reportProgress(
      "Tracing the frontier",
      points.length,
      Math.min(maxPoints, points.length + intervals.length),
    );
    const widths = intervals.map(({ floor, cap }) => cap.minus(floor).toNumber());
    const widest = widths.reduce((best, width, index) => (width > (widths[best] ?? 0) ? index : best), 0);
    const [interval] = intervals.splice(widest, 1) as [CostInterval];
    const width = interval.cap.minus(interval.floor);
    const bisect = width.gt(interval.spacing.plus(unit).times(BISECT_ABOVE_POINTS));
    const cap = bisect ? interval.floor.plus(width.dividedBy(2).toNearest(unit)) : interval.cap;
    const point = pointOf(
      formulation,
      await solveUnderCap(session, formulation, cap, interval.under?.solution, maxPoints - points.length),
    );
    const isNew = point !== undefined && point.cost.gt(interval.floor);
    if (isNew && points.length >= maxPoints) {
      session.complete = false;
      break;
    }
    const spacing = cap.minus(isNew ? point.cost : interval.floor);
    addInterval({ floor: cap, cap: interval.cap, under: isNew ? point : interval.under, spacing });
    if (!isNew) continue;
    points.push(point);
    addInterval({ ...interval, cap: point.cost.minus(unit), spacing });
  }
  if (!session.proven) session.complete = false;
  return points;
}

/** The cheapest point, the recommended one and the most valuable, which even a thinned frontier has. */
async function findAnchorPoints(
  session: SolveSession,
  formulation: Uncapped,
  recommended: Solution | undefined,
  maxPoints: number,
): Promise<Point[]> {
  session.reportProgress("Tracing the frontier", 0, maxPoints);
  const rows = formulation.axis.rowsUnder();
  const tieBreak = formulation.netCost.terms;
  const mostValuable = pointOf(formulation, await session.solve(toSelectionProblem(formulation, rows), { tieBreak }));
  const least = pointOf(
    formulation,
    await session.solve(
      toSelectionProblem({ ...formulation, objective: minimisingObjective(formulation.netCost) }, rows),
    ),
  );
  const cheapest =
    least && pointOf(formulation, await solveUnderCap(session, formulation, least.cost, least.solution, maxPoints));
  return nonDominated(
    formulation,
    [cheapest, recommended && pointAt(formulation, recommended), mostValuable].flatMap((point) => point ?? []),
  );
}

function solveUnderCap(
  session: SolveSession,
  formulation: Uncapped,
  cap: Decimal,
  start: Solution | undefined,
  pointsLeft: number,
): Promise<Selection> {
  const timeFraction = 1 / Math.min(Math.max(pointsLeft, 1), MAX_TIME_SLICES);
  return session.solve(toSelectionProblem(formulation, formulation.axis.rowsUnder(cap)), {
    start,
    tieBreak: formulation.netCost.terms,
    timeFraction,
  });
}

function pointAt(formulation: Uncapped, solution: Solution): Point {
  return {
    cost: formulation.axis.costOf(solution),
    value: portfolioValue(formulation, solution),
    solution,
  };
}

function pointOf(formulation: Uncapped, selection: Selection): Point | undefined {
  const solution = solutionIn(selection);
  return solution && pointAt(formulation, solution);
}

/** The cheapest first, without those that another dominates. */
function nonDominated(formulation: Formulation, points: Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points.toSorted((one, other) => one.cost.comparedTo(other.cost) || other.value - one.value)) {
    const last = kept.at(-1);
    if (last === undefined || valueGain(formulation, point.solution, last.solution) > 0) kept.push(point);
  }
  return kept;
}

function incrementsOf({ formulation, solution }: AnalysisContext, points: Point[]): Increment[] {
  const budget = formulation.firstResource.budget;
  const value = solution === undefined ? 0 : portfolioValue(formulation, solution);
  return points
    .filter((point) => point.cost.gt(budget) && (!solution || valueGain(formulation, point.solution, solution) > 0))
    .slice(0, MAX_INCREMENTS)
    .map((point) => ({
      extraBudget: point.cost.minus(budget).toNumber(),
      extraValue: point.value - value,
      ...swapBetween(formulation, solution ?? [], point.solution),
    }));
}
