import type { Case } from "../model/index.js";
import { analyse, type Analysis } from "./choice.js";
import { type IntervalOptions, planIntervals, type WeightInterval } from "./intervals.js";
import { planScenarios, type ScenarioOptions, type Scenarios } from "./scenarios.js";
import type { AnalysisOptions } from "./search.js";

export interface Sensitivity extends Analysis, Scenarios {
  /** A weight that cannot move, because no other has any, is left out. */
  intervals: WeightInterval[];
}

/** An empty list skips that part. */
export interface SensitivityOptions extends AnalysisOptions, ScenarioOptions, IntervalOptions {}

/**
 * The portfolio under other weights and budgets, and for each weight the exact interval in which it stays optimal.
 * @throws BirnamError INVALID_INPUT for a scenario whose weights cannot sum to 1.
 */
export function analyseSensitivity(theCase: Case, options: SensitivityOptions = {}): Promise<Sensitivity> {
  return analyse(theCase, options, (model) => {
    const [scenarios, intervals] = [planScenarios(model, options), planIntervals(model, options)];
    const share = model.weights.length === 1 || options.intervals?.length === 0 ? 1 : 1 / 2;
    return async (study) => ({
      ...(await study.search.within(share, () => scenarios(study))),
      intervals: await intervals(study),
    });
  });
}
