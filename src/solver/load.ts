import { newGlpk } from "./glpk.js";
import { LONGEST_MS, type Solver } from "./program.js";
import { withHardTimeout } from "./hard-timeout.js";

export type SolverName = "glpk" | "highs";

/** HiGHS is 3.5 MB of WebAssembly, so it is loaded only when asked for. */
const FACTORIES = { glpk: newGlpk, highs: async () => (await import("./highs.js")).newHighs() };

const loaded = new Map<SolverName, Promise<Solver>>();

async function load(name: SolverName): Promise<Solver> {
  const discard = (): void => void loaded.delete(name);
  try {
    return withHardTimeout(await FACTORIES[name](), discard);
  } catch (error) {
    discard();
    throw error;
  }
}

/**
 * A solver that keeps to its time limit and never throws. Load it again after an unproven answer: it may have been
 * discarded.
 */
export function loadSolver(name: SolverName): Promise<Solver> {
  const solver = loaded.get(name) ?? load(name);
  loaded.set(name, solver);
  return solver;
}

/** Undefined when it does not load in time. Loading goes on, for the next caller. */
export async function loadSolverWithin(name: SolverName, limitMs: number): Promise<Solver | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    if (limitMs < LONGEST_MS) timer = setTimeout(() => resolve(undefined), limitMs);
  });
  try {
    return await Promise.race([loadSolver(name), late]);
  } finally {
    clearTimeout(timer);
  }
}
