import { describe, expect, it } from "vitest";
import { generatedCase } from "../../../bench/robustness-cases.js";
import { applyEdit, parseCase, parseEdit, toCaseFile } from "../../../src/model/index.js";
import { analyseRobustness, proveRobustness, sampleRobustness } from "../../../src/portfolio/index.js";
import { exampleCase, near } from "../enumeration.js";

const project = (id: string, safety: number, access: number, more = {}) => ({
  id,
  cost: { money: 1 },
  performance: { safety, access },
  ...more,
});

/** Two projects fit. "sure" is always one, "poor" never, and the weights decide between "guard" and "ramp". */
const caseWith = (parts = {}): any =>
  parseCase({
    format: "birnam-case",
    version: 1,
    name: "Two of four",
    resources: [{ id: "money", budget: 2 }],
    concerns: [
      { id: "safety", kind: "direct" },
      { id: "access", kind: "direct" },
    ],
    projects: [project("sure", 2, 2), project("guard", 1, 0), project("ramp", 0, 1), project("poor", 0.1, 0.1)],
    agreed: { scores: { weights: { safety: 0.6, access: 0.4 } } },
    ...parts,
  });
const limits = (...weights: object[]) => ({ uncertainty: { weights } });
const onSafety = (min: number, max: number) => limits({ terms: { safety: 1 }, min, max });
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe("exact robustness", () => {
  it("says in words what would tip each close call, and what to ask", async () => {
    const result = await proveRobustness(caseWith());
    expect(result).toMatchObject({
      core: ["sure"],
      borderline: ["guard", "ramp"],
      exterior: ["poor"],
      maxRegret: near(1),
      uncertain: ["weights"],
    });
    expect(result.projects.map(({ witness }) => witness?.description)).toEqual([
      undefined,
      "It drops out if “safety” weighs less than “access” (45% against 55%; now 60% against 40%).",
      "It comes in if “safety” weighs less than “access” (45% against 55%; now 60% against 40%).",
      undefined,
    ]);
    expect(result.toSettle).toMatchObject([{ kind: "judgment", matrix: "weights" }]);
    expect(result.regretIfSettled).toEqual({ lower: 0, upper: 0 });
  });

  it("takes a tie on the boundary for no witness", async () => {
    expect(await proveRobustness(caseWith(onSafety(0.5, 1)))).toMatchObject({
      core: ["sure", "guard"],
      borderline: [],
      maxRegret: 0,
      toSettle: [],
    });
  });

  it("calls twins borderline, unless one is dearer", async () => {
    const twins = (cost: number) =>
      proveRobustness(
        caseWith({
          resources: [{ id: "money", budget: 1.5 }],
          projects: [project("a", 1, 2), project("b", 1, 2, { cost: { money: cost } })],
        }),
      );
    const result = await twins(1);
    expect(result).toMatchObject({ borderline: ["a", "b"], maxRegret: 0 });
    expect(result.projects[0]!.witness!.description).toContain("exactly as much");
    expect(await twins(1.2)).toMatchObject({ core: ["a"], exterior: ["b"] });
  });

  it("names a range as the cause and as what to settle, and varies only what is asked", async () => {
    const projects = [project("guard", 1, 0), project("ramp", 0, 1, { ranges: { access: [0.8, 2] } })];
    const theCase = caseWith({ resources: [{ id: "money", budget: 1 }], projects });
    const result = await proveRobustness(theCase, { uncertain: ["ranges"] });
    expect(result).toMatchObject({
      maxRegret: near(0.2),
      toSettle: [{ kind: "range", project: "ramp", concern: "access" }],
    });
    expect(result.projects[1]!.witness!.description).toBe(
      "It comes in if its figure on “access” is 1.625 instead of 1.",
    );
    expect(await proveRobustness(theCase, { uncertain: ["scales"] })).toMatchObject({
      uncertain: [],
      borderline: [],
      maxRegret: 0,
    });
  });

  it("warns of weights in use outside the limits, and does not count the recommended portfolio as best", async () => {
    const result = await proveRobustness(caseWith(onSafety(0.1, 0.3)));
    expect(result).toMatchObject({
      core: ["sure", "ramp"],
      exterior: ["guard", "poor"],
      maxRegret: near(0.8),
      minimaxRegret: 0,
    });
    expect(result.minimaxPortfolio).toMatchObject({ enter: ["ramp"], leave: ["guard"] });
    expect(codes(result)).toContain("OUTSIDE_UNCERTAINTY");
  });

  it("refuses limits that no weights meet, and names the first that cannot hold", async () => {
    const theCase = caseWith(limits({ terms: { safety: 1 }, min: 0.7 }, { terms: { access: 1 }, min: 0.4 }));
    for (const analysis of [proveRobustness, sampleRobustness]) {
      await expect(analysis(theCase)).rejects.toMatchObject({
        code: "INVALID_INPUT",
        problems: [{ place: "uncertainty.weights[1]" }],
      });
    }
  });

  it("gives no upper bound on the regret when no judgment limits a level", async () => {
    const levels = [3, 2, 0].map((at) => ({ id: `l${at}`, at }));
    const concerns = [
      { id: "safety", kind: "quantitative", levels, upper: "l2", lower: "l0" },
      { id: "access", kind: "direct" },
    ];
    const projects = [project("far", 3, 0), project("ramp", 0, 9)];
    const result = await proveRobustness(
      caseWith({ resources: [{ id: "money", budget: 1 }], concerns, projects, ...onSafety(0.6, 0.6) }),
    );
    expect(result).toMatchObject({
      borderline: ["far", "ramp"],
      maxRegret: null,
      maxRegretBounds: { upper: null },
      minimaxPortfolio: null,
    });
    expect(codes(result)).toContain("UNBOUNDED_SCALE");
  });

  it("is empty for a case with no portfolio", async () => {
    const result = await analyseRobustness(
      caseWith({ rules: [{ kind: "count", projects: ["sure", "guard", "ramp"], min: 3 }] }),
    );
    expect(result).toMatchObject({
      recommended: { status: "infeasible" },
      exact: { core: [], undecided: [], maxRegretBounds: null },
    });
  });

  it("refutes on the panel example what 200 draws suggest", async () => {
    const { projects, worstRegret, exact } = await analyseRobustness(exampleCase("panel"), { uncertain: ["weights"] });
    expect(worstRegret).toBe(0);
    expect(projects.filter(({ chosen }) => chosen === "sometimes")).toEqual([]);
    expect([exact.core.length, exact.borderline.length, exact.exterior.length]).toEqual([12, 3, 14]);
    expect(exact.maxRegret).toBeCloseTo(0.0043, 4);
  });

  it("claims nothing false under any time limit", async () => {
    const theCase = parseCase(generatedCase(exampleCase("panel"), 40, "planning", 5));
    const { recommended, ...truth } = await proveRobustness(theCase);
    expect(truth).toMatchObject({ proven: true, complete: true });
    for (const timeLimitMs of [1, 20, 60, 150]) {
      const result = await proveRobustness(theCase, { recommended, timeLimitMs });
      for (const list of ["core", "borderline", "exterior"] as const)
        expect(truth[list]).toEqual(expect.arrayContaining(result[list]));
      for (const regret of ["maxRegret", "minimaxRegret"] as const) {
        const { lower, upper } = result[`${regret}Bounds`]!;
        expect(lower).toBeLessThanOrEqual(truth[regret]! + 1e-8);
        expect(upper).toBeGreaterThanOrEqual(truth[regret]! - 1e-8);
        expect(result[regret]).toBe(lower === upper ? lower : null);
      }
      if (timeLimitMs === 1) expect(result).toMatchObject({ proven: false, complete: false });
    }
  });
});

