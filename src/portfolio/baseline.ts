import type { Case } from "../model/index.js";
import { appraise, listNames, performanceOf, scalesOf, type ValueFunction, type Warning } from "../valuation/index.js";
import { type Alternative, analyse, type Analysis, challenge, type Study } from "./choice.js";
import { type Model, varied } from "./model.js";
import type { AnalysisOptions } from "./search.js";

export interface BaselineFinding {
  /** The concerns left at the default baseline, although zero is a possible performance and is not worth 0. */
  concerns: string[];
  /** The best portfolio with their baselines at zero. Null when there is nothing to compare. */
  atZero: Alternative | null;
  /** What the recommended portfolio would then lose against it. */
  regret: number;
}

export type BaselineCheck = Analysis & BaselineFinding;

/** Whether the portfolio would differ if not doing a project counted as zero performance. */
export function checkBaselines(theCase: Case, options: AnalysisOptions = {}): Promise<BaselineCheck> {
  return analyse(theCase, options, () => compareWithZero);
}

export function doubtfulBaselines(model: Model): string[] {
  return model.appraisal.functions.filter((each) => zeroWouldMatter(model, each)).map(({ concern }) => concern.id);
}

export async function compareWithZero({ search, model, chosen }: Study): Promise<BaselineFinding> {
  const { theCase } = model;
  const concerns = doubtfulBaselines(model);
  if (concerns.length === 0 || chosen === undefined) return { concerns, atZero: null, regret: 0 };
  search.report("Checking the baselines", 0, 1);
  const zeroed = theCase.concerns.map((concern) =>
    concerns.includes(concern.id) ? { ...concern, baseline: 0 } : concern,
  );
  const shifted = varied(model, { appraisal: appraise({ ...theCase, concerns: zeroed }, scalesOf(model.matrices)) });
  const { best: atZero, regret } = await challenge(search, shifted, chosen);
  return { concerns, atZero, regret };
}

/**
 * A baseline that the user has set is their answer to the question. On a plain quantity, zero counts as possible unless
 * it lies far outside both the levels and the projects, as it does for a year of completion.
 */
function zeroWouldMatter({ theCase }: Model, { concern, value, measure }: ValueFunction): boolean {
  if (concern.baseline !== undefined || concern.kind === "qualitative" || Math.abs(value(0)) < 1e-12) return false;
  if (concern.kind !== "quantitative") return true;
  const seen = [
    ...concern.levels.map(({ at = 0 }) => at),
    ...theCase.projects.map((project) => measure(performanceOf(project, concern.id)) ?? 0),
  ].sort((a, b) => a - b);
  const [lowest = 0, highest = 0] = [seen[0], seen.at(-1)];
  const reach = 3 * (highest - lowest);
  return lowest - reach <= 0 && 0 <= highest + reach;
}

export function baselineWarnings(
  { theCase, accounts }: Model,
  { concerns, atZero, regret }: BaselineFinding,
): Warning[] {
  if (atZero === null) return [];
  const names = listNames(theCase.concerns.filter(({ id }) => concerns.includes(id)).map(({ name }) => name));
  if (regret === 0) {
    const message = `Time ran out before it was known whether the baselines of ${names} affect the portfolio.`;
    return atZero.status === "optimal" ? [] : [{ code: "BASELINE_NOT_CHECKED", message }];
  }
  const moves = (["enter", "leave"] as const)
    .filter((move) => atZero[move].length > 0)
    .map(
      (move) =>
        `${listNames(atZero[move].map((id) => theCase.projects[accounts.positionOf(id)]?.name ?? id))} would ${move}`,
    );
  const message =
    `Not doing a project counts as the lower reference on ${names}. If it counted as zero performance, ` +
    `${moves.join(", and ")}. Set each baseline to what happens when a project is not done.`;
  return [{ code: "BASELINE_MATTERS", message }];
}
