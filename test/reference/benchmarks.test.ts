import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { solvePortfolio, type SolverChoice } from "../../src/portfolio/index.js";
import { referenceJson } from "../support/reference.js";

const known = referenceJson("benchmarks/best-values.json");

/** Far more than any of these needs, so that the result does not depend on the machine. */
const TIME_LIMIT_MS = 600_000;

async function expectKnownValue(name: string, solver: SolverChoice) {
  const theCase = parseCase(referenceJson(`benchmarks/${name}.json`));
  const portfolio = await solvePortfolio(theCase, { solver, timeLimitMs: TIME_LIMIT_MS });
  expect(portfolio).toMatchObject({ status: "optimal", value: expect.closeTo(known[name].value, 6) });
}

describe("a benchmark case", { timeout: TIME_LIMIT_MS }, () => {
  it.each(Object.keys(known))("is proven to have its best known value: %s", (name) => expectKnownValue(name, "auto"));

  describe.each(["glpk", "highs"] as const)("with the solver %s", (solver) => {
    const quick = ["mknap2-weing1", "mknap2-weish20", "pabulib-France_Toulouse_2022", "network-1000"];
    it.each(quick)("is proven to have it too: %s", (name) => expectKnownValue(name, solver));
  });
});
