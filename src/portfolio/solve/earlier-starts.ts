// When a search ends without settling its ties, a project may start later than it has to. This pass moves each project
// to the earliest start that loses nothing, so that no plan delays a project for no reason.
import type { Solution } from "../formulate/column-map.js";
import { violatedConditions } from "../formulate/evaluate.js";
import type { Formulation } from "../formulate/formulation.js";

/** Row sums are kept in floating point, to this fraction of their terms. The result is then checked exactly. */
const ROW_TOLERANCE = 1e-12;

interface RowState {
  sum: number;
  min: number;
  max: number;
}

export function withEarlierStarts(formulation: Formulation, solution: Solution): Solution {
  const { theCase, columns, constraints, objective } = formulation;
  if (columns.periods === undefined) return solution;
  const values = [...columns.valuesOf(solution)];
  const entries = values.map((): [RowState, number][] => []);
  const fixed = new Set(constraints.flatMap(({ fixedIn }) => fixedIn ?? []));
  const notLessValuable = { terms: objective.terms, min: sumOf(objective.terms, values), max: undefined };
  for (const { terms, min, max } of [...constraints.flatMap(({ rows }) => rows ?? []), notLessValuable]) {
    const slack = ROW_TOLERANCE * terms.reduce((most, [, amount]) => Math.max(most, Math.abs(Number(amount))), 0);
    const row = {
      sum: sumOf(terms, values),
      min: Number(min ?? -Infinity) - slack,
      max: Number(max ?? Infinity) + slack,
    };
    for (const [column, amount] of terms) entries[column]?.push([row, Number(amount)]);
  }
  const interactionsOf = new Map(theCase.projects.map(({ id }) => [id, [] as Formulation["interactions"][number][]]));
  for (const interaction of formulation.interactions) {
    for (const member of interaction.projects) interactionsOf.get(member)?.push(interaction);
  }

  function flip(column: number): void {
    values[column] = !values[column];
    for (const [row, amount] of entries[column] ?? []) row.sum += values[column] ? amount : -amount;
  }

  /** Moves a project and the interactions that it completes, and undoes that unless every row still holds. */
  function tryMove(project: string, from: number, to: number): boolean {
    const flipped = [from, to];
    flipped.forEach(flip);
    for (const interaction of interactionsOf.get(project) ?? []) {
      const [was, is] = [columns.appliedAt(interaction.id, values), columns.followingColumn(interaction, values)];
      if (was === undefined || is === undefined || was === is) continue;
      flipped.push(was.column, is.column);
      [was.column, is.column].forEach(flip);
    }
    const holds = flipped.every((column) => entries[column]?.every(([{ sum, min, max }]) => min <= sum && sum <= max));
    if (!holds) flipped.forEach(flip);
    return holds;
  }

  function moveEarlier(project: string): boolean {
    const start = columns.startOf(project, values);
    if (start === undefined || fixed.has(start.column)) return false;
    const earlier = columns.startColumns(project).filter(({ period }) => period < start.period);
    return earlier.some(({ column }) => tryMove(project, start.column, column));
  }

  // A move can make room for another, and each lowers the sum of the starts, so this ends.
  while (theCase.projects.filter(({ id }) => moveEarlier(id)).length > 0);
  const moved = values.flatMap((isOne, column) => (isOne ? column : []));
  return violatedConditions(formulation, moved).length === 0 ? moved : solution;
}

function sumOf(terms: Formulation["netCost"]["terms"], values: readonly boolean[]): number {
  return terms.reduce((sum, [column, amount]) => (values[column] ? sum + Number(amount) : sum), 0);
}
