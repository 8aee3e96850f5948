import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { explainProjects, solvePortfolio } from "../../src/portfolio/index.js";
import { valueCase } from "../../src/valuation/index.js";
import { allowed, caseOf, check, enumerate, exampleCase, projectsOf, smallCases } from "./enumeration.js";
import { allPlans, smallPlans } from "./plan-enumeration.js";

const changed = (theCase, id: string, change: (project) => object) => ({
  ...theCase,
  projects: theCase.projects.map((each) => (each.id === id ? { ...each, ...change(each) } : each)),
});

const withPerformance = (theCase, id: string, concern: string, to) =>
  changed(theCase, id, ({ performance }) => ({ performance: { ...performance, [concern]: to } }));

const withCost = (theCase, id: string, resource: string, to: number) =>
  changed(theCase, id, ({ cost, phasing }) => ({
    cost: { ...cost, [resource]: to },
    ...(phasing?.[resource] && {
      phasing: { [resource]: phasing[resource].map((part) => (part * to) / cost[resource]) },
    }),
  }));

/** Whether every best choice has the project, so that no tie decides it. */
function isSurelyIn(sorted: any[], has: (each) => boolean): boolean {
  const ties = (one: number, other: number): boolean => Math.abs(one - other) < 1e-9;
  const best = sorted.filter(({ value }) => ties(value, sorted[0].value));
  const least = Math.min(...best.map(({ cost }) => cost));
  return best.filter(({ cost }) => ties(cost, least)).every(has);
}

const TENTHS = Array.from({ length: 14 }, (_, index) => (10 - index) / 10);

/** The same values, with `a` as a quantity and `b` as levels. `numeric` is its twin for the oracle. */
function withScales(small) {
  const interactions = small.interactions.map((each) => ({
    ...each,
    effects: each.effects.map(({ performance: { a, c }, ...rest }) => ({ ...rest, performance: { a, c } })),
  }));
  const asLevel = (performance) => ({ ...performance, b: `l${performance.b}` });
  const { name, resources, areas, rules } = small;
  const scaled = caseOf({
    ...{ name, resources, areas, rules, interactions },
    concerns: [
      {
        id: "a",
        kind: "quantitative",
        area: "ab",
        levels: [
          { id: "top", at: 1 },
          { id: "nil", at: 0 },
        ],
        upper: "top",
        lower: "nil",
      },
      {
        id: "b",
        kind: "qualitative",
        area: "ab",
        levels: TENTHS.map((at) => ({ id: `l${at}` })),
        upper: "l1",
        lower: "l0",
      },
      small.concerns[2],
    ],
    projects: small.projects.map(({ performance, ongoing, ...rest }) => ({
      ...rest,
      performance: asLevel(performance),
      ongoing: ongoing && { ...ongoing, performanceIfStopped: asLevel(ongoing.performanceIfStopped) },
    })),
    agreed: {
      scores: {
        ...small.agreed.scores,
        "levels:a": { top: 1, nil: 0 },
        "levels:b": Object.fromEntries(TENTHS.map((at) => [`l${at}`, at])),
      },
    },
  });
  return { scaled, numeric: { ...small, interactions } };
}

/** Checks remedies against an oracle, and counts those that were found and those that were ruled out. */
function checkRemedies(theCase, { project, remedies }: any, isFunded: (theCase) => boolean, counts): void {
  for (const { resource, current, cost, step, exact } of remedies.costs) {
    const fundedAt = (to: number): boolean => isFunded(withCost(theCase, project, resource, to));
    const from = cost === null ? 0 : cost + step;
    const dearer = [0, 0.3, 0.6].map((part) => from + part * (current - from)).filter((to) => to < current - step / 2);
    expect([exact, cost === null || fundedAt(cost), dearer.some(fundedAt)]).toEqual([true, true, false]);
    counts[cost === null ? "noCost" : "cost"]++;
  }
  const { performance } = theCase.projects.find(({ id }) => id === project);
  for (const { concern, level, figure, step, exact } of remedies.concerns) {
    const fundedAt = (to: number): boolean => isFunded(withPerformance(theCase, project, concern, to));
    const least = level === null ? figure : Number(level.slice(1));
    const short = least === null ? (["a", "b"].includes(concern) ? 1 : 1000) : least - (step ?? 0.1);
    expect([exact, least === null || fundedAt(least), short > performance[concern] && fundedAt(short)]).toEqual([
      true,
      true,
      false,
    ]);
    counts[least === null ? "noLevel" : "level"]++;
  }
}