describe("draws under a case's own limits", () => {
  it("are uniform within them, and keep their equalities", async () => {
    const result = await sampleRobustness(caseWith(onSafety(0.4, 0.8)), { samples: 400 });
    expect(result).toMatchObject({ limited: true, optimalShare: expect.closeTo(0.75, 1) });
    expect(result.worstRegret).toBeLessThanOrEqual(0.2);
    expect(await sampleRobustness(caseWith(onSafety(0.6, 0.6)))).toMatchObject({
      sampled: false,
      samples: 1,
      optimalShare: 1,
    });
  });
});

describe("ranges and limits in a case", () => {
  const uncertain = () => {
    const { agreed, panel, ...definition } = caseWith({
      ...onSafety(0.4, 0.8),
      projects: [project("a", 1, 1, { ranges: { safety: [0, 2], access: [1, 3] } })],
    });
    return definition;
  };
  const edited = (edit: object) => applyEdit(uncertain(), parseEdit(uncertain(), edit));

  it("need format 2, outlive a save that does not mention them, and can be cleared", () => {
    expect(toCaseFile(uncertain()).version).toBe(2);
    const saved = edited({ name: "Renamed", save: { projects: [project("a", 5, 1)] } });
    expect(saved).toMatchObject({ uncertainty: uncertain().uncertainty, projects: [{ ranges: { safety: [0, 2] } }] });
    const cleared = edited({ uncertainty: {}, save: { projects: [project("a", 1, 1, { ranges: null })] } });
    expect(toCaseFile(cleared).version).toBe(1);
  });

  it("go with their concern", () => {
    const left = edited({
      remove: { concerns: ["safety"] },
      save: { projects: [{ id: "a", performance: { access: 1 } }] },
    });
    expect([left.uncertainty, left.projects[0]!.ranges]).toEqual([{ weights: [] }, { access: [1, 3] }]);
  });

  it.each([
    [{ projects: [project("a", 1, 1, { ranges: { safety: [2, 1] } })] }, "starts with its lower number"],
    [{ projects: [project("a", 1, 1, { ranges: { safety: ["x", "y"] } })] }, "expects two numbers"],
    [{ projects: [project("a", 1, 1, { ranges: { speed: [1, 2] } })] }, 'there is no concern "speed"'],
    [limits({ terms: { speed: 1 }, min: 0 }), 'there is no concern "speed"'],
    [limits({ terms: { safety: 1 } }), "give min, max or both"],
    [onSafety(0.8, 0.4), "min is above max"],
  ])("are refused with the cause: %j", (parts, cause) => {
    expect(() => caseWith(parts)).toThrow(cause);
  });
});
