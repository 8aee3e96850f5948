import { loadSolver } from "../../solver/index.js";
import { branchAndBound } from "./branch-and-bound.js";
import { Cores } from "./cores.js";
import type { Effort, Means } from "./effort.js";
import type { Incumbent } from "./incumbent.js";
import { isKnapsack, solveKnapsack } from "./knapsack.js";
import { greedy, tabuSearch } from "./local-search.js";
import { loosestBound, type Model } from "./model.js";
import { searchNeighbourhoods } from "./neighbourhoods.js";
import type { SolverChoice } from "./problem.js";
import { reduce } from "./reduce.js";
import { relaxByParts, relaxLinearly } from "./relaxation.js";
import { solverSearch } from "./solver-search.js";

/** Up to so many items, a model is first tried as it stands. */
const SMALL = 64;
const FIRST_CORE = 24;
const CORE_GROWTH = 1.5;

/** Allowances of work. A million steps take one or two milliseconds. */
const WORK = {
  knapsack: 3e9,
  firstAttempt: 1e7,
  core: 1e8,
  lastCore: 3e9,
  tabuPerColumn: 1e5,
  tabu: 5e8,
  secondOpinion: 5e7,
};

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
    this.means = { effort, solver: () => loadSolver(solver === "auto" ? "highs" : solver) };
  }

  async run(): Promise<void> {
    const { model, incumbent, effort, means } = this;
    const small = model.items <= SMALL;
    if (this.auto && isKnapsack(model) && solveKnapsack(model, incumbent, effort.upTo(WORK.knapsack))) this.prove();
    if (this.auto && small && !this.proven) this.branch(model, WORK.firstAttempt);
    if (this.proven) return;
    if (!incumbent.hasTarget || incumbent.on) greedy(model, incumbent);
    if (this.over) return;

    const byParts = await relaxByParts(model, incumbent.needed, means);
    if (!byParts) this.searchLocally();
    const relaxation = byParts ?? (await relaxLinearly(model, means));
    this.bound = Math.min(this.bound, relaxation.bound);
    if (!this.auto && small) return this.handOver(model);

    const cores = new Cores(model, relaxation, incumbent);
    const openCore = (): Model | undefined => cores.core(cores.open.length);
    this.widen(cores);
    if (this.auto && !this.over) this.branch(openCore(), WORK.core);
    if (byParts && !incumbent.hasTarget && !this.over) this.searchLocally();
    if (!this.over && cores.open.length > SMALL) searchNeighbourhoods(model, cores.open, incumbent, effort);
    if (this.auto && !this.over) this.branch(openCore(), WORK.lastCore);
    if (!this.over) await this.handOver(openCore());
  }

  private get proven(): boolean {
    return this.bound < this.incumbent.needed;
  }

  private get over(): boolean {
    return this.proven || this.effort.remainingMs <= 0;
  }

  private prove(): void {
    this.bound = -Infinity;
  }

  /** The part holds everything worth finding. */
  private branch(part: Model | undefined, work: number): void {
    if (!part || branchAndBound(part, this.incumbent, this.effort.upTo(work))) this.prove();
  }

  private searchLocally(): void {
    const work = Math.min(WORK.tabuPerColumn * this.model.values.length, WORK.tabu);
    tabuSearch(this.model, this.incumbent, this.effort.upTo(work));
  }

  /** Searches ever larger cores. Each better selection closes more items, until the open ones are the next core. */
  private widen(cores: Cores): void {
    for (let size = FIRST_CORE; !this.over && size < cores.open.length; size = Math.ceil(size * CORE_GROWTH)) {
      const core = cores.core(size);
      if (core && !branchAndBound(core, this.incumbent, this.effort.upTo(WORK.core))) return;
      this.bound = Math.min(this.bound, cores.boundOutside(size));
    }
  }

  /** On awkward numbers a solver can give up, or be wrong. So our own search checks its proof, and stands in for it. */
  private async handOver(part: Model | undefined): Promise<void> {
    if (!part) return this.prove();
    const bound = await solverSearch(part, this.incumbent, this.means);
    const { value } = this.incumbent;
    this.branch(part, bound < this.incumbent.needed ? WORK.secondOpinion : Infinity);
    if (this.incumbent.value === value) this.bound = Math.min(this.bound, bound);
    else if (!this.over) this.branch(part, Infinity);
  }
}

/** Improves the incumbent as far as it can. Returns a bound on what is left, which is a proof when below `needed`. */
export async function maximise(incumbent: Incumbent, solver: SolverChoice, effort: Effort): Promise<number> {
  const model = reduce(incumbent.whole);
  if (model?.items === 0) incumbent.offer(model, new Uint8Array());
  if (!model?.items) return -Infinity;
  const attempt = new Attempt(model, incumbent, effort, solver);
  await attempt.run();
  return attempt.bound;
}
