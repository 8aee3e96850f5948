import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { checkBaselines, solvePortfolio } from "../../src/portfolio/index.js";
import {
  allowed,
  caseOf,
  near,
  check,
  enumerate,
  exampleCase,
  find,
  keyOf,
  projectsOf,
  smallCases,
  tightCases,
} from "./enumeration.js";

const total = (parts: { value: number }[]): number => parts.reduce((sum, { value }) => sum + value, 0);

describe("the paper's case", () => {
  it.each([
    ["5a", {}, 10.23, [1, 2, 5, 7, 9, 10, 13, 16, 18, 22, 24, 28], ["x29"]],
    ["5b", { termination: false }, 10.03, [1, 2, 5, 7, 9, 10, 13, 15, 17, 22, 24, 28, 29], []],
    ["5c", { interactions: false }, 9.79, [1, 3, 5, 7, 9, 10, 13, 16, 18, 22, 24, 28], ["x29"]],
  ])("gives the selection of Table %s", async (_, whatIf, value, numbers, terminated) => {
    expect(await solvePortfolio(exampleCase("gas-pipelines"), { whatIf })).toMatchObject({
      status: "optimal",
      value: near(value),
      bound: near(value),
      selected: numbers.map((number) => `x${number}`),
      terminated,
      provisional: [],
      warnings: [],
    });
  });
});

describe("solving", () => {
  const switches = fc.record({ interactions: fc.boolean(), termination: fc.boolean() });

  it("finds the most valuable portfolio that enumeration does, and the cheapest of those", () =>
    check(fc.tuple(smallCases(), switches), 150, async ([theCase, whatIf]) => {
      const listed = enumerate(theCase, whatIf);
      const [best] = allowed(listed);
      const result = await solvePortfolio(theCase, { whatIf });
      expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      if (best === undefined)
        return void expect(result).toMatchObject({ status: "infeasible", value: null, selected: [] });
      expect(result).toMatchObject({ status: "optimal", value: near(best.value), cost: best.cost });
      expect(find(listed, result.selected)).toMatchObject({ value: near(best.value), cost: best.cost, broken: [] });
      const { fromProjects, fromInteractions, fromTermination, byConcern, byArea, direct } = result.breakdown!;
      expect(fromProjects + fromInteractions + fromTermination).toEqual(near(best.value));
      expect(total(byConcern) + direct).toEqual(near(best.value));
      expect(byArea[0].value).toEqual(near(total(byConcern.slice(0, 2))));
    }));

  it("adds money exactly", async () => {
    const projects = projectsOf({ a: [0.1, 1, { tags: ["t"] }], b: [0.2, 1, { tags: ["t", "t"] }] });
    const { selected, breakdown } = await solvePortfolio(caseOf({ projects }), { whatIf: { budget: 0.3 } });
    expect(selected).toEqual(["a", "b"]);
    expect(breakdown!.resources).toMatchObject([{ spend: 0.3, left: 0, byTag: [{ tag: "t", spend: 0.3, share: 1 }] }]);
  });

  it("does not overspend a vast budget by one unit", async () => {
    const projects = projectsOf({ a: [60_000_000_001, 3], b: [40_000_000_000, 2], c: [1_000, 1] });
    expect((await solvePortfolio(caseOf({ projects }), { whatIf: { budget: 1e11 } })).selected).toEqual(["a", "c"]);
  });

  it("warns when time ran out before a cheaper portfolio of equal value was ruled out", async () => {
    const theCase = caseOf({
      resources: [{ id: "money", budget: 5 }],
      concerns: [{ id: "k", kind: "direct" }],
      projects: [{ id: "p", cost: { money: 1 }, performance: { k: 1 } }],
    });
    expect((await solvePortfolio(theCase)).warnings).toEqual([]);
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1e6));
    onTestFinished(() => clock.mockRestore());
    expect(await solvePortfolio(theCase)).toMatchObject({
      status: "optimal",
      warnings: [{ code: "TIES_NOT_CHECKED" }],
    });
  });

  it("says which rules are at their limit", async () => {
    const rules = [
      { kind: "count", projects: ["a", "b"], max: 1 },
      { kind: "count", projects: ["a", "b"], max: 2, name: "Loose" },
    ];
    const { breakdown } = await solvePortfolio(caseOf({ projects: projectsOf({ a: [1, 2], b: [1, 1] }), rules }));
    expect(breakdown!.rules).toEqual([
      { rule: "r1", description: "Fund at most 1 of “a” and “b”.", atLimit: true },
      { rule: "r2", description: "Loose: Fund at most 2 of “a” and “b”.", atLimit: false },
    ]);
  });

  it("screens candidates out with the reason, and leaves ongoing projects alone", async () => {
    const levels = [{ id: "flat" }, { id: "hilly" }, { id: "steep" }];
    const concerns = [
      { id: "v", kind: "direct", screening: { max: 5 } },
      { id: "land", kind: "qualitative", levels, upper: "flat", lower: "steep", screening: { min: "hilly" } },
    ];
    const project = (id, v, land, rest = {}) => ({ id, performance: { v, land }, ...rest });
    const projects = [
      project("edge", 5, "hilly"),
      project("high", 6, "flat"),
      project("rough", 1, "steep"),
      project("old", 9, "steep", { ongoing: {} }),
    ];
    const result = await solvePortfolio(caseOf({ concerns, projects }));
    expect(result.projects.map(({ outcome }) => outcome)).toEqual(["selected", "screened", "screened", "continued"]);
    expect(result.screening.map(({ reason }) => reason)).toEqual([
      "On “v”, “high” is at 6, above the maximum of 5.",
      "On “land”, “rough” is at “steep”, below the minimum of “hilly”.",
    ]);
  });
});

