export { linearProgram } from "./linear-program.js";
export * from "./problem.js";
export { select } from "./select.js";
