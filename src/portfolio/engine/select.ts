import { Decimal } from "decimal.js";
import { glpk, type Row } from "../../solver/index.js";
import { linearProgram } from "./linear-program.js";
import type { Exact, Selection, SelectionProblem, SelectOptions, Terms } from "./problem.js";

const Wide = Decimal.clone({ precision: 1000 });

function scaled({ terms, min, max }: Row): Row {
  const size = terms.reduce((most, [, coefficient]) => Math.max(most, Math.abs(coefficient)), 0) || 1;
  return {
    terms: terms.map(([column, coefficient]) => [column, coefficient / size]),
    min: min / size,
    max: max / size,
  };
}

export async function select(problem: SelectionProblem, options: SelectOptions = {}): Promise<Selection> {
  const deadline = performance.now() + (options.timeLimitMs ?? 1e9);
  const program = linearProgram(problem);
  if (program.variables.some(({ min, max }) => min > max) || program.rows.some(({ min, max }) => min > max)) {
    return { status: "infeasible" };
  }
  program.rows = program.rows.map(scaled);
  const items = Array.from({ length: problem.items }, (_, item) => item);
  const loosest = program.variables.reduce((sum, { objective }) => sum + Math.max(objective, 0), 0);
  const bound = problem.objective.constant + loosest;
  program.variables.push({ objective: 0, min: 0, max: 1, integer: true });
  let best: { chosen: number[]; value: number; cost: Decimal } | undefined;
  while (performance.now() < deadline) {
    const solution = glpk.solve(program, { timeLimitMs: deadline - performance.now() });
    if (solution.status === "infeasible" && !best) return { status: "infeasible" };
    if (solution.status === "infeasible" && best)
      return { status: "optimal", chosen: best.chosen, value: best.value, bound: best.value };
    if (!("values" in solution)) break;
    const on = items.map((item) => (solution.values[item] ?? 0) > 0.5);
    on.push(...problem.products.map((members) => members.every((item) => on[item])));
    const sum = (terms: Terms<Exact>): Decimal =>
      terms.reduce((total, [column, coefficient]) => (on[column] ? total.plus(coefficient) : total), new Wide(0));
    const chosen = items.filter((item) => on[item]);
    if (
      problem.rows.every(({ terms, min, max }) => sum(terms).gte(min ?? -Infinity) && sum(terms).lte(max ?? Infinity))
    ) {
      const [value, cost] = [
        sum(problem.objective.terms).toNumber() + problem.objective.constant,
        sum(options.tieBreak ?? []),
      ];
      const worse = best && value < best.value - 1e-12 * loosest;
      if (!best || (!worse && cost.lt(best.cost))) best = { chosen, value, cost };
      if (solution.status === "feasible") break;
      if (worse || !options.tieBreak)
        return { status: "optimal", chosen: best.chosen, value: best.value, bound: best.value };
    }
    program.rows.push({
      terms: items.map((item) => [item, on[item] ? 1 : -1]),
      min: -Infinity,
      max: chosen.length - 1,
    });
  }
  return best ? { status: "feasible", chosen: best.chosen, value: best.value, bound } : { status: "unknown", bound };
}
