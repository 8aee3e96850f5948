import { type Case, hasOverride, withoutOverride } from "../../model/index.js";
import type { Plan } from "../formulate/column-map.js";
import type { Condition } from "../formulate/constraints.js";
import { portfolioValue, valueGain, violatedConditions } from "../formulate/evaluate.js";
import { formulate } from "../formulate/formulation.js";
import { type Choice, choiceOf, type Swap, swapOf } from "../interpret/choice.js";
import { reoptimise, solutionIn } from "../solve/best-portfolio.js";
import { type AnalysisOptions, SolveSession } from "../solve/solve-session.js";
import { fitPlan } from "./fit-plan.js";

/** A portfolio that was chosen under an override. What enters and leaves is against `recommended`. */
export interface Override extends Swap {
  /** The best portfolio without the override. The what-if's budgets and weights still apply. */
  recommended: Choice;
  /** What the chosen portfolio is worth with all its interactions. */
  value: number;
  /** How much less that is. Null when the chosen portfolio breaks a condition, or nothing is recommended. */
  loss: number | null;
  /** What the chosen portfolio breaks, through cost effects that the what-if ignored. */
  broken: Condition[];
}

/** Solves the case without the what-if's override, and compares `chosen` with that. Null if there is no override. */
export async function assessOverride(
  theCase: Case,
  chosen: Plan,
  options: AnalysisOptions,
  session = new SolveSession(options),
): Promise<Override | null> {
  if (!hasOverride(options.whatIf)) return null;
  const formulation = formulate(theCase, withoutOverride(options.whatIf));
  const { solution, misfits } = fitPlan(formulation, chosen);
  const broken = [...misfits, ...violatedConditions(formulation, solution)];
  // A tie keeps the chosen portfolio, so an override that changes nothing displaces nothing.
  const found = await reoptimise(session, formulation, solution);
  const best = solutionIn(found);
  const recommended = choiceOf(formulation, found);
  return {
    recommended,
    ...swapOf(best ? recommended : chosen, chosen),
    value: portfolioValue(formulation, solution),
    loss: best && broken.length === 0 ? valueGain(formulation, best, solution) : null,
    broken,
  };
}
