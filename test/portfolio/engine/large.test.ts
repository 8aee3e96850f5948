import { readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import * as generated from "../../../bench/generated-cases.js";
import { parseCase } from "../../../src/model/index.js";
import { linearProgram, select } from "../../../src/portfolio/engine/index.js";
import { formulate, toSelectionProblem } from "../../../src/portfolio/index.js";
import { loadSolver } from "../../../src/solver/index.js";
import { costOf, isAllowed, knapsack, seeded, sumOf, upTo } from "./problems.js";

const problemIn = (file) => toSelectionProblem(formulate(parseCase(file)));

function withRegions(file: generated.CaseFile, regions: number) {
  file.projects.forEach(({ tags }, index) => tags.push(`region ${index % regions}`));
  file.rules.push(...upTo(regions).map((region) => ({ kind: "count", tag: `region ${region}`, max: 5 })));
  return file;
}

/** The panel example so many times over, under one budget and its shares. Costs stray by up to `spread` of their size. */
function repeatedPanel(copies: number, spread = 0) {
  const panel = JSON.parse(readFileSync(new URL("../../../examples/panel.json", import.meta.url), "utf8"));
  const ids = new Set(panel.projects.map(({ id }) => id));
  const repeat = (parts) =>
    upTo(copies).flatMap((copy) =>
      JSON.parse(JSON.stringify(parts), (key, value) => (key === "id" || ids.has(value) ? `${value}-${copy}` : value)),
    );
  const { fraction } = seeded(1);
  const stray = (amount: number) => Math.round(amount * (1 + spread * (2 * fraction() - 1)));
  const shares = panel.rules.filter(({ kind }) => kind === "share");
  return {
    ...panel,
    resources: panel.resources.map((resource) => ({ ...resource, budget: copies * resource.budget })),
    projects: repeat(panel.projects).map((project) => ({ ...project, cost: { capital: stray(project.cost.capital) } })),
    interactions: repeat(panel.interactions),
    rules: [...repeat(panel.rules.filter((rule) => !shares.includes(rule))), ...shares],
  };
}

describe("a problem too large to enumerate", () => {
  it.each([
    ["a network", generated.network(120, 1)],
    ["a denser network", generated.network(80, 2, { interactions: 120 })],
    ["a network with many large rules", withRegions(generated.network(120, 3), 7)],
    ["a network too entangled to take apart", generated.network(100, 4, { reach: 50, interactions: 240 })],
    ["several budgets", generated.multipleKnapsack(70, 2, 5)],
    ["pairs with gains", generated.quadraticKnapsack(70, 5, 6)],
    ["copies of one list", repeatedPanel(3)],
    ["copies of one list at other costs", repeatedPanel(5, 0.2)],
  ])("has the optimum that HiGHS alone finds: %s", async (_, file) => {
    const problem = problemIn(file);
    const plain = (await loadSolver("highs")).solve(linearProgram(problem));
    expect(plain.status).toBe("optimal");
    for (const solver of ["auto", "glpk"] as const) {
      const selection = await select(problem, { solver, tieBreak: costOf(problem) });
      expect(selection).toMatchObject({
        status: "optimal",
        value: expect.closeTo(plain["objective"] + problem.objective.constant, 5),
      });
      expect(isAllowed(problem, selection["chosen"])).toBe(true);
    }
  });

  it.each([1, 2, 3] as const)(
    "has the value and least cost of a table by budget: knapsack of type %d",
    async (type) => {
      const file = generated.knapsack(type, 1000, type);
      const table = new Array(file.resources[0].budget + 1).fill(0);
      for (const { cost, performance } of file.projects) {
        for (let spend = table.length - 1; spend >= cost.r0; spend--) {
          table[spend] = Math.max(table[spend], table[spend - cost.r0] + performance.value);
        }
      }
      const problem = problemIn(file);
      const selection = await select(problem, { tieBreak: costOf(problem) });
      expect(selection).toMatchObject({ status: "optimal", value: table.at(-1) });
      expect(sumOf(problem, costOf(problem), selection["chosen"]).toNumber()).toBe(table.indexOf(table.at(-1)));
    },
  );

  it.each([
    ["10 copies of one list", 10, 0],
    ["100 copies of one list", 100, 0],
    ["345 copies of one list at other costs", 345, 0.2],
  ])("is proven without a solver when it is %s", async (_, copies, spread) => {
    const problem = problemIn(repeatedPanel(copies, spread));
    const solve = vi.spyOn(await loadSolver("highs"), "solve").mockImplementation(() => {
      throw new Error("HiGHS was asked.");
    });
    const selection = await select(problem, { tieBreak: costOf(problem) }).finally(() => solve.mockRestore());
    expect(selection.status).toBe("optimal");
    expect(isAllowed(problem, selection["chosen"])).toBe(true);
  });

  it("is proven infeasible when a minimum is beyond the budget", async () => {
    const { between } = seeded(1);
    const costs = upTo(2000).map(() => between(1e9, 1e11));
    const problem = knapsack(
      costs.map(() => between(1, 99)),
      costs,
      1e13,
    );
    const share = { terms: [...costs.entries()].filter(([item]) => item % 2), min: 1.0001e13 };
    const selection = await select({ ...problem, rows: [...problem.rows, share] });
    expect(selection).toEqual({ status: "infeasible" });
  });

  it("gets the same selection every time", async () => {
    const problem = problemIn(generated.network(1000, 7));
    expect(await select(problem, { tieBreak: costOf(problem) })).toEqual(
      await select(problem, { tieBreak: costOf(problem) }),
    );
  });
});
