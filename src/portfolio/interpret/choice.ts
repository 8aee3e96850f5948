import type { Selection } from "../engine/index.js";
import type { Plan, Solution } from "../formulate/column-map.js";
import { portfolioCost, portfolioValue } from "../formulate/evaluate.js";
import type { Formulation } from "../formulate/formulation.js";
import { type ById, lookup } from "../../utils/index.js";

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
  /** Only in a case with periods: by selected project, the period in which it starts. */
  starts?: ById<string>;
  terminated: string[];
}

/** A project that is in both plans, but starts in different periods. */
export interface Move {
  project: string;
  from: string;
  to: string;
}

/** The projects that enter and leave, going from one portfolio to another. */
export interface Swap {
  enter: string[];
  leave: string[];
  /** Only between plans: the projects that stay and start at another time. */
  moved?: Move[];
  /** Only between plans: by entering project, the period in which it starts. */
  enterStarts?: ById<string>;
}

/** Another portfolio, described by how it differs from the recommended one. */
export interface Alternative extends Swap, Pick<Choice, "status" | "value" | "cost"> {}

export function choiceOf(formulation: Formulation, selection: Selection): Choice {
  const { status } = selection;
  if (!("chosen" in selection)) {
    const bound = "bound" in selection && Number.isFinite(selection.bound) ? selection.bound : null;
    return { status, value: null, bound, cost: null, ...formulation.columns.planOf([]), terminated: [] };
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
    ...columns.planOf(solution),
    terminated: theCase.projects
      .filter(({ id, ongoing }) => ongoing && !columns.isSelected(id, values))
      .map(({ id }) => id),
  };
}

export function swapOf(from: Plan, to: Plan): Swap {
  const [before, after] = [new Set(from.selected), new Set(to.selected)];
  const swap = {
    enter: to.selected.filter((id) => !before.has(id)),
    leave: from.selected.filter((id) => !after.has(id)),
  };
  if (to.starts === undefined) return swap;
  const moved = to.selected.flatMap((project) => {
    const [was, is] = [lookup(from.starts, project), lookup(to.starts, project)];
    return was === undefined || is === undefined || was === is ? [] : [{ project, from: was, to: is }];
  });
  const enterStarts = Object.fromEntries(Object.entries(to.starts).filter(([id]) => !before.has(id)));
  return { ...swap, moved, enterStarts };
}

export function alternativeOf(formulation: Formulation, selection: Selection, recommended: Solution = []): Alternative {
  const choice = choiceOf(formulation, selection);
  const { status, value, cost } = choice;
  return { status, value, cost, ...swapOf(formulation.columns.planOf(value === null ? [] : recommended), choice) };
}

/** What enters, leaves and moves between two solutions. */
export function swapBetween({ columns }: Formulation, from: Solution, to: Solution): Swap {
  return swapOf(columns.planOf(from), columns.planOf(to));
}
