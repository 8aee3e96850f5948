import { lookup } from "../../utils/index.js";
import type { Plan, Solution } from "../formulate/column-map.js";
import type { Condition } from "../formulate/constraints.js";
import type { Formulation } from "../formulate/formulation.js";
import { describeStartWindow } from "../formulate/start-window.js";

/**
 * A recorded plan in a case that may have changed. A project whose start is no longer allowed takes the nearest that
 * is, and is listed among the misfits. One that was recorded without periods takes its earliest.
 */
export function fitPlan({ theCase, columns }: Formulation, plan: Plan): { solution: Solution; misfits: Condition[] } {
  const { periods = [], projects } = theCase;
  const selected = new Set(plan.selected);
  const misfits: Condition[] = [];
  const chosen = projects
    .filter(({ id }) => selected.has(id))
    .flatMap((project) => {
      const recorded = lookup(plan.starts, project.id);
      const wanted = periods.findIndex(({ id }) => id === recorded);
      const allowed = columns.startColumns(project.id);
      const nearest = allowed.find(({ period }) => period >= wanted) ?? allowed.at(-1);
      if (nearest === undefined || (periods.length > 0 && recorded !== undefined && nearest.period !== wanted)) {
        misfits.push({ kind: "start", id: project.id, description: describeStartWindow(project, periods) });
      }
      return nearest?.column ?? [];
    });
  return { solution: columns.complete(chosen), misfits };
}
