// Probing: most projects are proven core or exterior by one warm solve each, on a relaxation that they all share.
// See docs/method/robustness.md, "Core and exterior".
import { buildSubtree, type Subtree } from "../linear/branch-and-bound.js";
import { relaxLead } from "./lead-relaxation.js";
import type { Pool } from "./pool.js";

/** Each proof tightens the relaxation for the others, so it goes round until a pass proves nothing. */
export function probe(pool: Pool): void {
  const { space, rows, formulation } = pool;
  for (let before = -1; before < pool.proven.size && pool.hasTime;) {
    before = pool.proven.size;
    const subtree = buildSubtree(
      {
        rows,
        extraRows: [...pool.proven.values()],
        relax: (fixings, free) => relaxLead(space, pool.portfolios, fixings, free),
      },
      rows.fixings,
    );
    if (typeof subtree === "string") return;
    subtree.addLazyRows();
    for (const { id } of formulation.theCase.projects) {
      const wanted = pool.unseenOutcome(id);
      if (!pool.hasTime) return;
      if (wanted !== undefined && !pool.proven.has(id) && isRuledOut(pool, subtree, id, wanted)) {
        pool.proven.set(id, pool.rowFor(id, !wanted));
      }
    }
  }
}

/** Whether no portfolio that gives the project this outcome can beat the pool. If so, the relaxation takes that in. */
function isRuledOut(
  pool: Pool,
  { lp, firstColumn, free, fixings }: Subtree,
  project: string,
  wanted: boolean,
): boolean {
  const columns = pool.formulation.columns.startColumns(project).map(({ column }) => column);
  if (columns.some((column) => fixings[column] === 1)) return !wanted;
  const variables = columns
    .filter((column) => free.includes(column))
    .map((column) => firstColumn + free.indexOf(column));
  const cutoff = pool.space.tolerance / pool.space.unit;
  const setBounds = (some: number[], lower: number, upper: number): void => {
    for (const variable of some) {
      lp.lower[variable] = lower;
      lp.upper[variable] = upper;
    }
  };
  const failsWith = (some: number[], value: number): boolean => {
    setBounds(some, value, value);
    lp.solveAgainst(cutoff, pool.deadline);
    setBounds(some, 0, 1);
    return lp.bound <= cutoff;
  };
  if (!(wanted ? variables.every((variable) => failsWith([variable], 1)) : failsWith(variables, 0))) return false;
  if (wanted) setBounds(variables, 0, 0);
  else if (variables.length === 1) setBounds(variables, 1, 1);
  return true;
}
