/** A linear or mixed-integer program. Variables and rows go by index, so that no user's text ever reaches a solver. */
export interface Program {
  sense: "maximise" | "minimise";
  variables: Variable[];
  rows: Row[];
}

export const isInteger = ({ variables }: Program): boolean => variables.some(({ integer }) => integer);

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

/** GLPK and Node's timers count milliseconds in 32 bits, so a longer time limit, of over three weeks, is taken as none. */
export const LONGEST_MS = 2 ** 31 - 1000;

export interface SolveOptions {
  /** Default: none. */
  timeLimitMs?: number;
  /** In an integer program, solutions worse than this count as infeasible. */
  cutoff?: number;
  /** Called with each improving solution of an integer program. Only HiGHS calls it. */
  onProgress?: (solution: Solution) => void;
}

interface Found {
  objective: number;
  values: number[];
  /** One for each row, when no variable is an integer. */
  duals?: number[];
}

interface Unproven {
  /** No solution of the integer program is better. Only HiGHS gives it, when its time runs out. */
  bound?: number;
}

export type Solution =
  | ({ status: "optimal" } & Found)
  | ({ status: "feasible" } & Found & Unproven)
  /** Time ran out with nothing found, or the solver gave up. */
  | ({ status: "unknown" } & Unproven)
  | { status: "infeasible" | "unbounded" };

export interface Solver {
  solve(program: Program, options?: SolveOptions): Solution;
}
