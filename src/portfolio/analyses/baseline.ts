import type { Case, Concern, Performance } from "../../model/index.js";
import { indexById } from "../../utils/index.js";
import {
  computePartialValues,
  excerpt,
  performanceOf,
  scalesOf,
  type ValueFunction,
  type Warning,
  warning,
} from "../../valuation/index.js";
import { type Formulation, reformulate } from "../formulate/formulation.js";
import type { Alternative } from "../interpret/choice.js";
import type { AnalysisOptions } from "../solve/solve-session.js";
import { type Analysis, type AnalysisContext, runAnalysis, solveForRegret } from "./analysis.js";
import { likelyNeutralLevel } from "./neutral-level.js";

export interface BaselineFinding {
  /** The concerns left at the default baseline, although zero, or a level that reads as neutral, is not worth 0. */
  concerns: string[];
  /** The best portfolio with their baselines at zero. Null when there is nothing to compare. */
  atZero: Alternative | null;
  /** What the recommended portfolio would then lose against it. */
  regret: number;
}

export type BaselineCheck = Analysis & BaselineFinding;

/** Whether the portfolio would differ if not doing a project counted as zero performance. */
export function checkBaselines(theCase: Case, options: AnalysisOptions = {}): Promise<BaselineCheck> {
  return runAnalysis(theCase, options, () => solveWithZeroBaselines);
}

export function baselinesToCheck(formulation: Formulation): string[] {
  return formulation.partialValues.valueFunctions
    .filter((each) => zeroWouldMatter(formulation, each))
    .map(({ concern }) => concern.id);
}

export async function solveWithZeroBaselines({
  session,
  formulation,
  solution,
}: AnalysisContext): Promise<BaselineFinding> {
  const { theCase } = formulation;
  const concerns = baselinesToCheck(formulation);
  if (concerns.length === 0 || solution === undefined) return { concerns, atZero: null, regret: 0 };
  session.reportProgress("Checking what not doing a project counts as", 0, 1);
  const zeroed = theCase.concerns.map((concern) =>
    concerns.includes(concern.id) ? { ...concern, baseline: zeroOf(concern) } : concern,
  );
  const shifted = reformulate(formulation, {
    partialValues: computePartialValues({ ...theCase, concerns: zeroed }, scalesOf(formulation.matrices)),
  });
  const { best: atZero, regret } = await solveForRegret(session, shifted, solution);
  return { concerns, atZero, regret };
}

const zeroOf = (concern: Concern): Performance | undefined =>
  concern.kind === "qualitative" ? likelyNeutralLevel(concern)?.id : 0;

/** A value this near 0 is rounding residue. */
const ZERO_VALUE_TOLERANCE = 1e-12;

/** Zero is a plausible performance if it lies within this many times the observed range, beyond either end. */
const PLAUSIBLE_RANGES = 3;

/**
 * A baseline that the user has set is never questioned. On a plain quantity, zero counts as possible unless
 * it lies far outside both the levels and the projects, as it does for a year of completion.
 */
function zeroWouldMatter({ theCase }: Formulation, { concern, value, measure }: ValueFunction): boolean {
  const zero = concern.baseline === undefined ? zeroOf(concern) : undefined;
  if (zero === undefined || Math.abs(value(zero)) < ZERO_VALUE_TOLERANCE) return false;
  if (concern.kind !== "quantitative") return true;
  const seen = [
    ...concern.levels.map(({ at = 0 }) => at),
    ...theCase.projects.map((project) => measure(performanceOf(project, concern.id)) ?? 0),
  ].sort((a, b) => a - b);
  const [lowest = 0, highest = 0] = [seen[0], seen.at(-1)];
  const reach = PLAUSIBLE_RANGES * (highest - lowest);
  return lowest - reach <= 0 && 0 <= highest + reach;
}

export function baselineWarnings({ theCase }: Formulation, { concerns, atZero, regret }: BaselineFinding): Warning[] {
  if (atZero === null) return [];
  const checked = theCase.concerns.filter(({ id }) => concerns.includes(id));
  const names = excerpt(checked.map(({ name }) => name));
  const neutral = checked.flatMap(
    (concern) => (concern.kind === "qualitative" && likelyNeutralLevel(concern)?.name) || [],
  );
  const levels = neutral.length > 0 && { levels: excerpt(neutral) };
  if (regret === 0) return atZero.status === "optimal" ? [] : [warning("BASELINE_NOT_CHECKED", { concerns: names })];
  const projects = indexById(theCase.projects);
  const nameOf = (id: string): string => projects.get(id)?.name ?? id;
  const enter = excerpt(atZero.enter.map(nameOf));
  const leave = excerpt(atZero.leave.map(nameOf));
  const move = atZero.moved && excerpt(atZero.moved.map(({ project }) => nameOf(project)));
  return [warning("BASELINE_MATTERS", { concerns: names, enter, leave, ...(move && { move }), ...levels })];
}
