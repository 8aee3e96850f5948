import { branchAndBound } from "./branch-and-bound.js";
import type { WorkBudget } from "../program/work-budget.js";
import type { Incumbent } from "../program/incumbent.js";
import { isKnapsack, solveKnapsack } from "./knapsack.js";
import type { BinaryProgram } from "../program/binary-program.js";
import { isQuadraticKnapsack, solveQuadraticKnapsack } from "./quadratic-knapsack.js";

/**
 * Runs the exact method that suits the program's shape. Returns an upper bound on what is left, which is a proof when
 * below `incumbent.cutoff`. An undefined program is one that `presolve` found infeasible.
 */
export function searchExactly(
  program: BinaryProgram | undefined,
  incumbent: Incumbent,
  workBudget: WorkBudget,
): number {
  if (!program) return -Infinity;
  if (isQuadraticKnapsack(program)) return solveQuadraticKnapsack(program, incumbent, workBudget);
  const bound = isKnapsack(program) ? solveKnapsack(program, incumbent, workBudget) : Infinity;
  return bound < incumbent.cutoff ? bound : Math.min(bound, branchAndBound(program, incumbent, workBudget));
}
