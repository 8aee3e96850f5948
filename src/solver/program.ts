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
}

export type Solution =
  | {
      /** `feasible` when time ran out before a proof. */
      status: "optimal" | "feasible";
      objective: number;
      values: number[];
      /** One for each row, when no variable is an integer. */
      duals?: number[];
    }
  | { status: "infeasible" | "unbounded" | "unknown" };

export interface Solver {
  solve(program: Program, options?: SolveOptions): Solution;
}
