// The engine's strategy: presolve, then a list of stages from the cheapest to the dearest, until one gives a proof.
// See docs/method/solving.md, "The stages".
import { isKnapsack, solveKnapsack } from "./exact/knapsack.js";
import { isQuadraticKnapsack } from "./exact/quadratic-knapsack.js";
import { searchExactly } from "./exact/search.js";
import { greedy } from "./heuristics/greedy.js";
import { searchNeighbourhoods } from "./heuristics/large-neighbourhood-search.js";
import { tabuSearch } from "./heuristics/tabu-search.js";
import { searchPatterns } from "./multiple-choice/search.js";
import { range } from "./program/arithmetic.js";
import type { WorkBudget } from "./program/work-budget.js";
import type { Incumbent } from "./program/incumbent.js";
import { trivialBound, type BinaryProgram } from "./program/binary-program.js";
import { presolve } from "./program/presolve.js";
import type { SolverChoice } from "./problem.js";
import { solveLagrangianRelaxation } from "./relaxation/lagrangian.js";
import { Cores, type Relaxation } from "./relaxation/cores.js";
import { solveLinearRelaxation } from "./relaxation/linear.js";
import type { SolveContext } from "./solvers/call-solver.js";
import { solveVerified } from "./solvers/verified-solve.js";

/** A program of up to this many items is first searched whole. */
const SMALL = 64;
/** With more products per item than this, the linear relaxation is slow and weak. */
const DENSE = 4;
const FIRST_CORE = 24;
const CORE_GROWTH = 1.5;

/** Tabu search evaluates every item in every step, so on more items it only serves to repair a relaxation's picks. */
const MOST_TABU_ITEMS = 1000;

/** Work limits, in steps. A million steps take one or two milliseconds. */
const WORK = {
  directSearch: 1e7,
  shortTabu: 2e7,
  solverCheck: 5e7,
  core: 1e8,
  longTabu: 2e8,
  lastCore: 1e9,
  lastCoreOfBudgets: 3e9,
  knapsack: 2e10,
  patterns: 3e10,
};

/** Our own search is then many times faster than HiGHS, whose cuts pay off on products and minimums. */
function hasOnlyBudgets({ products, constraints }: BinaryProgram): boolean {
  return products.length === 0 && constraints.every(({ weights }) => weights.every((weight) => weight > 0n));
}

/** What the stages share while they work on one presolved program. */
class SearchState {
  /** No improving selection is worth more. */
  bound: number;
  /** Lagrangian relaxation declined the program, and it is small enough for tabu search. */
  entangled = false;
  /** Set by whichever relaxation was solved. */
  cores: Cores | undefined;
  /** The incumbent's value at that moment. */
  valueAtRelaxation = -Infinity;
  readonly context: SolveContext;
  /** No solver was named, so the proof may come from our own searches alone. */
  readonly auto: boolean;
  readonly small: boolean;

  constructor(
    readonly program: BinaryProgram,
    readonly incumbent: Incumbent,
    readonly workBudget: WorkBudget,
    solver: SolverChoice,
  ) {
    this.bound = trivialBound(program);
    this.auto = solver === "auto";
    this.small = program.items <= SMALL;
    this.context = { workBudget, solver: solver === "auto" ? "highs" : solver };
  }

  get proven(): boolean {
    return this.bound < this.incumbent.cutoff;
  }

  get finished(): boolean {
    return this.proven || this.workBudget.remainingMs <= 0;
  }

  /** The subproblem must contain every improving selection. */
  search(subproblem: BinaryProgram | undefined, work: number): void {
    this.bound = Math.min(this.bound, searchExactly(subproblem, this.incumbent, this.workBudget.upTo(work)));
  }

  runTabu(work: number, from = this.incumbent.picksIn(this.program)): void {
    if (!this.incumbent.wantsTie) tabuSearch(this.program, from, this.incumbent, this.workBudget.upTo(work));
  }

  adopt(relaxation: Relaxation): void {
    this.bound = Math.min(this.bound, relaxation.bound);
    this.cores = new Cores(this.program, relaxation, this.incumbent);
    this.valueAtRelaxation = this.incumbent.value;
  }
}

interface Stage {
  name: string;
  applies: (state: SearchState) => boolean;
  run: (state: SearchState) => void | Promise<void>;
  /** By default a stage is skipped once there is a proof or time has run out. This leaves it all to `applies`. */
  evenIfFinished?: true;
}

const suitsQuadraticKnapsack = ({ entangled, auto, program }: SearchState): boolean =>
  entangled && auto && isQuadraticKnapsack(program);

const isDense = ({ entangled, small, program }: SearchState): boolean =>
  entangled && !small && program.products.length > DENSE * program.items;

/** A named solver is given a small program whole. */
const usesCores = ({ auto, small }: SearchState): boolean => auto || !small;

