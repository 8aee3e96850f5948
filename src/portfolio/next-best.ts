import { z } from "zod";
import type { Case } from "../model/index.js";
import { type Alternative, alternativeOf, analyse, type Analysis } from "./choice.js";
import type { SelectionRow } from "./engine/index.js";
import { type Chosen, gainOf, type Model, problemOf } from "./model.js";
import { type AnalysisOptions, checkOptions } from "./search.js";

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
  return analyse(theCase, options, (model) => {
    const { count } = checkOptions(options, { count: z.int().min(1).max(100).default(5) });
    return async ({ search, chosen }) => {
      const portfolios: RunnerUp[] = [];
      if (chosen === undefined) return { portfolios };
      const seen = [anyBut(model, chosen)];
      while (portfolios.length < count && search.hasTime()) {
        search.report("Finding the next best portfolios", portfolios.length, count);
        const next = await search.solve(problemOf(model, seen), { start: chosen, tieBreak: model.netCost.terms });
        if (next.status === "unknown") search.complete = false;
        if (!("chosen" in next)) break;
        const loss = gainOf(model, chosen, next.chosen);
        portfolios.push({ ...alternativeOf(model, next, chosen), loss });
        seen.push(anyBut(model, next.chosen));
      }
      return { portfolios: search.proven ? portfolios : portfolios.sort((one, other) => one.loss - other.loss) };
    };
  });
}

function anyBut({ theCase }: Model, chosen: Chosen): SelectionRow {
  const selected = new Set(chosen);
  return { terms: theCase.projects.map((_, index) => [index, selected.has(index) ? 1 : -1]), max: chosen.length - 1 };
}
