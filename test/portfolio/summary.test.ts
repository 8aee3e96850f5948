import { describe, expect, it } from "vitest";
import { deliveryRows, describeAction, describeMoney, spendingRows } from "../../src/model/index.js";
import {
  aboutDecision,
  assessFirmness,
  portfolioByList,
  resultToRecord,
  solvePortfolio,
  summarisePortfolio,
} from "../../src/portfolio/index.js";
import { threeTopics } from "../support/panels.js";
import { allowed, caseOf, check, enumerate, exampleCase, near, projectsOf, smallCases } from "./enumeration.js";

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const numberIn = (text: string) => Number(text.replaceAll(",", ""));
const account = { resource: "money", name: "Money", unit: "M€" };

describe("the money", () => {
  it("is one line, whether stopping frees or costs and whether the projects spend or earn", () => {
    expect(describeMoney({ ...account, budget: 900, salvage: 34, spend: 933, left: 1 })).toBe(
      "900 M€ budget + 34 freed by stopping − 933 spending = 1 M€ left",
    );
    expect(describeMoney({ ...account, unit: null, budget: 10, salvage: -2, spend: -3, left: 11 })).toBe(
      "10 budget − 2 cost of stopping + 3 net income = 11 left",
    );
  });

  it("shows every digit where rounded figures would not add up", () => {
    expect(describeMoney({ ...account, budget: 1000, salvage: 0, spend: 999.996, left: 0.004 })).toBe(
      "1,000 M€ budget − 999.996 spending = 0.004 M€ left",
    );
  });

  it("adds up from the rows to what is left, with totals that enumeration confirms", () =>
    check(smallCases(), 40, async (generated) => {
      const theCase = { ...generated, concerns: generated.concerns.map((each) => ({ ...each, addsUp: true })) };
      const { accounts, projects, recommended, deliveries } = await summarisePortfolio(theCase);
      const [best] = allowed(enumerate(theCase));
      if (best === undefined) return void expect(deliveries).toEqual([]);
      for (const { budget, salvage, spend, left } of accounts) expect(budget + salvage - spend).toEqual(near(left));
      expect(accounts[0].spend - accounts[0].salvage).toEqual(near(best.cost));

      const costs = projects.filter(({ project }) => recommended.selected.includes(project)).map(({ cost }) => cost);
      const rows = spendingRows(accounts[0], costs).map(([, figure]) => numberIn(figure));
      expect(rows[0]).toEqual(near(total(costs)));
      expect(rows.at(-1)).toEqual(near(accounts[0].spend));
      if (rows.length > 1) expect(rows[0] + rows[1]).toEqual(near(rows[2]));

      // With all the weight on one concern and none on what interactions state, a portfolio's value is its total there.
      const bare = { ...theCase, interactions: theCase.interactions.map((each) => ({ ...each, value: 0 })) };
      const totalOn = (id: string) =>
        enumerate(bare, {}, { a: 0, b: 0, c: 0, [id]: 1 }).find(
          ({ selected }) => `${selected}` === `${recommended.selected}`,
        )!.value;
      expect(deliveries[0].totals).toEqual([..."abc"].map((id) => near(totalOn(id))));
    }));
});

