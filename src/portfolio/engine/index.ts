/**
 * `select` solves a `SelectionProblem` by way of `maximise`, which lists the stages of the search. See
 * docs/method/solving.md. Each folder uses only those above it:
 *
 *   program     the problem as a 0-1 program in exact integers, presolve, and the incumbent
 *   solvers     calling glpk.js or HiGHS, and verifying the answer
 *   relaxation  upper bounds, and the cores that they leave open
 *   exact       Birnam's own searches that end in a proof
 *   heuristics  good selections without one
 *
 * `multiple-choice` is the search for plans over periods, and uses only `program` and `relaxation`.
 */
export { GrowingSelection } from "./growing-selection.js";
export { linearProgram } from "./linear-program.js";
export * from "./problem.js";
export { select, type Selection } from "./select.js";
