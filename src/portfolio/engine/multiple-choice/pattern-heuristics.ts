// Rounding and a dive on a core of the patterns, which find a first good plan, and large neighbourhood search, which improves it.
// See docs/method/solving.md, "Plans".
import { seededRandom } from "../../../utils/index.js";
import type { Incumbent } from "../program/incumbent.js";
import type { WorkBudget } from "../program/work-budget.js";
import type { PatternRelaxation } from "./column-generation.js";
import { pricesOf } from "./knapsack.js";
import { repair } from "./rounding.js";
import { PatternSearch } from "./pattern-search.js";

/**
 * Patterns are ranked by their loss plus this fraction of the capacity that they move, priced at the duals. By loss
 * alone, a core would lack the small moves that fill each budget to the end.
 */
const MOVE_PENALTY = 0.02;
const CORE_PATTERNS_PER_ROW = 20;
const CORE_GROWTH = 4;
/** A dive is about as deep as its core is wide, so its work limit grows with the square of the core's size. */
const DIVE_WORK = 200;

const FIRST_NEIGHBOURHOOD = 60;
const SMALLEST_NEIGHBOURHOOD = 10;
/** These keep a neighbourhood near the largest size that can be searched within its work limit. */
const GROWTH = 1.05;
const SHRINKAGE = 0.9;
/** The work limit of one neighbourhood starts here, and rises by this fraction of that after each. */
const NEIGHBOURHOOD_WORK = 3e6;
const NEIGHBOURHOOD_WORK_RISE = 0.01;
/** The random part of a pattern's rank, relative to the gap. */
const NOISE = 0.05;
/** The steps that it takes to rank one pattern. */
const RANKING_WORK = 60;

export class PatternHeuristics {
  private readonly random = seededRandom(1);
  private size = FIRST_NEIGHBOURHOOD;
  private searched = 0;

  constructor(
    private readonly relaxation: PatternRelaxation,
    private readonly incumbent: Incumbent,
  ) {}

  private get gap(): number {
    return this.relaxation.bound - this.incumbent.cutoff;
  }

  /** Rounds the relaxation, and then dives on a core. While neither finds a better plan, it tries ever larger cores. */
  dive(workBudget: WorkBudget): void {
    const { relaxation, incumbent } = this;
    const { knapsack, losses } = relaxation;
    if (!relaxation.master) return;
    const best = [...relaxation.master.rounded()];
    const ranks = losses.map((loss, pattern) => loss + MOVE_PENALTY * this.distance(pattern, best));
    for (const pattern of relaxation.master.basicPatterns()) ranks[pattern] = 0;
    const sorted = ranks.toSorted();
    const rounded = Int32Array.from(best);
    repair(knapsack, rounded, [...ranks.keys()], pricesOf(relaxation.duals));
    const isRepaired = incumbent.offer(knapsack.program, knapsack.picksOf(rounded));

    const before = incumbent.value;
    for (let size = CORE_PATTERNS_PER_ROW * knapsack.rows; ; size *= CORE_GROWTH) {
      const last = sorted[best.length + size] ?? Infinity;
      const choices = knapsack.choices.map((patterns) => patterns.filter((pattern) => ranks[pattern]! <= last));
      const search = new PatternSearch(knapsack, choices, relaxation.duals, incumbent);
      search.run(workBudget.upTo(DIVE_WORK * size * size));
      if (isRepaired || incumbent.value > before || last === Infinity || !workBudget.spend(search.work)) return;
    }
  }

  /** Frees a few promising changes to the incumbent at a time, and solves for them by branch and bound. */
  improve(workBudget: WorkBudget): void {
    const { relaxation, incumbent, random } = this;
    const { knapsack } = relaxation;
    for (let going = incumbent.on !== undefined; going && this.gap >= 0;) {
      const { value } = incumbent;
      const { gap } = this;
      const current = relaxation.patternsIn(incumbent.picksIn(knapsack.program)!);
      const { losses } = relaxation;
      const changes = [...losses.keys()].filter(
        (pattern) => losses[pattern]! <= gap && pattern !== current[knapsack.blockOf[pattern]!],
      );
      const distances = new Float64Array(changes.map((pattern) => this.distance(pattern, current)));
      while (going && incumbent.value === value) {
        const penalty = 2 * MOVE_PENALTY * random();
        const blockNoise = current.map(() => -Math.log(1 - random()));
        const ranks = distances.map((distance, at) => {
          const block = knapsack.blockOf[changes[at]!]!;
          const noise = NOISE * gap * (blockNoise[block]! + random());
          return losses[changes[at]!]! - losses[current[block]!]! + penalty * distance + noise;
        });
        const last = ranks.toSorted()[Math.floor(this.size)] ?? Infinity;
        const freed = changes.filter((_, at) => ranks[at]! <= last);
        const { work, finished } = this.searchAmong([...current, ...freed], workBudget);
        this.size = Math.max(
          Math.min(this.size * (finished ? GROWTH : SHRINKAGE), changes.length),
          SMALLEST_NEIGHBOURHOOD,
        );
        going = workBudget.spend(work + RANKING_WORK * changes.length) && !(finished && last === Infinity);
      }
    }
  }

  private searchAmong(patterns: number[], workBudget: WorkBudget): { work: number; finished: boolean } {
    const { knapsack, duals } = this.relaxation;
    const choices = knapsack.choices.map((): number[] => []);
    for (const pattern of patterns) choices[knapsack.blockOf[pattern]!]!.push(pattern);
    const search = new PatternSearch(knapsack, choices, duals, this.incumbent);
    const bound = search.run(workBudget.upTo(NEIGHBOURHOOD_WORK * (1 + NEIGHBOURHOOD_WORK_RISE * this.searched++)));
    return { work: search.work, finished: bound < this.incumbent.cutoff };
  }

  /** How far a pattern is from its block's in `from`, with each row priced at its dual. */
  private distance(pattern: number, from: number[]): number {
    const { knapsack, duals } = this.relaxation;
    const { rows, weights } = knapsack;
    const other = from[knapsack.blockOf[pattern]!]!;
    let squares = 0;
    for (let row = 0; row < rows; row++) {
      const priced = (weights[pattern * rows + row]! - weights[other * rows + row]!) * duals[row]!;
      squares += priced * priced;
    }
    return Math.sqrt(squares);
  }
}
