import type { Program, Row, Term } from "../../solver/index.js";
import type { Exact, SelectionProblem, Terms } from "./problem.js";

function merged(terms: Terms<Exact>): Map<number, number> {
  const sums = new Map<number, number>();
  for (const [column, coefficient] of terms) sums.set(column, (sums.get(column) ?? 0) + Number(coefficient));
  return sums;
}

/**
 * The problem as it stands, unscaled and without the objective's constant. Variables are its columns. Its own rows come
 * first, then for each product a row y ≤ x for each member and the row y ≥ Σx − (members − 1).
 */
export function linearProgram(problem: SelectionProblem): Program {
  const { items, products } = problem;
  const [fixedIn, fixedOut] = [new Set(problem.fixedIn), new Set(problem.fixedOut)];
  const objective = merged(problem.objective.terms);
  const rows = problem.rows.map(({ terms, min, max }): Row => ({
    terms: [...merged(terms)],
    min: Number(min ?? -Infinity),
    max: Number(max ?? Infinity),
  }));
  const links = products.flatMap((members, index): Row[] => {
    const product: Term = [items + index, 1];
    return [
      ...members.map((item): Row => ({ terms: [product, [item, -1]], min: -Infinity, max: 0 })),
      { terms: [product, ...members.map((item): Term => [item, -1])], min: 1 - members.length, max: Infinity },
    ];
  });
  return {
    sense: "maximise",
    variables: Array.from({ length: items + products.length }, (_, column) => ({
      objective: objective.get(column) ?? 0,
      min: fixedIn.has(column) ? 1 : 0,
      max: fixedOut.has(column) ? 0 : 1,
      integer: column < items,
    })),
    rows: [...rows, ...links],
  };
}
