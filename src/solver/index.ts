export { glpk } from "./glpk.js";
export { loadSolver } from "./load.js";
export type * from "./program.js";
