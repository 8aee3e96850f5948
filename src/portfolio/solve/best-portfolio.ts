import type { Selection } from "../engine/index.js";
import type { Solution } from "../formulate/column-map.js";
import { checkSelected, portfolioCost, portfolioValue, valueGain, violatedConditions } from "../formulate/evaluate.js";
import { type Formulation, toSelectionProblem } from "../formulate/formulation.js";
import type { AnalysisOptions, SolveSession } from "./solve-session.js";
import { withEarlierStarts } from "./earlier-starts.js";

export const solutionIn = (selection: Selection): Solution | undefined =>
  "chosen" in selection ? selection.chosen : undefined;

/** The portfolio to recommend: the most valuable, and among those the cheapest, and then the earliest. */
export async function solveBest(
  session: SolveSession,
  formulation: Formulation,
  timeFraction?: number,
  start?: Solution,
): Promise<Selection> {
  const tieBreak = formulation.netCost.terms;
  return withoutNeedlessDelay(
    formulation,
    await session.solve(toSelectionProblem(formulation), { tieBreak, timeFraction, start }),
  );
}

/** Ties on starts that a search left open are settled one project at a time. */
export function withoutNeedlessDelay(formulation: Formulation, found: Selection): Selection {
  if (!("chosen" in found) || (found.status === "optimal" && !found.tiesOpen) || !formulation.columns.periods)
    return found;
  const chosen = [...withEarlierStarts(formulation, found.chosen)];
  return { ...found, chosen, value: portfolioValue(formulation, chosen) };
}

/** The recommended portfolio: taken from the options if they give one, and otherwise solved for. */
export async function findRecommended(
  session: SolveSession,
  formulation: Formulation,
  { recommended, resumeFrom }: AnalysisOptions,
  timeFraction: number,
): Promise<Selection> {
  if (recommended?.status !== "optimal" && recommended?.status !== "feasible") {
    const found = await solveBest(
      session,
      formulation,
      timeFraction,
      resumeFrom && checkSelected(formulation, resumeFrom),
    );
    return found.status === "feasible"
      ? { ...found, bound: Math.min(found.bound, resumeFrom?.bound ?? Infinity) }
      : found;
  }
  const { status, bound } = recommended;
  const solution = checkSelected(formulation, recommended);
  if (status === "feasible") session.proven = false;
  return { status, chosen: [...solution], value: portfolioValue(formulation, solution), bound: bound ?? Infinity };
}

/** Solves a changed formulation from a warm start. The recommended portfolio is kept unless it is beaten or infeasible. */
export async function reoptimise(
  session: SolveSession,
  formulation: Formulation,
  recommended: Solution | undefined,
): Promise<Selection> {
  if (recommended === undefined || violatedConditions(formulation, recommended).length > 0) {
    return solveBest(session, formulation);
  }
  const found = await session.solve(toSelectionProblem(formulation), {
    start: recommended,
    tieBreak: formulation.netCost.terms,
  });
  if (found.status === "infeasible") throw new Error("The engine called a problem with a solution infeasible.");
  const value = portfolioValue(formulation, recommended);
  if (found.status !== "unknown") {
    const gain = valueGain(formulation, found.chosen, recommended);
    const costOf = (solution: Solution): number => portfolioCost(formulation, solution).toNumber();
    if (gain > 0 || (gain === 0 && costOf(found.chosen) < costOf(recommended)))
      return withoutNeedlessDelay(formulation, found);
  }
  const status = found.status === "optimal" ? "optimal" : "feasible";
  return { status, chosen: [...formulation.columns.complete(recommended)], value, bound: Math.max(value, found.bound) };
}
