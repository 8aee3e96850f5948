import type { Constraint } from "./constraints.js";
import { type Model, problemOf } from "./model.js";
import type { Search } from "./search.js";

export interface ConflictingConstraints {
  constraints: Constraint[];
  /** Dropping any one lets the others hold. False when time ran out first: they still conflict, but some may be spare. */
  minimal: boolean;
}

/**
 * Narrows the constraints of an infeasible model by halving (Junker's QuickXplain), which takes about
 * k log n solves to find k among n. Those in `given` always hold, and are not listed.
 */
export async function findConflict(
  search: Search,
  model: Model,
  given: Constraint[] = [],
): Promise<ConflictingConstraints> {
  let minimal = true;

  async function conflicts(constraints: Constraint[]): Promise<boolean> {
    const anyPortfolio = { ...model, constraints, objective: { terms: [], constant: 0 } };
    const { status } = search.hasTime()
      ? await search.solve(problemOf(anyPortfolio), { share: 1 / 4 })
      : { status: "unknown" };
    if (status === "unknown") minimal = false;
    return status === "infeasible";
  }

  async function narrow(held: Constraint[], grew: boolean, suspects: Constraint[]): Promise<Constraint[]> {
    if (grew && (await conflicts(held))) return [];
    if (suspects.length <= 1) return suspects;
    if (!search.hasTime()) {
      minimal = false;
      return suspects;
    }
    const [first, second] = [suspects.slice(0, suspects.length >> 1), suspects.slice(suspects.length >> 1)];
    const fromSecond = await narrow([...held, ...first], true, second);
    return [...(await narrow([...held, ...fromSecond], fromSecond.length > 0, first)), ...fromSecond];
  }

  return { constraints: await narrow(given, false, model.constraints), minimal };
}