export const STAGES = [
  {
    name: "direct-search",
    evenIfFinished: true,
    applies: ({ auto, small, program }) => auto && (small || isKnapsack(program)),
    run(state) {
      const { program, incumbent, workBudget } = state;
      if (isKnapsack(program)) state.bound = solveKnapsack(program, incumbent, workBudget.upTo(WORK.knapsack));
      else state.search(program, WORK.directSearch);
    },
  },
  {
    // However short the time limit, there should be an answer.
    name: "greedy",
    evenIfFinished: true,
    applies: ({ proven, incumbent }) => !proven && !incumbent.wantsTie,
    run: ({ program, incumbent }) => greedy(program, incumbent),
  },
  {
    name: "pattern-search",
    applies: ({ auto }) => auto,
    run(state) {
      const { program, incumbent, workBudget } = state;
      state.bound = Math.min(state.bound, searchPatterns(program, incumbent, workBudget.upTo(WORK.patterns)));
    },
  },
  {
    name: "lagrangian-relaxation",
    applies: () => true,
    async run(state) {
      const relaxation = await solveLagrangianRelaxation(state.program, state.incumbent, state.context);
      if (relaxation) state.adopt(relaxation);
      else state.entangled = state.program.items <= MOST_TABU_ITEMS;
    },
  },

  // Where items interact with many others, local search finds the optimum long before any proof does.
  {
    name: "short-tabu-search",
    applies: ({ entangled }) => entangled,
    run: (state) => state.runTabu(WORK.shortTabu),
  },
  {
    // With no time left, it still gives the bound at its root.
    name: "short-quadratic-knapsack",
    evenIfFinished: true,
    applies: suitsQuadraticKnapsack,
    run: (state) => state.search(state.program, WORK.core),
  },
  {
    name: "neighbourhood-search",
    applies: isDense,
    run: ({ program, incumbent, workBudget }) =>
      searchNeighbourhoods(program, range(program.items), incumbent, workBudget),
  },
  {
    name: "long-tabu-search",
    applies: isDense,
    run: (state) => state.runTabu(WORK.longTabu),
  },
  {
    name: "long-quadratic-knapsack",
    applies: suitsQuadraticKnapsack,
    run: (state) => state.search(state.program, WORK.knapsack),
  },
  {
    name: "linear-relaxation",
    applies: ({ cores }) => cores === undefined,
    run: async (state) => state.adopt(await solveLinearRelaxation(state.program, state.context)),
  },

  // An unfinished search has cores from here on. These stages improve the incumbent until few items are open.
  {
    name: "growing-cores",
    applies: usesCores,
    run: (state) => growCores(state, state.cores!),
  },
  {
    name: "short-core-search",
    applies: ({ auto }) => auto,
    run: (state) => state.search(state.cores!.openCore(), WORK.core),
  },
  {
    name: "tabu-repair",
    applies: (state) => usesCores(state) && state.incumbent.value === state.valueAtRelaxation,
    run: (state) => state.runTabu(WORK.core, state.cores!.relaxation.picks),
  },
  {
    name: "core-neighbourhood-search",
    applies: ({ cores }) => cores!.open.length > SMALL,
    run: ({ program, cores, incumbent, workBudget }) =>
      searchNeighbourhoods(program, cores!.open, incumbent, workBudget),
  },
  {
    name: "long-core-search",
    applies: ({ auto }) => auto,
    run: (state) =>
      state.search(state.cores!.openCore(), hasOnlyBudgets(state.program) ? WORK.lastCoreOfBudgets : WORK.lastCore),
  },
  {
    // A named solver always runs after a relaxation, even if there is a proof already.
    name: "solver",
    evenIfFinished: true,
    applies: ({ auto, finished, cores }) => (auto ? !finished : cores !== undefined),
    run: (state) => solveAndCheck(state, subproblemForSolver(state, state.cores!)),
  },
] as const satisfies readonly Stage[];

export type StageName = (typeof STAGES)[number]["name"];

/** Each better incumbent fixes more items, so ever larger cores are searched while that is quick. */
function growCores(state: SearchState, cores: Cores): void {
  const { incumbent, workBudget } = state;
  for (let size = FIRST_CORE; !state.finished && size < cores.open.length; size = Math.ceil(size * CORE_GROWTH)) {
    const inside = searchExactly(cores.core(size), incumbent, workBudget.upTo(WORK.core));
    state.bound = Math.min(state.bound, Math.max(inside, cores.boundOutside(size)));
    if (inside >= incumbent.cutoff) break;
  }
}

function subproblemForSolver({ auto, small, program }: SearchState, cores: Cores): BinaryProgram | undefined {
  if (auto) return cores.openCore();
  return small ? program : cores.core(Math.max(cores.open.length, FIRST_CORE));
}

/** On awkward numbers a solver can give up, or be wrong. So our own search checks its proof, and stands in for it. */
async function solveAndCheck(state: SearchState, subproblem: BinaryProgram | undefined): Promise<void> {
  const { incumbent } = state;
  const bound = subproblem ? await solveVerified(subproblem, incumbent, state.context) : -Infinity;
  const { value } = incumbent;
  state.search(subproblem, bound < incumbent.cutoff ? WORK.solverCheck : Infinity);
  // If our own search found a better selection, the solver's bound is not to be trusted.
  if (incumbent.value === value) state.bound = Math.min(state.bound, bound);
  else if (!state.finished) state.search(subproblem, Infinity);
}

/**
 * Improves the incumbent as far as it can. `bound` is an upper bound on what is left, and is a proof when below the
 * incumbent's cutoff. `provenBy` is the stage in which that came about, by a tighter bound or by a better incumbent.
 */
export async function maximise(
  incumbent: Incumbent,
  solver: SolverChoice,
  workBudget: WorkBudget,
): Promise<{ bound: number; provenBy?: StageName }> {
  const program = presolve(incumbent.original);
  if (!program) return { bound: -Infinity };
  if (program.items === 0) {
    incumbent.offer(program, new Uint8Array());
    return { bound: -Infinity };
  }
  const state = new SearchState(program, incumbent, workBudget, solver);
  const stages: readonly (Stage & { name: StageName })[] = STAGES;
  let provenBy: StageName | undefined;
  for (const { name, applies, run, evenIfFinished } of stages) {
    if ((state.finished && !evenIfFinished) || !applies(state)) continue;
    await run(state);
    if (state.proven) provenBy ??= name;
  }
  return { bound: state.bound, provenBy };
}
