import { describe, expect, it, vi } from "vitest";
import { ColumnMap } from "../../src/portfolio/formulate/column-map.js";
import * as portfolio from "../../src/portfolio/index.js";
import { caseOf, check, projectsOf, smallCases } from "./enumeration.js";

const layout = vi.hoisted(() => ({ reversed: false }));

// With `layout.reversed`, the columns run against the case's order, so code that bypasses the map goes wrong.
vi.mock("../../src/portfolio/formulate/column-map.js", async (importOriginal) => {
  const original = await importOriginal<{ ColumnMap: typeof ColumnMap }>();
  const inLayout = <T>(list: readonly T[]): T[] => (layout.reversed ? list.toReversed() : [...list]);
  return {
    ColumnMap: class extends original.ColumnMap {
      constructor(...[projects, interactions]: ConstructorParameters<typeof ColumnMap>) {
        super(inLayout(projects), inLayout(interactions));
      }

      override selectedProjects(solution: portfolio.Solution): string[] {
        return inLayout(super.selectedProjects(solution));
      }
    },
  };
});

describe("ColumnMap", () => {
  const columns = new ColumnMap([{ id: "a" }, { id: "b" }, { id: "__proto__" }], [{ id: "a", projects: ["a", "b"] }]);

  it("gives terms that count just when a project is selected", () => {
    const total = (terms: ReturnType<ColumnMap["whenSelected"]>, selected: string[]): number => {
      const values = columns.valuesOf(columns.solutionOf(selected));
      return terms.reduce((sum, [column, coefficient]) => (values[column] ? sum + coefficient : sum), 0);
    };
    expect(total(columns.whenSelected("a", 3), ["a"])).toBe(3);
    expect(total(columns.whenSelected("a", 3), ["b", "__proto__"])).toBe(0);
  });

  it("turns projects into a solution and back, in the case's order", () => {
    const solution = columns.solutionOf(["__proto__", "b", "b"]);
    expect(columns.selectedProjects(solution)).toEqual(["b", "__proto__"]);
    expect(columns.selectedProjects(columns.withProject(solution, "a", true))).toEqual(["a", "b", "__proto__"]);
    expect(columns.selectedProjects(columns.withProject(solution, "b", false))).toEqual(["__proto__"]);
  });

  it("has no column for what the program leaves out", () => {
    expect(columns.hasProject("z")).toBe(false);
    expect(() => columns.whenSelected("z")).toThrow(RangeError);
  });
});

describe("the order of the columns", () => {
  async function expectSameInBothLayouts(run: () => Promise<unknown>): Promise<void> {
    const rounded = (key: string, value: unknown): unknown =>
      key === "solveMs" ? 0 : typeof value === "number" ? Math.round(value * 1e8) / 1e8 : value;
    const expected = JSON.stringify(await run(), rounded, 1);
    layout.reversed = true;
    try {
      expect(JSON.stringify(await run(), rounded, 1)).toBe(expected);
    } finally {
      layout.reversed = false;
    }
  }

  // No two portfolios tie, since the order of the columns may decide between those.
  const theCase = caseOf({
    resources: [{ id: "money", budget: 12 }],
    concerns: [
      { id: "v", kind: "direct", screening: { min: 0.05 } },
      { id: "w", kind: "direct" },
    ],
    projects: projectsOf({
      a: [4.01, 0, { performance: { v: 0.913, w: 0.107 }, tags: ["cold"] }],
      b: [3.02, 0, { performance: { v: 0.229, w: 0.871 } }],
      c: [5.04, 0, { performance: { v: 0.647, w: 0.593 }, tags: ["cold"] }],
      d: [2.08, 0, { performance: { v: 0.101, w: 0.053 }, ongoing: { salvage: { money: 1.5 } } }],
      e: [1.16, 0, { performance: { v: 0.011, w: 0.977 } }],
      f: [3.32, 0, { performance: { v: 0.431, w: 0.317 } }],
    }),
    interactions: [
      { projects: ["a", "b"], value: 0.1234, effects: [{ project: "a", cost: { money: -0.64 } }] },
      { projects: ["c", "f"], value: -0.0567 },
    ],
    rules: [
      { kind: "requires", project: "f", needs: ["b"] },
      { kind: "count", tag: "cold", min: 1 },
      { kind: "share", tag: "cold", resource: "money", max: 0.6 },
    ],
    panel: [{ id: "x", judgments: [{ matrix: "weights", more: "w", less: "v", difference: "extreme" }] }],
    agreed: { scores: { weights: { v: 0.83, w: 0.17 } } },
  });

  it.each([
    "solvePortfolio",
    "explainProjects",
    "priceRules",
    "nextBestPortfolios",
    "compareVariants",
    "analyseSensitivity",
    "efficientFrontier",
    "sampleRobustness",
    "rankDisagreements",
  ] as const)("changes nothing in %s", async (analysis) => {
    await expectSameInBothLayouts(() => portfolio[analysis](theCase));
    await expectSameInBothLayouts(() => portfolio[analysis](theCase, { whatIf: { forceIn: ["f"], forceOut: ["a"] } }));
  });

  it("changes nothing in the review of a decision", async () => {
    const result = portfolio.resultToRecord(await portfolio.solvePortfolio(theCase));
    const today = portfolio.withBudgets(theCase, { budget: 8 });
    await expectSameInBothLayouts(() => portfolio.reviewDecision({ inputs: theCase, whatIf: {}, result }, today));
  });

  it("changes no optimum and no cure", () =>
    check(smallCases(), 30, (generated) =>
      expectSameInBothLayouts(async () => {
        const { status, value, cost, infeasibility } = await portfolio.solvePortfolio(generated);
        return { status, value, cost, infeasibility };
      }),
    ));
});
