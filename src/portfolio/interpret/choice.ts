import type { Selection } from "../engine/index.js";
import type { Solution } from "../formulate/column-map.js";
import { portfolioCost, portfolioValue } from "../formulate/evaluate.js";
import type { Formulation } from "../formulate/formulation.js";

/** `optimal` is proven. `feasible` is the best found in the time, and `unknown` means that time ran out with nothing. */
export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

/** The outcome of one solve. Numbers are null where there is no portfolio. */
export interface Choice {
  status: Status;
  value: number | null;
  /** No portfolio is worth more. */
  bound: number | null;
  /** Spend less freed salvage, in the first resource. */
  cost: number | null;
  /** Ongoing projects that continue are included. */
  selected: string[];
  terminated: string[];
}

/** The projects that enter and leave, going from one portfolio to another. */
export interface Swap {
  enter: string[];
  leave: string[];
}

/** Another portfolio, described by how it differs from the recommended one. */
export interface Alternative extends Swap, Pick<Choice, "status" | "value" | "cost"> {}

export function choiceOf(formulation: Formulation, selection: Selection): Choice {
  const { status } = selection;
  if (!("chosen" in selection)) {
    const bound = "bound" in selection && Number.isFinite(selection.bound) ? selection.bound : null;
    return { status, value: null, bound, cost: null, selected: [], terminated: [] };
  }
  const { theCase, columns } = formulation;
  const solution = selection.chosen;
  const value = portfolioValue(formulation, solution);
  const values = columns.valuesOf(solution);
  return {
    status,
    value,
    bound: status === "optimal" ? value : Math.max(value, selection.bound),
    cost: portfolioCost(formulation, solution).toNumber(),
    selected: columns.selectedProjects(solution),
    terminated: theCase.projects
      .filter(({ id, ongoing }) => ongoing && !columns.isSelected(id, values))
      .map(({ id }) => id),
  };
}

export function swapOf(from: readonly string[], to: readonly string[]): Swap {
  const [before, after] = [new Set(from), new Set(to)];
  return { enter: to.filter((id) => !before.has(id)), leave: from.filter((id) => !after.has(id)) };
}

export function alternativeOf(formulation: Formulation, selection: Selection, recommended: Solution = []): Alternative {
  const { status, value, cost, selected } = choiceOf(formulation, selection);
  const before = value === null ? [] : formulation.columns.selectedProjects(recommended);
  return { status, value, cost, ...swapOf(before, selected) };
}

/** What enters and leaves between two solutions. */
export function swapBetween({ columns }: Formulation, from: Solution, to: Solution): Swap {
  return swapOf(columns.selectedProjects(from), columns.selectedProjects(to));
}
