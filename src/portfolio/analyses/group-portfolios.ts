// The best portfolio under the average scales of each group of experts. See docs/method/portfolio.md, "Camps and groups".
import { type Case, type Expert, matricesOf, type Score } from "../../model/index.js";
import { averageScale, solveOwnScale } from "../../valuation/index.js";
import type { AnalysisOptions } from "../solve/solve-session.js";
import { type Analysis, runAnalysis } from "./analysis.js";
import { type ScalePortfolio, solveWithScales } from "./other-scales.js";

export interface GroupPortfolio extends ScalePortfolio {
  group: string;
}

export interface GroupOptions extends AnalysisOptions {
  groups?: { group: string; panel: Pick<Expert, "id" | "weight" | "judgments">[] }[];
}

/** A group that gives no scale at all is left out. */
export function solveGroupPortfolios(
  theCase: Case,
  options: GroupOptions = {},
): Promise<Analysis & { groups: GroupPortfolio[] }> {
  return runAnalysis(theCase, options, () => async (context) => {
    const { session, solution } = context;
    if (solution === undefined) return { groups: [] };
    const solved = await session.mapWhileTimeLasts(
      "Solving for each group",
      options.groups ?? [],
      async ({ group, panel }) => {
        const scales = matricesOf(theCase).flatMap((outline): [string, Score[]][] => {
          const own = panel.flatMap(({ id, weight, judgments }) => {
            const { scale, proven = true } = solveOwnScale(theCase, outline, judgments) ?? {};
            if (!proven) session.proven = false;
            return scale === undefined ? [] : [{ expert: id, weight, scale }];
          });
          const average = averageScale(own);
          return average === undefined ? [] : [[outline.id, average]];
        });
        if (scales.length === 0) return [];
        return [{ group, ...(await solveWithScales({ ...context, solution }, new Map(scales))) }];
      },
    );
    return { groups: solved.flat() };
  });
}
