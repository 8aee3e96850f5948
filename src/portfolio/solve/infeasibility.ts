import { type Condition, conditionOf } from "../formulate/constraints.js";
import type { Formulation } from "../formulate/formulation.js";
import { type Cure, findCures } from "./budget-relaxation.js";
import { findConflict } from "./conflict.js";
import type { SolveSession } from "./solve-session.js";

export interface Infeasibility {
  /** Conditions that no portfolio can meet together. */
  conflict: Condition[];
  /** Dropping any one of them lets the others hold. False when time ran out before that was certain. */
  minimal: boolean;
  /** Each is enough by itself. Empty when no budget would do. */
  cures: Cure[];
  /** The cures are the least, and none is missing. */
  curesProven: boolean;
}

export async function diagnoseInfeasibility(session: SolveSession, formulation: Formulation): Promise<Infeasibility> {
  session.reportProgress("Finding the rules that cannot all hold", 0, 1);
  const { constraints, minimal } = await findConflict(session, formulation);
  // No budget can cure a conflict in which no budget takes part.
  const curable = constraints.some(({ resource }) => resource !== undefined);
  const cures = curable ? await findCures(session, formulation) : [];
  // Scaling a total leaves a period's budget of 0 as it is, so a cure that needs several of those raised is missed.
  const amounts = formulation.theCase.resources.flatMap(({ budgetByPeriod = {} }) => Object.values(budgetByPeriod));
  const mayBeMissed = cures.length === 0 && amounts.some((amount) => amount <= 0);
  const curesProven = !curable || (session.proven && session.complete && !mayBeMissed);
  return { conflict: constraints.map(conditionOf), minimal, cures, curesProven };
}
