import { createContext, Script } from "node:vm";
import { LONGEST_MS, type Solution, type Solver } from "./program.js";

/** How long a solver is given to notice its time limit. */
const GRACE_MS = 150;

/**
 * Both solvers have long phases that ignore the time limit, and both can abort on numerical trouble. The timeout of a
 * `vm` script stops even WebAssembly. A stopped or aborted solver is in an unknown state, so it is discarded.
 */
export function withHardTimeout(solver: Solver, discard: () => void): Solver {
  const script = new Script("work()");
  const context = createContext();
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
        discard();
        return latest;
      } finally {
        context.work = undefined;
      }
    },
  };
}
