/**
 * What other budgets give when a share rule grows with the budget, so that more money can buy less.
 * See docs/method/portfolio.md, "The frontier".
 */
import { type Resource, ruleNames, describeRule, totalBudget } from "../../model/index.js";
import { indexById, sum } from "../../utils/index.js";
import { excerpt, type Warning, warning } from "../../valuation/index.js";
import { budgetBounds } from "../formulate/budget-bounds.js";
import type { Solution } from "../formulate/column-map.js";
import type { Constraint } from "../formulate/constraints.js";
import { portfolioValue, valueGain, violatedConditions } from "../formulate/evaluate.js";
import { type Formulation, reformulate } from "../formulate/formulation.js";
import { evaluate, exact } from "../formulate/linear-expression.js";
import { withBudgets } from "../formulate/what-if.js";
import { type Swap, swapBetween } from "../interpret/choice.js";
import { reoptimise, solutionIn } from "../solve/best-portfolio.js";
import { findLeastIncrease } from "../solve/budget-relaxation.js";
import type { SolveSession } from "../solve/solve-session.js";
import type { AnalysisContext } from "./analysis.js";

/** What more budget would buy, against the recommended portfolio. */
export interface Increment extends Swap {
  extraBudget: number;
  extraValue: number;
}

export interface BudgetPoint {
  budget: number;
  /** Null when that budget has no portfolio, or none was found. */
  value: number | null;
}

export const MAX_INCREMENTS = 5;
/** A gain counts from this fraction of the summed sizes of all values. */
const LEAST_GAIN = 1e-9;
/** How far, as a fraction, a budget is raised past the point at which a portfolio breaks a share. */
const STEP_PAST = 1e-3;

export const hasBudgetShares = ({ theCase, firstResource }: Formulation): boolean =>
  theCase.rules.some((rule) => rule.kind === "share" && rule.resource === firstResource.id);

const atBudget = (formulation: Formulation, budget: number): Formulation =>
  reformulate(formulation, { theCase: withBudgets(formulation.theCase, { budget }) });

/** Each is at the least budget that gives more value than the one before, and is what a what-if gives there. */
export async function solveIncrements({ session, formulation, solution }: AnalysisContext): Promise<Increment[]> {
  const { objective, magnitudes, firstResource } = formulation;
  const base = solution === undefined ? 0 : portfolioValue(formulation, solution);
  const increments: Increment[] = [];
  let current = formulation;
  let best = solution;
  while (increments.length < MAX_INCREMENTS && session.hasTime()) {
    session.reportProgress("Finding what more budget would buy", increments.length, MAX_INCREMENTS);
    const least =
      best && portfolioValue(formulation, best) - objective.constant + LEAST_GAIN * (sum([...magnitudes]) || 1);
    const better: Constraint = {
      kind: "rule",
      id: "",
      describe: () => "",
      rows: [{ terms: objective.terms, min: least }],
    };
    const demanding = { ...current, constraints: [...current.constraints, better] };
    const increase = await findLeastIncrease(session, demanding, { resource: current.theCase.resources[0]! }, []);
    if (increase === undefined) break;
    current = atBudget(formulation, increase.budget);
    const found = solutionIn(await reoptimise(session, current, best));
    if (found === undefined || (best && valueGain(formulation, found, best) <= 0)) break;
    best = found;
    increments.push({
      extraBudget: exact(increase.budget).minus(firstResource.budget).toNumber(),
      extraValue: portfolioValue(formulation, found) - base,
      ...swapBetween(formulation, solution ?? [], found),
    });
  }
  return increments;
}

/** The what-if at each of these budgets, for as long as time lasts. It warns of the first dip above the present budget. */
export async function solveBudgets(
  { session, formulation, solution }: AnalysisContext,
  budgets: number[],
): Promise<{ byBudget: BudgetPoint[]; warnings: Warning[] }> {
  const solved = await session.mapWhileTimeLasts("Trying other budgets", [...new Set(budgets)], async (budget) => ({
    budget,
    found: solutionIn(await reoptimise(session, atBudget(formulation, budget), solution)),
  }));
  solved.sort((one, other) => one.budget - other.budget);
  const warnings = solved.flatMap(({ budget, found }, at) => {
    const before = solved[at - 1]?.found;
    const isRaised = budget > formulation.firstResource.budget;
    return isRaised && before ? moreBuysLessWarnings(atBudget(formulation, budget), found, before) : [];
  });
  const byBudget = solved.map(({ budget, found }) => ({
    budget,
    value: found ? portfolioValue(formulation, found) : null,
  }));
  return { byBudget, warnings: warnings.slice(0, 1) };
}

/** Names the minimum shares that a larger budget turns against a better portfolio, which a smaller budget allowed. */
export function moreBuysLessWarnings(raised: Formulation, found: Solution | undefined, before: Solution): Warning[] {
  const broken = violatedConditions(raised, before);
  const rules = indexById(raised.theCase.rules);
  const shares = broken.flatMap(({ kind, id }) => {
    const rule = kind === "rule" ? rules.get(id) : undefined;
    return rule?.kind === "share" ? rule : [];
  });
  const [first] = shares;
  const loss = found && valueGain(raised, before, found);
  if (first === undefined || shares.length < broken.length || loss === undefined || loss <= 0) return [];
  const resource = raised.theCase.resources.find(({ id }) => id === first.resource) as Resource;
  const names = shares.map((rule) => rule.name || describeRule(rule, ruleNames(raised.theCase)).slice(0, -1));
  const { name, unit } = resource;
  const budget = totalBudget(resource) ?? 0;
  return [warning("MORE_BUYS_LESS", { resource: name, budget, ...(unit && { unit }), rules: excerpt(names) })];
}

/** Tries the first budget at which the recommended portfolio falls short of a minimum share. */
export async function checkFirstSetback({ session, formulation, solution }: AnalysisContext): Promise<Warning[]> {
  if (solution === undefined || !session.hasTime()) return [];
  const values = formulation.columns.valuesOf(solution);
  const { ceilings } = budgetBounds(formulation, formulation.theCase.resources[0]!);
  const limit = Math.min(
    ...ceilings.map(({ expression, divisor }) => evaluate(expression, values).div(divisor).toNumber()),
  );
  if (!(limit > 0 && limit < Infinity)) return [];
  const raised = atBudget(formulation, Number((limit * (1 + STEP_PAST)).toPrecision(4)));
  return moreBuysLessWarnings(raised, solutionIn(await reoptimise(session, raised, solution)), solution);
}

/** For a what-if that raises a budget: compares its portfolio with the best under the case's own budgets. */
export async function checkRaisedBudget(
  session: SolveSession,
  formulation: Formulation,
  ownBudgets: Resource[],
  solution: Solution | undefined,
): Promise<Warning[]> {
  const { theCase } = formulation;
  const isRaised = (resource: string): boolean => {
    const totalIn = (resources: Resource[]): number => totalBudget(resources.find(({ id }) => id === resource)!) ?? 0;
    return totalIn(theCase.resources) > totalIn(ownBudgets);
  };
  if (!solution || !theCase.rules.some((rule) => rule.kind === "share" && rule.min && isRaised(rule.resource)))
    return [];
  const own = reformulate(formulation, { theCase: { ...theCase, resources: ownBudgets } });
  const before = solutionIn(await reoptimise(session, own, solution));
  return before ? moreBuysLessWarnings(formulation, solution, before) : [];
}
