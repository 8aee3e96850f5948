import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import {
  analyseSensitivity,
  askSecondOpinion,
  efficientFrontier,
  resultToRecord,
  solvePortfolio,
} from "../../src/portfolio/index.js";
import { example } from "../support/server.js";
import { caseOf, near, projectsOf } from "./enumeration.js";

const codesOf = async (theCase, options = {}) =>
  (await solvePortfolio(theCase, options)).warnings.map(({ code }) => code);
const messageOf = ({ warnings }, wanted: string) => warnings.find(({ code }) => code === wanted)?.message;

describe("more budget, under a minimum share", () => {
  const rural = { tags: ["rural"] };
  const shared = caseOf({
    resources: [{ id: "money", budget: 10 }],
    projects: projectsOf({ a: [7, 9], b: [6, 4], c: [3, 1, rural], d: [3, 0.5, rural], e: [4, 0.25, rural] }),
    rules: [{ kind: "share", name: "Rural share", tag: "rural", resource: "money", min: 0.3 }],
  });
  const valueAt = async (theCase, budget: number) => (await solvePortfolio(theCase, { whatIf: { budget } })).value;

  it("has increments at exactly the budgets where a what-if first gives more", async () => {
    const { increments, byBudget } = await efficientFrontier(shared);
    const records: number[][] = [];
    for (let budget = 11, best = 10; budget <= 30; budget++) {
      const value = (await valueAt(shared, budget)) ?? 0;
      if (value > best) records.push([budget - 10, (best = value) - 10]);
    }
    expect(records.length).toBeGreaterThan(1);
    expect(increments.map(({ extraBudget, extraValue }) => [extraBudget, extraValue])).toEqual(records.slice(0, 5));
    for (const { budget, value } of byBudget!) expect(value).toBe(await valueAt(shared, budget));
  });

  it("has one answer on the panel example", async () => {
    const panel = parseCase(example("panel"));
    const frontier = await efficientFrontier(panel);
    const { increments, recommended } = frontier;
    expect(messageOf(frontier, "MORE_BUYS_LESS")).toMatch(/At 979 M€.*goes to less developed regions/);
    expect(increments).toHaveLength(5);
    for (const { extraBudget, extraValue } of increments) {
      expect(await valueAt(panel, 900 + extraBudget)).toEqual(near(recommended.value! + extraValue));
    }
  });

  it("names the rule wherever it buys less, and only there", async () => {
    const results = [
      await solvePortfolio(shared, { whatIf: { budget: 10.5 } }),
      await analyseSensitivity(shared, { budgets: [{ change: 0.05 }], weights: [], intervals: [] }),
      await efficientFrontier(shared),
    ];
    for (const result of results) expect(messageOf(result, "MORE_BUYS_LESS")).toMatch(/At 10\.\d+, .* “Rural share”/);
    expect(await codesOf(shared, { whatIf: { budget: 13 } })).toEqual([]);
  });
});

describe("a qualitative concern", () => {
  const withLevels = (names: string[], parts: object = {}, concern: object = {}) =>
    caseOf({
      resources: [{ id: "money", budget: 2 }],
      concerns: [
        {
          id: "q",
          kind: "qualitative",
          levels: names.map((name, at) => ({ id: `l${at}`, name })),
          upper: "l0",
          lower: "l3",
          ...concern,
        },
      ],
      projects: [
        { id: "park", cost: { money: 2 }, performance: { q: "l0" } },
        ...["sign", "bench"].map((id) => ({ id, cost: { money: 1 }, performance: { q: "l2" } })),
      ],
      agreed: { scores: { "levels:q": { l0: 20, l1: 15, l2: 11, l3: 0 } } },
      ...parts,
    });

  it.each([
    ["Large gain", "Gain", "No change", "Loss"],
    ["Très bon", "Bon", "Aucun effet", "Mauvais"],
    ["Thriving", "Better", "As today", "Declining"],
  ])("warns when projects that do nothing win, on %s to %4$s", async (...names) => {
    const message = messageOf(await solvePortfolio(withLevels(names)), "BASELINE_MATTERS");
    expect(message).toContain(`If it counted as “${names[2]}”, “park” would enter`);
    expect(await codesOf(withLevels(names, {}, { baseline: "l3" }))).toEqual([]);
  });

  it.each([["None"], ["Low"]])("is not questioned when its lowest level is %s", async (lowest) => {
    expect(await codesOf(withLevels(["Very high", "High", "Medium", lowest]))).toEqual([]);
  });

  it("warns of two interactions that replace one level, unless they exclude each other", async () => {
    const effects = [{ project: "sign", performance: { q: "l0" } }];
    const interactions = ["park", "bench"].map((other) => ({ projects: ["sign", other], effects }));
    const names = ["A", "B", "C", "None"];
    expect(messageOf(await solvePortfolio(withLevels(names, { interactions })), "DOUBLE_LEVEL")).toContain("“sign”");
    const rules = [{ kind: "count", projects: ["park", "bench"], max: 1 }];
    expect(await codesOf(withLevels(names, { interactions, rules }))).toEqual([]);
  });
});

describe("a bare order of weights", () => {
  const ordered = (rival: object, difference = "positive") =>
    caseOf({
      resources: [{ id: "money", budget: 1 }],
      concerns: ["a", "b"].map((id) => ({ id, kind: "direct" })),
      projects: [{ a: 1, b: 0 }, rival].map((performance, at) => ({ id: `p${at}`, cost: { money: 1 }, performance })),
      agreed: { judgments: [{ matrix: "weights", more: "a", less: "b", difference }] },
    });

  it("earns a warning only if other ratios in that order would change the choice", async () => {
    expect(messageOf(await solvePortfolio(ordered({ a: 0.3, b: 1 })), "ORDER_ONLY")).toContain("would change");
    expect(await codesOf(ordered({ a: 0, b: 0.9 }))).toEqual([]);
    expect(await codesOf(ordered({ a: 0.3, b: 1 }, "weak"))).toEqual([]);
  });
});

describe("a second opinion", () => {
  const small = caseOf({
    resources: [{ id: "money", budget: 10 }],
    projects: projectsOf({ a: [6, 9], b: [5, 8], c: [5, 5] }),
  });

  it.each(["panel", "town-plan"])("confirms the best portfolio of %s", async (name) => {
    const theCase = parseCase(example(name));
    const result = resultToRecord(await solvePortfolio(theCase));
    expect(await askSecondOpinion(theCase, { whatIf: {}, result }, 30_000)).toEqual({ outcome: "confirmed" });
  });

  it("shows a better portfolio than the one recorded", async () => {
    const result = resultToRecord(await solvePortfolio(small, { whatIf: { forceIn: ["a"] } }));
    expect(await askSecondOpinion(small, { whatIf: {}, result })).toEqual({
      outcome: "better-found",
      better: { value: 13, selected: ["b", "c"] },
    });
    expect(await askSecondOpinion(small, { whatIf: { forceIn: ["a"] }, result })).toEqual({ outcome: "confirmed" });
  });

  it("does not count a portfolio that is over budget within the solver's tolerance", async () => {
    const tight = caseOf({
      resources: [{ id: "money", budget: 1e12 }],
      projects: projectsOf({ a: [5e11, 5], b: [5e11 + 1, 6], c: [4e11, 1] }),
    });
    const result = resultToRecord(await solvePortfolio(tight));
    expect(result.value).toBe(7);
    expect(await askSecondOpinion(tight, { whatIf: {}, result })).toEqual({ outcome: "inconclusive" });
  });
});
