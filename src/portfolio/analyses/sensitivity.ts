import type { Case } from "../../model/index.js";
import type { AnalysisOptions } from "../solve/solve-session.js";
import { type Analysis, runAnalysis } from "./analysis.js";
import { planScenarios, type ScenarioOptions, type Scenarios } from "./scenarios.js";
import { type IntervalOptions, planIntervals, type WeightInterval } from "./weight-intervals.js";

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
  return runAnalysis(theCase, options, (formulation) => {
    const solveScenarios = planScenarios(formulation, options);
    const solveIntervals = planIntervals(formulation, options);
    const timeFraction = formulation.weights.length === 1 || options.intervals?.length === 0 ? 1 : 1 / 2;
    return async (context) => ({
      ...(await context.session.withTimeFraction(timeFraction, () => solveScenarios(context))),
      intervals: await solveIntervals(context),
    });
  });
}
