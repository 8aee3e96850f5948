import { describe, expect, it } from "vitest";
import {
  allowedStarts,
  alternativeGroups,
  applyEdit,
  describeRule,
  missingParts,
  parseCase,
  parseEdit,
  ruleNames,
  scaleAmounts,
  toCaseFile,
  totalOf,
} from "../../src/model/index.js";

const FILE = {
  format: "birnam-case",
  version: 1,
  name: "Plan",
  periods: [{ id: "y1" }, { id: "y2", factor: 0.9 }, { id: "y3", name: "Third" }],
  resources: [{ id: "money", budgetByPeriod: { y1: 0.1, y2: 0.2, y3: 1 }, carryOver: true }],
  concerns: [{ id: "good", kind: "direct" }],
  projects: [
    { id: "a", phasing: { money: [0.1, 0.2] }, start: { earliest: "y2" }, performance: { good: 1 } },
    { id: "b", cost: { money: 1 }, performance: { good: 1 } },
    { id: "c", performance: { good: 1 } },
  ],
};
const plan = parseCase(FILE);
const withProject = (project: object) => ({ projects: [{ id: "a", ...project }] });
const withRule = (rule: object) => ({ rules: [{ kind: "requires", project: "a", needs: ["b", "c"], ...rule }] });
const edited = (edit: object) => applyEdit(plan, parseEdit(plan, edit));

describe("A case with periods", () => {
  it("takes its costs and total budget from the amounts by period, exactly", () => {
    expect(plan.projects[0]!.cost).toEqual({ money: 0.3 });
    expect(plan.periods![0]).toEqual({ id: "y1", name: "y1", factor: 1 });
    expect(missingParts(plan)).toEqual([]);
    expect(parseCase(toCaseFile(plan))).toEqual(plan);
    expect(toCaseFile(plan).version).toBe(2);
  });

  it.each([
    [{ periods: [] }, 'budgetByPeriod: this needs the case to have "periods"'],
    [{ periods: undefined }, 'phasing: this needs the case to have "periods"'],
    [{ periods: undefined, ...withRule({ timing: "start" }) }, "timing: this needs"],
    [{ periods: [...FILE.periods, { id: "y1" }] }, 'the id "y1" is used more than once'],
    [{ periods: [...FILE.periods, { id: "y4" }] }, 'every period needs a budget, so add "y4"'],
    [{ periods: FILE.periods.slice(0, 2) }, 'there is no period "y3"'],
    [withProject({ phasing: { money: [1, 2] }, cost: { money: 4 } }), "the cost is 4, but its phasing adds up to 3"],
    [withProject({ phasing: { crews: [1] } }), 'there is no resource "crews"'],
    [withProject({ phasing: { money: [] } }), "at least one period"],
    [withProject({ start: { latest: "y9" } }), 'there is no period "y9"'],
    [withProject({ start: { earliest: "y2", latest: "y1" } }), "the earliest start is after the latest"],
    [withRule({ any: true, needs: [] }), "list at least one project"],
  ])("is refused with %j", (change, message) => {
    expect(() => parseCase({ ...FILE, ...change })).toThrow(message);
  });

  it.each([
    [{}, [0, 1, 2]],
    [{ phasing: { money: [1], crews: [1, 0] } }, [0, 1]],
    [{ phasing: { money: [1, 1] }, start: { earliest: "y3" } }, []],
    [{ ongoing: {} }, [0]],
    [{ ongoing: {}, start: { latest: "y2" } }, [0, 1]],
    [{ ongoing: {}, start: { earliest: "y2" } }, [1, 2]],
  ])("lets %j start in the periods %j", (project, starts) => {
    expect(allowedStarts(project, plan.periods!)).toEqual(starts);
  });

  it.each([
    [{ any: true }, "Fund “a” only together with one of “b” and “c”."],
    [{ timing: "start" }, "Start “a” only together with or after “b” and “c”."],
    [{ timing: "finish" }, "Start “a” only after “b” and “c” have finished."],
    [{ timing: "finish", any: true }, "Start “a” only after one of “b” and “c” has finished."],
  ])("words the rule %j", (rule, words) => {
    expect(describeRule(parseCase({ ...FILE, ...withRule(rule) }).rules[0]!, ruleNames(plan))).toBe(words);
  });

  it("is kept by a save that knows nothing of periods, whose new cost scales the phasing", () => {
    const save = { resources: [{ id: "money", name: "Money" }], projects: [{ id: "a", cost: { money: 3 } }] };
    const { periods, resources, projects } = edited({ save });
    expect(periods).toEqual(plan.periods);
    expect(resources).toEqual([{ ...plan.resources[0], name: "Money" }]);
    expect(projects[0]).toMatchObject({ phasing: { money: [1, 2] }, start: { earliest: "y2" } });
  });

  it("loses the figures of a period or resource that is removed, and leaves a total when all periods go", () => {
    expect(edited({ periods: plan.periods!.slice(1) }).resources[0]!.budgetByPeriod).toEqual({ y2: 0.2, y3: 1 });
    expect(edited({ remove: { resources: ["money"] } }).projects[0]!.phasing).toEqual({});
    const flat = edited({ periods: [], save: withProject({ cost: { money: 0.3 }, phasing: null, start: null }) });
    expect([flat.periods, flat.resources]).toEqual([undefined, [{ id: "money", name: "money", budget: 1.3 }]]);
  });
});

it("scales amounts so that their running totals stay exact", () => {
  expect(totalOf(scaleAmounts([1, 1, 1], 3, 100))).toBe(100);
  expect(scaleAmounts([30, 60], 90, 30)).toEqual([10, 20]);
  expect(scaleAmounts([0, 0], 0, 5)).toEqual([2.5, 2.5]);
});

it("takes a count rule that allows at most one project as a group of alternatives", () => {
  const projects = ["a", "b", "c"].map((id) => ({ id, tags: id === "c" ? [] : ["bridge"] }));
  const rules = [
    { id: "one", kind: "count" as const, tag: "bridge", max: 1 },
    { id: "two", kind: "count" as const, projects: ["a", "b", "c"], max: 2 },
  ];
  expect(alternativeGroups({ projects, rules })).toEqual([{ rule: "one", name: "bridge", projects: ["a", "b"] }]);
});
