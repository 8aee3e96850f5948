import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { exportCase, exportDecision } from "../../../src/files/index.js";
import { type Case, caseFileText, type Decision, type WhatIf } from "../../../src/model/index.js";
import { assessOverride, resultToRecord, reviewDecision, solvePortfolio } from "../../../src/portfolio/index.js";
import { birnam, scratchFile } from "../../support/cli.js";
import { caseOf } from "../helpers.js";

/** Projects A, B, C… from their costs and values, with a budget of 10. */
const inputsOf = (projects: number[][], rest: object = {}) =>
  caseOf({
    resources: [{ id: "m", budget: 10 }],
    concerns: [{ id: "v", kind: "direct" }],
    projects: projects.map(([m, v], at) => ({ id: "ABCDEF"[at], cost: { m }, performance: { v } })),
    ...rest,
  });

const PROJECTS = [
  [10, 10],
  [5, 4],
  [5, 3],
];
const THREE = inputsOf(PROJECTS);
const CLAIM = /no (other )?portfolio[^.]* is worth more|none is worth more|This is proven|proven optimal|best value\./i;

/** With no key that release 1.0.0 did not store. */
async function decide(inputs: Case, whatIf: WhatIf): Promise<Decision> {
  const result = resultToRecord(await solvePortfolio(inputs, { whatIf }));
  return { id: "d", name: "Plan", recordedAt: "2026-03-01T10:00:00.000Z", recordedBy: "Chair", whatIf, inputs, result };
}

const wordsOf = ({ bytes }: { bytes: Uint8Array }) =>
  Buffer.from(bytes)
    .toString()
    .replace(/<style>.*<\/style>|<[^>]*>/gs, " ")
    .replace(/\s+/g, " ");

async function summaryOf(decision: Decision): Promise<Record<string, string>> {
  const { bytes } = await exportDecision(decision, { format: "csv", table: "summary" });
  expect(wordsOf({ bytes })).not.toMatch(CLAIM);
  return Object.fromEntries(parse(Buffer.from(bytes), { bom: true }));
}

describe("An override", () => {
  it.each([{ forceIn: ["B"] }, { forceOut: ["A"] }])("%j is stated with its cost in each file", async (whatIf) => {
    const decision: Decision = { ...(await decide(THREE, whatIf)), secondOpinion: { outcome: "confirmed" } };
    for (const report of [
      await exportDecision(decision, { format: "report" }),
      await exportCase(THREE, { format: "report", whatIf }),
    ]) {
      expect(wordsOf(report)).not.toMatch(CLAIM);
      expect(wordsOf(report)).toMatch(
        /overrides the recommendation.* 1 project, worth 1,000.0 points\. The override: Forced (in: “B”|out: “A”)\. Brought in: “B” and “C”\. Displaced: “A”\. Cost of the override: 300.0 points, or 30% .*What it costs/,
      );
    }
    expect(await summaryOf(decision)).toMatchObject({
      Status: "Best with the override",
      "Recommended without the override": "1 project, worth 1,000.0 points.",
      Displaced: "A.",
      "Cost of the override": "300.0 points, or 30% of the value. This portfolio is worth 700.0 points.",
    });
  });

  it("is priced under the what-if's own budget, which alone is no override", async () => {
    const summary = await summaryOf(await decide(THREE, { budget: 15, forceIn: ["C"] }));
    expect(summary).toMatchObject({
      "Recommended without the override": "2 projects, worth 1,400.0 points.",
      Displaced: "B.",
    });
    const report = wordsOf(await exportDecision(await decide(THREE, { budget: 15 }), { format: "report" }));
    expect(report).toMatch(CLAIM);
    expect(report).not.toContain("override");
  });

  it("is not blamed alone for what a ranked list lost", async () => {
    const list = { by: "value", fill: "skip", tiers: [] } satisfies Decision["list"];
    const decision = { ...(await decide(THREE, { forceIn: ["B"] })), list };
    expect((await summaryOf(decision))["Cost of the override and the list"]).toMatch(/^300.0 points, /);
    const report = wordsOf(await exportDecision(decision, { format: "report" }));
    expect(report).toContain("It also follows a list");
    expect(report).not.toMatch(CLAIM);
  });

  it("that ignores interactions is priced with them, or names the budget that they break", async () => {
    const under = async (interaction: object) => {
      const inputs = inputsOf(
        [
          [10, 6],
          [5, 4],
          [5, 3],
        ],
        { interactions: [{ projects: ["B", "C"], ...interaction }] },
      );
      return summaryOf(await decide(inputs, { interactions: false }));
    };
    expect((await under({ value: -4 }))["Cost of the override"]).toBe(
      "300.0 points, or 50% of the value. With interactions counted, this portfolio is worth 300.0 points.",
    );
    expect(await under({ effects: [{ project: "B", cost: { m: 1 } }] })).toMatchObject({
      "Cost of the override": expect.stringContaining("cannot be stated"),
      "With interactions counted, it breaks": expect.stringContaining("10"),
    });
  });

  it("that delays a start names the move", async () => {
    const inputs = inputsOf([[5, 10]], { periods: [{ id: "now" }, { id: "next", factor: 0.5 }] });
    expect(await summaryOf(await decide(inputs, { starts: [{ project: "A", period: "next" }] }))).toMatchObject({
      "Starts later": "A (now → next).",
      "Cost of the override": "500.0 points, or 50% of the value. This portfolio is worth 500.0 points.",
    });
  });

  it("is reviewed on the decision's inputs, whatever the case is today", async () => {
    const { override } = await reviewDecision(
      await decide(THREE, { forceIn: ["B"] }),
      inputsOf([
        [1, 1],
        [1, 1],
      ]),
    );
    expect(override).toMatchObject({ recommended: { selected: ["A"] }, leave: ["A"], loss: 3 });
  });

  it("costs what enumeration says", async () => {
    const pair = fc.tuple(fc.integer({ min: 1, max: 10 }), fc.integer({ min: 1, max: 9 }));
    const property = fc.asyncProperty(fc.array(pair, { minLength: 2, maxLength: 6 }), async (projects) => {
      const total = (set: number, column: number) =>
        projects.reduce((sum, project, at) => sum + ((set >> at) & 1) * project[column], 0);
      const sets = [...Array(2 ** projects.length).keys()].filter((set) => total(set, 0) <= 10);
      const best = (among: number[]) => Math.max(...among.map((set) => total(set, 1)));
      const { inputs, result, whatIf } = await decide(inputsOf(projects), { forceIn: ["A"] });
      const { loss } = await assessOverride(inputs, result, { whatIf });
      expect(loss).toBeCloseTo(best(sets) - best(sets.filter((set) => set & 1)));
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });

  it("is stated by the commands", async () => {
    const decisions = [await decide(THREE, { forceIn: ["B"] })];
    const file = scratchFile(
      "case.json",
      caseFileText({ ...THREE, rounds: [], threads: [], scenarios: [], decisions }),
    );
    for (const command of [
      ["solve", file, "--force-in", "B"],
      ["review", file],
    ]) {
      const { stdout } = await birnam(...command);
      expect(stdout).toMatch(/with the what-if's override is worth 7.*Displaced: A\.\nCost of the override: 3/s);
      expect(stdout).not.toMatch(CLAIM);
    }
  });
});
