/** Variables and rows go by position, so that no user's text ever reaches a solver. */
export interface Program {
  sense: "maximise" | "minimise";
  variables: Variable[];
  rows: Row[];
}

export interface Variable {
  /** Its coefficient in the objective. */
  objective: number;
  min: number;
  max: number;
  integer: boolean;
}

/** A variable appears at most once in a row. */
export type Term = [variable: number, coefficient: number];

/** min ≤ Σ terms ≤ max. An open side is ±Infinity. */
export interface Row {
  terms: Term[];
  min: number;
  max: number;
}

export interface SolveOptions {
  /** Default: none. */
  timeLimitMs?: number;
  /** In an integer program, solutions worse than this count as infeasible. */
  cutoff?: number;
  /** Told of each better solution of an integer program as it is found. Only HiGHS calls it. */
  onProgress?: (solution: Solution) => void;
}

export type Solution =
  | {
      /** `feasible` when time ran out before a proof. */
      status: "optimal" | "feasible";
      objective: number;
      values: number[];
      /** One for each row, when no variable is an integer. */
      duals?: number[];
      /** No solution of the integer program is better. Only HiGHS gives it. */
      bound?: number;
    }
  /** `unknown` when time ran out with nothing found, or the solver gave up. */
  | { status: "infeasible" | "unbounded" | "unknown" };

export interface Solver {
  solve(program: Program, options?: SolveOptions): Solution;
}
