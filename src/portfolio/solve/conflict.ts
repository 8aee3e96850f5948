/**
 * QuickXplain (Junker): an irreducible infeasible subset (IIS) of the constraints, found by halving. It takes about
 * k log n solves to find k constraints among n. See docs/method/portfolio.md, "Infeasibility".
 */
import type { Constraint } from "../formulate/constraints.js";
import { type Formulation, toSelectionProblem } from "../formulate/formulation.js";
import type { SolveSession } from "./solve-session.js";

export interface ConflictingConstraints {
  constraints: Constraint[];
  /** Dropping any one lets the others hold. False when time ran out first: they still conflict, but some may be redundant. */
  minimal: boolean;
}

/** The formulation must be infeasible. The `assumed` constraints always hold, and are not listed. */
export async function findConflict(
  session: SolveSession,
  formulation: Formulation,
  assumed: Constraint[] = [],
): Promise<ConflictingConstraints> {
  let minimal = true;

  async function isInfeasible(constraints: Constraint[]): Promise<boolean> {
    const feasibilityOnly = { ...formulation, constraints, objective: { terms: [], constant: 0 } };
    const { status } = session.hasTime()
      ? await session.solve(toSelectionProblem(feasibilityOnly), { timeFraction: 1 / 4 })
      : { status: "unknown" };
    if (status === "unknown") minimal = false;
    return status === "infeasible";
  }

  async function quickXplain(
    background: Constraint[],
    backgroundGrew: boolean,
    candidates: Constraint[],
  ): Promise<Constraint[]> {
    if (backgroundGrew && (await isInfeasible(background))) return [];
    if (candidates.length <= 1) return candidates;
    if (!session.hasTime()) {
      minimal = false;
      return candidates;
    }
    const [first, second] = [candidates.slice(0, candidates.length >> 1), candidates.slice(candidates.length >> 1)];
    const fromSecond = await quickXplain([...background, ...first], true, second);
    return [...(await quickXplain([...background, ...fromSecond], fromSecond.length > 0, first)), ...fromSecond];
  }

  return { constraints: await quickXplain(assumed, false, formulation.constraints), minimal };
}