describe("a what-if", () => {
  const theCase = caseOf({
    concerns: ["v", "w"].map((id) => ({ id, kind: "direct" })),
    projects: [
      { id: "a", cost: { money: 10 }, performance: { v: 1, w: 0 } },
      { id: "b", cost: { money: 10 }, performance: { v: 0, w: 0.8 } },
    ],
  });

  it.each([
    [{}, ["a"]],
    [{ forceOut: ["a"] }, ["b"]],
    [{ forceIn: ["b"] }, ["b"]],
    [{ weights: [{ concern: "w", weight: 0.6 }] }, ["b"]],
    [{ budgets: [{ resource: "money", amount: 20 }] }, ["a", "b"]],
  ])("of %j selects %j", async (whatIf, selected) => {
    expect((await solvePortfolio(theCase, { whatIf })).selected).toEqual(selected);
  });

  it.each([
    [{ forceIn: ["constructor"] }, 'forceIn[0]: there is no project "constructor"'],
    [{ budgets: [{ resource: "time", amount: 1 }] }, 'there is no resource "time"'],
    [{ budget: 1, budgets: [{ resource: "money", amount: 2 }] }, "is set twice"],
    [{ weights: [{ area: "v", weight: 0.5 }] }, 'there is no area "v"'],
    [{ weights: ["v", "w"].map((concern) => ({ concern, weight: 0.4 })) }, "cannot sum to 1"],
    [{ budgett: 3 }, "not a known key"],
  ])("of %j is refused", async (whatIf: any, words) => {
    await expect(solvePortfolio(theCase, { whatIf })).rejects.toMatchObject({
      code: "INVALID_INPUT",
      message: expect.stringContaining(words),
    });
  });

  it("that forces a project both ways is infeasible, and no budget cures it", async () => {
    const { infeasibility } = await solvePortfolio(theCase, { whatIf: { forceIn: ["a"], forceOut: ["a"] } });
    expect(infeasibility!.conflict.map(keyOf)).toEqual(["forced-in:a", "forced-out:a"]);
    expect(infeasibility).toMatchObject({ cures: [], curesProven: true });
  });
});

