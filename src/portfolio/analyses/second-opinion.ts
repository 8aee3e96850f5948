/** An outside solver's check of a decision. See docs/analysis.md, "A second opinion". */
import type { Case, Decision, SecondOpinion, WhatIf } from "../../model/index.js";
import { loadSolver } from "../../solver/index.js";
import { linearProgram } from "../engine/index.js";
import { portfolioValue, violatedConditions } from "../formulate/evaluate.js";
import { formulate, toSelectionProblem } from "../formulate/formulation.js";

const SECOND_OPINION_MS = 5_000;
/** GLPK counts whole milliseconds, and may stop just short of its limit. */
const CLOCK_SLACK_MS = 5;
/** GLPK's own tolerance on an objective is 1e-7. */
const SAME_VALUE = 1e-6;
/** Its portfolio is valued by Birnam, so this need only allow for rounding. */
const LEAST_GAIN = 1e-9;

/**
 * Hands glpk.js the whole program, with no presolve, bound or start of ours. A decision by a list claims no more than
 * its bound, so that is what is checked.
 */
export async function askSecondOpinion(
  theCase: Case,
  { whatIf, list, result }: Pick<Decision, "list" | "result"> & { whatIf: WhatIf },
  timeLimitMs = SECOND_OPINION_MS,
): Promise<SecondOpinion> {
  const formulation = formulate(theCase, whatIf);
  const { columns, magnitudes } = formulation;
  const claimed = list ? result.bound : result.value;
  const program = linearProgram(toSelectionProblem(formulation));
  // Not the shared `glpk`: on a whole case it can overrun its time limit, or abort and be left unusable.
  const solver = await loadSolver("glpk");
  const deadline = performance.now() + timeLimitMs - CLOCK_SLACK_MS;
  const found = solver.solve(program, { timeLimitMs });
  const unproven = performance.now() >= deadline ? "out-of-time" : "inconclusive";
  if (!("values" in found)) return { outcome: found.status === "unknown" ? unproven : "inconclusive" };

  const solution = columns.complete(
    found.values.slice(0, columns.decisionCount).flatMap((x, at) => (x > 0.5 ? at : [])),
  );
  const value = portfolioValue(formulation, solution);
  const size = Math.abs(claimed) + solution.reduce((sum, column) => sum + magnitudes[column]!, 0);
  if (value > claimed + LEAST_GAIN * size && violatedConditions(formulation, solution).length === 0) {
    return { outcome: "better-found", better: { value, ...columns.planOf(solution) } };
  }
  if (found.status !== "optimal") return { outcome: unproven };
  return { outcome: Math.abs(value - claimed) <= SAME_VALUE * size ? "confirmed" : "inconclusive" };
}
