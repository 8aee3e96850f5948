import { lookup } from "../../../utils/index.js";
import type { Plan } from "../../formulate/column-map.js";
import { type Formulation, reformulate } from "../../formulate/formulation.js";
import { exact } from "../../formulate/linear-expression.js";
import { portfolioCost } from "../../formulate/evaluate.js";
import { findLeastIncrease } from "../../solve/budget-relaxation.js";
import type { SolveSession } from "../../solve/solve-session.js";
import type { RankedProject } from "./order.js";

export interface ReserveEntry {
  project: string;
  /**
   * The least increase of the first resource's budget with which it could be funded too, while every funded project
   * stays. Null when a rule or another resource would prevent that at any budget.
   */
  extra: number | null;
}

/** The unfunded projects, in order. It is cut short if time runs out. */
export function reserveList(
  session: SolveSession,
  formulation: Formulation,
  unfunded: RankedProject[],
  { selected, starts }: Plan,
): Promise<ReserveEntry[]> {
  const { theCase, whatIf, firstResource, columns, constraints } = formulation;
  const pinned = selected.flatMap((project) => {
    const period = lookup(starts, project);
    return period === undefined ? [] : [{ project, period }];
  });
  const room = exact(firstResource.budget).minus(portfolioCost(formulation, columns.solutionOf(selected, starts)));
  // With one budget and nothing else, the extra is the cost less the unspent budget, and needs no solve.
  const isPlain =
    constraints.length === 1 &&
    columns.count === theCase.projects.length &&
    theCase.periods === undefined &&
    theCase.projects.every(({ ongoing, cost }) => ongoing === undefined && (lookup(cost, firstResource.id) ?? 0) >= 0);

  return session.mapWhileTimeLasts("Pricing the reserve list", unfunded, async ({ project, cost }) => {
    if (isPlain) return { project, extra: Math.max(exact(cost).minus(room).toNumber(), 0) };
    const forceIn = [...(whatIf.forceIn ?? []), ...selected, project];
    const forced = reformulate(formulation, { whatIf: { ...whatIf, forceIn, starts: pinned } });
    const increase = await findLeastIncrease(session, forced, { resource: theCase.resources[0]! }, []);
    return { project, extra: increase?.extra ?? null };
  });
}
