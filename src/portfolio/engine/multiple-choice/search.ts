// The search for a plan: branch and bound on all the patterns that could improve on the incumbent, taking turns with
// heuristics. See docs/method/solving.md, "Plans".
import type { BinaryProgram } from "../program/binary-program.js";
import type { Incumbent } from "../program/incumbent.js";
import type { WorkBudget } from "../program/work-budget.js";
import { PatternRelaxation } from "./column-generation.js";
import { decompose } from "./decomposition.js";
import { PatternHeuristics } from "./pattern-heuristics.js";
import { PatternSearch } from "./pattern-search.js";

/** How many patterns of a block are listed: at first, and at most. It grows only while a proof is in reach. */
const FIRST_LIMIT = 16;
const LAST_LIMIT = 4096;
const LIMIT_GROWTH = 4;

const DIVE_WORK = 3e8;
const FIRST_TURN_WORK = 1e7;
const TURN_GROWTH = 1.5;
/** A proof counts as in reach once this fraction of its tree is closed. Until then, its turns are much shorter. */
const IN_REACH = 0.01;
const SHORT_TURN = 1 / 8;

/** Returns an upper bound on what is left to search: Infinity for a program that does not have the shape of a plan. */
export function searchPatterns(program: BinaryProgram, incumbent: Incumbent, workBudget: WorkBudget): number {
  const decomposition = decompose(program);
  if (!decomposition) return Infinity;
  const relaxation = new PatternRelaxation(program, decomposition);
  relaxation.solve(incumbent.cutoff, workBudget);
  const gap = (): number => relaxation.bound - incumbent.cutoff;
  if (gap() < 0 || workBudget.remainingMs <= 0) return relaxation.bound;

  const heuristics = new PatternHeuristics(relaxation, incumbent);
  if (!incumbent.wantsTie) heuristics.dive(workBudget.upTo(DIVE_WORK));

  let { bound } = relaxation;
  let limit = FIRST_LIMIT;
  let proof: { search: PatternSearch; gap: number; leastLeftOut: number } | undefined;
  for (let turn = FIRST_TURN_WORK; bound >= incumbent.cutoff && workBudget.spend(turn); turn *= TURN_GROWTH) {
    if (!proof) {
      const leastLeftOut = relaxation.addPatterns(gap(), limit);
      const { knapsack, duals, losses } = relaxation;
      const maxLoss = gap() + knapsack.maxPerturbation;
      const choices = knapsack.choices.map((patterns) => patterns.filter((pattern) => losses[pattern]! <= maxLoss));
      proof = { search: new PatternSearch(knapsack, choices, duals, incumbent), gap: gap(), leastLeftOut };
    }
    const { search, leastLeftOut } = proof;
    const improvable = incumbent.on !== undefined && !incumbent.wantsTie;
    const isLong = !improvable || search.work === 0 || search.progress > IN_REACH;
    const inside = search.run(workBudget.upTo(isLong ? turn : SHORT_TURN * turn));
    bound = Math.min(bound, Math.max(inside, relaxation.bound - leastLeftOut));
    if (bound < incumbent.cutoff) break;

    if (inside < incumbent.cutoff) {
      // Only patterns that were left out can do better. With more of them than the limit, other stages take over.
      if (limit === LAST_LIMIT) break;
      limit *= LIMIT_GROWTH;
      proof = undefined;
    } else if (improvable) {
      heuristics.improve(workBudget.upTo(search.progress > IN_REACH ? turn / 2 : turn));
      // A much smaller gap gives a much smaller tree, which is worth a new start.
      if (gap() < proof.gap / 2 && search.progress < IN_REACH) proof = undefined;
    }
  }
  return bound;
}
