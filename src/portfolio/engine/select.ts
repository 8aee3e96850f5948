import { divideDown, range } from "./model/arithmetic.js";
import { Effort } from "./model/effort.js";
import { Incumbent } from "./model/incumbent.js";
import { extremes, tightened, total, type Weighted, wholeTerms } from "./model/limit.js";
import { maximise } from "./maximise.js";
import { toModel } from "./model/model.js";
import type { Selection, SelectionProblem, SelectOptions, SolverChoice } from "./problem.js";

/**
 * The cheapest selection that ties with the best one. Usually there is no cheaper one at all, which takes one question.
 * Every other question halves the range of costs, so that even millions of ties take few.
 */
async function cheapestTie(
  best: Incumbent,
  cost: Weighted,
  solver: SolverChoice,
  effort: Effort,
): Promise<{ winner: Incumbent; tiesOpen: boolean }> {
  const { whole } = best;
  let cheapest = best;
  // No tie costs less than this.
  let { least } = extremes(cost);
  for (let halve = false; ; halve = !halve) {
    const cheaper = total(cost, cheapest.on!) - 1n;
    if (cheaper < least || effort.remainingMs <= 0) return { winner: cheapest, tiesOpen: cheaper >= least };
    const max = halve ? divideDown(least + cheaper, 2n) : cheaper;
    const tie = new Incumbent({ ...whole, limits: tightened(whole.limits, { ...cost, max }) }, best);
    const bound = await maximise(tie, solver, effort);
    if (tie.on) cheapest = tie;
    else if (bound < tie.needed) least = max + 1n;
    else return { winner: cheapest, tiesOpen: true };
  }
}

/** The best selection. It keeps every row in exact arithmetic, and `optimal` and `infeasible` are proven. */
export async function select(problem: SelectionProblem, options: SelectOptions = {}): Promise<Selection> {
  const { timeLimitMs = Infinity, solver = "auto", start, tieBreak } = options;
  const effort = new Effort(performance.now() + timeLimitMs);
  const model = toModel(problem);
  const best = new Incumbent(model);
  if (start) {
    const picks = new Uint8Array(model.items);
    for (const item of start) picks[item] = 1;
    best.offer(model, picks);
  }
  const bound = await maximise(best, solver, effort);
  const proven = bound < best.needed;
  const { constant } = problem.objective;
  if (!best.on) return proven ? { status: "infeasible" } : { status: "unknown", bound: bound + constant };

  const tie = proven && tieBreak ? await cheapestTie(best, wholeTerms(tieBreak), solver, effort) : undefined;
  const { on, value } = tie?.winner ?? best;
  return {
    status: proven ? "optimal" : "feasible",
    chosen: range(model.items).filter((item) => on?.[item]),
    value: value + constant,
    bound: (proven ? value : bound) + constant,
    ...(tie?.tiesOpen && { tiesOpen: true }),
  };
}
