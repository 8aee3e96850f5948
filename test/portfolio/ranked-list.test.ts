import { describe, expect, it } from "vitest";
import {
  portfolioByList,
  rankProjects,
  resultToRecord,
  reviewDecision,
  solvePortfolio,
} from "../../src/portfolio/index.js";
import { caseOf, check, near, projectsOf } from "./enumeration.js";
import { allPlans, positionsOf, smallPlans } from "./plan-enumeration.js";

/** Each project is [cost, value]. */
const listCase = (parts: object = {}) =>
  caseOf({
    resources: [{ id: "money", budget: 10 }],
    projects: projectsOf({ a: [6, 9], b: [5, 8], c: [4, 5], d: [1, 4], e: [1, -1] }),
    ...parts,
  });

describe("a ranked list", () => {
  it("passes over what does not fit, and says what the optimum would gain and each reserve project lacks", async () => {
    const list = await rankProjects(listCase());
    expect(list).toMatchObject({
      order: [..."abcde"],
      funded: ["a", "c"],
      fundingLine: 3,
      value: 14,
      cost: 10,
      optimum: 17,
      gain: 3,
      swap: { enter: ["b", "d"], leave: ["a"] },
      reserve: [
        { project: "b", extra: 5 },
        { project: "d", extra: 1 },
        { project: "e", extra: 1 },
      ],
    });
    expect(list.projects.map(({ runningTotal }) => runningTotal)).toEqual([6, null, 10, null, null]);
  });

  it("ranks by tier, then by value for money, then the cheaper, and puts what is free first", async () => {
    const projects = projectsOf({ dear: [4, 8], cheap: [2, 4], free: [0, 1], harm: [0, -1], low: [9, 1] });
    const tagged = projects.map((project) => (project.id === "low" ? { ...project, tags: ["urgent"] } : project));
    const options = { by: "value-for-money", tiers: ["urgent"] } as const;
    const { order } = await rankProjects(listCase({ projects: tagged }), options);
    expect(order).toEqual(["low", "free", "cheap", "dear", "harm"]);
    await expect(rankProjects(listCase(), options)).rejects.toThrow(/No project has the tag "urgent"/);
  });

  it("stops for lack of money but not for a rule, and then adds the cheapest that the rules need", async () => {
    expect((await rankProjects(listCase(), { fill: "stop" })).funded).toEqual(["a"]);
    const rules = [
      { kind: "count", projects: ["a", "b"], max: 1 },
      { kind: "count", projects: ["b", "e"], min: 1 },
    ];
    const resources = [{ id: "money", budget: 11 }];
    const list = await rankProjects(listCase({ rules, resources }), { fill: "stop" });
    expect(list.projects.map(({ outcome }) => outcome)).toEqual(["funded", "reserve", "funded", "reserve", "required"]);
    expect(list.reserve).toEqual([
      { project: "b", extra: null },
      { project: "d", extra: 1 },
    ]);
  });

  it("funds each project as early as those above it allow, as going down all plans does", () =>
    check(smallPlans(), 60, async (theCase) => {
      const list = await rankProjects(theCase, { priceReserve: false });
      let plans = allPlans(theCase);
      if (plans.length === 0) return void expect(list).toMatchObject({ value: null, funded: [] });
      const starts = positionsOf(
        Object.fromEntries(list.projects.flatMap((p) => (p.start ? [[p.project, p.start]] : []))),
      );
      for (const { project, value, outcome } of list.projects.filter((each) => each.value > 0)) {
        const earliest = Math.min(...plans.map((plan) => plan.starts.get(project) ?? Infinity));
        expect([outcome, starts.get(project) ?? Infinity], `${project}, worth ${value}`).toEqual([
          earliest < Infinity ? "funded" : "reserve",
          earliest,
        ]);
        if (earliest < Infinity) plans = plans.filter((plan) => plan.starts.get(project) === earliest);
      }
      const same = plans.find((plan) => list.order.every((id) => plan.starts.get(id) === starts.get(id)))!;
      expect([list.value, list.optimum]).toEqual([near(same.value), near(allPlans(theCase)[0].value)]);
    }));

  it("asks for just enough more money, also where a share grows with the budget", async () => {
    const projects = projectsOf({ a: [6, 9], b: [5, 8], c: [3, 1], d: [2, 0.5] }).map((project) =>
      "cd".includes(project.id) ? { ...project, tags: ["rural"] } : project,
    );
    const theCase = listCase({ projects, rules: [{ kind: "share", tag: "rural", resource: "money", min: 0.3 }] });
    const { funded, reserve } = await rankProjects(theCase);
    expect(funded).toEqual(["a", "c"]);
    expect(reserve).toEqual([
      { project: "b", extra: 6 },
      { project: "d", extra: 1 },
    ]);
    const statusAt = async (budget: number) =>
      (await solvePortfolio(theCase, { whatIf: { budget, forceIn: [...funded, "b"] } })).status;
    expect([await statusAt(16), await statusAt(15.99)]).toEqual(["optimal", "infeasible"]);
  });

  it("can be recorded as a decision, which is never called optimal, and is reproduced by its list", async () => {
    const list = { by: "value", fill: "skip", tiers: [] } as const;
    const result = resultToRecord(await portfolioByList(listCase(), list));
    expect(result).toMatchObject({ status: "feasible", value: 14, bound: 17, selected: ["a", "c"], warnings: [] });
    const decision = { inputs: listCase(), whatIf: {}, result };
    expect(await reviewDecision({ ...decision, list }, listCase())).toMatchObject({ reproduced: true });
    expect(await reviewDecision(decision, listCase())).toMatchObject({ reproduced: false });
  });
});
