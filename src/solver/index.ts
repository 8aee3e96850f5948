export { glpk } from "./glpk.js";
export type * from "./program.js";
