/**
 * The k best solutions, by solving again with a no-good cut for each one found.
 * See docs/method/portfolio.md, "The next best portfolios".
 */
import { z } from "zod";
import type { Case } from "../../model/index.js";
import type { SelectionRow } from "../engine/index.js";
import type { Solution } from "../formulate/column-map.js";
import { valueGain } from "../formulate/evaluate.js";
import { type Formulation, toSelectionProblem } from "../formulate/formulation.js";
import { type Alternative, alternativeOf } from "../interpret/choice.js";
import { type AnalysisOptions, checkOptions } from "../solve/solve-session.js";
import { type Analysis, runAnalysis, unproven } from "./analysis.js";
import { isSatisfied } from "../formulate/constraints.js";

export interface RunnerUp extends Alternative {
  /** How much less it is worth than the recommended portfolio. 0 is a tie. */
  loss: number;
}

export interface NextBest extends Analysis {
  /** The most valuable first, and among equals the cheaper. Fewer than asked for when no more exist. */
  portfolios: RunnerUp[];
}

export interface NextBestOptions extends AnalysisOptions {
  /** Default: 5. At most 100. */
  count?: number;
}

/** The portfolios that come after the recommended one. */
export function nextBestPortfolios(theCase: Case, options: NextBestOptions = {}): Promise<NextBest> {
  return runAnalysis(theCase, options, (formulation) => {
    const { count } = checkOptions(options, { count: z.int().min(1).max(100).default(5) });
    return async (context) => {
      const { session, solution: first } = context;
      if (first === undefined) return { portfolios: [] };
      const found = [unproven(formulation, first)];
      const cuts = [noGoodCut(formulation, first)];
      while (found.length <= count && session.hasTime()) {
        session.reportProgress("Finding the next best portfolios", found.length - 1, count);
        const next = await session.solve(toSelectionProblem(formulation, cuts), {
          start: context.solution,
          tieBreak: formulation.netCost.terms,
        });
        if (next.status === "unknown") session.complete = false;
        if (!("chosen" in next)) break;
        found.push(next);
        cuts.push(noGoodCut(formulation, next.chosen));
        const before = context.solution;
        context.offer(next.chosen);
        // Settling the new best's starts may have made it another plan.
        if (context.solution !== before) cuts.push(noGoodCut(formulation, context.solution ?? first));
      }
      const best = context.solution ?? first;
      const others = { rows: [noGoodCut(formulation, best)] };
      const portfolios = found
        .filter(({ chosen }) => isSatisfied(others, formulation.columns.valuesOf(chosen)))
        .map((each) => ({
          ...alternativeOf(formulation, each, best),
          loss: valueGain(formulation, best, each.chosen),
        }));
      if (!session.proven) portfolios.sort((one, other) => one.loss - other.loss);
      return { portfolios: portfolios.slice(0, count) };
    };
  });
}

/**
 * Σ x[selected] − Σ x[others] ≤ |selected| − 1, which excludes this one plan. Where all periods have the same factor,
 * it excludes the set of projects at any starts, since those plans all tie.
 */
export function noGoodCut({ theCase, columns }: Formulation, solution: Solution): SelectionRow {
  const values = columns.valuesOf(solution);
  const timingCounts = new Set(theCase.periods?.map(({ factor }) => factor)).size > 1;
  const terms = theCase.projects.flatMap(({ id }) =>
    timingCounts
      ? columns.startColumns(id).map(({ column }) => [column, values[column] ? 1 : -1] as const)
      : columns.whenSelected(id, columns.isSelected(id, values) ? 1 : -1),
  );
  return { terms, max: columns.selectedProjects(solution).length - 1 };
}
