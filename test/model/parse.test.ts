import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LATEST_FORMAT } from "../../src/model/case-file/formats/index.js";
import {
  BirnamError,
  LIMITS,
  missingParts,
  parseArchive,
  parseCase,
  parseMatrix,
  toCaseFile,
  toFailure,
} from "../../src/model/index.js";
import { lookup } from "../../src/utils/index.js";
import { changed, judged, refusalOf, sampleFile } from "./sample.js";

const throughJson = (value) => JSON.parse(JSON.stringify(value));
const problemsOf = (file) => refusalOf(() => parseCase(file)).problems;
const many = (count: number) => Array.from({ length: count }, (_, index) => ({ id: `n${index}` }));

describe("A case file", () => {
  it("gets its defaults, and reads back as it was written", () => {
    const theCase = parseCase(sampleFile());
    expect(theCase.projects[1]).toMatchObject({ name: "q", tags: [], cost: {}, ongoing: { reputationCost: 0 } });
    expect([theCase.panel[0].weight, theCase.interactions[0].value]).toEqual([1, 0]);
    expect(parseCase(throughJson(toCaseFile(theCase)))).toEqual(theCase);
  });

  it.each([
    ["projects.0.costs", {}, 'projects["p"]', '"costs" is not a known key'],
    ["name", undefined, "name", "required"],
    ["format", "other", "format", "birnam-case"],
    ["discountRate", 8, "discountRate", "0.08"],
    ["resources.0.budget", "10", 'resources["money"].budget', "number"],
    ["resources.0.budget", Infinity, 'resources["money"].budget', "number"],
    ["resources.1", { id: "money" }, 'resources["money"]', "more than once"],
    ["resources.1", { id: "@none" }, 'resources["@none"].id', "must not start with"],
    ["resources.1", { id: "" }, "resources[1].id", "empty"],
    ["areas.1.parent", "sea", 'areas["land"].parent', 'no area "sea"'],
    ["areas.0.parent", "all", 'areas["all"].parent', "inside itself"],
    ["concerns.0.area", "sea", 'concerns["ground"].area', 'no area "sea"'],
    ["concerns.0.levels.1.at", 3, 'concerns["ground"].levels["hilly"].at', "no number"],
    ["concerns.0.upper", "steep", 'concerns["ground"].lower', "different"],
    ["concerns.0.upper", "top", 'concerns["ground"].upper', 'no level "top"'],
    ["concerns.0.types", [{ id: "t" }], 'concerns["ground"].types', "only an equivalent"],
    ["concerns.0.baseline", 0, 'concerns["ground"].baseline', "one of its levels"],
    ["concerns.0.screening", { min: "top" }, 'concerns["ground"].screening.min', 'no level "top"'],
    ["concerns.1.screening", { min: 2, max: 1 }, 'concerns["homes"].screening', "above max"],
    ["concerns.1.screening", { max: "good" }, 'concerns["homes"].screening.max', "number"],
    ["concerns.1.levels.1.at", 1200, 'concerns["homes"].levels["bad"].at', "also at 1200"],
    ["concerns.2.referenceType", "sea", 'concerns["nature"].referenceType', 'no type "sea"'],
    ["concerns.4.levels", [{ id: "l" }], 'concerns["score"].levels', "no levels"],
    ["projects.0.cost.time left", 1, 'projects["p"].cost["time left"]', "no resource"],
    ["projects.0.cost.money", null, 'projects["p"].cost.money', "number"],
    ["projects.0.cost", [4], 'projects["p"].cost', "object"],
    ["projects.0.performance.constructor", 1, 'projects["p"].performance.constructor', "no concern"],
    ["projects.0.performance.ground", "top", 'projects["p"].performance.ground', 'no level "top"'],
    ["projects.0.performance.homes", [1], 'projects["p"].performance.homes', "a number"],
    ["projects.0.performance.nature", { sea: 1 }, 'projects["p"].performance.nature.sea', "no type"],
    ["projects.0.performance.return", 5, 'projects["p"].performance.return', "cash flows"],
    ["projects.1.ongoing.salvage.time", 1, 'projects["q"].ongoing.salvage.time', "no resource"],
    [
      "projects.1.ongoing.performanceIfStopped.score",
      "a",
      'projects["q"].ongoing.performanceIfStopped.score',
      "number",
    ],
    ["interactions.0.projects", ["p"], "interactions[0].projects", "two or more"],
    ["interactions.0.projects", ["p", "p"], "interactions[0].projects[1]", "more than once"],
    ["interactions.0.projects", ["p", "r"], "interactions[0].projects[1]", 'no project "r"'],
    ["interactions.0.effects.0.project", "r", "interactions[0].effects[0].project", "not a member"],
    ["rules.0.max", undefined, "rules[0]", '"min", "max" or both'],
    ["rules.0.min", 2, "rules[0]", "above max"],
    ["rules.0.max", 1.5, "rules[0].max", "int"],
    ["rules.0.tag", "cold", "rules[0]", "either"],
    ["rules.1.needs", ["p"], "rules[1].needs", "itself"],
    ["rules.1.project", "r", "rules[1].project", 'no project "r"'],
    ["rules.2.min", 20, "rules[2].min", "20% as 0.2"],
    ["rules.2.resource", "time", "rules[2].resource", "no resource"],
    ["agreed.judgments.0.matrix", "levels:score", "agreed.judgments[0].matrix", "no matrix"],
    ["agreed.judgments.0.less", "@none", "agreed.judgments[0].less", "no element"],
    ["agreed.judgments.0.less", "flat", "agreed.judgments[0]", "itself"],
    ["agreed.judgments.0.difference", "huge", "agreed.judgments[0].difference", "very-strong"],
    ["agreed.judgments.0.difference", ["no", "weak"], "agreed.judgments[0].difference", "cannot include"],
    ["agreed.judgments.0.difference", ["strong", "weak"], "agreed.judgments[0].difference", "weaker"],
    ["agreed.judgments.1", judged("hilly", "flat", "no"), "agreed.judgments[1]", "already compared"],
    ["agreed.scores.weights", { "@none": 0 }, 'agreed.scores.weights["@none"]', "left out"],
    ["agreed.scores.weights", { sea: 1 }, "agreed.scores.weights.sea", "no element"],
    ["panel.0.weight", -1, 'panel["e"].weight', "0"],
    ["panel.0.judgments.0.more", "top", 'panel["e"].judgments[0].more', "no element"],
  ])("with %s set to %j is refused at %s", (path, value, place, words) => {
    const error = refusalOf(() => parseCase(changed(sampleFile(), path, value)));
    expect(error).toMatchObject({
      code: "INVALID_INPUT",
      problems: [{ place, message: expect.stringContaining(words) }],
    });
    expect(error.message).toContain(place);
  });

  it("of a later version is refused as such, whatever else is in it", () => {
    expect(refusalOf(() => parseCase({ format: "birnam-case", version: LATEST_FORMAT + 1, news: 1 })).code).toBe(
      "NEWER_FORMAT",
    );
  });

  it("may reach a limit but not pass it", () => {
    const withAreas = (count: number) => changed(sampleFile(), "areas", [{ id: "land" }, ...many(count - 1)]);
    expect(parseCase(withAreas(LIMITS.areas)).areas).toHaveLength(LIMITS.areas);
    expect(refusalOf(() => parseCase(withAreas(LIMITS.areas + 1))).code).toBe("LIMIT_EXCEEDED");
  });

  it("with many problems gets a message of the first twenty", () => {
    const projects = many(25).map((project) => ({ ...project, cost: { time: 1 } }));
    const error = refusalOf(() => parseCase({ ...sampleFile(), projects, interactions: [], rules: [] }));
    expect([error.problems.length, error.message.split("\n").at(-1)]).toEqual([25, "- and 5 more"]);
  });

  it.each(["__proto__", "constructor", "$ne", "a.b"])("keeps %s as a plain id", (id) => {
    const text = JSON.stringify(sampleFile()).replace(/"(money|score|park|p)"/g, () => JSON.stringify(id));
    const theCase = parseCase(throughJson(toCaseFile(parseCase(JSON.parse(text)))));
    const [first, second] = theCase.projects;
    expect([lookup(first.cost, id), lookup(first.performance, id), lookup(second.cost, id)]).toEqual([
      4,
      0.5,
      undefined,
    ]);
    expect(lookup(theCase.agreed.scores["types:nature"], id)).toBe(3);
    expect(missingParts(theCase)).toEqual([]);
  });

  it("gets ids for its rules that never collide with those it gives", () => {
    const ids = fc.uniqueArray(fc.integer({ min: -9, max: 12 }), { maxLength: 8 });
    const property = fc.property(ids, (numbers) => {
      const rules = numbers.map((n) => ({ kind: "count", tag: "cold", min: 0, ...(n > 0 ? { id: `r${n}` } : {}) }));
      const parsed = parseCase({ ...sampleFile(), rules }).rules;
      expect(parsed).toMatchObject(rules);
      expect(new Set(parsed.map(({ id }) => id)).size).toBe(rules.length);
    });
    fc.assert(property, { seed: 1 });
  });

  it("with any value in any place is either refused with a reason, or reads back unchanged", () => {
    const pathsIn = (value, above = ""): string[] =>
      typeof value === "object"
        ? Object.keys(value).flatMap((key) => [above + key, ...pathsIn(value[key], `${above}${key}.`)])
        : [];
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }).map(throughJson),
      fc.constantFrom("p", "flat", "@none", 0, [], {}),
    );
    const property = fc.property(fc.constantFrom(...pathsIn(sampleFile())), value, (path, replacement) => {
      let theCase;
      try {
        theCase = parseCase(changed(sampleFile(), path, replacement));
      } catch (error) {
        expect(error).toBeInstanceOf(BirnamError);
        return;
      }
      expect(parseCase(throughJson(toCaseFile(theCase)))).toEqual(theCase);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });

  it.each([
    ["resources.0.budget", 'resources["money"].budget'],
    ["discountRate", "discountRate"],
    ["concerns.0.upper", 'concerns["ground"].upper'],
    ["concerns.0.lower", 'concerns["ground"].lower'],
    ["concerns.1.levels.0.at", 'concerns["homes"].levels["good"].at'],
    ["concerns.2.referenceType", 'concerns["nature"].referenceType'],
    ["projects.1.performance.homes", 'projects["q"].performance.homes'],
  ])("without %s is valid, and that is what it is said to lack", (path, place) => {
    expect(missingParts(parseCase(changed(sampleFile(), path, undefined)))).toMatchObject([{ place }]);
  });

  it("with nothing in it lacks resources, concerns and projects", () => {
    const empty = parseCase({
      format: "birnam-case",
      version: 1,
      name: "New",
      resources: [],
      concerns: [],
      projects: [],
    });
    expect(missingParts(empty).map(({ place }) => place)).toEqual(["resources", "concerns", "projects"]);
  });
});

