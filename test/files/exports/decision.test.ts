import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import readExcelFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { exportDecision } from "../../../src/files/index.js";
import { caseFileText, type Decision } from "../../../src/model/index.js";
import { birnam, scratchFile, scratchFolder } from "../../support/cli.js";
import { failure, smallCase, type TestCase, type TestClient, useServer } from "../../support/server.js";
import { caseOf } from "../helpers.js";

/** Projects A, B, C… from their costs and values, with a budget of 10. */
const inputsOf = (...projects: [cost: number, value: number][]) =>
  caseOf({
    resources: [{ id: "m", budget: 10 }],
    concerns: [{ id: "v", kind: "direct" }],
    projects: projects.map(([m, v], at) => ({ id: "ABCDEF"[at], cost: { m }, performance: { v } })),
  });

const decisionOf = (inputs, result: Partial<Decision["result"]>, rest: Partial<Decision> = {}): Decision => ({
  id: "d",
  name: "Spring plan",
  recordedAt: "2026-03-01T23:30:00.000Z",
  recordedBy: "The chair",
  whatIf: {},
  inputs,
  result: {
    status: "optimal",
    value: 0,
    bound: 0,
    selected: [],
    terminated: [],
    resources: [],
    provisional: [],
    warnings: [],
    ...result,
  },
  ...rest,
});

const wordsOf = (bytes: Uint8Array) =>
  Buffer.from(bytes)
    .toString()
    .replace(/<style>.*<\/style>|<[^>]*>/gs, (found) => (found.startsWith("<style>") ? "" : " "))
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ");

async function reportOf(decision: Decision) {
  const { bytes, warnings } = await exportDecision(decision, { format: "report" });
  return { words: wordsOf(bytes), html: Buffer.from(bytes).toString(), warnings };
}

const THREE = inputsOf([10, 9], [5, 4], [5, 3]);
const UNPROVEN = { status: "feasible", bound: 12, warnings: ["Time ran out."] } satisfies Partial<Decision["result"]>;
const BEATEN = decisionOf(THREE, { ...UNPROVEN, selected: ["B", "C"], value: 7 }, { note: "Two <b>towns</b> gain." });

describe("the files of a recorded decision", () => {
  it.each(["A", "B"])("show %s, whichever way a new search would break the tie, with reasons for it", async (id) => {
    const { words, warnings } = await reportOf(
      decisionOf(inputsOf([10, 5], [10, 5]), { selected: [id], value: 5, bound: 5 }),
    );
    expect(words).toContain("Spring plan Recorded by The chair on 1 March 2026 at 23:30 UTC.");
    expect(words).toMatch(new RegExp(`This is proven.* 1 ${id} Funded .* Funded \\(1\\) .* ${id} 10 500.0 0 `));
    expect(words).toMatch(new RegExp(`Budget -25% 0 out ${id} `));
    expect(warnings).toEqual([]);
  });

  it("show an unproven portfolio as recorded, and say that a better one has been found", async () => {
    const { words, html, warnings } = await reportOf(BEATEN);
    const finding = "found a portfolio worth 200.0 points (29%) more: with “A”, and without “B” and “C”.";
    expect(words).toMatch(
      /recorded without a proof.*A better one has since been found.* Value points 700.0 .* 1 B Funded .* 2 C Funded /,
    );
    expect(words).toMatch(/Grounds\. Two <b>towns<\/b> gain\..*Warnings when it was recorded Time ran out/);
    expect(words).toContain(finding);
    expect(words).toContain("A 10 900.0 +200.0 (29%)");
    expect(words).not.toMatch(/is proven|Recommend|Sensitivity/);
    expect(html).not.toContain("<b>towns");
    expect(warnings).toEqual([expect.stringContaining(finding), "Time ran out."]);

    const sheets = await readExcelFile(Buffer.from((await exportDecision(BEATEN, { format: "xlsx" })).bytes));
    expect(Object.fromEntries(sheets.at(-1)!.data)).toMatchObject({
      Decision: "Spring plan",
      Grounds: BEATEN.note,
      Status: "Not the best",
      Value: 7,
    });
    const lp = Buffer.from((await exportDecision(BEATEN, { format: "lp" })).bytes).toString();
    expect(lp).toMatch(/"Spring plan".*worth 7\..*up to 12.*x1 is A.*x2 \(funded\) is B/s);
  });

  it("say when a portfolio has been proven since, or its inputs no longer give its value", async () => {
    const proven = await reportOf(decisionOf(THREE, { ...UNPROVEN, selected: ["A"], value: 9 }));
    expect(proven.words).toContain("recorded without a proof that it is the best. That has since been proven.");
    const revalued = await reportOf(decisionOf(THREE, { selected: ["A"], value: 8, bound: 8 }));
    expect(revalued.words).toContain("recorded as worth 800 points, but its inputs now give 900 points");
  });

  it.each([
    [["Z"], 'no project "Z"'],
    [["A", "B"], "The budget of “m” is 10"],
  ])("are refused when the portfolio %j does not fit its inputs", async (selected, cause) => {
    await expect(reportOf(decisionOf(THREE, { selected }))).rejects.toThrow(cause);
  });

  it("list exactly the recorded projects, and warn exactly when enumeration finds a better portfolio", async () => {
    const project = fc.tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 4 }));
    const check = async (projects: [number, number][], pick: number) => {
      const allowed = Array.from({ length: 2 ** projects.length }, (_, bits) => {
        const within = [...projects.entries()].filter(([at]) => bits & (1 << at));
        const total = (part: number) => within.reduce((sum, [, figures]) => sum + figures[part]!, 0);
        return { selected: within.map(([at]) => "ABCDEF"[at]!), cost: total(0), value: total(1) };
      }).filter(({ cost }) => cost <= 10);
      const { selected, cost, value } = allowed[pick % allowed.length]!;
      const decision = decisionOf(inputsOf(...projects), { status: "feasible", selected, value, bound: 99 });
      const { bytes, warnings } = await exportDecision(decision, { format: "csv", table: "portfolio" });
      const rows: string[][] = parse(Buffer.from(bytes), { bom: true });
      expect(rows.filter((row) => row[2] === "selected").map(([id]) => id)).toEqual(selected);
      const gain = Math.max(...allowed.map((other) => other.value)) - value;
      const cheaper = allowed.some((other) => other.value === value && other.cost < cost);
      const merits =
        gain > 0 ? [`worth ${(100 * gain).toLocaleString("en")}.0 points`] : cheaper ? ["worth as much for less"] : [];
      expect(warnings).toEqual(merits.map((merit) => expect.stringContaining(merit)));
    };
    await fc.assert(fc.asyncProperty(fc.array(project, { minLength: 1, maxLength: 5 }), fc.nat(), check), { seed: 1 });
  });
});

