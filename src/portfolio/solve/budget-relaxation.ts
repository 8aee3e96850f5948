/**
 * Feasibility relaxation on the budgets: the least increases that make an infeasible case feasible.
 * See docs/method/portfolio.md, "Infeasibility".
 */
import { Decimal } from "decimal.js";
import type { Resource, Rule } from "../../model/index.js";
import type { SelectionRow } from "../engine/index.js";
import { type Formulation, toSelectionProblem, reformulate } from "../formulate/formulation.js";
import {
  atMost,
  evaluate,
  type LinearExpression,
  linearExpression,
  minimisingObjective,
  minus,
  times,
} from "../formulate/linear-expression.js";
import type { ResourceAccounts } from "../formulate/resource-accounts.js";
import { withBudgets } from "../formulate/what-if.js";
import { solutionIn } from "./best-portfolio.js";
import type { SolveSession } from "./solve-session.js";

export interface Increase {
  resource: string;
  name: string;
  unit: string | null;
  extra: number;
  /** The budget with the extra. */
  budget: number;
}

/** Increases that together make an infeasible case feasible. */
export interface Cure {
  increases: Increase[];
}

/** The least increase of each budget that is enough by itself, or else one of several budgets together. */
export async function findCures(session: SolveSession, formulation: Formulation): Promise<Cure[]> {
  const { resources } = formulation.theCase;
  const alone = await session.mapWhileTimeLasts("Looking for a budget that is enough", resources, (resource) =>
    findLeastIncrease(session, formulation, resource, []),
  );
  const cures = alone.flatMap((increase) => (increase === undefined ? [] : [{ increases: [increase] }]));
  if (cures.length > 0 || resources.length === 1) return cures;

  // Lexicographic: minimise each budget in turn while the later ones are unlimited, so that none can then be lowered.
  const increases: Increase[] = [];
  for (const [index, resource] of resources.entries()) {
    const budgets = increases.map((increase) => ({ resource: increase.resource, amount: increase.budget }));
    const raised = reformulate(formulation, { theCase: withBudgets(formulation.theCase, { budgets }) });
    const increase = await findLeastIncrease(session, raised, resource, resources.slice(index + 1));
    if (increase === undefined) return [];
    if (increase.extra > 0) increases.push(increase);
  }
  return [{ increases }];
}

/** `expression / divisor`. Two are compared by cross-multiplying, which stays exact. */
interface Ratio {
  expression: LinearExpression;
  divisor: number;
}

const notAbove = (one: Ratio, other: Ratio): SelectionRow =>
  atMost(times(one.expression, other.divisor), times(other.expression, one.divisor));

/** Lower and upper bounds on the amount of a resource that is available. */
interface AvailabilityBounds {
  floors: Ratio[];
  ceilings: Ratio[];
}

/**
 * The amount available must cover the spend, cannot fall below what it is now, and must suit the rules.
 * A portfolio fits some larger budget exactly when no floor is above a ceiling.
 */
function availabilityBounds({ accounts, theCase }: Formulation, resource: Resource): AvailabilityBounds {
  const own = [accounts.available(resource), accounts.spend(resource.id)].map((expression) => ({
    expression,
    divisor: 1,
  }));
  const byRule = theCase.rules.map((rule) => ruleBounds(rule, resource, accounts));
  return {
    floors: [...own, ...byRule.flatMap(({ floors }) => floors)],
    ceilings: byRule.flatMap(({ ceilings }) => ceilings),
  };
}

/** These stand in for a rule's rows while the budget is relaxed, so every rule whose constraint has a `resource` needs them. */
function ruleBounds(rule: Rule, resource: Resource, accounts: ResourceAccounts): AvailabilityBounds {
  const none = { floors: [], ceilings: [] };
  switch (rule.kind) {
    case "requires":
    case "count":
      return none;
    case "share": {
      if (rule.resource !== resource.id) return none;
      // spend / max ≤ available ≤ spend / min, so more budget can break a minimum share.
      const expression = accounts.spend(resource.id, rule.tag);
      const over = (divisor: number | undefined): Ratio[] => (divisor === undefined ? [] : [{ expression, divisor }]);
      return { floors: over(rule.max), ceilings: over(rule.min) };
    }
  }
}

/** Rows that hold exactly when some budget of the resource, no smaller than its own, would fit the portfolio. */
function relaxedBudgetRows(formulation: Formulation, resource: Resource): SelectionRow[] {
  const { floors, ceilings } = availabilityBounds(formulation, resource);
  return floors.flatMap((floor) =>
    floor.divisor === 0
      ? [atMost(floor.expression, linearExpression([]))]
      : ceilings.map((ceiling) => notAbove(floor, ceiling)),
  );
}

/** The budget needed is the highest floor, so each floor is minimised among the portfolios where it is the highest. */
async function findLeastIncrease(
  session: SolveSession,
  formulation: Formulation,
  resource: Resource,
  alsoRelaxed: Resource[],
): Promise<Increase | undefined> {
  const { id, name, unit = null, budget = 0 } = resource;
  const relaxed = [resource, ...alsoRelaxed];
  const constraints = formulation.constraints.filter(
    (constraint) => !relaxed.some((each) => each.id === constraint.resource),
  );
  const rows = relaxed.flatMap((each) => relaxedBudgetRows(formulation, each));
  const { floors } = availabilityBounds(formulation, resource);
  const needs: Decimal[] = [];
  for (const floor of floors.filter(({ divisor }) => divisor > 0)) {
    if (!session.hasTime()) break;
    const need = minus(floor.expression, times(formulation.accounts.salvage(id), floor.divisor));
    const highest = floors.filter((other) => other !== floor).map((other) => notAbove(other, floor));
    const objective = minimisingObjective(need);
    const problem = toSelectionProblem({ ...formulation, constraints, objective }, [...rows, ...highest]);
    const solution = solutionIn(await session.solve(problem, { tieBreak: need.terms, timeFraction: 1 / 3 }));
    if (solution !== undefined)
      needs.push(evaluate(need, formulation.columns.valuesOf(solution)).dividedBy(floor.divisor));
  }
  if (needs.length === 0) return undefined;
  const least = needs.reduce((one, other) => (other.lt(one) ? other : one));
  // Rounded up, so that the number as printed is enough.
  const enough = least.eq(budget) ? least : least.toSignificantDigits(15, Decimal.ROUND_CEIL);
  return { resource: id, name, unit, extra: enough.minus(budget).toNumber(), budget: enough.toNumber() };
}