describe("A case file with rounds", () => {
  const AT = "2026-01-05T09:00:00Z";
  const archived = () => {
    const file = sampleFile();
    const sheet = (...judgments) => [{ expert: "e", judgments }];
    file.rounds = [
      { number: 1, openedAt: AT, closedAt: AT, sheets: sheet(judged("flat", "steep", "extreme")) },
      {
        number: 2,
        openedAt: AT,
        closedAt: AT,
        sheets: sheet(...throughJson(file.panel[0].judgments), judged("gone", "flat", "no")),
      },
      { number: 3, openedAt: AT, matrices: ["weights"], sheets: [] },
    ];
    file.setAside = { judgments: [judged("gone", "flat", "weak")] };
    return file;
  };

  it("keeps them as an archive, and leaves them out as a case", () => {
    const archive = parseArchive(archived());
    expect(archive).toMatchObject({ rounds: archived().rounds, setAside: archived().setAside });
    expect(parseArchive(throughJson(toCaseFile(archive)))).toEqual(archive);
    expect(parseCase(archived())).toEqual(parseCase(sampleFile()));
  });

  it.each([
    ["rounds.0.number", 2, "rounds[0].number"],
    ["rounds.0.closedAt", undefined, "rounds[0].closedAt"],
    ["rounds.0.openedAt", "Monday", "rounds[0].openedAt"],
    ["rounds.0.sheets.0.expert", "stranger", "rounds[0].sheets[0].expert"],
    ["rounds.0.sheets.1", { expert: "e" }, "rounds[0].sheets[1]"],
    ["rounds.2.matrices", undefined, 'panel["e"].judgments'],
    ["panel.0.judgments.0.difference", "weak", 'panel["e"].judgments'],
    ["panel.0.judgments.0.reason", "Added later", 'panel["e"].judgments'],
    ["setAside.judgments.0.more", "steep", "setAside.judgments[0]"],
  ])("with %s set to %j is refused at %s", (path, value, place) => {
    expect(problemsOf(changed(archived(), path, value))).toMatchObject([{ place }]);
  });
});

