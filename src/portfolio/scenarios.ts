import { z } from "zod";
import { BirnamError, type Case } from "../model/index.js";
import { groupOf, reweigh, totalOver, type WeightTarget } from "../valuation/index.js";
import { quoteId, quoteName } from "../utils/index.js";
import { type Alternative, brokenBy, challenge, type Study } from "./choice.js";
import { percent } from "./constraints.js";
import { exact } from "./forms.js";
import { type Model, varied, withWeights } from "./model.js";
import { checkOptions } from "./search.js";
import { withBudgets } from "./what-if.js";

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
const shape = {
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

type Planned = Omit<ScenarioOutcome, keyof Alternative | "regret"> & { build(): Model };

/** Checks the scenarios at once, and gives the work of solving them. */
export function planScenarios(model: Model, options: ScenarioOptions): (study: Study) => Promise<Scenarios> {
  const { theCase } = model;
  const asked = checkOptions(options, shape);
  const skipped: Scenarios["skipped"] = [];
  const plans = (asked.weights ?? defaultWeightScenarios(theCase)).flatMap((scenario) => {
    try {
      return [planWeight(model, scenario)];
    } catch (error) {
      if (asked.weights !== undefined || !(error instanceof BirnamError)) throw error;
      skipped.push({ name: nameOf(groupOf(theCase, scenario).name, scenario.change), reason: error.message });
      return [];
    }
  });
  plans.push(...(asked.budgets ?? DEFAULT_BUDGETS).map((scenario) => planBudget(model, scenario)));

  return async ({ search, chosen }) => {
    const outcomes = await search.each("Solving each scenario", plans, async ({ build, ...plan }) => {
      const changed = build();
      const { best, regret } = await challenge(search, changed, chosen);
      const allowed = chosen !== undefined && brokenBy(changed, chosen).length === 0;
      return { ...plan, ...best, regret: allowed ? regret : null };
    });
    const [weights, budgets] = [
      outcomes.filter(({ resource }) => !resource),
      outcomes.filter(({ resource }) => resource),
    ];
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

const nameOf = (name: string, change: number): string => `${name} ${change < 0 ? "" : "+"}${percent(change)}`;

function planWeight(model: Model, scenario: WeightScenario): Planned {
  const { concern = null, area = null, change } = scenario;
  const group = groupOf(model.theCase, scenario);
  const setting = totalOver(model.weights, group.members) * (1 + change);
  const weights = reweigh(model.weights, [{ ...group, weight: setting }]);
  const build = (): Model => withWeights(model, weights);
  return { name: nameOf(group.name, change), concern, area, resource: null, change, setting, build };
}

function planBudget(model: Model, { resource = model.money.id, change }: BudgetScenario): Planned {
  const found = model.theCase.resources.find(({ id }) => id === resource);
  if (found === undefined) throw new BirnamError("INVALID_INPUT", `There is no resource ${quoteId(resource)}.`);
  const setting = exact(change)
    .plus(1)
    .times(found.budget ?? 0)
    .toNumber();
  const build = (): Model =>
    varied(model, { theCase: withBudgets(model.theCase, { budgets: [{ resource, amount: setting }] }) });
  const budget = model.theCase.resources.length === 1 ? "Budget" : `Budget of ${quoteName(found.name)}`;
  return { name: nameOf(budget, change), concern: null, area: null, resource, change, setting, build };
}
