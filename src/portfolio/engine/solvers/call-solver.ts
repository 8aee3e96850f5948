import { loadSolverWithin, type Program, type Row, type Solution, type SolverName } from "../../../solver/index.js";
import type { WorkBudget } from "../program/work-budget.js";
import type { Inequality } from "../program/constraint.js";

/** The work budget and the external solver of a search. The solver is loaded on first use. */
export interface SolveContext {
  workBudget: WorkBudget;
  solver: SolverName;
}

export function toRow({ columns, weights, max }: Inequality): Row {
  return { terms: columns.map((column, at) => [column, weights[at]!]), min: -Infinity, max };
}

/** The time that the solver takes to load counts against the deadline. */
export async function callSolver(
  program: Program,
  { workBudget, solver }: SolveContext,
  cutoff?: number,
): Promise<Solution> {
  const loaded = await loadSolverWithin(solver, workBudget.remainingMs);
  const timeLimitMs = workBudget.remainingMs;
  return loaded && timeLimitMs > 0 ? loaded.solve(program, { timeLimitMs, cutoff }) : { status: "unknown" };
}
