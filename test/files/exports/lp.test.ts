import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toLp } from "../../../src/files/exports/lp.js";
import type { Case, WhatIf } from "../../../src/model/index.js";
import { solvePortfolio } from "../../../src/portfolio/index.js";
import { describeWith } from "../../support/needs.js";
import { caseOf, exampleCase } from "../helpers.js";
import { LP_SOLVERS } from "./lp-solvers.js";
import { smallPlans } from "../../portfolio/plan-enumeration.js";

const hostile = caseOf({
  name: "x\nEnd",
  resources: [{ id: "m\r\nBounds", budget: 0.3 }],
  concerns: [{ id: "v", kind: "direct" }],
  projects: ["a\n x1 = 0", "Subject To\u2028é😀", "e1: 5 \\"].map((id, at) => ({
    id,
    name: id.repeat(60),
    cost: { "m\r\nBounds": (at + 1) / 10 },
    performance: { v: 1 },
  })),
  rules: [{ kind: "count", name: "\nMinimize", tag: "unused", max: 1 }],
});

describe("the LP file", () => {
  it("keeps users' text in short comments, and writes decimals exactly", () => {
    const lp = toLp(hostile);
    expect(lp).toContain("budget1: + 0.1 x1 + 0.2 x2 + 0.3 x3 <= 0.3");
    expect(lp.split("\n").filter((line) => line.length > 255 || /[^ -~]/.test(line))).toEqual([]);
    expect(lp.match(/^[A-Z].*/gm)).toEqual(["Maximize", "Subject To", "Bounds", "Binary", "End"]);
  });
});

for (const { name, path, optimum } of LP_SOLVERS) {
  describeWith(name, path, `the LP file in ${name}`, () => {
    async function check(theCase: Case, whatIf: WhatIf = {}) {
      const { value } = await solvePortfolio(theCase, { whatIf });
      expect(optimum(toLp(theCase, whatIf))).toEqual(value === null ? null : expect.closeTo(value, 6));
    }

    it("has a plan's value as its optimum", async () => {
      await check(exampleCase("town-plan"), { starts: [{ project: "school", period: "2029" }] });
      for (const plan of fc.sample(smallPlans(), { numRuns: 10, seed: 1 })) await check(plan);
    });

    it("has the portfolio's value as its optimum, under each what-if", async () => {
      const pipelines = exampleCase("gas-pipelines");
      const whatIfs = [
        {},
        { interactions: false },
        { termination: false },
        { budget: -100 },
        { forceIn: ["x4"], forceOut: ["x18"] },
        { forceIn: ["x6", "x7"] },
      ];
      for (const whatIf of whatIfs) await check(pipelines, whatIf);
      await check(exampleCase("panel"));
      await check(hostile);
    });

    it("gives the same value with costs in the billions, shares and stopping", async () => {
      const project = fc.record({
        cost: fc.integer({ min: 1e7, max: 2e9 }),
        value: fc.integer({ min: -20, max: 99 }),
        cold: fc.boolean(),
        ongoing: fc.boolean(),
      });
      const cases = fc.array(project, { minLength: 6, maxLength: 12 }).map((projects) =>
        caseOf({
          resources: [{ id: "m", budget: 3_141_592_653 }],
          concerns: [{ id: "v", kind: "direct" }],
          projects: projects.map(({ cost, value, cold, ongoing }, at) => ({
            id: `p${at}`,
            tags: cold ? ["cold"] : [],
            cost: { m: cost },
            performance: { v: value / 100 },
            ...(ongoing ? { ongoing: { salvage: { m: cost / 4 }, performanceIfStopped: { v: -0.1 } } } : {}),
          })),
          interactions: [
            { projects: ["p0", "p1", "p2"], value: 0.3, effects: [{ project: "p0", cost: { m: -5e6 } }] },
            { projects: ["p3", "p4"], value: -0.4 },
          ],
          rules: [{ kind: "share", tag: "cold", resource: "m", min: 0.1, max: 0.7 }],
        }),
      );
      await fc.assert(
        fc.asyncProperty(cases, (theCase) => check(theCase)),
        { seed: 9, numRuns: 12 },
      );
    });
  });
}