describe("an infeasible case", () => {
  it("names a minimal conflict and the least budgets that cure it, as enumeration confirms", async () => {
    const seen = new Set<string>();
    await check(tightCases, 120, async (theCase) => {
      const listed = enumerate(theCase, { termination: false });
      if (allowed(listed).length > 0) return;
      const { conflict, minimal, cures, curesProven } = (
        await solvePortfolio(theCase, { whatIf: { termination: false } })
      ).infeasibility!;
      const meetable = (keys: string[]) => listed.some(({ broken }) => !keys.some((key) => broken.includes(key)));
      const keys = conflict.map(keyOf);
      expect([minimal, curesProven, meetable(keys)]).toEqual([true, true, false]);
      for (const key of keys) expect(meetable(keys.filter((other) => other !== key))).toBe(true);

      const feasible = (budgets) => allowed(enumerate(theCase, { termination: false, budgets })).length > 0;
      for (const { increases } of cures) {
        const budgets = increases.map(({ resource, budget }) => ({ resource, amount: budget }));
        expect(feasible(budgets)).toBe(true);
        budgets.forEach((each, index) =>
          expect(feasible(budgets.with(index, { ...each, amount: each.amount - 1e-4 }))).toBe(false),
        );
      }
      const least =
        cures.find(({ increases }) => increases.length === 1 && increases[0].resource === "money")?.increases[0]
          .budget ?? 20;
      const short = (amount: number) => amount > theCase.resources[0].budget && amount < least - 1e-6;
      const tried = [...new Set(listed.map(({ cost }) => cost))].filter(short).slice(0, 12);
      for (const amount of tried) expect(feasible([{ resource: "money", amount }])).toBe(false);
      seen.add(cures.length === 0 ? "none" : cures[0].increases.length > 1 ? "joint" : "single");
    });
    expect([...seen].sort()).toEqual(["joint", "none", "single"]);
  });

  it("is cured by more budget when a maximum share is what stands in the way", async () => {
    const rules = [
      { kind: "count", projects: ["a"], min: 1 },
      { kind: "share", tag: "cold", resource: "money", max: 0.3 },
    ];
    const theCase = caseOf({ projects: projectsOf({ a: [4, 1, { tags: ["cold"] }] }), rules });
    const [{ budget }] = (await solvePortfolio(theCase)).infeasibility!.cures[0].increases;
    expect(budget).toEqual(near(4 / 0.3));
    expect((await solvePortfolio(theCase, { whatIf: { budget } })).status).toBe("optimal");
  });
});

describe("the baseline check", () => {
  const harm = (rest = {}, shift = 0) =>
    caseOf({
      concerns: [
        { id: "v", kind: "direct" },
        {
          id: "forest",
          kind: "quantitative",
          levels: [
            { id: "none", at: shift },
            { id: "much", at: shift + 10 },
          ],
          upper: "none",
          lower: "much",
          ...rest,
        },
      ],
      projects: [{ id: "pipe", cost: { money: 1 }, performance: { v: 0.1, forest: shift + 5 } }],
      agreed: { scores: { weights: { v: 1, forest: 1 } } },
    });

  it("warns when a project earns its place by sparing what nothing would harm", async () => {
    expect((await solvePortfolio(harm())).warnings).toEqual([
      { code: "BASELINE_MATTERS", message: expect.stringContaining("“pipe” would leave") },
    ]);
    expect(await checkBaselines(harm())).toMatchObject({
      concerns: ["forest"],
      atZero: { leave: ["pipe"] },
      regret: near(0.2),
    });
  });

  it("is silent once the baseline is set, or where zero is no possible performance", async () => {
    expect(await solvePortfolio(harm({ baseline: 0 }))).toMatchObject({ selected: [], warnings: [] });
    expect(await solvePortfolio(harm({ baseline: 10 }))).toMatchObject({ selected: ["pipe"], warnings: [] });
    expect((await solvePortfolio(harm({}, 2030))).warnings).toEqual([]);
  });
});
