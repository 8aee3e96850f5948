import { describe, expect, it } from "vitest";
import { applyEdit, LIMITS, parseCase, parseEdit, whatIfSchema } from "../../src/model/index.js";
import { refusalOf, sampleFile } from "./sample.js";

const { agreed, panel, ...definition } = parseCase(sampleFile());
const edited = (edit) => applyEdit(definition, parseEdit(definition, edit));

describe("An edit", () => {
  it("replaces an item in its place, adds a new one at the end, and touches nothing else", () => {
    const before = structuredClone(definition);
    const after = edited({ name: "Renamed", save: { projects: [{ id: "r" }, { id: "p", name: "New" }] } });
    expect(after.projects.map(({ name }) => name)).toEqual(["New", "q", "r"]);
    expect(after).toEqual({ ...before, name: "Renamed", projects: after.projects });
    expect(definition).toEqual(before);
  });

  it("removes a resource's or a concern's figures with it, wherever they are", () => {
    const after = edited({ remove: { resources: ["money"], concerns: ["score"], rules: ["r3"] } });
    expect(JSON.stringify(after)).not.toMatch(/"money"|"score"/);
    expect(after.projects[0].performance).toEqual({ ground: "flat", homes: 3, nature: { park: 1 }, return: [-4, 9] });
  });

  it("may remove a project together with all that refers to it", () => {
    const after = edited({ remove: { projects: ["p"], interactions: ["i1"], rules: ["r1", "r2"] } });
    expect([...after.projects, ...after.interactions, ...after.rules].map(({ id }) => id)).toEqual(["q", "r3"]);
  });

  it.each([
    [{ remove: { projects: ["q"] } }, 'rules["r2"].needs[0]'],
    [{ remove: { resources: ["money"] } }, 'rules["r3"].resource'],
    [{ remove: { areas: ["sea"] } }, "remove.areas[0]"],
    [{ save: { areas: [{ id: "all" }] }, remove: { areas: ["all"] } }, "remove.areas[0]"],
    [{ save: { areas: [{ id: "sea" }, { id: "sea" }] } }, 'save.areas["sea"]'],
    [{ save: { areas: [{ id: "all", parent: "land" }] } }, 'areas["all"].parent'],
    [{ save: { rules: [{ kind: "count", tag: "cold", min: 1 }] } }, "save.rules[0]"],
    [{ save: { concerns: [{ id: "ground", kind: "direct" }] } }, 'projects["p"].performance.ground'],
    [{ save: { areas: Array.from({ length: LIMITS.areas - 1 }, (_, id) => ({ id: String(id) })) } }, "areas"],
    [{ name: "" }, "name"],
    [{ panel: [] }, ""],
  ])("number %# is refused at its place", (edit, place) => {
    expect(refusalOf(() => edited(edit)).problems.map((problem) => problem.place)).toContain(place);
  });
});

it("A what-if sets the weight of a concern or of an area, never both or neither", () => {
  const accepts = (target) => whatIfSchema.safeParse({ weights: [{ weight: 0.5, ...target }] }).success;
  const targets = [{ concern: "c" }, { area: "a" }, { concern: "c", area: "a" }, {}, { area: "a", weight: 50 }];
  expect(targets.map(accepts)).toEqual([true, true, false, false, false]);
});