describe("what would get a project in", () => {
  it("gets it in by enumeration, and a little less does not", async () => {
    const counts = { cost: 0, noCost: 0, level: 0, noLevel: 0 };
    await check(fc.tuple(smallCases(), fc.nat(4)), 15, async ([small, first]) => {
      const { scaled, numeric } = withScales(small);
      const projects = small.projects.slice(first, first + 3).map(({ id }) => id);
      for (const each of (await explainProjects(scaled, { projects, remedies: true })).projects) {
        expect(each.remedies === null).toBe(each.selected);
        const isFunded = (theCase) =>
          isSurelyIn(allowed(enumerate(theCase)), ({ selected }) => selected.includes(each.project));
        if (!each.selected) checkRemedies(numeric, each, isFunded, counts);
      }
    });
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(3);
  });

  it("does so in plans, with the phasing scaled", async () => {
    const counts = { cost: 0, noCost: 0, level: 0, noLevel: 0 };
    await check(smallPlans(), 12, async (theCase) => {
      for (const each of (await explainProjects(theCase, { remedies: true })).projects) {
        const isFunded = (plan) => isSurelyIn(allPlans(plan), ({ starts }) => starts.has(each.project));
        if (!each.selected) checkRemedies(theCase, each, isFunded, counts);
      }
    });
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(0);
  });

  it("finds a cost that works although a still lower one would miss a minimum share", async () => {
    const cold = { tags: ["cold"] };
    const theCase = caseOf({
      projects: projectsOf({ a: [8, 3, cold], b: [5, 2, cold], c: [5, 4] }),
      rules: [{ kind: "share", tag: "cold", resource: "money", min: 0.45 }],
    });
    const [{ remedies }] = (await explainProjects(theCase, { projects: ["a"], remedies: true })).projects as any;
    expect(remedies.costs).toMatchObject([{ cost: 5, exact: true, description: "5, which is 38% less." }]);
    expect((await solvePortfolio(withCost(theCase, "a", "money", 4))).selected).not.toContain("a");
  });

  it("states net present value and equivalent units that hold when they are put into the case", async () => {
    const theCase = exampleCase("panel");
    const id = "edrin-marsh";
    const [{ remedies }] = (await explainProjects(theCase, { projects: [id], remedies: true })).projects as any;
    const { performance } = theCase.projects.find((each) => each.id === id);
    const { byConcern } = valueCase(theCase).projects.find(({ project }) => project === id)!;
    const shifted = {
      Ead: (by: number) => performance.Ead.with(0, performance.Ead[0] + by),
      Epa: (by: number) => {
        const factor = 1 + by / byConcern[1]!.measure!;
        return Object.fromEntries(Object.entries<number>(performance.Epa).map(([type, area]) => [type, area * factor]));
      },
    };
    for (const [position, [concern, shift]] of Object.entries(shifted).entries()) {
      const { figure, step } = remedies.concerns[position];
      const by = figure - byConcern[position]!.measure!;
      const fundedAt = async (change: number) =>
        (await solvePortfolio(withPerformance(theCase, id, concern, shift(change)))).selected.includes(id);
      expect([await fundedAt(by), await fundedAt(by - Math.sign(by) * step)]).toEqual([true, false]);
    }
  });

  it("gives a rated project's ratings without their raters, and the level that the panel would have to agree", async () => {
    const theCase = exampleCase("research-fund");
    const { projects } = await explainProjects(theCase, { profile: true, remedies: true });
    for (const { name } of theCase.panel) expect(JSON.stringify(projects)).not.toContain(name);
    const { project, profile, remedies } = projects.find((each) => each.remedies?.concerns.some(({ level }) => level))!;
    const { concern, level } = remedies!.concerns.find((each) => each.level)!;
    expect((await solvePortfolio(withPerformance(theCase, project, concern, level))).selected).toContain(project);
    const counted = theCase.panel
      .filter(({ recused = [] }: any) => !recused.includes(project))
      .flatMap(({ ratings = [] }) => ratings)
      .filter((rating) => rating.project === project && rating.concern === concern && rating.level !== null);
    const { ratings } = profile!.scores.find((each) => each.concern === concern)!;
    expect(ratings.reduce((total, { count }) => total + count, 0)).toBe(counted.length);
    expect(profile!.rankByValue).toBe(1 + projects.filter((each) => each.profile!.value > profile!.value).length);
  });
});
