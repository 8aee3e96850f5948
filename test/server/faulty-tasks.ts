import * as matrixTasks from "../../src/jobs/tasks/matrix.js";
import * as portfolioTasks from "../../src/jobs/tasks/portfolio.js";

/** Misbehaves as the name of a case, or a judgment's reason, says. */
function misbehave(order?: string) {
  if (order === "exit") process.exit(1);
  if (order === "throw") throw new TypeError("A slip in the solver.");
  if (order === "spin") for (;;);
}

export function solvePortfolio(input, onProgress) {
  misbehave(input.theCase.name);
  return (portfolioTasks.solvePortfolio as any)(input, onProgress);
}

export function verdict(input) {
  misbehave(input.judgments[0]?.reason);
  return matrixTasks.verdict(input);
}
