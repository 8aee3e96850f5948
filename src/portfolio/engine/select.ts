import { floorDivide, range } from "./program/arithmetic.js";
import { WorkBudget } from "./program/work-budget.js";
import { Incumbent } from "./program/incumbent.js";
import { activityBounds, withConstraint, activity, type LinearSum, integerTerms } from "./program/constraint.js";
import { maximise, type StageName } from "./maximise.js";
import { toBinaryProgram } from "./program/binary-program.js";
import type { SelectionProblem, SelectOptions, SolverChoice } from "./problem.js";

export type Selection =
  | {
      /** `feasible` when time ran out before a proof. Either way, every row holds exactly. */
      status: "optimal" | "feasible";
      /** In ascending order. */
      chosen: number[];
      value: number;
      /** No selection is worth more. It equals the value when that is optimal. */
      bound: number;
      /** The value is proven, but time ran out before it was known that no tie does better on `tieBreak`. */
      tiesOpen?: boolean;
      /** The stage that proved the value optimal. Absent when it is not proven, or presolve alone proved it. */
      provenBy?: StageName;
    }
  | { status: "infeasible" }
  /** Time ran out with no selection found and no proof that there is none. */
  | { status: "unknown"; bound: number };

/**
 * The cheapest selection that ties with the best one. Solves alternate between "any cheaper tie?", which usually ends
 * the search at once, and a bisection of the range of costs, so that even millions of ties take few solves.
 */
async function findCheapestTie(
  best: Incumbent,
  cost: LinearSum,
  solver: SolverChoice,
  workBudget: WorkBudget,
  { winner: cheapest, original }: { winner: Incumbent; original: Incumbent["original"] },
): Promise<{ winner: Incumbent; tiesOpen: boolean }> {
  // No tie costs less than this.
  let { least } = activityBounds(cost);
  for (let halve = false; ; halve = !halve) {
    const cheaper = activity(cost, cheapest.on!) - 1n;
    if (cheaper < least || workBudget.remainingMs <= 0) return { winner: cheapest, tiesOpen: cheaper >= least };
    const max = halve ? floorDivide(least + cheaper, 2n) : cheaper;
    const tie = new Incumbent(
      { ...original, constraints: withConstraint(original.constraints, { ...cost, max }) },
      best,
    );
    const { bound } = await maximise(tie, solver, workBudget);
    if (tie.on) cheapest = tie;
    else if (bound < tie.cutoff) least = max + 1n;
    else return { winner: cheapest, tiesOpen: true };
  }
}

/** Lexicographic: each sum is minimised among the ties that the sums before it leave. */
async function breakTies(
  best: Incumbent,
  sums: LinearSum[],
  solver: SolverChoice,
  workBudget: WorkBudget,
): Promise<{ winner: Incumbent; tiesOpen: boolean }> {
  let [winner, original] = [best, best.original];
  for (const sum of sums) {
    const found = await findCheapestTie(best, sum, solver, workBudget, { winner, original });
    if (found.tiesOpen) return found;
    winner = found.winner;
    const settled = { ...sum, max: activity(sum, winner.on!) };
    original = { ...original, constraints: withConstraint(original.constraints, settled) };
  }
  return { winner, tiesOpen: false };
}

/** Finds the best selection. It satisfies every row in exact arithmetic, and `optimal` and `infeasible` are proven. */
export async function select(problem: SelectionProblem, options: SelectOptions = {}): Promise<Selection> {
  const { timeLimitMs = Infinity, solver = "auto", start, tieBreak } = options;
  const workBudget = new WorkBudget(performance.now() + timeLimitMs);
  const program = toBinaryProgram(problem);
  const best = new Incumbent(program);
  if (start) {
    const picks = new Uint8Array(program.items);
    for (const item of start) picks[item] = 1;
    best.offer(program, picks);
  }
  const { bound, provenBy } = await maximise(best, solver, workBudget);
  const proven = bound < best.cutoff;
  const { constant } = problem.objective;
  if (!best.on) return proven ? { status: "infeasible" } : { status: "unknown", bound: bound + constant };

  const sums = proven && tieBreak ? [tieBreak, ...(problem.lastTieBreak ? [problem.lastTieBreak] : [])] : [];
  const tie = await breakTies(best, sums.map(integerTerms), solver, workBudget);
  const { on, value } = tie.winner;
  return {
    status: proven ? "optimal" : "feasible",
    chosen: range(program.items).filter((item) => on?.[item]),
    value: value + constant,
    bound: (proven ? value : bound) + constant,
    ...(provenBy && { provenBy }),
    ...(tie.tiesOpen && { tiesOpen: true }),
  };
}
