/**
 * `select` solves a `SelectionProblem`, by way of `maximise`, which says in what order the methods are tried. Each folder
 * uses only those above it:
 *
 *   model       the problem in exact numbers, its reduction, and the best selection so far
 *   solvers     handing a model to glpk.js or HiGHS, and doubting the answer
 *   relaxation  bounds, and the items that they leave in doubt
 *   exact       Birnam's own searches that end in a proof
 *   heuristics  good selections without one
 */
export { linearProgram } from "./linear-program.js";
export * from "./problem.js";
export { select } from "./select.js";
