import { z } from "zod";
import { BirnamError, type Case, totalBudget } from "../../model/index.js";
import { formatExactPercent, quoteId, quoteName } from "../../utils/index.js";
import { weightGroupOf, rescaleWeights, totalOver, type WeightTarget } from "../../valuation/index.js";
import { violatedConditions } from "../formulate/evaluate.js";
import { type Formulation, reformulate, withWeights } from "../formulate/formulation.js";
import { exact } from "../formulate/linear-expression.js";
import type { Alternative } from "../interpret/choice.js";
import { checkOptions } from "../solve/solve-session.js";
import { withBudgets } from "../formulate/what-if.js";
import { type ImprovingContext, regretAgainst } from "./analysis.js";
import { moreBuysLessWarnings } from "./more-budget.js";
import { reoptimise, solutionIn } from "../solve/best-portfolio.js";

/** Multiplies the weight of a concern or an area by 1 + `change`, and rescales the others. */
export interface WeightScenario extends WeightTarget {
  change: number;
}

/** Multiplies a budget, by default the first resource's, by 1 + `change`. */
export interface BudgetScenario {
  resource?: string;
  change: number;
}

export interface ScenarioOutcome extends Alternative {
  name: string;
  /** One of these three says what was changed. */
  concern: string | null;
  area: string | null;
  resource: string | null;
  change: number;
  /** The weight or the budget after the change. */
  setting: number;
  /** What keeping the recommended portfolio would lose in this scenario. Null when it is no longer allowed. */
  regret: number | null;
}

export interface Scenarios {
  weights: ScenarioOutcome[];
  budgets: ScenarioOutcome[];
  /** Default scenarios whose weights cannot sum to 1. One that is asked for is an error instead. */
  skipped: { name: string; reason: string }[];
}

export interface ScenarioOptions {
  /** Default: +5% and +50% for each top area, and for each concern outside any area. */
  weights?: WeightScenario[];
  /** Default: −25%, −5%, +5% and +25%. */
  budgets?: BudgetScenario[];
}

const change = z.number().min(-1, "a change cannot be below -1, which is -100%").max(1_000_000);
const id = z.string().optional();
const optionsShape = {
  weights: z
    .array(z.strictObject({ concern: id, area: id, change }))
    .max(1_000)
    .optional(),
  budgets: z
    .array(z.strictObject({ resource: id, change }))
    .max(1_000)
    .optional(),
};

const DEFAULT_WEIGHT_CHANGES = [0.05, 0.5];
const DEFAULT_BUDGETS = [-0.25, -0.05, 0.05, 0.25].map((change) => ({ change }));

type PlannedScenario = Omit<ScenarioOutcome, keyof Alternative | "regret"> & { build(): Formulation };

/** Validates the scenarios now, and returns the function that solves them. */
export function planScenarios(
  formulation: Formulation,
  options: ScenarioOptions,
): (context: ImprovingContext) => Promise<Scenarios> {
  const { theCase } = formulation;
  const asked = checkOptions(options, optionsShape);
  const skipped: Scenarios["skipped"] = [];
  const plans = (asked.weights ?? defaultWeightScenarios(theCase)).flatMap((scenario) => {
    try {
      return [planWeight(formulation, scenario)];
    } catch (error) {
      if (asked.weights !== undefined || !(error instanceof BirnamError)) throw error;
      skipped.push({
        name: scenarioName(weightGroupOf(theCase, scenario).name, scenario.change),
        reason: error.message,
      });
      return [];
    }
  });
  plans.push(...(asked.budgets ?? DEFAULT_BUDGETS).map((scenario) => planBudget(formulation, scenario)));

  return async (context) => {
    const { session } = context;
    const solved = await session.mapWhileTimeLasts("Solving each scenario", plans, async (plan) => {
      const found = await reoptimise(session, plan.build(), context.solution);
      context.offer(solutionIn(found));
      return { ...plan, found };
    });
    const { solution } = context;
    // Each is built again, since keeping up to 2,000 formulations would take too much memory.
    const outcomes = solved.map(({ build, found, ...plan }) => {
      const changed = build();
      const { best, regret } = regretAgainst(changed, found, solution);
      const allowed = solution !== undefined && violatedConditions(changed, solution).length === 0;
      if (plan.resource && plan.change > 0 && solution) {
        context.warnings.push(...moreBuysLessWarnings(changed, solutionIn(found), solution));
      }
      return { ...plan, ...best, regret: allowed ? regret : null };
    });
    const weights = outcomes.filter(({ resource }) => !resource);
    const budgets = outcomes.filter(({ resource }) => resource);
    return { weights, budgets, skipped };
  };
}

function defaultWeightScenarios({ areas, concerns }: Case): WeightScenario[] {
  const targets: WeightTarget[] = [
    ...areas.filter(({ parent }) => parent === undefined).map(({ id }) => ({ area: id })),
    ...concerns.filter(({ area }) => area === undefined).map(({ id }) => ({ concern: id })),
  ];
  return DEFAULT_WEIGHT_CHANGES.flatMap((change) => targets.map((target) => ({ ...target, change })));
}

const scenarioName = (name: string, change: number): string =>
  `${name} ${change < 0 ? "" : "+"}${formatExactPercent(change)}`;

function planWeight(formulation: Formulation, scenario: WeightScenario): PlannedScenario {
  const { concern = null, area = null, change } = scenario;
  const group = weightGroupOf(formulation.theCase, scenario);
  const setting = totalOver(formulation.weights, group.members) * (1 + change);
  const weights = rescaleWeights(formulation.weights, [{ ...group, weight: setting }]);
  const build = (): Formulation => withWeights(formulation, weights);
  return { name: scenarioName(group.name, change), concern, area, resource: null, change, setting, build };
}

function planBudget(
  formulation: Formulation,
  { resource = formulation.firstResource.id, change }: BudgetScenario,
): PlannedScenario {
  const found = formulation.theCase.resources.find(({ id }) => id === resource);
  if (found === undefined) throw new BirnamError("INVALID_INPUT", `There is no resource ${quoteId(resource)}.`);
  const setting = exact(change)
    .plus(1)
    .times(totalBudget(found) ?? 0)
    .toNumber();
  const build = (): Formulation =>
    reformulate(formulation, {
      theCase: withBudgets(formulation.theCase, { budgets: [{ resource, amount: setting }] }),
    });
  const budget = formulation.theCase.resources.length === 1 ? "Budget" : `Budget of ${quoteName(found.name)}`;
  return { name: scenarioName(budget, change), concern: null, area: null, resource, change, setting, build };
}
