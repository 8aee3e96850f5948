import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { efficientFrontier, solvePortfolio } from "../../src/portfolio/index.js";
import { valueCase } from "../../src/valuation/index.js";
import { referenceJson, referenceLines } from "../support/reference.js";

const near = (value) => expect.closeTo(value, 8);

describe("the paper's case", () => {
  it.each(referenceLines("cases/gas-pipelines.expected.jsonl"))("gives $name", async ({ options, expected }) => {
    const theCase = parseCase(referenceJson("cases/gas-pipelines.json"));
    expect(await solvePortfolio(theCase, { whatIf: options })).toMatchObject({
      ...expected,
      value: near(expected.value),
    });
  });
});

describe.each(referenceLines("generated/portfolios.jsonl"))("generated case on line $line", (check) => {
  const { options, expected } = check;
  const theCase = parseCase(check.case);

  it("has the known scales and project values", () => {
    const { matrices, projects } = valueCase(theCase);
    const all = (values) => Object.fromEntries(Object.entries(values).map(([id, value]) => [id, near(value)]));
    for (const [id, scale] of Object.entries(expected.scales)) {
      const { scale: basic } = matrices.find(({ matrix }) => matrix === id)!;
      expect(Object.fromEntries(basic.map(({ element, score }) => [element, score]))).toEqual(all(scale));
    }
    expect(Object.fromEntries(projects.map(({ project, value }) => [project, value]))).toEqual(
      all(expected.projectValues),
    );
  });

  it.each(["auto", "glpk", "highs"] as const)("has the known optimum with the solver %s", async (solver) => {
    const { status, value, infeasibility } = await solvePortfolio(theCase, { whatIf: options, solver });
    expect(status).toBe(expected.status);
    if (status === "optimal") expect(value).toEqual(near(expected.value));
    else expect(infeasibility).toMatchObject({ minimal: true, curesProven: true });
  });

  if (expected.frontier) {
    it("has the known frontier", async () => {
      const { points, complete } = await efficientFrontier(theCase, { whatIf: options });
      expect(complete).toBe(true);
      expect(points).toMatchObject(
        expected.frontier.map(({ cost, value }) => ({ cost: expect.closeTo(cost, 3), value: near(value) })),
      );
    });
  }
});
