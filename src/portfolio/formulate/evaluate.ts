// The value, cost and feasibility of a given solution. Nothing here solves.
import type { Decimal } from "decimal.js";
import { BirnamError } from "../../model/index.js";
import { lookup, quoteId } from "../../utils/index.js";
import type { Plan, Solution } from "./column-map.js";
import { type Condition, conditionOf, isSatisfied } from "./constraints.js";
import { type Formulation, VALUE_TOLERANCE } from "./formulation.js";
import { evaluate } from "./linear-expression.js";

export function portfolioValue({ columns, objective }: Formulation, solution: Solution): number {
  const values = columns.valuesOf(solution);
  return objective.terms.reduce((sum, [column, value]) => (values[column] ? sum + value : sum), objective.constant);
}

/** Spend less salvage, in the first resource. */
export function portfolioCost({ columns, netCost }: Formulation, solution: Solution): Decimal {
  return evaluate(netCost, columns.valuesOf(solution));
}

/** value(solution) − value(over), and exactly 0 for a tie. The tolerance counts only columns that either selects. */
export function valueGain({ columns, objective, magnitudes }: Formulation, solution: Solution, over: Solution): number {
  const [one, other] = [columns.valuesOf(solution), columns.valuesOf(over)];
  let gain = 0;
  let magnitude = 0;
  for (const [column, value] of objective.terms) {
    if (one[column] !== other[column]) gain += one[column] ? value : -value;
    if (one[column] || other[column]) magnitude += magnitudes[column] ?? 0;
  }
  return Math.abs(gain) > VALUE_TOLERANCE * magnitude ? gain : 0;
}

export function violatedConditions({ columns, constraints }: Formulation, solution: Solution): Condition[] {
  const values = columns.valuesOf(solution);
  return constraints.filter((constraint) => !isSatisfied(constraint, values)).map(conditionOf);
}

/** @throws BirnamError INVALID_INPUT unless these are projects of the case that together meet every condition. */
export function checkSelected(formulation: Formulation, { selected, starts }: Plan): Solution {
  const { columns } = formulation;
  const misfit = (cause: string): BirnamError =>
    new BirnamError("INVALID_INPUT", `The portfolio does not fit its case: ${cause}.`);
  for (const id of selected) {
    if (!columns.hasProject(id)) throw misfit(`there is no project ${quoteId(id)}`);
    const start = lookup(starts, id);
    if (columns.columnAt(id, start) !== undefined) continue;
    throw misfit(`${quoteId(id)} ${start === undefined ? "has no start" : `cannot start in ${quoteId(start)}`}`);
  }
  const solution = columns.solutionOf(selected, starts);
  const [broken] = violatedConditions(formulation, solution);
  if (broken === undefined) return solution;
  throw new BirnamError("INVALID_INPUT", `The portfolio does not fit its case. It breaks this: ${broken.description}`);
}
