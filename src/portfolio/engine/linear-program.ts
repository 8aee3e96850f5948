import type { Program, Row } from "../../solver/index.js";
import { integerTerms } from "./program/constraint.js";
import { allLinks } from "./program/linearisation.js";
import type { Exact, SelectionProblem, Terms } from "./problem.js";
import { toRow } from "./solvers/call-solver.js";

/** By column: the exact sum of its terms, rounded to floating point only at the end. */
function sumByColumn(terms: Terms<Exact>): Map<number, number> {
  const { columns, weights, unit } = integerTerms(terms);
  return new Map(columns.map((column, at) => [column, Number(`${weights[at]! * unit.digits}e${unit.exponent}`)]));
}

/**
 * The problem as a mixed-integer program, unscaled and without the objective's constant. Variables are its columns. Its
 * own rows come first, then for each product y of k items the rows y ≤ x for each member and Σx − y ≤ k − 1.
 */
export function linearProgram(problem: SelectionProblem): Program {
  const { items, products } = problem;
  const [fixedIn, fixedOut] = [new Set(problem.fixedIn), new Set(problem.fixedOut)];
  const objective = sumByColumn(problem.objective.terms);
  const rows = problem.rows.map(({ terms, min, max }): Row => ({
    terms: [...sumByColumn(terms)],
    min: Number(min ?? -Infinity),
    max: Number(max ?? Infinity),
  }));
  return {
    sense: "maximise",
    variables: Array.from({ length: items + products.length }, (_, column) => ({
      objective: objective.get(column) ?? 0,
      min: fixedIn.has(column) ? 1 : 0,
      max: fixedOut.has(column) ? 0 : 1,
      integer: column < items,
    })),
    rows: [...rows, ...allLinks(problem).map(toRow)],
  };
}
