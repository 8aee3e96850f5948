import { describe, expect, it } from "vitest";
import { contradictedJudgments } from "../../src/macbeth/index.js";
import { matricesOf } from "../../src/model/index.js";
import {
  analyseSensitivity,
  efficientFrontier,
  rankDisagreements,
  sampleRobustness,
} from "../../src/portfolio/index.js";
import { weightSampler } from "../../src/portfolio/analyses/weight-sampler.js";
import { solveJudgedScale } from "../../src/valuation/index.js";
import {
  allowed,
  caseOf,
  near,
  check,
  enumerate,
  exampleCase,
  find,
  projectsOf,
  smallCases,
  swapped,
  weightsOf,
} from "./enumeration.js";

function movedWeights(theCase, { concern, area }, to: number): Record<string, number> {
  const weights = weightsOf(theCase);
  const members = area === null ? [concern] : ["a", "b"];
  const from = members.reduce((sum, id) => sum + weights[id], 0);
  const factor = (id: string): number => (members.includes(id) ? to / from : (1 - to) / (1 - from));
  return Object.fromEntries(Object.entries(weights).map(([id, weight]) => [id, weight * factor(id)]));
}

describe("scenarios", () => {
  it("agree with enumeration under the changed weights and budgets", () =>
    check(smallCases(), 25, async (theCase) => {
      const { weights, budgets, skipped } = await analyseSensitivity(theCase, { intervals: [] });
      expect([weights.length + skipped.length, budgets.length]).toEqual([4, 4]);
      for (const each of [...weights, ...budgets]) {
        const [best] = allowed(
          each.resource
            ? enumerate(theCase, {
                budgets: [{ resource: "money", amount: theCase.resources[0].budget * (1 + each.change) }],
              })
            : enumerate(theCase, {}, movedWeights(theCase, each, each.setting)),
        );
        expect(each).toMatchObject(best ? { value: near(best.value), cost: best.cost } : { status: "infeasible" });
        const before = each.area ? 1 - weightsOf(theCase).c : weightsOf(theCase).c;
        if (!each.resource) expect(each.setting).toEqual(near(before * (1 + each.change)));
      }
    }));

  it("give the paper's portfolios for a quarter less and a quarter more budget", async () => {
    const { budgets } = await analyseSensitivity(exampleCase("gas-pipelines"));
    expect(budgets[0]).toMatchObject({
      setting: 750,
      value: near(8.86),
      enter: [],
      leave: ["x2", "x24"],
      regret: null,
    });
    expect(budgets[3]).toMatchObject({
      setting: 1250,
      enter: ["x15", "x17", "x26"],
      leave: ["x16", "x18"],
      regret: near(0.73),
    });
  });

  it("that cannot sum to 1 are an error when asked for, and are listed as skipped when they are defaults", async () => {
    const theCase = exampleCase("gas-pipelines");
    await expect(analyseSensitivity(theCase, { weights: [{ concern: "value", change: 0.05 }] })).rejects.toThrow(
      "cannot sum to 1",
    );
    expect((await analyseSensitivity(theCase)).skipped.map(({ name }) => name)).toEqual(["value +5%", "value +50%"]);
  });
});

describe("weight intervals", () => {
  it("end exactly where enumeration finds a better portfolio, and name it", async () => {
    let ends = 0;
    await check(smallCases(), 40, async (theCase) => {
      const { intervals, recommended } = await analyseSensitivity(theCase, { weights: [], budgets: [] });
      expect(intervals).toHaveLength(recommended.value === null ? 0 : 4);
      for (const interval of intervals) {
        const shortfall = (weight: number, selected: string[]): number => {
          const listed = allowed(enumerate(theCase, {}, movedWeights(theCase, interval, weight)));
          return Math.max(...listed.map(({ value }) => value)) - find(listed, selected).value;
        };
        for (const [end, beyond, step, limit] of [
          [interval.min, interval.below, -1e-6, 0],
          [interval.max, interval.above, 1e-6, 1],
        ] as const) {
          expect(shortfall(end, recommended.selected)).toBeLessThan(1e-11);
          if (beyond === null) {
            expect(end).toBe(limit);
            continue;
          }
          expect(shortfall(end + step, recommended.selected)).toBeGreaterThan(1e-11);
          expect(shortfall(end + step, swapped(recommended.selected, beyond))).toBeLessThan(1e-11);
          ends++;
        }
      }
    });
    expect(ends).toBeGreaterThan(50);
  });
});