describe("what a portfolio delivers", () => {
  const quantity = (id: string, unit: string, [good, neutral]: number[], more = {}) => ({
    ...{ id, unit, kind: "quantitative", upper: "good", lower: "neutral", ...more },
    levels: [
      { id: "good", at: good },
      { id: "neutral", at: neutral },
    ],
  });
  const project = (id: string, money: number, homes: number) => ({
    id,
    cost: { money },
    performance: { homes, trees: 3, uptake: 50 },
  });
  const lines = (homes = quantity("homes", "households", [1000, 0], { addsUp: true, baseline: 100 }), budget = 10) =>
    caseOf({
      resources: [{ id: "money", budget }],
      concerns: [
        homes,
        quantity("trees", "ha", [0, 100], { addsUp: true, baseline: 0 }),
        quantity("uptake", "%", [100, 50]),
      ],
      projects: [project("a", 8, 900), project("b", 5, 700), project("c", 5, 600)],
      agreed: { scores: { weights: { homes: 8, trees: 1, uptake: 1 } } },
    });

  it("is counted over the baseline, only where the case says that figures add up, and beside funding by rank", async () => {
    const summary = await summarisePortfolio(lines());
    expect(describeAction(summary.projects)).toBe("Fund 2 of the 3 projects");
    expect(deliveryRows(summary, {}).slice(0, 3)).toMatchObject([
      { label: "homes", cells: [{ text: "1,100" }, { text: "800", change: "27% less", isBetter: false }] },
      { label: "trees", hint: "less is better", cells: [{ text: "6" }, { change: "50% less", isBetter: true }] },
      { label: "Projects funded" },
    ]);
  });

  it("gives the last decision on its own figures, and nothing where it measured in another unit", async () => {
    const inputs = lines(undefined, 8);
    const lastDecision = { name: "Spring", inputs, whatIf: {}, result: resultToRecord(await solvePortfolio(inputs)) };
    const last = async (theCase) => (await summarisePortfolio(theCase, { lastDecision })).deliveries.at(-1);
    const today = lines();
    today.projects[0].performance.homes = 500;
    expect(await last(today)).toMatchObject({ title: "Last decision", spend: 8, value: null, totals: [800, 3] });
    expect((await last(lines(quantity("homes", "people", [1000, 0], { addsUp: true }))))?.totals).toEqual([null, 3]);
  });

  it("sets an override beside the recommendation", async () => {
    const { deliveries } = await summarisePortfolio(lines(), { whatIf: { forceIn: ["a"] } });
    expect(deliveries.map(({ title, totals }) => [title, totals[0]])).toEqual([
      ["With the override", 800],
      ["Recommended", 1100],
      ["Funding by rank", 800],
    ]);
  });

  it("counts quantities by type in full, and a plan's later starts as deferred", async () => {
    const theCase = exampleCase("panel");
    const { totalled, deliveries, recommended } = await summarisePortfolio(theCase, {
      whatIf: { interactions: false },
    });
    const funded = theCase.projects.filter(({ id }) => recommended.selected.includes(id));
    const hectares = total(funded.flatMap(({ performance }) => Object.values<number>(performance.Evc)));
    expect(deliveries[0].totals[totalled.findIndex(({ concern }) => concern === "Evc")]).toEqual(near(hectares));
    const plan = await summarisePortfolio(exampleCase("town-plan"));
    expect(describeAction(plan.projects, plan.periods)).toBe("Fund 4 of the 11 projects now and defer 5");
  });
});

