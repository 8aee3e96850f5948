import { newGlpk } from "./glpk.js";
import type { Solver } from "./program.js";
import { watched } from "./watched.js";

type SolverName = "glpk" | "highs";

/** HiGHS is 3.5 MB of WebAssembly, so it is loaded only when asked for. */
const FACTORIES = { glpk: newGlpk, highs: async () => (await import("./highs.js")).newHighs() };

const loaded = new Map<SolverName, Promise<Solver>>();

/** A solver that keeps to its time limit and never throws. Ask again after an answer that is not a proof. */
export function loadSolver(name: SolverName): Promise<Solver> {
  const solver = loaded.get(name) ?? FACTORIES[name]().then((fresh) => watched(fresh, () => loaded.delete(name)));
  loaded.set(name, solver);
  return solver;
}
