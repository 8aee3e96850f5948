import { describe, expect, it } from "vitest";
import { matricesOf } from "../../src/model/index.js";
import { anchorScale, referencesOf, rescaleWeights, valueCase } from "../../src/valuation/index.js";
import { caseOf, near } from "../portfolio/enumeration.js";

const levels = [
  { id: "hi", at: 100 },
  { id: "mid", at: 20 },
  { id: "lo", at: 0 },
];
const concern = (kind: string, rest = {}) => ({
  id: "k",
  name: "K",
  kind,
  levels: kind === "qualitative" ? levels.map(({ id }) => ({ id })) : levels,
  upper: "hi",
  lower: "lo",
  ...(kind === "equivalent" ? { types: [{ id: "park" }, { id: "wood" }], referenceType: "wood" } : {}),
  ...rest,
});
const project = (k: unknown, id = "p", rest = {}) => ({ id, performance: { k }, ...rest });

/** With nothing judged, the three levels score 1, 0.5 and 0. */
const oneConcern = (kind: string, performance: unknown, rest = {}, parts = {}) =>
  caseOf({ discountRate: 0.1, concerns: [concern(kind, rest)], projects: [project(performance)], ...parts });

const judged = (...judgments: string[][]) =>
  judgments.map(([more, less, difference]) => ({ matrix: "levels:k", more, less, difference }));
const codes = (theCase) => valueCase(theCase).warnings.map(({ code }) => code);
const failure = (theCase) => {
  try {
    return valueCase(theCase);
  } catch (error) {
    return error;
  }
};

describe("a project's value", () => {
  it.each([
    ["qualitative", "mid", 0.5],
    ["quantitative", 10, 0.25],
    ["quantitative", 60, 0.75],
    ["quantitative", 180, 1.5],
    ["quantitative", -20, -0.5],
    ["npv", [-100, 55, 72.6], 0.25],
  ])("on a %s concern at %j is %d, never clamped", (kind, performance, value) => {
    expect(valueCase(oneConcern(kind, performance)).projects[0].value).toEqual(near(value));
  });

  it("counts equivalent units in the reference type", () => {
    const agreed = { scores: { "types:k": { park: 10, wood: 2 } } };
    const { projects } = valueCase(oneConcern("equivalent", { park: 1, wood: 5 }, {}, { agreed }));
    expect(projects[0].byConcern).toEqual([{ concern: "k", measure: 10, score: 0.25, value: 0.25 }]);
  });

  it("is measured from the baseline, between references that need not be the ends", () => {
    expect(valueCase(oneConcern("quantitative", 100, { upper: "mid", baseline: 10 })).projects[0].value).toBe(1.5);
  });

  it("if stopped is salvage less reputation cost on a net present value, unless it is given", () => {
    const ongoing = { salvage: { money: 30 }, reputationCost: 20 };
    const projects = [
      project([0], "a", { ongoing }),
      project([0], "b", { ongoing: { ...ongoing, performanceIfStopped: { k: [20] } } }),
      project([0], "c"),
    ];
    const valued = valueCase(oneConcern("npv", [], {}, { projects })).projects;
    expect(valued.map(({ termination }) => termination?.value)).toEqual([0.25, 0.5, undefined]);
  });
});

describe("an interaction's value", () => {
  it.each([
    ["quantitative", 10, [50], 0.5],
    ["quantitative", 10, [10, 40], 0.5],
    ["qualitative", "lo", ["mid"], 0.5],
    ["npv", [10], [[0, 11]], 0.25],
    ["equivalent", { wood: 10 }, [{ park: 10 }], 0.25],
  ])("on a %s concern from %j by %j is %d, plus its own", (kind, performance, changes, value) => {
    const effects = changes.map((k) => ({ project: "p", cost: { money: 5 }, performance: { k } }));
    const parts = {
      projects: [project(performance), project(performance, "q")],
      interactions: [{ projects: ["p", "q"], value: 1, effects }],
    };
    expect(valueCase(oneConcern(kind, performance, {}, parts)).interactions[0].value).toEqual(near(value + 1));
  });
});

describe("a matrix", () => {
  const scores = { "levels:k": { hi: 10, mid: 1, lo: 0 } };
  const judgments = judged(["hi", "mid", "moderate"], ["mid", "lo", "very-weak"]);
  const panel = [{ id: "e", judgments: judged(["hi", "mid", "very-weak"], ["mid", "lo", "moderate"]) }];

  it.each([
    ["scores", { agreed: { scores, judgments }, panel }, 0.1, false],
    ["judgments", { agreed: { judgments }, panel }, 0.25, false],
    ["proposal", { panel }, 0.75, true],
    ["implied", { panel: [{ ...panel[0], weight: 0 }] }, 0.5, true],
  ])("takes its numbers from the %s when nothing ranks higher", (basis, parts, value, provisional) => {
    const { matrices, projects, warnings } = valueCase(oneConcern("qualitative", "mid", {}, parts));
    expect(matrices).toMatchObject([
      { basis, provisional },
      { matrix: "weights", provisional: false },
    ]);
    expect(projects[0].value).toEqual(near(value));
    expect(warnings.map(({ code }) => code)).toEqual(provisional ? ["PROVISIONAL_MATRIX"] : []);
  });

  it("is not affected by changes to a result that was remembered", () => {
    const theCase = oneConcern("qualitative", "mid", {}, { agreed: { judgments } });
    valueCase(theCase).matrices[0].scale[1].score = 3;
    expect(valueCase(theCase).projects[0].value).toBe(0.25);
  });

  it("cannot be anchored until its references are chosen and in order", () => {
    const scale = (...values: number[]) => values.map((score, index) => ({ element: levels[index].id, score }));
    const [chosen, open] = [{}, { upper: undefined }].map((rest) => oneConcern("quantitative", 0, rest));
    const [outline] = matricesOf(chosen);
    expect([referencesOf(chosen, outline), referencesOf(open, outline)]).toEqual([["hi", "lo"], undefined]);
    expect(anchorScale(chosen, outline, scale(6, 3, 2))).toEqual(scale(1, 0.25, 0));
    expect(anchorScale(open, outline, scale(6, 3, 2))).toBeUndefined();
    expect(anchorScale(chosen, outline, scale(2, 3, 6))).toBeUndefined();
  });
});