describe("exporting a decision on the command line", () => {
  it("finds it by name, and refuses a what-if on top of it", async () => {
    const path = scratchFile("case.json", caseFileText({ ...inputsOf([1, 1]), ...{ decisions: [BEATEN] } }));
    const output = join(scratchFolder(), "out.html");
    const [made, varied] = await Promise.all([
      birnam("report", path, "--decision", "Spring plan", "-o", output),
      birnam("export", path, "--decision", "d", "--no-termination"),
    ]);
    expect(made).toMatchObject({ code: 0, stderr: expect.stringContaining("worth 200.0 points (29%) more") });
    expect(wordsOf(readFileSync(output))).toMatch(/Spring plan.*All 2 funded projects .* 1 B Funded .* 2 C Funded /);
    expect(varied).toMatchObject({ code: 2, stderr: expect.stringContaining("keeps its own what-if") });
  });
});

describe("a decision on a server", () => {
  const server = useServer();
  const record = (theCase: TestCase, args = "") =>
    theCase.mutate(server().admin, `recordDecision(caseId: $caseId, name: "Plan B/2" ${args}) { id }`);

  async function download(theCase: TestCase, client: TestClient, args: string) {
    const { name, base64 } = await theCase.query(client, `exportFile(caseId: $caseId, ${args}) { name base64 }`);
    return { name, words: wordsOf(Buffer.from(base64, "base64")) };
  }

  it("is exported to any member of its case from its own inputs and what-if, whatever has changed", async () => {
    const [theCase, other] = [await server().importCase(), await server().importCase()];
    const viewer = await theCase.invite("VIEWER");
    const { id } = await record(theCase, "whatIf: { budget: 20 }");
    await theCase.edit({ save: { projects: [{ id: "new", name: "Unfinished" }] }, remove: { projects: ["wide"] } });
    const asked = `format: REPORT, decision: "${id}"`;
    expect(await download(theCase, viewer, asked)).toEqual({
      name: "Small-case-Plan-B-2-report.html",
      words: expect.stringMatching(/decided under a what-if.*set to 20.*Fund all 2 projects.*wide/),
    });
    await expect(download(theCase, viewer, `${asked}, whatIf: {}`)).rejects.toMatchObject(failure("INVALID_INPUT"));
    await expect(download(other, server().admin, asked)).rejects.toMatchObject(failure("NOT_FOUND"));
  });

  it("holds no answer of a round that was blind, even for a moderator, and no name from an anonymous one", async () => {
    const agreed = { scores: { weights: { reach: 1, fit: 1 }, "levels:reach": { a: 3, b: 2, c: 1, d: 0 } } };
    const theCase = await server().importCase(smallCase({ agreed }));
    const { admin } = server();
    const expert = await theCase.invite("EXPERT", "Secret name");
    const judge = (reason: string) => theCase.judge(expert, "levels:reach", [["a", "b", "WEAK", reason]]);
    await theCase.mutate(admin, "openRound(caseId: $caseId, blind: false, anonymous: true) { number }");
    await judge("Said in the open");
    await theCase.mutate(admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await theCase.mutate(admin, "openRound(caseId: $caseId, blind: true, anonymous: false) { number }");
    await judge("Said blind");
    const { id } = await record(theCase);
    const { words } = await download(theCase, admin, `format: CSV, table: MATRICES, decision: "${id}"`);
    expect(words).toContain("Said in the open");
    expect(words).not.toMatch(/Said blind|Secret name/);
  });

  it("is not recorded when the search ends with other projects than the moderator saw", async () => {
    const theCase = await server().importCase();
    const { selected } = await theCase.query(server().admin, "portfolio(caseId: $caseId) { selected }");
    for (const seen of [[], ["wide", "apt"], selected[0] === "apt" ? ["wide"] : ["apt"]]) {
      const refused = record(theCase, `selected: ${JSON.stringify(seen)}`);
      await expect(refused).rejects.toMatchObject(failure("VERSION_CONFLICT"));
    }
    await record(theCase, `selected: ${JSON.stringify(selected)}`);
    expect(await theCase.query(server().admin, "decisions(caseId: $caseId) { id }")).toHaveLength(1);
  });
});
