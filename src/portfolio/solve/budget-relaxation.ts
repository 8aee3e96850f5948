/**
 * Feasibility relaxation on the budgets: the least increases that make an infeasible case feasible.
 * See docs/method/portfolio.md, "Infeasibility".
 */
import { Decimal } from "decimal.js";
import { type Period, type Resource, totalBudget } from "../../model/index.js";
import { lookup } from "../../utils/index.js";
import { type BudgetBounds, budgetBounds, notAbove, rowsForSomeBudget } from "../formulate/budget-bounds.js";
import { type Formulation, toSelectionProblem, reformulate } from "../formulate/formulation.js";
import { evaluate, exact, linearExpression, minimisingObjective } from "../formulate/linear-expression.js";
import { withBudgets } from "../formulate/what-if.js";
import { solutionIn } from "./best-portfolio.js";
import type { SolveSession } from "./solve-session.js";

export interface Increase {
  resource: string;
  name: string;
  unit: string | null;
  /** The one period whose budget rises. Absent when the total does, and with it all periods' in proportion. */
  period?: string;
  extra: number;
  /** The budget with the extra. */
  budget: number;
}

/** Increases that together make an infeasible case feasible. */
export interface Cure {
  increases: Increase[];
}

/** The least increase of each budget that is enough by itself, or else one of several totals together. */
export async function findCures(session: SolveSession, formulation: Formulation): Promise<Cure[]> {
  const { resources, periods = [] } = formulation.theCase;
  const budgets: { resource: Resource; period?: Period }[] = [
    ...resources.map((resource) => ({ resource })),
    ...resources.flatMap((resource) =>
      resource.budgetByPeriod ? periods.map((period) => ({ resource, period })) : [],
    ),
  ];
  const alone = await session.mapWhileTimeLasts("Looking for a budget that is enough", budgets, (each) =>
    findLeastIncrease(session, formulation, each, []),
  );
  const cures = alone.flatMap((increase) => (increase === undefined ? [] : [{ increases: [increase] }]));
  if (cures.length > 0 || resources.length === 1) return cures;

  // Lexicographic: minimise each budget in turn while the later ones are unlimited, so that none can then be lowered.
  const increases: Increase[] = [];
  for (const [index, resource] of resources.entries()) {
    const totals = increases.map((increase) => ({ resource: increase.resource, amount: increase.budget }));
    const raised = reformulate(formulation, { theCase: withBudgets(formulation.theCase, { budgets: totals }) });
    const increase = await findLeastIncrease(session, raised, { resource }, resources.slice(index + 1));
    if (increase === undefined) return [];
    if (increase.extra > 0) increases.push(increase);
  }
  return [{ increases }];
}

/** The bounds on a budget that may only rise from its present amount. */
function boundsAbove(present: number, { floors, ceilings }: BudgetBounds): BudgetBounds {
  return { floors: [{ expression: linearExpression([], present), divisor: exact(1) }, ...floors], ceilings };
}

/** The budget needed is the highest floor, so each floor is minimised among the portfolios where it is the highest. */
export async function findLeastIncrease(
  session: SolveSession,
  formulation: Formulation,
  { resource, period }: { resource: Resource; period?: Period },
  alsoRelaxed: Resource[],
): Promise<Increase | undefined> {
  const { id, name, unit = null } = resource;
  const budget = (period ? lookup(resource.budgetByPeriod, period.id) : totalBudget(resource)) ?? 0;
  const constraints = formulation.constraints.filter(
    (constraint) => ![resource, ...alsoRelaxed].some((each) => each.id === constraint.resource),
  );
  const bounds = boundsAbove(budget, budgetBounds(formulation, resource, period));
  const others = alsoRelaxed.map((each) => boundsAbove(totalBudget(each) ?? 0, budgetBounds(formulation, each)));
  const rows = [bounds, ...others].flatMap(rowsForSomeBudget);
  const needs: Decimal[] = [];
  for (const floor of bounds.floors.filter(({ divisor }) => divisor.gt(0))) {
    if (!session.hasTime()) break;
    const { expression: need, divisor } = floor;
    const highest = bounds.floors.filter((other) => other !== floor).map((other) => notAbove(other, floor));
    const objective = minimisingObjective(need);
    const problem = toSelectionProblem({ ...formulation, constraints, objective }, [...rows, ...highest]);
    const found = await session.solve(
      { ...problem, lastTieBreak: undefined },
      { tieBreak: need.terms, timeFraction: 1 / 3 },
    );
    const solution = solutionIn(found);
    if (solution !== undefined) needs.push(evaluate(need, formulation.columns.valuesOf(solution)).dividedBy(divisor));
  }
  if (needs.length === 0) return undefined;
  const least = needs.reduce((one, other) => (other.lt(one) ? other : one));
  // Rounded up, so that the number as printed is enough.
  const enough = least.eq(budget) ? least : least.toSignificantDigits(15, Decimal.ROUND_CEIL);
  const amounts = { extra: enough.minus(budget).toNumber(), budget: enough.toNumber() };
  return { resource: id, name, unit, ...(period && { period: period.id }), ...amounts };
}
