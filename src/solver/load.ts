import { createContext, Script } from "node:vm";
import { newGlpk } from "./glpk.js";
import type { Solution, Solver } from "./program.js";

type SolverName = "glpk" | "highs";

/** HiGHS is 3.5 MB of WebAssembly, so it is loaded only when asked for. */
const FACTORIES = { glpk: newGlpk, highs: async () => (await import("./highs.js")).newHighs() };

/** How long a solver is given to notice its time limit. */
const GRACE_MS = 150;
const LONGEST_WATCH_MS = 2 ** 31;

const loaded = new Map<SolverName, Promise<Solver>>();

/**
 * Both solvers have long phases in which they never look at the clock, and both can abort on hard numbers. A script's
 * timeout stops even WebAssembly. A solver that was stopped or has aborted is in an unknown state, and is not used again.
 */
function watched(solver: Solver, retire: () => void): Solver {
  const [script, context] = [new Script("work()"), createContext()];
  let broken = false;
  return {
    solve(program, options = {}) {
      let latest: Solution = { status: "unknown" };
      if (broken) return latest;
      const onProgress = (solution: Solution): void => {
        latest = solution;
        options.onProgress?.(solution);
      };
      const timeout = Math.ceil(Math.max(options.timeLimitMs ?? Infinity, 0) + GRACE_MS);
      context.work = (): Solution => solver.solve(program, { ...options, onProgress });
      try {
        return script.runInContext(context, timeout < LONGEST_WATCH_MS ? { timeout } : {}) as Solution;
      } catch {
        broken = true;
        retire();
        return latest;
      } finally {
        context.work = undefined;
      }
    },
  };
}

/** A solver that keeps to its time limit and never throws. Ask again after an answer that is not a proof. */
export function loadSolver(name: SolverName): Promise<Solver> {
  const solver = loaded.get(name) ?? FACTORIES[name]().then((fresh) => watched(fresh, () => loaded.delete(name)));
  loaded.set(name, solver);
  return solver;
}
