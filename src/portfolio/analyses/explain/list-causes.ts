// Where a ranked list chose the portfolio, a project's outcome follows from its rank and from those above it.
import type { ListRule } from "../../../model/index.js";
import { conditionOf, type Constraint } from "../../formulate/constraints.js";
import { toSelectionProblem } from "../../formulate/formulation.js";
import { findConflict } from "../../solve/conflict.js";
import type { AnalysisContext } from "../analysis.js";
import { type Funding, fundDownTheList } from "../ranked-list/funding.js";
import { type RankedProject, rankProjectsBy } from "../ranked-list/order.js";
import { findBar, UNKNOWN } from "./find-causes.js";
import type { Finding, Inquiry } from "./inquiry.js";
import { causeOf, causeOfKind } from "./suspects.js";
import { restrictionOf } from "./trials.js";

export interface FollowedList {
  rule: ListRule;
  order: RankedProject[];
  /** Undefined when time ran out, or the list does not give the portfolio that is being explained. */
  funding: Funding | undefined;
}

export async function followList(context: AnalysisContext, rule: ListRule): Promise<FollowedList> {
  const { session, formulation, solution } = context;
  const order = rankProjectsBy(formulation, rule);
  const funding = await session.withTimeFraction(1 / 2, () => fundDownTheList(session, formulation, order, rule.fill));
  const inTurn = formulation.columns.selectedProjects(solution ?? []).filter((id) => funding?.inTurn.has(id));
  return { rule, order, funding: inTurn.length === funding?.inTurn.size ? funding : undefined };
}

export async function findListCauses(inquiry: Inquiry, { order, funding }: FollowedList): Promise<Finding> {
  const { session, formulation, project, question, asks, change } = inquiry;
  const { columns } = formulation;
  const barred = findBar(inquiry);
  if (barred !== undefined || funding === undefined) return barred ?? UNKNOWN;
  const position = order.findIndex((each) => each.project === project.id);
  const listed = (causes: Finding["causes"]): Finding => ({ causes, test: "listed", proven: true, rank: position + 1 });
  const byRank = listed([causeOfKind("ranked-list")]);
  if (asks !== "out" && !funding.inTurn.has(project.id)) {
    const causes = change?.broken.map((each) => causeOf(inquiry, conditionOf(each))) ?? [];
    return causes.length > 0 ? listed(causes) : UNKNOWN;
  }
  if (asks === "in") return byRank;
  if ((order[position]?.value ?? 0) <= 0) return listed([causeOfKind("no-value")]);
  if (!session.hasTime()) return UNKNOWN;

  const values = columns.valuesOf(funding.solution);
  const above = order.slice(0, position).filter((each) => funding.inTurn.has(each.project));
  const assumed = [
    ...above.map((each) => ({ id: each.project, fixedIn: columns.startOf(each.project, values)?.column })),
    { id: project.id, ...restrictionOf(columns, project.id, question) },
  ].map((each): Constraint => ({ kind: "forced-in", describe: () => each.id, ...each }));
  const constraints = [...formulation.constraints, ...assumed];
  const objective = { terms: [], constant: 0 };
  const { status } = await session.solve(toSelectionProblem({ ...formulation, constraints, objective }));
  // It would have fitted, so the list stopped before its turn.
  if (status !== "infeasible") return status === "unknown" ? UNKNOWN : byRank;
  const conflict = await findConflict(session, formulation, assumed);
  return {
    ...listed(conflict.constraints.map((each) => causeOf(inquiry, conditionOf(each)))),
    proven: conflict.minimal,
  };
}
