export { glpk } from "./glpk.js";
export { loadSolver, loadSolverWithin, type SolverName } from "./load.js";
export type * from "./program.js";
