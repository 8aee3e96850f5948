import type { Case } from "../../model/index.js";
import { type Warning, warning } from "../../valuation/index.js";
import type { Selection } from "../engine/index.js";
import type { Solution } from "../formulate/column-map.js";
import { valueGain } from "../formulate/evaluate.js";
import { type Formulation, formulate } from "../formulate/formulation.js";
import { type Alternative, alternativeOf, type Choice, choiceOf } from "../interpret/choice.js";
import { findRecommended, reoptimise, solutionIn } from "../solve/best-portfolio.js";
import { type AnalysisOptions, SolveSession } from "../solve/solve-session.js";

/** The fields that the results of all analyses share. */
export interface Analysis {
  recommended: Choice;
  /** Every solve behind the result ended with a proof. */
  proven: boolean;
  /** Nothing was left out because of a limit on time or size. */
  complete: boolean;
  warnings: Warning[];
}

/** What an analysis starts from: the formulated case, and its recommended portfolio. */
export interface AnalysisContext {
  session: SolveSession;
  formulation: Formulation;
  /** The engine's answer for the recommended portfolio. */
  selection: Selection;
  /** Undefined when the case has no portfolio, or none was found. */
  solution: Solution | undefined;
}

/** Everything else is measured against the first portfolio, so it gets more time than any other. */
const FIRST_SOLVE_TIME_FRACTION = 1 / 2;

/** Runs an analysis. `prepare` checks its request against the case before any time is spent on solving. */
export async function runAnalysis<Result>(
  theCase: Case,
  options: AnalysisOptions,
  prepare: (formulation: Formulation) => (context: AnalysisContext) => Promise<Result>,
): Promise<Analysis & Result> {
  const session = new SolveSession(options);
  session.reportProgress("Valuing the case", 0, 1);
  const formulation = formulate(theCase, options.whatIf);
  const work = prepare(formulation);
  session.reportProgress("Finding the recommended portfolio", 0, 1);
  const selection = await findRecommended(session, formulation, options, FIRST_SOLVE_TIME_FRACTION);
  const result = await work({ session, formulation, selection, solution: solutionIn(selection) });
  const { proven } = session;
  const complete = session.complete && selection.status !== "unknown";
  const warnings = [...formulation.warnings, ...(proven ? [] : [NOT_PROVEN]), ...(complete ? [] : [NOT_COMPLETE])];
  return { recommended: choiceOf(formulation, selection), proven, complete, warnings, ...result };
}

const NOT_PROVEN: Warning = warning("NOT_PROVEN", { kind: "some-solves" });
const NOT_COMPLETE: Warning = warning("NOT_COMPLETE", {});

/** The best portfolio of a changed formulation, and the regret: value(best) − value(recommended) under the change. */
export async function solveForRegret(
  session: SolveSession,
  formulation: Formulation,
  recommended: Solution | undefined,
): Promise<{ best: Alternative; regret: number }> {
  const found = await reoptimise(session, formulation, recommended);
  const solution = solutionIn(found);
  const regret = solution && recommended ? valueGain(formulation, solution, recommended) : 0;
  return { best: alternativeOf(formulation, found, recommended), regret };
}
