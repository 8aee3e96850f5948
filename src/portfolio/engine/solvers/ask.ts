import { loadSolverWithin, type Program, type Row, type Solution, type SolverName } from "../../../solver/index.js";
import type { Effort } from "../model/effort.js";
import type { Inequality } from "../model/limit.js";

/** What a search may use. The solver is loaded only if it is asked something. */
export interface Means {
  effort: Effort;
  solver: SolverName;
}

export function toRow({ columns, weights, max }: Inequality): Row {
  return { terms: columns.map((column, at) => [column, weights[at]!]), min: -Infinity, max };
}

/** The time that the solver takes to load counts against the deadline. */
export async function askSolver(program: Program, { effort, solver }: Means, cutoff?: number): Promise<Solution> {
  const loaded = await loadSolverWithin(solver, effort.remainingMs);
  const timeLimitMs = effort.remainingMs;
  return loaded && timeLimitMs > 0 ? loaded.solve(program, { timeLimitMs, cutoff }) : { status: "unknown" };
}