describe("the frontier", () => {
  it("has every efficient portfolio of the enumeration, and no other", () =>
    check(smallCases(), 50, async (theCase) => {
      const listed = enumerate(theCase).filter(({ broken }) => broken.every((key) => key === "budget:money"));
      const efficient = listed
        .filter((each, index) => listed.slice(0, index).every(({ cost }) => cost > each.cost))
        .reverse();
      const { points, complete } = await efficientFrontier(theCase);
      expect(complete).toBe(true);
      expect(points).toMatchObject(efficient.map(({ cost, value }) => ({ cost, value: near(value) })));
      for (const { selected, cost } of points) expect(find(listed, selected).cost).toBe(cost);
    }));

  it("keeps small differences beside a vast value, and spends nothing on parts that cancel", async () => {
    const vast = caseOf({ projects: projectsOf({ a: [1, 0.01], b: [2, 0.02], never: [1, -1e15] }) });
    expect((await efficientFrontier(vast)).points.map(({ cost }) => cost)).toEqual([0, 1, 2, 3]);
    const concerns = ["a", "b", "c"].map((id) => ({ id, kind: "direct" }));
    const projects = [{ id: "nil", cost: { money: 1 }, performance: { a: 0.1, b: 0.2, c: -0.3 } }];
    expect(await efficientFrontier(caseOf({ concerns, projects }))).toMatchObject({
      recommended: { selected: [] },
      points: [{ cost: 0 }],
    });
  });

  const binary = caseOf({
    projects: projectsOf(Object.fromEntries([1, 2, 4, 8, 16, 32].map((size) => [`p${size}`, [size, size]]))),
  });

  it("is complete at exactly its number of points, and says what the next increments buy", async () => {
    const { points, complete, increments } = await efficientFrontier(binary, { maxPoints: 64 });
    expect([points.length, complete]).toEqual([64, true]);
    expect(increments.slice(0, 2)).toEqual([
      { extraBudget: 1, extraValue: 1, enter: ["p1"], leave: [] },
      { extraBudget: 2, extraValue: 2, enter: ["p4"], leave: ["p2"] },
    ]);
  });

  it("says when it is thinned, and then keeps both ends and the recommended portfolio, evenly spread", async () => {
    const { points, complete } = await efficientFrontier(binary, { maxPoints: 9 });
    const costs = points.map(({ cost }) => cost);
    expect([costs.length, complete]).toEqual([9, false]);
    expect(costs).toEqual(expect.arrayContaining([0, 10, 63]));
    expect(Math.max(...costs.slice(1).map((cost, index) => cost - costs[index]))).toBeLessThanOrEqual(14);
  });
});

const judged = (...judgments: any[][]) =>
  judgments.map(([more, less, difference]) => ({ matrix: "weights", more, less, difference }));

/** One project for each concern, and room for one. */
const rivals = (worths: Record<string, number>, rest: object) =>
  caseOf({
    concerns: Object.keys(worths).map((id) => ({ id, kind: "direct" })),
    projects: Object.entries(worths).map(([own, worth]) => ({
      id: own.toUpperCase(),
      cost: { money: 10 },
      performance: Object.fromEntries(Object.keys(worths).map((id) => [id, id === own ? worth : 0])),
    })),
    ...rest,
  });

describe("drawing weights", () => {
  const draws = (theCase, count: number) => {
    const basis: any = solveJudgedScale(theCase, matricesOf(theCase).at(-1)!);
    const sampler = weightSampler(
      theCase.concerns.map(({ id }) => id),
      basis,
      7,
    );
    return { basis, all: Array.from({ length: count }, () => sampler.draw()) };
  };

  it("is even: under order alone, the means are the centroid of the ordered weights", () => {
    const judgments = judged(["a", "b", "positive"], ["b", "c", "positive"]);
    const { all } = draws(rivals({ a: 1, b: 1, c: 1 }, { agreed: { judgments } }), 2_000);
    const means = [0, 1, 2].map((index) => all.reduce((sum, weights) => sum + weights[index], 0) / all.length);
    means.forEach((mean, index) => expect(Math.abs(mean - [11, 5, 2][index] / 18)).toBeLessThan(0.01));
  });

  it("never contradicts a judgment, ties included", () => {
    const tied = rivals(
      { a: 1, b: 1, c: 1, d: 1 },
      {
        agreed: {
          judgments: judged(["a", "b", "no"], ["d", "@none", "no"], ["b", "c", "weak"], ["c", "@none", "strong"]),
        },
      },
    );
    for (const theCase of [tied, exampleCase("panel")]) {
      const { basis, all } = draws(theCase, 30);
      expect(new Set(all.map(String)).size).toBe(30);
      for (const weights of all) {
        const scores = weights.map((score, index) => ({ element: theCase.concerns[index].id, score }));
        expect(contradictedJudgments({ elements: [], judgments: basis.judgments }, scores)).toEqual([]);
        expect(weights.reduce((sum, weight) => sum + weight)).toEqual(near(1));
      }
    }
  });
});

