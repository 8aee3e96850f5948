import type { Program, Solution, SolveOptions, Solver, Variable } from "./program.js";

const PLACEHOLDER: Variable = { objective: 0, min: 0, max: 0, integer: false };

const withIntegerBounds = (variable: Variable): Variable =>
  variable.integer ? { ...variable, min: Math.ceil(variable.min), max: Math.floor(variable.max) } : variable;

/** Handles the programs that a solver would refuse or abort on: no variables, min > max, fractional integer bounds. */
export function handleDegeneratePrograms(solve: (program: Program, options: SolveOptions) => Solution): Solver {
  return {
    solve(program, options = {}) {
      const variables = program.variables.map(withIntegerBounds);
      if ([variables, program.rows].some((ranges) => ranges.some(({ min, max }) => min > max))) {
        return { status: "infeasible" };
      }
      if (variables.length > 0) return solve({ ...program, variables }, options);
      const solution = solve({ ...program, variables: [PLACEHOLDER] }, options);
      return "values" in solution ? { ...solution, values: [] } : solution;
    },
  };
}
