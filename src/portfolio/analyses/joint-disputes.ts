/**
 * Matrices that change the portfolio together although none does alone, each set found by a deletion filter.
 * See docs/method/portfolio.md, "Matrices that matter together".
 */
import type { Score } from "../../model/index.js";
import { groupBy } from "../../utils/index.js";
import type { Solution } from "../formulate/column-map.js";
import { toSelectionProblem } from "../formulate/formulation.js";
import type { Swap } from "../interpret/choice.js";
import { SolveSession } from "../solve/solve-session.js";
import { noGoodCut } from "./next-best.js";
import { type ScalePortfolio, type Scales, type SolvedContext, solveWithScales } from "./other-scales.js";

export interface JointDispute extends Swap {
  matrices: string[];
  /** The regret when all these matrices take the other scales at once. */
  stake: number;
  /** Whose scales those are. Null when they are several experts'. */
  expert: string | null;
}

export interface Combination {
  expert: string | null;
  scales: Scales;
}

/** One expert's scale in one matrix, and how much nearer it brings each rival portfolio to the recommended one. */
export interface ScaleEffect {
  matrix: string;
  scale: Score[];
  gains: number[];
}

const RUNNERS_UP = { count: 3, timeFraction: 0.1 };

/** Portfolios just behind the recommended one. They only guide a search, so they have their own time and need no proof. */
export async function findRunnersUp({ session, formulation, solution }: SolvedContext): Promise<Solution[]> {
  const own = new SolveSession({ timeLimitMs: Math.max(1, RUNNERS_UP.timeFraction * session.remainingMs) });
  const found: Solution[] = [];
  while (found.length < RUNNERS_UP.count && own.hasTime()) {
    const cuts = [solution, ...found].map((each) => noGoodCut(formulation, each));
    const next = await own.solve(toSelectionProblem(formulation, cuts), { start: solution });
    if (!("chosen" in next)) break;
    found.push(next.chosen);
  }
  return found;
}

/** For each rival portfolio, the scale in each matrix that favours it most, whoever's it is. */
export function combinationsFavouringRivals(effects: ScaleEffect[]): Combination[] {
  const byMatrix = [...groupBy(effects, ({ matrix }) => matrix).values()];
  return (effects[0]?.gains ?? []).map((_, rival) => {
    const best = byMatrix.map((each) =>
      each.reduce((one, other) => (other.gains[rival]! > one.gains[rival]! ? other : one)),
    );
    const favourable = best.filter(({ gains }) => gains[rival]! > 0);
    return { expert: null, scales: new Map(favourable.map(({ matrix, scale }) => [matrix, scale])) };
  });
}

/**
 * Takes disputes out of the `harmless` matrices, which have nothing at stake alone, until no combination changes the
 * portfolio in those that are left, or in the `open` ones among them.
 */
export async function findJointDisputes(
  context: SolvedContext,
  combinations: Combination[],
  harmless: string[],
  open: ReadonlySet<string>,
): Promise<JointDispute[]> {
  const { session } = context;
  const disputes: JointDispute[] = [];
  const tried = new Set<string>();

  async function findDispute({ expert, scales }: Combination, scope: string[]): Promise<JointDispute | undefined> {
    const scalesIn = (matrices: string[]): [string, Score[]][] => matrices.map((id) => [id, scales.get(id)!]);
    const solveIn = (matrices: string[]): Promise<ScalePortfolio> =>
      solveWithScales(context, new Map(scalesIn(matrices)));
    let matrices = scope.filter((id) => scales.has(id));
    const key = JSON.stringify(scalesIn(matrices));
    if (matrices.length < 2 || tried.has(key) || !session.hasTime()) return undefined;
    tried.add(key);
    let found = await solveIn(matrices);
    if (found.regret === 0) return undefined;
    for (const dropped of [...matrices]) {
      if (matrices.length === 2 || !session.hasTime()) break;
      const rest = matrices.filter((id) => id !== dropped);
      const without = await solveIn(rest);
      if (without.regret === 0) continue;
      matrices = rest;
      found = without;
    }
    const { status, value, cost, regret, ...swap } = found;
    return { matrices, stake: regret, expert, ...swap };
  }

  let left = harmless;
  // Effects can cancel, so taking matrices out calls for another pass over the rest.
  for (let known = -1; known < disputes.length;) {
    known = disputes.length;
    await session.mapWhileTimeLasts("Trying topics together", combinations, async (combination) => {
      const dispute =
        (await findDispute(
          combination,
          left.filter((id) => open.has(id)),
        )) ?? (await findDispute(combination, left));
      if (dispute === undefined) return;
      disputes.push(dispute);
      left = left.filter((id) => !dispute.matrices.includes(id));
    });
  }
  return disputes.sort((one, other) => other.stake - one.stake);
}
