import { isKnapsack, solveKnapsack } from "./exact/knapsack.js";
import { isQuadraticKnapsack } from "./exact/quadratic-knapsack.js";
import { searchExactly } from "./exact/search.js";
import { greedy } from "./heuristics/greedy.js";
import { searchNeighbourhoods } from "./heuristics/neighbourhoods.js";
import { tabuSearch } from "./heuristics/tabu-search.js";
import { range } from "./model/arithmetic.js";
import type { Effort } from "./model/effort.js";
import type { Incumbent } from "./model/incumbent.js";
import { loosestBound, type Model } from "./model/model.js";
import { reduce } from "./model/reduce.js";
import type { SolverChoice } from "./problem.js";
import { relaxByParts } from "./relaxation/by-parts.js";
import { Cores } from "./relaxation/cores.js";
import { relaxLinearly } from "./relaxation/linear.js";
import type { Means } from "./solvers/ask.js";
import { searchBySolver } from "./solvers/search.js";

/** Up to so many items, a model is first tried as it stands. */
const SMALL = 64;
/** With more products for each item, the linear relaxation is slow and weak. */
const DENSE = 4;
const FIRST_CORE = 24;
const CORE_GROWTH = 1.5;

/** Tabu search looks at every item in every step, so on more it only serves to repair a relaxation's picks. */
const MOST_ITEMS_TO_WALK = 1000;

/** Allowances of work. A million steps take one or two milliseconds. */
const WORK = {
  firstAttempt: 1e7,
  shortWalk: 2e7,
  secondOpinion: 5e7,
  core: 1e8,
  longWalk: 2e8,
  lastCore: 1e9,
  lastCoreOfBudgets: 3e9,
  ownShape: 2e10,
};

/** Our own search is then many times faster than HiGHS, whose cuts pay off on products and minimums. */
function hasOnlyBudgets({ products, limits }: Model): boolean {
  return products.length === 0 && limits.every(({ weights }) => weights.every((weight) => weight > 0n));
}

/** One attempt to find the best selection of a model and prove it, from the cheapest method to the dearest. */
class Attempt {
  /** Nothing worth finding is worth more. */
  bound: number;
  private readonly means: Means;
  /** Whether the proof may come from our own searches, and not only from the solver. */
  private readonly auto: boolean;

  constructor(
    private readonly model: Model,
    private readonly incumbent: Incumbent,
    private readonly effort: Effort,
    solver: SolverChoice,
  ) {
    this.bound = loosestBound(model);
    this.auto = solver === "auto";
    this.means = { effort, solver: solver === "auto" ? "highs" : solver };
  }

  async run(): Promise<void> {
    const { model, incumbent, means, auto } = this;
    const small = model.items <= SMALL;
    if (auto && isKnapsack(model)) this.bound = solveKnapsack(model, incumbent, this.effort.upTo(WORK.ownShape));
    else if (auto && small) this.search(model, WORK.firstAttempt);
    if (this.proven) return;
    if (!incumbent.wantsTie) greedy(model, incumbent);
    if (this.over) return;

    const byParts = await relaxByParts(model, incumbent, means);
    if (!byParts) {
      if (model.items <= MOST_ITEMS_TO_WALK) this.searchEntangled();
      if (this.over) return;
    }
    const relaxation = byParts ?? (await relaxLinearly(model, means));
    this.bound = Math.min(this.bound, relaxation.bound);
    if (!auto && small) await this.handOver(model);
    else await this.searchCores(new Cores(model, relaxation, incumbent));
  }

  private get proven(): boolean {
    return this.bound < this.incumbent.needed;
  }

  private get over(): boolean {
    return this.proven || this.effort.remainingMs <= 0;
  }

  /** The part must hold everything worth finding. */
  private search(part: Model | undefined, work: number): void {
    this.bound = Math.min(this.bound, searchExactly(part, this.incumbent, this.effort.upTo(work)));
  }

  private walk(work: number, from = this.incumbent.picksIn(this.model)): void {
    if (!this.over && !this.incumbent.wantsTie) tabuSearch(this.model, from, this.incumbent, this.effort.upTo(work));
  }

  /** Where items interact with many others, local search finds the best selection long before any proof does. */
  private searchEntangled(): void {
    const { model, incumbent, effort } = this;
    const ownShape = this.auto && isQuadraticKnapsack(model);
    this.walk(WORK.shortWalk);
    if (ownShape) this.search(model, WORK.core);
    if (!this.over && model.items > SMALL && model.products.length > DENSE * model.items) {
      searchNeighbourhoods(model, range(model.items), incumbent, effort);
      this.walk(WORK.longWalk);
    }
    if (ownShape && !this.over) this.search(model, WORK.ownShape);
  }

  /** Each better selection closes more items, so ever larger cores are searched while that is quick. */
  private growCores(cores: Cores): void {
    const { incumbent, effort } = this;
    for (let size = FIRST_CORE; !this.over && size < cores.open.length; size = Math.ceil(size * CORE_GROWTH)) {
      const inside = searchExactly(cores.core(size), incumbent, effort.upTo(WORK.core));
      this.bound = Math.min(this.bound, Math.max(inside, cores.boundOutside(size)));
      if (inside >= incumbent.needed) break;
    }
  }

  /** Improves the best selection until few items are open, and then settles those. */
  private async searchCores(cores: Cores): Promise<void> {
    const { model, incumbent, effort, auto } = this;
    const before = incumbent.value;
    this.growCores(cores);
    if (auto && !this.over) this.search(cores.openCore(), WORK.core);
    if (incumbent.value === before) this.walk(WORK.core, cores.relaxation.picks);
    if (!this.over && cores.open.length > SMALL) searchNeighbourhoods(model, cores.open, incumbent, effort);
    if (auto && !this.over)
      this.search(cores.openCore(), hasOnlyBudgets(model) ? WORK.lastCoreOfBudgets : WORK.lastCore);
    // A solver that was asked for by name always gets the last word on the items in most doubt.
    if (!auto) await this.handOver(cores.core(Math.max(cores.open.length, FIRST_CORE)));
    else if (!this.over) await this.handOver(cores.openCore());
  }

  /** On awkward numbers a solver can give up, or be wrong. So our own search checks its proof, and stands in for it. */
  private async handOver(part: Model | undefined): Promise<void> {
    const bound = part ? await searchBySolver(part, this.incumbent, this.means) : -Infinity;
    const { value } = this.incumbent;
    this.search(part, bound < this.incumbent.needed ? WORK.secondOpinion : Infinity);
    // If our own search found a better selection, the solver's bound is not to be trusted.
    if (this.incumbent.value === value) this.bound = Math.min(this.bound, bound);
    else if (!this.over) this.search(part, Infinity);
  }
}

/** Improves the incumbent as far as it can. Returns a bound on what is left, which is a proof when below `needed`. */
export async function maximise(incumbent: Incumbent, solver: SolverChoice, effort: Effort): Promise<number> {
  const model = reduce(incumbent.whole);
  if (!model) return -Infinity;
  if (model.items === 0) {
    incumbent.offer(model, new Uint8Array());
    return -Infinity;
  }
  const attempt = new Attempt(model, incumbent, effort, solver);
  await attempt.run();
  return attempt.bound;
}
