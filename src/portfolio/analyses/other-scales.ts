// Solving a case again under other scales than its own, which the analyses of a panel's disagreements all do.
import type { CountedRatings, Score } from "../../model/index.js";
import { computePartialValues, scalesOf } from "../../valuation/index.js";
import type { Solution } from "../formulate/column-map.js";
import { portfolioValue, valueGain } from "../formulate/evaluate.js";
import { type Formulation, reformulate } from "../formulate/formulation.js";
import { type Alternative, alternativeOf } from "../interpret/choice.js";
import { reoptimise, solutionIn } from "../solve/best-portfolio.js";
import type { AnalysisContext } from "./analysis.js";

/** Anchored scales, by matrix. A matrix that is left out stays as in the case. */
export type Scales = ReadonlyMap<string, Score[]>;

/** The best portfolio under other scales. */
export interface ScalePortfolio extends Alternative {
  /** By those scales, how much the recommended portfolio falls short of this one. */
  regret: number;
}

/** The context of a case that has a recommended portfolio. */
export type SolvedContext = AnalysisContext & { solution: Solution };

export function withScales(formulation: Formulation, scales: Scales, ratings?: CountedRatings): Formulation {
  const all = new Map([...scalesOf(formulation.matrices), ...scales]);
  return reformulate(formulation, { partialValues: computePartialValues(formulation.theCase, all, ratings) });
}

export async function solveUnder(
  { session, solution }: SolvedContext,
  changed: Formulation,
): Promise<{ portfolio: ScalePortfolio; best?: Solution }> {
  const found = await reoptimise(session, changed, solution);
  const best = solutionIn(found);
  // Other type factors can screen out a recommended project. The gain is then negative, and its size is the regret.
  const regret = Math.abs(best === undefined ? portfolioValue(changed, solution) : valueGain(changed, best, solution));
  return { portfolio: { ...alternativeOf(changed, found, solution), regret }, best };
}

export async function solveWithScales(context: SolvedContext, scales: Scales): Promise<ScalePortfolio> {
  return (await solveUnder(context, withScales(context.formulation, scales))).portfolio;
}
