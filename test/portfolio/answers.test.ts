import { describe, expect, it } from "vitest";
import {
  compareVariants,
  explainProjects,
  networkOf,
  nextBestPortfolios,
  priceRules,
  resultToRecord,
  reviewDecision,
  solvePortfolio,
} from "../../src/portfolio/index.js";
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
  swapped,
} from "./enumeration.js";

describe("explaining a project", () => {
  it("gives the loss and the swap that enumeration does, or else what rules the opposite out", () =>
    check(smallCases(), 40, async (theCase) => {
      const listed = enumerate(theCase);
      const [best] = allowed(listed);
      const { projects, recommended, proven, complete } = await explainProjects(theCase);
      expect([projects.length, proven, complete]).toEqual([best ? theCase.projects.length : 0, true, true]);
      for (const { project, selected, loss, opposite, preventedBy } of projects) {
        expect(selected).toBe(recommended.selected.includes(project));
        const opposites = listed.filter((each) => each.selected.includes(project) !== selected);
        const [other] = allowed(opposites);
        if (other === undefined) {
          expect([opposite.status, loss]).toEqual(["infeasible", null]);
          expect(opposites.every(({ broken }) => preventedBy.some((each) => broken.includes(keyOf(each))))).toBe(true);
        } else {
          expect(loss).toEqual(near(best.value - other.value));
          expect(find(opposites, swapped(recommended.selected, opposite))).toMatchObject({
            value: near(other.value),
            cost: other.cost,
            broken: [],
          });
        }
      }
    }));

  it("refuses a project that the case does not have", async () => {
    await expect(explainProjects(exampleCase("gas-pipelines"), { projects: ["x99"] })).rejects.toThrow(
      'no project "x99"',
    );
  });

  it("reports progress, and says what it left out when time runs out", async () => {
    const stages: string[] = [];
    const onProgress = ({ stage, done, total }) => {
      stages.push(`${stage} ${done}/${total}`);
      if (done === 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1_000);
    };
    const theCase = caseOf({ projects: projectsOf({ a: [1, 1], b: [1, 1], c: [1, 1] }) });
    const { projects, complete, warnings } = await explainProjects(theCase, { timeLimitMs: 1_000, onProgress });
    expect([projects.length, complete]).toEqual([2, false]);
    expect(warnings.map(({ code }) => code)).toContain("NOT_COMPLETE");
    expect(stages).toContain("Forcing each opposite 1/3");
  });
});

describe("pricing the rules", () => {
  it("gives what enumeration gains without each condition", () =>
    check(smallCases(), 40, async (theCase) => {
      const listed = enumerate(theCase);
      const { rules, recommended } = await priceRules(theCase);
      if (recommended.value !== null) expect(rules.length).toBeGreaterThanOrEqual(theCase.rules.length + 2);
      for (const { condition, loss: cost, binds } of rules) {
        const gain =
          listed.find(({ broken }) => broken.every((key) => key === keyOf(condition)))!.value - recommended.value!;
        expect([cost, binds]).toEqual([near(gain), gain > 1e-9]);
      }
    }));
});

describe("the next best portfolios", () => {
  it("come in the order of enumeration, the cheaper first among ties", () =>
    check(smallCases(), 40, async (theCase) => {
      const [, ...rest] = allowed(enumerate(theCase));
      const { portfolios } = await nextBestPortfolios(theCase, { count: 6 });
      expect(portfolios).toMatchObject(rest.slice(0, 6).map(({ value, cost }) => ({ value: near(value), cost })));
      expect(new Set(portfolios.map(({ enter, leave }) => JSON.stringify([enter, leave]))).size).toBe(
        portfolios.length,
      );
    }));
});

describe("the three variants", () => {
  it("show that ignoring interactions picks a portfolio that looks worth 9.79 and is worth 9.34", async () => {
    expect((await compareVariants(exampleCase("gas-pipelines"))).variants).toMatchObject([
      { variant: "full", value: near(10.23), fullValue: near(10.23), enter: [], leave: [] },
      { variant: "no-termination", value: near(10.03), fullValue: near(10.03), terminated: [] },
      { variant: "no-interactions", value: near(9.79), fullValue: near(9.34), enter: ["x3"], leave: ["x2"] },
    ]);
  });

  it("say when an ignored cost effect breaks the budget", async () => {
    const interactions = [{ projects: ["a", "b"], effects: [{ project: "a", cost: { money: 1 } }] }];
    const { variants } = await compareVariants(
      caseOf({ projects: projectsOf({ a: [5, 1], b: [5, 2] }), interactions }),
    );
    expect(variants.map(({ broken }) => broken.map(keyOf))).toEqual([[], [], ["budget:money"]]);
  });
});

describe("the network", () => {
  it("types each edge by what it changes, and joins larger sets at a junction", () => {
    const { nodes, edges } = networkOf(
      caseOf({
        areas: [{ id: "env", name: "Environmental" }],
        concerns: [{ id: "v", kind: "direct", area: "env" }],
        projects: ["a", "b", "c", "alone"].map((id) => ({ id })),
        interactions: [
          { projects: ["a", "b"], effects: [{ project: "a", cost: { money: -1 }, performance: { v: 1 } }] },
          { projects: ["a", "b", "c"], value: 1, effects: [{ project: "a", cost: { money: 0 } }] },
        ],
        rules: [
          { kind: "requires", project: "c", needs: ["a"] },
          { kind: "count", projects: ["b", "c"], min: 1, max: 1 },
        ],
      }),
    );
    expect(nodes.map(({ id }) => id)).toEqual(["a", "b", "c", "@interaction:i2"]);
    expect(edges.map(({ source, target, type, label }) => `${source} ${target} ${type} ${label}`)).toEqual([
      "a b cost Cost",
      "a b performance Environmental",
      ...["a", "b", "c"].map((id) => `${id} @interaction:i2 value Value`),
      "c a requires Requires",
      "b c mandatory Mandatory",
      "b c exclusive At most one",
    ]);
  });
});

describe("reviewing a decision", async () => {
  const inputs = caseOf({ projects: projectsOf({ a: [10, 2], b: [10, 1] }) });
  const decision = { inputs, whatIf: {}, result: resultToRecord(await solvePortfolio(inputs)) };

  it("reproduces it, and tells what has changed since and what that does", async () => {
    const today = caseOf({ projects: projectsOf({ c: [10, 1], a: [11, 3] }) });
    expect(await reviewDecision(decision, today)).toMatchObject({
      reproduced: true,
      today: { enter: ["c"], leave: ["a"], decidedValue: 3, broken: [{ kind: "budget" }] },
      changes: [
        { id: "a", change: "changed" },
        { id: "b", change: "removed" },
        { id: "c", change: "added" },
      ],
    });
  });

  it("does not reproduce a record that its own inputs contradict", async () => {
    for (const result of [{ value: 5 }, { value: 1, selected: ["b"] }, { value: 3, selected: ["a", "b"] }]) {
      const review = await reviewDecision({ ...decision, result: { ...decision.result, ...result } }, inputs);
      expect(review).toMatchObject({ reproduced: false, changes: [] });
    }
  });

  it("still recomputes it when today's case cannot be solved", async () => {
    expect(await reviewDecision(decision, caseOf({ projects: [] }))).toMatchObject({
      reproduced: true,
      today: null,
      failure: { code: "INCOMPLETE" },
    });
  });
});