describe("the verdict on firmness", () => {
  /** Two of these fit. `sure` is always one, and `left` and `right` trade places with the weights. */
  const rivals = (more = {}) =>
    caseOf({
      concerns: [..."ab"].map((id) => ({ id, kind: "direct" })),
      projects: Object.entries({ sure: [9, 9], left: [5, 1], right: [1, 5], poor: [0.5, 0.5] }).map(([id, [a, b]]) => ({
        ...{ id, cost: { money: 5 } },
        performance: { a, b },
      })),
      agreed: { scores: { weights: { a: 6, b: 4 } } },
      uncertainty: { weights: [] },
      ...more,
    });

  it("names what is safe, and what would tip each close call", async () => {
    expect(await assessFirmness(rivals())).toMatchObject({
      headline: "1 of the 2 funded projects is safe and 1 is a close call; 1 unfunded project is a close call",
      safe: ["sure"],
      out: ["poor"],
      closeCalls: [
        { project: "left", funded: true, tip: expect.stringMatching(/^It drops out if “a” weighs/) },
        { project: "right", funded: false, tip: expect.stringMatching(/^It comes in if “a” weighs/) },
      ],
      experts: null,
    });
  });

  it("moves typed weights by a quarter, where nothing else limits them", async () => {
    const typed = (a: number, b: number) =>
      assessFirmness(rivals({ uncertainty: undefined, agreed: { scores: { weights: { a, b } } } }));
    // They trade places at equal weights, which is a quarter more than 40%.
    expect(await typed(61, 39)).toMatchObject({ safe: ["sure", "left"], basis: expect.stringContaining("within 25%") });
    expect(await typed(59, 41)).toMatchObject({ safe: ["sure"] });
  });

  it("calls nothing safe that was forced, that time left open, or where nothing varies", async () => {
    expect(await assessFirmness(rivals(), { whatIf: { forceIn: ["poor"] } })).toMatchObject({
      headline: expect.stringMatching(/^Given the override, 1 of the 2/),
      safe: ["sure"],
      forced: ["poor"],
    });
    const recommended = await solvePortfolio(rivals());
    expect(await assessFirmness(rivals(), { recommended, timeLimitMs: 1e-6 })).toMatchObject({
      headline: expect.stringMatching(/ime ran out/),
      safe: [],
      complete: false,
    });
    const fixed = await assessFirmness(caseOf({ projects: projectsOf({ a: [6, 9], b: [5, 8] }) }));
    expect(fixed).toMatchObject({ safe: [], out: [], untested: ["a", "b"], complete: true });
  });

  it("says where a ranked list's decision is beaten with nothing varied", async () => {
    const theCase = caseOf({ projects: projectsOf({ a: [8, 9], b: [5, 7], c: [5, 6] }) });
    const list = { by: "value", fill: "skip", tiers: [] } as const;
    const result = resultToRecord(await portfolioByList(theCase, list));
    const { closeCalls } = await assessFirmness(theCase, aboutDecision({ whatIf: {}, list, result }));
    expect(closeCalls[0]).toMatchObject({
      project: "a",
      tip: "With nothing varied, a better portfolio does without it.",
    });
  });

  it("is borne out by enumeration at the corners and in the middle of the weights", () =>
    check(smallCases(), 25, async (generated) => {
      const theCase = { ...generated, uncertainty: { weights: [] } };
      const verdict = await assessFirmness(theCase);
      if (verdict.recommended.value === null) return;
      const { safe, fairlyFirm, closeCalls, out, forced, untested } = verdict;
      const listed = [safe, fairlyFirm, closeCalls.map(({ project }) => project), out, forced, untested].flat();
      expect(listed.sort()).toEqual(theCase.projects.map(({ id }) => id).sort());
      for (const [a, b, c] of [
        [0.98, 0.01, 0.01],
        [0.01, 0.98, 0.01],
        [0.01, 0.01, 0.98],
        [0.3, 0.3, 0.4],
      ]) {
        const [{ selected }] = allowed(enumerate(theCase, {}, { a, b, c }));
        expect(safe.filter((id) => !selected.includes(id))).toEqual([]);
        expect(out.filter((id) => selected.includes(id))).toEqual([]);
      }
    }));

  describe("with a panel", () => {
    const agreed = (theCase) => ({ ...theCase, agreed: { ...theCase.agreed, judgments: theCase.panel[0].judgments } });
    const verdictOn = (file, change = (panel) => panel) => {
      const theCase = caseOf(agreed(file));
      return assessFirmness({ ...theCase, panel: change(theCase.panel) });
    };

    it("counts the experts who would choose it, leaving out those of no weight", async () => {
      expect((await verdictOn(threeTopics({ odd: "pq" }))).experts).toBe(
        "3 of the 4 experts would choose exactly this portfolio.",
      );
      const unweighted = (panel) => panel.map((each) => ({ ...each, weight: each.id === "odd" ? 0 : 1 }));
      expect((await verdictOn(threeTopics({ odd: "pq" }), unweighted)).experts).toMatch(/^All 3 experts would/);
    });

    it("makes a close call of what most experts would not fund, and names none of them", async () => {
      const verdict = await verdictOn(threeTopics({ odd1: "pq", odd2: "pq", odd3: "pq", odd4: "pq" }));
      expect(verdict.closeCalls[0]).toMatchObject({
        project: "plain",
        tip: expect.stringMatching(/4 of the 7 experts would not fund it.$/),
      });
      expect(JSON.stringify(verdict)).not.toMatch(/odd\d|even \d/);
    });

    it("does not count aliases from two anonymous rounds as people", async () => {
      const aliased = (panel, round = "") => panel.map((each) => ({ ...each, id: `anonymous-${round}${each.id}` }));
      expect((await verdictOn(threeTopics({}), aliased)).experts).toMatch(/^All 3 experts/);
      const inRound = (panel, topic) =>
        aliased(panel, topic).map((each) => ({
          ...each,
          judgments: each.judgments.filter(({ matrix }) => matrix === `levels:${topic}`),
        }));
      const twoRounds = (panel) => [...inRound(panel, "p"), ...inRound(panel, "q")];
      expect((await verdictOn(threeTopics({}), twoRounds)).experts).toMatch(/^All 6 sets of answers/);
    });
  });
});