describe("robustness", () => {
  // The weight of a is even between 1/2 and 1, and B wins below 0.6.
  const theCase = rivals(
    { a: 1, b: 1.5, c: 0 },
    { agreed: { judgments: judged(["a", "b", "positive"], ["c", "@none", "no"]) } },
  );

  it("counts how often each project is chosen, and finds the worst regret", async () => {
    const result = await sampleRobustness(theCase, { samples: 400 });
    expect(result).toMatchObject({
      sampled: true,
      samples: 400,
      basis: "judgments",
      worst: { enter: ["B"], leave: ["A"] },
    });
    expect(result.projects.map(({ chosen }) => chosen)).toEqual(["sometimes", "sometimes", "never"]);
    expect(Math.abs(result.optimalShare - 0.8)).toBeLessThan(0.06);
    expect(result.projects[0].share).toBe(result.optimalShare);
    expect(result.worstRegret).toBeGreaterThan(0.22);
    expect(result.worstRegret).toBeLessThanOrEqual(0.25);
  });

  it("repeats with a seed, and differs with another", async () => {
    const [one, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => sampleRobustness(theCase, { samples: 30, seed })),
    );
    expect(again).toEqual(one);
    expect(other.worstRegret).not.toBe(one.worstRegret);
  });

  it("is not called sampled when only one set of weights is allowed", async () => {
    expect(await sampleRobustness(exampleCase("gas-pipelines"))).toMatchObject({
      sampled: false,
      samples: 1,
      worstRegret: 0,
    });
  });
});

describe("disagreements", () => {
  const levels = (top: string, bottom: string) => [
    { matrix: "levels:a", more: "hi", less: "mid", difference: top },
    { matrix: "levels:a", more: "mid", less: "lo", difference: bottom },
  ];
  const theCase = caseOf({
    concerns: [
      { id: "a", kind: "qualitative", levels: [{ id: "hi" }, { id: "mid" }, { id: "lo" }], upper: "hi", lower: "lo" },
      { id: "b", kind: "direct" },
    ],
    projects: [
      { id: "A", cost: { money: 10 }, performance: { a: "hi", b: 0 } },
      { id: "B", cost: { money: 10 }, performance: { a: "lo", b: 1 } },
    ],
    agreed: { judgments: [...levels("weak", "weak"), ...judged(["a", "b", "very-weak"])] },
    panel: [
      { id: "ally", judgments: [...levels("strong", "weak"), ...judged(["a", "b", "very-weak"])] },
      { id: "rival", weight: 3, judgments: judged(["b", "a", "very-weak"]) },
      {
        id: "muddled",
        judgments: [...levels("extreme", "weak"), { matrix: "levels:a", more: "hi", less: "lo", difference: "strong" }],
      },
      { id: "silent" },
    ],
  });

  it("ranks first the matrix whose dispute changes the portfolio", async () => {
    const { matrices, portfolios, contested } = await rankDisagreements(theCase);
    expect(matrices).toMatchObject([
      { matrix: "weights", stake: near(1 / 3), expert: "rival", enter: ["B"], leave: ["A"], dissenters: 1 },
      { matrix: "levels:a", stake: 0, expert: null, dissenters: 2 },
    ]);
    expect(portfolios).toMatchObject([
      { expert: null, enter: ["B"] },
      { expert: "ally", regret: 0, enter: [] },
      { expert: "rival", regret: near(1 / 3) },
      { expert: "muddled", repaired: ["levels:a"] },
    ]);
    expect(contested).toMatchObject([
      { project: "A", recommended: true, chosenBy: ["ally", "muddled"], inProposal: false },
      { project: "B", recommended: false, chosenBy: ["rival"], inProposal: true },
    ]);
  });
});
