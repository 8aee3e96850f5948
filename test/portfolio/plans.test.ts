import { describe, expect, it } from "vitest";
import { parseArchive, toCaseFile, totalBudget, withBudgets } from "../../src/model/index.js";
import { efficientFrontier, resultToRecord, reviewDecision, solvePortfolio } from "../../src/portfolio/index.js";
import { caseOf, check, near, projectsOf } from "./enumeration.js";
import { allPlans, assess, positionsOf, smallPlans } from "./plan-enumeration.js";

const twoYears = (parts: object = {}) =>
  caseOf({
    periods: [{ id: "y1" }, { id: "y2", factor: 0.5 }],
    resources: [{ id: "money", budgetByPeriod: { y1: 4, y2: 4 } }],
    projects: projectsOf({ a: [4, 6], b: [4, 4], c: [4, 1] }),
    ...parts,
  });

describe("a plan", () => {
  it("is the best by enumeration, then the cheapest, then the earliest, and its figures add up", () =>
    check(smallPlans(), 150, async (theCase) => {
      const [best] = allPlans(theCase);
      const { status, value, cost, starts, breakdown } = await solvePortfolio(theCase);
      expect(status).toBe(best ? "optimal" : "infeasible");
      if (best === undefined) return;
      const found = assess(theCase, positionsOf(starts!));
      expect(found).toMatchObject({ allowed: true, value: best.value, cost: best.cost, delay: best.delay });
      expect({ value, cost }).toEqual({ value: near(best.value), cost: best.cost });
      const { resources, fromProjects, fromInteractions, fromTermination, byConcern, direct } = breakdown!;
      expect(resources.map(({ byPeriod }) => byPeriod!.map(({ spend }) => spend))).toEqual(Object.values(found.spend));
      expect([fromProjects + fromInteractions + fromTermination, byConcern[0]!.value + direct]).toEqual([
        near(best.value),
        near(best.value),
      ]);
    }));

  it("follows a new total, which scales the periods' budgets", () =>
    check(smallPlans(), 40, async (theCase) => {
      const [best] = allPlans(theCase, 1.5);
      const { value } = await solvePortfolio(theCase, { whatIf: { budget: 1.5 * totalBudget(theCase.resources[0])! } });
      expect(value).toEqual(best ? near(best.value) : null);
    }));

  it("that is infeasible gets cures that are enough, and the least", async () => {
    let cured = 0;
    await check(smallPlans(), 40, async (theCase) => {
      const forced = {
        ...theCase,
        rules: [...theCase.rules, { id: "all", kind: "count", projects: ["p0", "p2", "p3"], min: 3 }],
      };
      const { infeasibility } = await solvePortfolio(forced);
      for (const { increases } of infeasibility?.cures.filter((cure) => cure.increases.length === 1) ?? []) {
        const { resource, period, budget } = increases[0]!;
        const plansAt = (amount: number) =>
          allPlans(
            withBudgets(
              forced,
              period ? { periodBudgets: [{ resource, period, amount }] } : { budgets: [{ resource, amount }] },
            ),
          );
        expect([plansAt(budget).length > 0, plansAt(budget - 1e-6).length > 0]).toEqual([true, false]);
        cured++;
      }
    });
    expect(cured).toBeGreaterThan(10);
  });

  it("has a frontier on which each point is the best plan for its budget, and needs all of it", () =>
    check(smallPlans(), 15, async (generated) => {
      const theCase = { ...generated, rules: generated.rules.filter(({ kind }) => kind !== "share") };
      const bestAt = (budget: number) => allPlans(theCase, budget / totalBudget(theCase.resources[0])!)[0]?.value;
      const { points, complete } = await efficientFrontier(theCase);
      expect(complete).toBe(true);
      points.forEach(({ cost, value }, index) => {
        const before = points[index - 1];
        expect([bestAt(cost), bestAt(cost - 0.01)]).toEqual([near(value), before && near(before.value)]);
      });
      expect(points.at(-1)?.value).toEqual(points.length > 0 ? near(bestAt(1_000)!) : bestAt(1_000));
    }));

  it("takes a what-if that pins a start or changes one period's budget", async () => {
    const startsUnder = async (whatIf) => (await solvePortfolio(twoYears(), { whatIf })).starts;
    expect(await startsUnder({})).toEqual({ a: "y1", b: "y2" });
    expect(await startsUnder({ starts: [{ project: "a", period: "y2" }] })).toEqual({ a: "y2", b: "y1" });
    const periodBudgets = [{ resource: "money", period: "y1", amount: 8 }];
    expect(await startsUnder({ periodBudgets })).toEqual({ a: "y1", b: "y1", c: "y2" });
    await expect(startsUnder({ starts: [{ project: "a", period: "y9" }] })).rejects.toThrow('there is no period "y9"');
  });

  it("refuses a start outside the window, and warns of a project that cannot finish", async () => {
    const theCase = twoYears({
      projects: projectsOf({ a: [1, 1, { start: { latest: "y1" } }], long: [3, 9, { phasing: { money: [1, 1, 1] } }] }),
    });
    const whatIf = { starts: [{ project: "a", period: "y2" }] };
    await expect(solvePortfolio(theCase, { whatIf })).rejects.toThrow("“a” can start only in y1.");
    const { selected, warnings } = await solvePortfolio(theCase);
    expect([selected, warnings.map(({ code }) => code)]).toEqual([["a"], ["CANNOT_FINISH"]]);
    expect((await solvePortfolio(theCase, { whatIf: { forceIn: ["long"] } })).status).toBe("infeasible");
  });

  it("is recorded with its starts, and reviewed against today's", async () => {
    const inputs = twoYears();
    const result = resultToRecord(await solvePortfolio(inputs));
    const decision = {
      id: "d",
      name: "D",
      recordedAt: "2027-01-01T00:00:00Z",
      recordedBy: "Board",
      whatIf: {},
      result,
      inputs,
    };
    expect(parseArchive(toCaseFile({ ...inputs, decisions: [decision] })).decisions[0]).toEqual(decision);
    const today = twoYears({
      projects: projectsOf({ a: [4, 6, { start: { earliest: "y2" } }], b: [4, 4], c: [4, 1] }),
    });
    const review = await reviewDecision(decision, today);
    expect(review.reproduced).toBe(true);
    expect(review.today).toMatchObject({
      enter: [],
      moved: [
        { project: "a", from: "y1", to: "y2" },
        { project: "b", from: "y2", to: "y1" },
      ],
      broken: [
        { kind: "start", id: "a" },
        { kind: "budget", period: "y2" },
      ],
    });
  });
});
