import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { select, type SelectionProblem } from "../../../src/portfolio/engine/index.js";
import { STAGES } from "../../../src/portfolio/engine/maximise.js";
import { parseCase, solvePortfolio } from "../../../src/index.js";
import { costOf, knapsack, seeded, upTo } from "./problems.js";

const read = (path: string) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");

function randomKnapsack(items: number, budgets = 1): SelectionProblem {
  const { between } = seeded(1);
  const draw = () => upTo(items).map(() => between(1, 999));
  const rows = upTo(budgets).map(() => ({ terms: [...draw().entries()], max: 200 * items }));
  return { ...knapsack(draw(), [], 0), rows };
}

/** Gains on each pair of items at most `reach` apart. */
function withPairs(problem: SelectionProblem, reach: number): SelectionProblem {
  const { between } = seeded(2);
  const products = upTo(problem.items).flatMap((second) =>
    upTo(second)
      .slice(-reach)
      .map((first) => [first, second]),
  );
  const gains = products.map((_, product) => [problem.items + product, between(1, 99)] as const);
  return { ...problem, products, objective: { terms: [...problem.objective.terms, ...gains], constant: 0 } };
}

const chainWithoutBudget = (items: number): SelectionProblem => ({
  ...withPairs(randomKnapsack(items, 0), 1),
  rows: upTo(items - 2).map((item) => ({ terms: upTo(3).map((offset) => [item + offset, 1]), max: 2 })),
});

describe("the stage that gave the proof", () => {
  it.each([
    ["direct-search", "a large knapsack", "auto", randomKnapsack(500)],
    ["direct-search", "a small problem of any shape", "auto", randomKnapsack(20, 3)],
    ["lagrangian-relaxation", "only local rules", "auto", chainWithoutBudget(100)],
    ["short-quadratic-knapsack", "gains on every pair", "auto", withPairs(randomKnapsack(70), 70)],
    ["growing-cores", "two budgets", "auto", randomKnapsack(200, 2)],
    ["solver", "a named solver", "glpk", randomKnapsack(20, 3)],
    ["lagrangian-relaxation", "a named solver that only confirms it", "glpk", chainWithoutBudget(100)],
  ] as const)("is %s for %s", async (provenBy, _, solver, problem) => {
    expect(await select(problem, { solver })).toMatchObject({ status: "optimal", provenBy });
  });

  it("is that of the value, whatever settles the ties", async () => {
    const problem = randomKnapsack(200, 2);
    expect(await select(problem, { tieBreak: costOf(problem) })).toMatchObject({ provenBy: "growing-cores" });
  });

  it.each([
    ["presolve leaves nothing to choose", "optimal", knapsack([1, 2], [1, 1], 2), Infinity],
    ["time runs out first", "feasible", randomKnapsack(200, 2), 0],
  ])("is absent when %s", async (_, status, problem, timeLimitMs) => {
    const selection = await select(problem, { timeLimitMs });
    expect(selection.status).toBe(status);
    expect(selection).not.toHaveProperty("provenBy");
  });

  it("is not part of a portfolio", async () => {
    const portfolio = await solvePortfolio(parseCase(JSON.parse(read("examples/gas-pipelines.json"))));
    expect(portfolio.status).toBe("optimal");
    expect(JSON.stringify(portfolio)).not.toContain("provenBy");
  });
});

describe("the stages", () => {
  it("are documented by their names, in their order", () => {
    const section = read("docs/method/solving.md").split("## The stages")[1];
    const documented = [...section.matchAll(/^\| `([a-z-]+)`/gm)].map(([, name]) => name);
    expect(documented).toEqual(STAGES.map(({ name }) => name));
  });
});
