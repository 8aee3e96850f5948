import { describe, expect, it } from "vitest";
import { nextDefinition } from "../../src/cases/cycles/next-definition.js";
import { nextPeriods } from "../../src/cases/cycles/next-periods.js";
import { parseCase, type Rule, toCaseFile } from "../../src/model/index.js";
import { seededRandom } from "../../src/utils/index.js";
import { smallCase } from "../support/server.js";

const project = (id: string, more: object = {}) => ({ id, performance: { reach: 10, fit: 0.5 }, ...more });

/** The result is read back as a case file, which must accept it. */
function next(changes: object, funding: object, drop: string[] = [], periodsPassed = 1) {
  const before = parseCase(smallCase(changes));
  const result = nextDefinition(before, { selected: [], terminated: [], ...funding }, { drop, periodsPassed });
  return { ...result, before, definition: parseCase(JSON.parse(JSON.stringify(toCaseFile(result.definition)))) };
}

describe("the next cycle of a plan", () => {
  const plan = {
    periods: [{ id: "2027" }, { id: "2028", factor: 0.9 }, { id: "2029", factor: 0.8 }],
    resources: [
      { id: "money", budgetByPeriod: { 2027: 10, 2028: 20, 2029: 30 } },
      { id: "staff", budget: 5 },
    ],
    projects: [
      project("long", { phasing: { money: [1, 0.1, 0.2] }, cost: { staff: 2 }, start: { latest: "2027" } }),
      project("short", { cost: { money: 4 } }),
      project("later", { cost: { money: 4 }, start: { earliest: "2027", latest: "2029" } }),
      project("held", { cost: { money: 4 }, ongoing: {}, start: { earliest: "2027" } }),
      project("missed", { cost: { money: 4 }, start: { latest: "2027" } }),
    ],
    rules: [{ kind: "requires", project: "later", needs: ["short", "long"], timing: "start" }],
  };
  const starts = { long: "2027", short: "2027", later: "2028", held: "2029" };

  it("moves on a period, and keeps what is still to be spent", () => {
    const { definition, projects, notes } = next(plan, { selected: Object.keys(starts), starts });
    expect(projects.map(({ outcome }) => outcome)).toEqual(["ongoing", "completed", "planned", "ongoing", "unfunded"]);
    expect(definition.periods?.map(({ id, factor }) => [id, factor])).toEqual([
      ["2028", 1],
      ["2029", 0.9],
      ["2030", 0.8],
    ]);
    expect(definition.resources[0].budgetByPeriod).toEqual({ 2028: 20, 2029: 30, 2030: 30 });
    expect(
      definition.projects.map(({ id, cost, phasing, start, ongoing }) => [id, cost, phasing, start, !!ongoing]),
    ).toEqual([
      ["long", { money: 0.3, staff: 0 }, { money: [0.1, 0.2] }, undefined, true],
      ["later", { money: 4 }, undefined, { latest: "2029" }, false],
      ["held", { money: 4 }, undefined, { earliest: "2028" }, true],
      ["missed", { money: 4 }, undefined, undefined, false],
    ]);
    expect(definition.rules).toMatchObject([{ project: "later", needs: ["long"], timing: "start" }]);
    expect(notes.join()).toMatch(/gains “2030”.*latest start of “missed”.*This rule changes/);
    expect(() => next(plan, {}, [], 4)).toThrow("give 0 to 3");
  });

  it.each([
    ["2028", "2029"],
    ["FY 2099/00", "FY 2100/01"],
    ["2028-2029", "2029-2030"],
    ["FY09", "FY10"],
    ["Year 3", "Year 4"],
    ["Later", "Later 2"],
    ["2028-03", "2028-04"],
  ])("follows the period %s with %s", (name, following) =>
    expect(nextPeriods([{ id: name, name, factor: 1 }], 1)).toEqual([{ id: following, name: following, factor: 1 }]),
  );
});

describe("rules and interactions that name projects which have left", () => {
  const IDS = [..."abcde"];
  const keeps = (rule: Rule, chosen: string[]): boolean => {
    if (rule.kind === "requires") {
      return !chosen.includes(rule.project) || rule.needs[rule.any ? "some" : "every"]((id) => chosen.includes(id));
    }
    const count = chosen.filter((id) => rule.kind === "count" && rule.projects!.includes(id)).length;
    return count >= (rule.min ?? 0) && count <= (rule.max ?? Infinity);
  };
  const subsetsOf = (ids: string[]) =>
    Array.from({ length: 2 ** ids.length }, (_, mask) => ids.filter((_, at) => mask & (1 << at)));

  it("allow the same choices as before, given that the completed ones are chosen and the dropped ones are not", () => {
    const random = seededRandom(15);
    const some = (ids: string[]) => ids.filter(() => random() < 0.5);
    let compared = 0;
    for (let trial = 0; trial < 400; trial++) {
      const [min, more] = [0, 0].map(() => Math.floor(random() * 2));
      const rule =
        trial % 2
          ? { kind: "count", projects: ["a", ...some(IDS.slice(1))], min, max: min + more }
          : { kind: "requires", project: "a", needs: ["b", ...some(IDS.slice(2))], any: random() < 0.5 };
      const [selected, drop] = [some(IDS), some(IDS)];
      const { before, definition } = next(
        { projects: IDS.map((id) => project(id)), rules: [rule] },
        { selected },
        drop,
      );
      const completed = selected.filter((id) => drop.includes(id));
      // A decision keeps the rule, and what a completed project needed no longer matters.
      if (!keeps(before.rules[0], selected) || (rule.kind === "requires" && completed.includes("a"))) continue;
      for (const chosen of subsetsOf(IDS.filter((id) => !drop.includes(id)))) {
        const allowed = keeps(before.rules[0], [...chosen, ...completed]);
        expect(
          definition.rules.every((each) => keeps(each, chosen)),
          JSON.stringify({ rule, selected, drop, chosen }),
        ).toBe(allowed);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(1_000);
  });

  it("shut out the alternatives to a completed project, keep a yearly policy, and say what goes", () => {
    const { definition, notes } = next(
      {
        projects: IDS.map((id) => project(id, { tags: id === "e" ? ["rural"] : id < "c" ? ["route", "north"] : [] })),
        rules: [
          { kind: "count", tag: "route", max: 1 },
          { kind: "count", tag: "north", max: 2 },
          { kind: "count", tag: "rural", min: 1 },
        ],
        interactions: [
          ["a", "c"],
          ["c", "e"],
          ["a", "c", "d"],
        ].map((projects) => ({ projects, value: 0.1 })),
      },
      { selected: ["a"] },
      ["a", "e"],
    );
    expect(definition.rules).toMatchObject([
      { projects: ["b"], max: 0 },
      { tag: "north", max: 2 },
      { tag: "rural", min: 1 },
    ]);
    expect(definition.interactions).toMatchObject([{ projects: ["c", "d"], value: 0.1 }]);
    expect(notes.slice(1)).toEqual(
      [
        /rule changes/,
        /cannot be met.*rural/,
        /figures of “c”/,
        /one of its projects has left/,
        /loses its completed/,
      ].map((text) => expect.stringMatching(text)),
    );
  });
});