describe("A matrix file", () => {
  const matrix = () => ({
    elements: ["a", "@none"],
    judgments: [{ more: "a", less: "@none", difference: "positive" }],
  });

  it("is read as it is", () => expect(parseMatrix(matrix())).toEqual(matrix()));

  it.each([
    ["elements.2", "a", "elements[2]"],
    ["elements", [], "elements"],
    ["judgments.0.less", "b", "judgments[0].less"],
    ["judgments.1", { more: "@none", less: "a", difference: "weak" }, "judgments[1]"],
  ])("with %s set to %j is refused at %s", (path, value, place) => {
    expect(refusalOf(() => parseMatrix(changed(matrix(), path, value))).problems).toMatchObject([{ place }]);
  });
});

it("An expected error crosses a wire whole, and any other says nothing of itself", () => {
  const error = refusalOf(() => parseCase(null));
  expect(BirnamError.from(throughJson(toFailure(error)))).toMatchObject(toFailure(error));
  expect(toFailure(new Error("/secret/path"))).toMatchObject({
    code: "INTERNAL",
    message: expect.not.stringContaining("secret"),
  });
});

describe("the place of a fault", () => {
  const file = (concern: object, performance: unknown) => ({
    format: "birnam-case",
    version: 1,
    name: "Case",
    resources: [],
    concerns: [{ id: "c", ...concern }],
    projects: [{ id: "p", performance: { c: performance } }],
  });

  it("goes down to the year of a cash flow", () => {
    expect(() => parseCase(file({ kind: "npv" }, [1, "2"]))).toThrow('projects["p"].performance.c[1]: expected number');
  });

  it("is the screening, when its least level is above its greatest", () => {
    const concern = { kind: "qualitative", levels: [{ id: "good" }, { id: "poor" }] };
    expect(() => parseCase(file({ ...concern, screening: { min: "good", max: "poor" } }, "good"))).toThrow(
      "min is above",
    );
    expect(parseCase(file({ ...concern, screening: { min: "poor", max: "good" } }, "good")).concerns).toHaveLength(1);
  });
});
