import type { Program, Solution, SolveOptions, Solver, Variable } from "./program.js";

const PLACEHOLDER: Variable = { objective: 0, min: 0, max: 0, integer: false };

const withWholeBounds = (variable: Variable): Variable =>
  variable.integer ? { ...variable, min: Math.ceil(variable.min), max: Math.floor(variable.max) } : variable;

/** Settles the programs that a solver would refuse or abort on: no variables, crossed bounds, fractional integer bounds. */
export function guarded(solve: (program: Program, options: SolveOptions) => Solution): Solver {
  return {
    solve(program, options = {}) {
      const variables = program.variables.map(withWholeBounds);
      if ([variables, program.rows].some((ranges) => ranges.some(({ min, max }) => min > max))) {
        return { status: "infeasible" };
      }
      if (variables.length > 0) return solve({ ...program, variables }, options);
      const solution = solve({ ...program, variables: [PLACEHOLDER] }, options);
      return "values" in solution ? { ...solution, values: [] } : solution;
    },
  };
}
