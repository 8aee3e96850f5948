import { BirnamError, type Case } from "../../model/index.js";
import { type Warning, warning } from "../../valuation/index.js";
import type { Selection } from "../engine/index.js";
import type { Solution } from "../formulate/column-map.js";
import { portfolioValue, valueGain, violatedConditions } from "../formulate/evaluate.js";
import { type Formulation, formulate } from "../formulate/formulation.js";
import { type Alternative, alternativeOf, type Choice, choiceOf } from "../interpret/choice.js";
import { findRecommended, reoptimise, solutionIn, withoutNeedlessDelay } from "../solve/best-portfolio.js";
import { type AnalysisOptions, SolveSession } from "../solve/solve-session.js";
import { indexById, quoteId } from "../../utils/index.js";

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

/**
 * An unproven portfolio can be beaten by one that a later solve finds. `offer` then puts that one into `selection` and
 * `solution`, so an analysis that calls it must work out its figures from those after its last solve.
 */
export interface ImprovingContext extends AnalysisContext {
  offer(found: Solution | undefined): void;
  /** What the analysis adds to the case's own warnings. */
  warnings: Warning[];
}

function improvingContext(start: AnalysisContext, mayImprove: boolean): ImprovingContext {
  const { formulation } = start;
  const context: ImprovingContext = { ...start, offer, warnings: [] };
  function offer(found: Solution | undefined): void {
    const { selection, solution } = context;
    if (!mayImprove || found === undefined || selection.status !== "feasible" || solution === undefined) return;
    if (valueGain(formulation, found, solution) <= 0 || violatedConditions(formulation, found).length > 0) return;
    context.selection = withoutNeedlessDelay(formulation, {
      ...selection,
      chosen: [...formulation.columns.complete(found)],
    });
    context.solution = solutionIn(context.selection);
  }
  return context;
}

/** Everything else is measured against the first portfolio, so it gets more time than any other. */
const FIRST_SOLVE_TIME_FRACTION = 1 / 2;

/** Runs an analysis. `prepare` checks its request against the case before any time is spent on solving. */
export async function runAnalysis<Result>(
  theCase: Case,
  options: AnalysisOptions,
  prepare: (formulation: Formulation) => (context: ImprovingContext) => Promise<Result>,
): Promise<Analysis & Result> {
  const session = new SolveSession(options);
  session.reportProgress("Valuing the case", 0, 1);
  const formulation = formulate(theCase, options.whatIf);
  const work = prepare(formulation);
  session.reportProgress("Finding the recommended portfolio", 0, 1);
  const selection = await findRecommended(session, formulation, options, FIRST_SOLVE_TIME_FRACTION);
  const mayImprove = options.improve ?? options.recommended === undefined;
  const context = improvingContext({ session, formulation, selection, solution: solutionIn(selection) }, mayImprove);
  const result = await work(context);
  const { proven } = session;
  const complete = session.complete && selection.status !== "unknown";
  const warnings = [
    ...formulation.warnings,
    ...context.warnings,
    ...(proven ? [] : [NOT_PROVEN]),
    ...(complete ? [] : [NOT_COMPLETE]),
  ];
  return { recommended: choiceOf(formulation, context.selection), proven, complete, warnings, ...result };
}

const NOT_PROVEN: Warning = warning("NOT_PROVEN", { kind: "some-solves" });
const NOT_COMPLETE: Warning = warning("NOT_COMPLETE", {});

/** The best portfolio of a changed formulation, and the regret: value(best) − value(recommended) under the change. */
export async function solveForRegret(
  session: SolveSession,
  formulation: Formulation,
  recommended: Solution | undefined,
): Promise<{ best: Alternative; regret: number }> {
  return regretAgainst(formulation, await reoptimise(session, formulation, recommended), recommended);
}

/** As `solveForRegret`, for a solve that is done. A recommended portfolio that has since overtaken it is the best. */
export function regretAgainst(
  formulation: Formulation,
  found: Selection,
  recommended: Solution | undefined,
): { best: Alternative; regret: number } {
  const solution = solutionIn(found);
  const regret = solution && recommended ? valueGain(formulation, solution, recommended) : 0;
  if (regret < 0 && recommended && violatedConditions(formulation, recommended).length === 0) {
    return { best: alternativeOf(formulation, unproven(formulation, recommended), recommended), regret: 0 };
  }
  return { best: alternativeOf(formulation, found, recommended), regret };
}

/** A known solution, as the answer of a solve that proved nothing. */
export function unproven(formulation: Formulation, solution: Solution): Extract<Selection, { chosen: unknown }> {
  return { status: "feasible", chosen: [...solution], value: portfolioValue(formulation, solution), bound: Infinity };
}

/** The items with these ids, in that order, or by default all. @throws BirnamError INVALID_INPUT for an unknown id. */
export function pickByIds<T extends { id: string }>(kind: string, all: T[], wanted: string[] | undefined): T[] {
  if (wanted === undefined) return all;
  const byId = indexById(all);
  return [...new Set(wanted)].map((id) => {
    const item = byId.get(id);
    if (item === undefined) throw new BirnamError("INVALID_INPUT", `There is no ${kind} ${quoteId(id)}.`);
    return item;
  });
}
