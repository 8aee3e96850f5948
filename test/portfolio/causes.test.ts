import { describe, expect, it } from "vitest";
import { explainDecision, explainProjects, portfolioByList, resultToRecord } from "../../src/portfolio/index.js";
import { allowed, caseOf, check, enumerate, exampleCase, keyOf, projectsOf, smallCases } from "./enumeration.js";
import { allPlans, positionsOf, smallPlans } from "./plan-enumeration.js";

/** The case without the causes' rules and interactions. A count loses only the bound that is in the way. */
function without(theCase, causes) {
  const rules = theCase.rules.flatMap((rule) => {
    const cause = causes.find(({ condition }) => condition?.kind === "rule" && condition.id === rule.id);
    if (cause === undefined) return rule;
    if (rule.kind !== "count" || cause.kind === "other-rule") return [];
    return { ...rule, [cause.kind === "mandatory" ? "min" : "max"]: undefined };
  });
  const interactions = theCase.interactions.filter(({ id }) => !causes.some(({ interaction }) => interaction === id));
  return { ...theCase, rules, interactions };
}

const topOf = (sorted: any[]) =>
  sorted.filter(({ value, cost }) => Math.abs(value - sorted[0].value) < 1e-9 && cost === sorted[0].cost);

const reasonsOf = async (parts, options = {}) => {
  const { projects } = await explainProjects(caseOf(parts), options);
  return Object.fromEntries(projects.map((each) => [each.project, (each.sooner ?? each).reason]));
};

