import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { solvePortfolio } from "../../src/portfolio/index.js";
import { referenceLines } from "../support/reference.js";

describe.each(referenceLines("generated/plans.jsonl"))("generated plan on line $line", ({ expected, ...check }) => {
  const theCase = parseCase(check.case);

  it.each(["auto", "glpk", "highs"] as const)("has the known optimum with the solver %s", async (solver) => {
    const { status, value, infeasibility } = await solvePortfolio(theCase, { solver });
    expect(status).toBe(expected.status);
    if (status === "optimal") expect(value).toBeCloseTo(expected.value, 8);
    else expect(infeasibility).toMatchObject({ minimal: true });
  });

  if (expected.starts) {
    it("allows the known starts, and gives them the known value", async () => {
      const recommended = { ...expected, bound: expected.value, selected: Object.keys(expected.starts) };
      expect((await solvePortfolio(theCase, { recommended })).value).toBeCloseTo(expected.value, 8);
    });
  }
});
