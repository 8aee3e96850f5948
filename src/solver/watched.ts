import { createContext, Script } from "node:vm";
import { LONGEST_MS, type Solution, type Solver } from "./program.js";

/** How long a solver is given to notice its time limit. */
const GRACE_MS = 150;

/**
 * Both solvers have long phases in which they never look at the clock, and both can abort on hard numbers. A script's
 * timeout stops even WebAssembly. A solver that was stopped or has aborted is in an unknown state, and is not used again.
 */
export function watched(solver: Solver, retire: () => void): Solver {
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
        return script.runInContext(context, timeout < LONGEST_MS ? { timeout } : {}) as Solution;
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