describe("the cause of a project's outcome", () => {
  it("changes that outcome in enumeration, and is never money where one overlap or rule alone decides", async () => {
    const seen = new Set<string>();
    await check(smallCases(), 30, async (theCase) => {
      const listed = enumerate(theCase);
      const { projects, recommended } = await explainProjects(theCase);
      for (const { project, selected, reason } of projects) {
        const { causes, test, proven } = reason;
        const differs = (each) => each.selected.includes(project) !== selected;
        const keys = causes.flatMap(({ condition }) => (condition ? keyOf(condition) : []));
        causes.forEach(({ kind }) => seen.add(kind));
        expect([proven, reason.summary]).toEqual([true, expect.stringMatching(/^[A-Z“].*\.$/)]);
        expect(JSON.stringify(reason)).not.toMatch(/undefined|NaN| ,/);
        if (test === "impossible") {
          expect(listed.filter(differs).every(({ broken }) => broken.some((each) => keys.includes(each)))).toBe(true);
        } else if (test === "replaced") {
          const rest = allowed(listed).filter((each) => !each.selected.includes(causes[0]!.projects[0]!));
          expect(topOf(rest).some(differs)).toBe(true);
        } else if (test === "lifted") {
          const excused = (each) => each.broken.every((key) => differs(each) && keys.includes(key));
          expect(topOf(enumerate(without(theCase, causes)).filter(excused)).some(differs)).toBe(true);
        } else expect(test).toBe("compared");

        if (selected || test === "impossible" || !["budget", "no-value", "value"].includes(causes[0]!.kind)) continue;
        const added = [...recommended.selected, project];
        const inTheWay = listed.find(
          (each) => each.selected.length === added.length && added.every((id) => each.selected.includes(id)),
        )!;
        const suspects = [
          ...theCase.rules
            .filter(({ id }) => inTheWay.broken.includes(`rule:${id}`))
            .map(({ id }) => ({ kind: "other-rule", condition: { kind: "rule", id } })),
          ...theCase.interactions
            .filter((each) => each.projects.includes(project) && each.projects.every((id) => added.includes(id)))
            .map(({ id }) => ({ interaction: id })),
        ];
        for (const suspect of suspects)
          expect(topOf(allowed(enumerate(without(theCase, [suspect])))).every(differs)).toBe(false);
      }
    });
    expect([...seen]).toEqual(
      expect.arrayContaining([
        "alternative",
        "mandatory",
        "prerequisite",
        "budget",
        "screened",
        "no-value",
        "value",
        "share",
      ]),
    );
  });

  it("in a plan, names a rule or an interaction only if the project is in, out or sooner without it", async () => {
    let verified = 0;
    await check(smallPlans(), 20, async (theCase) => {
      const { projects, recommended } = await explainProjects(theCase);
      const starts = positionsOf(recommended.starts!);
      for (const { project, selected, reason, sooner } of projects) {
        const questions: any[] = [
          [reason, (plan) => plan.starts.has(project) !== selected],
          ...(sooner ? [[sooner.reason, (plan) => plan.starts.get(project) < starts.get(project)!]] : []),
        ];
        for (const [{ causes, test, proven, ...words }, differs] of questions) {
          expect(proven).toBe(true);
          expect(JSON.stringify(words)).not.toMatch(/undefined|NaN| ,/);
          if (test !== "lifted" || causes.some(({ kind }) => kind === "budget")) continue;
          expect(topOf(allPlans(without(theCase, causes))).some(differs)).toBe(true);
          verified++;
        }
      }
    });
    expect(verified).toBeGreaterThan(3);
  });

  it("is named in words on the panel example", async () => {
    const summaries = {
      "ostrel-ring": "It overlaps with “Ostrel trunk line”, which is funded.",
      "dravik-renewal": "“Dravik bypass” was chosen instead, and a rule allows only one of them.",
      "dravik-bypass": "A rule requires it or “Dravik renewal in place”, and it is the better way to meet that.",
      "marrak-port": "It needs “Marrak line, by the coast”, which is not funded.",
      "edrin-marsh": "“Dravik bypass” is funded to meet a rule, and takes what it would need.",
      "lissom-orchards": "It gives too little for its cost: it would displace “Skarn line, over the pass”.",
      "upper-skarn": "Its value is below zero (-2.2 points): it is worse than doing nothing.",
      "sulmar-line": "Stopping it is worth more than continuing it.",
    };
    const { projects } = await explainProjects(exampleCase("panel"), { projects: Object.keys(summaries) });
    expect(Object.fromEntries(projects.map(({ project, reason }) => [project, reason.summary]))).toEqual(summaries);
  });

  it("names the resource and the period that make a project wait", async () => {
    const cost = { cost: { money: 1, crews: 2 } };
    const { b } = await reasonsOf({
      periods: [{ id: "2027" }, { id: "2028", factor: 0.5 }],
      resources: [
        { id: "money", budget: 10 },
        { id: "crews", budgetByPeriod: { 2027: 3, 2028: 3 } },
      ],
      projects: projectsOf({ a: [1, 2, cost], b: [1, 1, cost] }),
    });
    expect(b!.summary).toBe("Too little is left of the budget of “crews” in 2027 to start it sooner.");
    expect(b!.causes).toMatchObject([{ kind: "budget", condition: { id: "crews", period: "2027" }, shortfall: 1 }]);
  });

  it("does not blame a rule without which the project would still be out", async () => {
    const { b } = await reasonsOf({
      projects: projectsOf({ a: [3, 5], b: [10, 6], c: [7, 7] }),
      rules: [{ kind: "count", projects: ["a", "b"], max: 1 }],
    });
    expect(b!.causes.map(({ kind }) => kind)).toEqual(["budget"]);
    expect(b!.details.at(-1)).toMatch(/^“a” was chosen instead.* But even without that rule, it would not be funded.$/);
  });

  it("names two causes where neither decides alone", async () => {
    const { b } = await reasonsOf({
      projects: projectsOf({ a: [3, 5], b: [7, 1], c: [7, 4] }),
      rules: [{ kind: "count", projects: ["a", "b"], max: 1 }],
    });
    expect(b!.causes.map(({ kind }) => kind)).toEqual(["alternative", "budget"]);
    expect(b!.summary).toMatch(/^“a” was chosen instead.* Even without that, it gives too little for its cost.$/);
  });

  it("tells an override, and what it displaced, from merit", async () => {
    const { a, b, c } = await reasonsOf(
      { projects: projectsOf({ a: [6, 5], b: [6, 1], c: [1, 1] }) },
      { whatIf: { forceIn: ["b", "c"] } },
    );
    expect(a!.summary).toBe("It cannot be funded within the budget, beside what an override keeps in (“b”).");
    expect([b!.summary, b!.details.at(-1)]).toEqual([
      "It was forced in, as an override.",
      "Without this setting, it would not be funded.",
    ]);
    expect(c!.details.at(-1)).toBe("Even without this setting, it would be funded.");
  });

  it("names no cause, and no figure that would get it in, for a portfolio that is not proven", async () => {
    const recommended = { status: "feasible" as const, bound: null, selected: ["b"] };
    const theCase = caseOf({ projects: projectsOf({ a: [6, 5], b: [6, 1] }) });
    const [{ reason, remedies }] = (await explainProjects(theCase, { recommended, projects: ["a"], remedies: true }))
      .projects as any;
    expect(reason).toMatchObject({
      causes: [{ kind: "unknown" }],
      proven: false,
      comparison: expect.stringMatching(/ more\.$/),
    });
    expect(remedies).toMatchObject({
      costs: [{ cost: null, exact: false }],
      concerns: [{ figure: null, exact: false }],
    });
  });

  it("follows the ranked list that made a decision, not the optimum", async () => {
    const inputs = caseOf({ projects: projectsOf({ a: [7, 5], b: [5, 4], c: [5, 3], d: [1, 1] }) });
    const explain = async (fill: "skip" | "stop") => {
      const list = { by: "value" as const, fill, tiers: [] };
      const result = resultToRecord(await portfolioByList(inputs, list));
      return (await explainDecision({ inputs, whatIf: {}, list, result }, { remedies: true })).projects;
    };
    const [a, b] = await explain("skip");
    expect([a!.reason.summary, b!.reason.summary]).toEqual([
      "It is number 1 on the ranked list, and was funded in its turn.",
      "It is number 2 on the ranked list, and the projects above it leave too little of the budget.",
    ]);
    expect(b!.remedies).toMatchObject({ costs: [{ cost: 3, exact: true }], concerns: [{ figure: 5, exact: true }] });
    expect((await explain("stop"))[3]!.reason.summary).toBe(
      "It is number 4 on the ranked list, and the money ran out above it.",
    );
  });
});
