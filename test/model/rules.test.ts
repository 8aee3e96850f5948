import { expect, it } from "vitest";
import { describeRule, type Rule, ruleNames, ruleReferences } from "../../src/model/index.js";

const names = ruleNames({
  projects: [
    { id: "a", name: "Bridge" },
    { id: "b", name: "Road" },
  ],
  resources: [{ id: "m", name: "Money" }],
});

it.each<[Rule, string, object]>([
  [
    { id: "r", kind: "count", projects: ["a", "b"], min: 1, max: 1 },
    "Fund exactly 1 of “Bridge” and “Road”.",
    { projects: ["a", "b"] },
  ],
  [
    { id: "r", kind: "count", tag: "north", min: 2, max: 5 },
    "Fund 2 to 5 of the projects tagged “north”.",
    { tags: ["north"] },
  ],
  [
    { id: "r", kind: "requires", project: "a", needs: ["b"] },
    "Fund “Bridge” only together with “Road”.",
    { projects: ["a", "b"] },
  ],
  [
    { id: "r", kind: "share", tag: "north", resource: "m", max: 0.125 },
    "Spend at most 12.5% of “Money” on projects tagged “north”.",
    { resources: ["m"], tags: ["north"] },
  ],
])("A rule has one wording, and lists what it names: %j", (rule, sentence, references) => {
  expect(describeRule(rule, names)).toBe(sentence);
  expect(ruleReferences(rule)).toEqual({ projects: [], resources: [], tags: [], ...references });
});
