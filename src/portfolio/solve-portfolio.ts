import type { Case } from "../model/index.js";
import { baselinesToCheck, baselineWarnings, solveWithZeroBaselines } from "./analyses/baseline.js";
import { checkRaisedBudget } from "./analyses/more-budget.js";
import { orderOnlyWarnings } from "./analyses/order-only.js";
import { type Formulation, formulate } from "./formulate/formulation.js";
import { interpret, type Portfolio, type SolveResult } from "./interpret/portfolio.js";
import { findRecommended, solutionIn } from "./solve/best-portfolio.js";
import { diagnoseInfeasibility } from "./solve/infeasibility.js";
import { type AnalysisOptions, SolveSession } from "./solve/solve-session.js";

/** A case too large to prove would otherwise leave no time to learn that its baselines matter. */
const TIME_FRACTION_BEFORE_BASELINES = 0.85;

/**
 * The most valuable portfolio, and among equals the cheapest. Infeasible is an answer, and comes with its reasons.
 * @throws BirnamError as `valueCase` does, and INVALID_INPUT for a what-if that does not fit the case.
 */
export async function solvePortfolio(theCase: Case, options: AnalysisOptions = {}): Promise<Portfolio> {
  const session = new SolveSession(options);
  const formulation = formulate(theCase, options.whatIf);
  const result = await solve(session, formulation, theCase, options);
  return interpret(formulation, result);
}

/** Finds the best portfolio, then checks what it may rest on by accident, or else explains why there is none. */
async function solve(
  session: SolveSession,
  formulation: Formulation,
  { resources }: Case,
  options: AnalysisOptions,
): Promise<SolveResult> {
  session.reportProgress("Finding the best portfolio", 0, 1);
  const timeFraction = baselinesToCheck(formulation).length > 0 ? TIME_FRACTION_BEFORE_BASELINES : 1;
  const selection = await findRecommended(session, formulation, options, timeFraction);
  const solveMs = session.elapsedMs;
  const context = { session, formulation, selection, solution: solutionIn(selection) };
  const warnings = [
    ...baselineWarnings(formulation, await solveWithZeroBaselines(context)),
    ...(await orderOnlyWarnings(context)),
    ...(await checkRaisedBudget(session, formulation, resources, context.solution)),
  ];
  const infeasibility = selection.status === "infeasible" ? await diagnoseInfeasibility(session, formulation) : null;
  return { selection, solveMs, infeasibility, warnings };
}