describe("a case that cannot be valued", () => {
  it.each([
    ["INCOMPLETE", "need one for “mid”", { agreed: { scores: { "levels:k": { hi: 1, lo: 0 } } } }],
    ["INCOMPLETE", "needs a figure", { projects: [{ id: "p" }] }],
    [
      "INCONSISTENT",
      "In “K: levels”: ",
      { agreed: { judgments: judged(["hi", "mid", "strong"], ["hi", "lo", "weak"]) } },
    ],
    ["INVALID_INPUT", "scores the same", { agreed: { judgments: judged(["hi", "mid", "no"], ["mid", "lo", "no"]) } }],
    ["INVALID_INPUT", "scores below it", { agreed: { scores: { "levels:k": { hi: 0, mid: 1, lo: 2 } } } }],
    ["INVALID_INPUT", "Every weight is 0", { agreed: { scores: { weights: { k: 0 } } } }],
    ["INVALID_INPUT", "negative weight", { agreed: { scores: { weights: { k: -1 } } } }],
  ])("fails as %s, saying: %s", (code, words, parts) => {
    const message = expect.stringContaining(words);
    expect(failure(oneConcern("qualitative", "mid", {}, parts))).toMatchObject({ code, problems: [{ message }] });
  });

  it("fails rather than give a value that overflows", () => {
    const theCase = oneConcern("npv", new Array(200).fill(1), {}, { discountRate: -0.999 });
    expect(failure(theCase)).toMatchObject({ code: "INVALID_INPUT", problems: [{ place: 'projects["p"]' }] });
  });
});

describe("warnings", () => {
  const judgments = judged(["hi", "mid", "moderate"], ["mid", "lo", "very-weak"]);

  it.each([
    ["OUTSIDE_LEVELS", { projects: [project(101)] }],
    ["SCORES_CONTRADICTED", { agreed: { judgments, scores: { "levels:k": { hi: 10, mid: 9, lo: 0 } } } }],
    ["JUDGMENTS_TO_REVIEW", { agreed: { judgments: [{ ...judgments[0], review: true }, judgments[1]] } }],
    ["NOT_JUDGED", { agreed: { judgments: [judgments[0]] } }],
    ["UNUSED_TAG", { rules: [{ kind: "count", tag: "cold", max: 1 }] }],
  ])("include %s", (code, parts) => {
    expect(codes(oneConcern("quantitative", 100, {}, { agreed: { judgments }, ...parts }))).toEqual([code]);
  });

  const weighing = (ids: string[], parts = {}) =>
    valueCase(
      caseOf({
        concerns: ids.map((id) => ({ id, kind: "direct" })),
        projects: [{ id: "p", performance: Object.fromEntries(ids.map((id) => [id, 1])) }],
        ...parts,
      }),
    );
  const weighed = [{ matrix: "weights", more: "reach", less: "fit", difference: "weak" }];
  const weightless = { id: "guest", weight: 0, judgments: [{ ...weighed[0], less: "added" }] };

  it.each([
    ["the agreed judgments", { agreed: { judgments: weighed } }],
    ["the panel's proposal", { panel: [{ id: "planning", judgments: weighed }, weightless] }],
  ])("name a concern that %s leave out", (basis, parts) => {
    const unjudged = (ids: string[]) => weighing(ids, parts).warnings.filter(({ code }) => code === "NOT_JUDGED");
    expect(unjudged(["reach", "fit", "added"]).map(({ message }) => message)).toEqual([
      `In “Weights”, nothing in ${basis} covers “added”, so its weight is only a default.`,
    ]);
  });

  it("are none for the weight of a lone concern, or for weights that judgments or scores cover", () => {
    expect(weighing(["reach"])).toMatchObject({ warnings: [], matrices: [{ provisional: false }] });
    expect(weighing(["reach", "fit"], { agreed: { judgments: weighed } }).warnings).toEqual([]);
    const agreed = { judgments: weighed, scores: { weights: { reach: 3, fit: 1, added: 2 } } };
    expect(weighing(["reach", "fit", "added"], { agreed }).warnings).toEqual([]);
  });
});

describe("reweighing", () => {
  it("keeps the proportions inside and outside a group, and the sum at 1", () => {
    const weights = rescaleWeights([0.1, 0.3, 0.2, 0.4], [{ name: "area", members: [0, 1], weight: 0.7 }]);
    expect(weights).toEqual([0.175, 0.525, 0.1, 0.2].map(near));
  });
});
