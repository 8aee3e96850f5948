/**
 * The minimax-regret portfolio, by constraint generation inside one branch-and-bound tree: minimise r, subject to
 * r ≥ the regret against each rival found so far, in that rival's scenario.
 * See docs/method/robustness.md, "Minimax regret".
 */
import type { Term } from "../../../../solver/index.js";
import type { Fixings } from "../linear/binary-rows.js";
import { BoxedLp } from "../linear/boxed-lp.js";
import { branchAndBound, PseudoCosts, type Relaxation, rootOf } from "../linear/branch-and-bound.js";
import { gainOver, valuesIn } from "../scenarios/value-model.js";
import { MOST_VARIABLES } from "./lead-relaxation.js";
import type { Pool, Rival } from "./pool.js";
import { RegretSearch } from "./regret.js";

export interface Minimax {
  /** The portfolio with the least upper bound on its regret. It is the recommended one unless another does better. */
  best: RegretSearch;
  /** No portfolio has a smaller maximum regret. */
  lower: number;
}

type StoredRival = Rival & { columnValues: Float64Array };

/** Stored rivals that are priced against a candidate before any is searched for. */
const RIVALS_TRIED = 4;

export async function findMinimax(pool: Pool, recommended: RegretSearch): Promise<Minimax> {
  const { space, rows, formulation } = pool;
  const { unit, tolerance } = space;
  const withValues = (rival: Rival): StoredRival => ({ ...rival, columnValues: valuesIn(space.model, rival.scenario) });
  if (recommended.worst === undefined || !pool.hasTime) return { best: recommended, lower: 0 };

  const cuts = [pool.rivalOf(recommended.solution, space.centre), recommended.worst].map(withValues);
  const stored = [...recommended.rivals.slice(-200), ...pool.members.slice(0, 200)].map(withValues);
  const regretCosts = new PseudoCosts(formulation.columns.count);
  const mostRegret = recommended.upper / unit + 1;
  let best = recommended;

  function relax(fixings: Fixings, free: readonly number[]): Relaxation | undefined {
    if (free.length > MOST_VARIABLES) return undefined;
    const lp = new BoxedLp([0, ...free.map(() => 0)], [mostRegret, ...free.map(() => 1)]);
    lp.objective[0] = -1;
    const fixedIn = Array.from(fixings, (value) => value === 1);
    let known = 0;
    return {
      lp,
      firstColumn: 1,
      addLazyRows() {
        for (; known < cuts.length; known++) {
          const { columnValues, values } = cuts[known]!;
          const terms = free.map((column, at): Term => [at + 1, columnValues[column]! / unit]);
          lp.addRow({ terms: [[0, 1], ...terms], min: gainOver(columnValues, values, fixedIn) / unit, max: Infinity });
        }
      },
    };
  }

  const left = await branchAndBound({
    rows,
    frontier: rootOf(rows),
    relax,
    cutoff: () => (tolerance - best.upper) / unit,
    async visit(solution) {
      if (!pool.isFeasible(solution)) return -Infinity;
      if (solution.join() === recommended.solution.join()) return -recommended.lower / unit;
      const candidate = new RegretSearch(pool, solution, regretCosts);
      const enough = best.upper - tolerance;
      const known = Math.max(
        ...cuts.map(({ columnValues, values }) => gainOver(columnValues, values, candidate.values)),
      );
      candidate.priceBestOf([...cuts, ...stored], RIVALS_TRIED);
      // A new row may already make another portfolio look better, which is much cheaper to learn than this one's regret.
      if (candidate.lower <= known + tolerance && candidate.worst)
        await candidate.ascend(candidate.worst.scenario, candidate.worst.solution, enough);
      const isPostponed = candidate.lower > known + tolerance && candidate.lower < enough;
      if (!isPostponed) await pool.session.withTimeFraction(1 / 2, () => candidate.prove(enough));
      if (candidate.worst && candidate.lower > known) cuts.push(withValues(candidate.worst));
      if (candidate.upper < enough) best = candidate;
      return isPostponed ? undefined : -candidate.lower / unit;
    },
    deadline: pool.deadline,
    pseudoCosts: new PseudoCosts(formulation.columns.count),
  });
  return { best, lower: Math.max(0, Math.min(best.lower, -left * unit)) };
}
