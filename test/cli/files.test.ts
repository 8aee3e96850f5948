import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { sectionsOf } from "../support/report.js";
import { birnam, scratchFile, scratchFolder } from "../support/cli.js";

const LIST = "Roads 2031\nRoad;Sum asked;Public gain\nA;1.200;5\nB;2.500;7\nC;NA;9\nTotal;3.700;21\n";
const COLUMNS = ["--name-column", "road", "--cost-column", "SUMASKED", "--score-column", "public gain"];
const EXAMPLE = join(import.meta.dirname, "../../examples/gas-pipelines.json");

describe("birnam import", () => {
  it("stops at an ambiguous number with the flag that settles it, then prints a case that solves", async () => {
    const list = scratchFile("roads.csv", LIST);
    expect(await birnam("import", list, ...COLUMNS, "--json")).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining('--decimal "#2=comma"'),
    });
    const { code, stdout, stderr } = await birnam(
      "import",
      list,
      ...COLUMNS,
      "--decimal",
      "#2=comma",
      "--budget",
      "3000",
      "--json",
    );
    expect(code).toBe(0);
    expect(stderr).toMatch(/Row 1: .*above the header.*Row 5: .*“NA”.*Row 6: .*total/s);
    expect(JSON.parse(stdout)).toMatchObject({ format: "birnam-case", name: "roads", concerns: [{ kind: "direct" }] });
    const solved = await birnam("solve", scratchFile("case.json", stdout), "--json");
    expect(JSON.parse(solved.stdout)).toMatchObject({ status: "optimal", value: 7, selected: ["B"] });
  });

  it("makes concerns for the panel from a measurement and from words, and asks which way is better", async () => {
    const list = scratchFile(
      "kit.csv",
      'Name,Cost (£k),Patients,Risk (a=worst),Ward\nScanner,900,7400,"<=1, or none",A\nPumps,60,3100,more,B\n',
    );
    const run = (patients: string, risk: string) =>
      birnam("import", list, "--quantitative-column", patients, "--qualitative-column", risk, "--json");
    expect(await run("Patients", "Risk (a=worst)")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/"#3=more".*holds “<=1, or none” and “more”.*--qualitative-column "#4=/s),
    });
    const { stdout, stderr } = await run("Patients=more", 'Risk (a=worst)="<=1, or none", more');
    expect(stderr).toMatch(/sum 960 £k.*Not read: “Ward”.*Levels, best first +8,000 › 6,000/s);
    expect(JSON.parse(stdout).concerns).toMatchObject([
      { kind: "quantitative" },
      { kind: "qualitative", upper: "<=1, or none", lower: "more" },
    ]);
  });

  it("shows an update and writes nothing, until told to apply it", async () => {
    const original = readFileSync(EXAMPLE, "utf8");
    const target = scratchFile("case.json", original);
    const args = [
      "import",
      scratchFile("new.csv", "Id,Latest\nx1,90\n"),
      "--into",
      target,
      "--map",
      "Latest=Investment capital",
    ];
    expect((await birnam(...args)).stdout).toMatch(/change project “x1”\s+Cost: .*87 → 90.*Add --apply/s);
    expect(readFileSync(target, "utf8")).toBe(original);
    expect((await birnam(...args, "--apply")).code).toBe(0);
    expect(JSON.parse(readFileSync(target, "utf8")).projects[0].cost).toEqual({ capital: 90 });
    expect(readdirSync(dirname(target))).toEqual(["case.json"]);
  });
});

describe("birnam export and report", () => {
  it("takes the format from the output's name, and never writes over the case", async () => {
    const output = join(scratchFolder(), "weights.csv");
    expect((await birnam("export", EXAMPLE, "--table", "weights", "-o", output)).code).toBe(0);
    expect(readFileSync(output, "utf8")).toBe("\ufeffId,Concern,Area,Weight\r\nvalue,value,,1\r\n");
    const own = scratchFile("case.json", readFileSync(EXAMPLE));
    expect(await birnam("export", own, "--format", "lp", "-o", own)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("the file being read"),
    });
  });

  it("writes the chosen sections of a report, with the rounds of the case file", async () => {
    const output = join(scratchFolder(), "report.html");
    const report = (sections: string) =>
      birnam("report", "examples/research-fund.json", "--sections", sections, "-o", output);
    expect((await report("rounds,panel")).code).toBe(0);
    expect(sectionsOf(readFileSync(output, "utf8"))).toEqual(["summary", "panel", "rounds"]);
    expect(await report("pannel")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("summary, panel, rounds"),
    });
  });

  it("still writes the report of an infeasible case, and exits with 1", async () => {
    const output = join(scratchFolder(), "report.html");
    expect((await birnam("report", EXAMPLE, "--budget", "-100", "-o", output)).code).toBe(1);
    expect(readFileSync(output, "utf8")).toContain("No portfolio can be recommended");
  });
});
