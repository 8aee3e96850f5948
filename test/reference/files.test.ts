import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { toLp } from "../../src/files/exports/lp.js";
import { parseCase } from "../../src/model/index.js";
import { solvePortfolio } from "../../src/portfolio/index.js";
import { valueCase } from "../../src/valuation/index.js";
import { LP_SOLVERS } from "../files/exports/lp-solvers.js";
import { read } from "../files/helpers.js";
import { birnam, scratchFile } from "../support/cli.js";
import { describeWith } from "../support/needs.js";
import { referenceJson, referenceLines, referencePath } from "../support/reference.js";

async function importAndSolve(file: string, ...flags: string[]) {
  const imported = await birnam("import", referencePath(`files/${file}`), "--json", ...flags);
  expect(imported.code).toBe(0);
  const solved = await birnam("solve", scratchFile("case.json", imported.stdout), "--json");
  return { theCase: JSON.parse(imported.stdout), portfolio: JSON.parse(solved.stdout) };
}

const sumOf = (projects: object[], part: string) =>
  projects.reduce((sum, project) => sum + Number(Object.values(project[part])[0]), 0);

describe("real files", () => {
  for (const { file, name, cost, score, projects, costSum, scoreSum } of referenceJson("files/expected.json")) {
    const totals = (all: object[]) => [all.length, sumOf(all, "cost"), sumOf(all, "performance")];
    const expected = [projects, expect.closeTo(costSum, 4), expect.closeTo(scoreSum, 4)];

    it(`reads ${file} with its columns named, and solves it`, async () => {
      const flags = [
        "--name-column",
        name,
        "--cost-column",
        cost,
        "--score-column",
        score,
        "--budget",
        String(costSum / 3),
      ];
      const { theCase, portfolio } = await importAndSolve(file, ...flags);
      expect(totals(theCase.projects)).toEqual(expected);
      expect(portfolio.status).toBe("optimal");
    });

    it(`guesses the columns of ${file}`, () => {
      expect(totals(read(readFileSync(referencePath(`files/${file}`))).theCase.projects)).toEqual(expected);
    });
  }

  it("gives the 20 overall scores stored in an M-MACBETH model", async () => {
    const { portfolio, theCase } = await importAndSolve("sherbrooke.mcb");
    expect(valueCase(parseCase(theCase)).warnings.map(({ code }) => code)).not.toContain("OUTSIDE_SWING");
    const stored = [
      ...readFileSync(referencePath("files/sherbrooke.mcb"), "latin1").matchAll(/^CoteGlobale\d+=(\S+)/gm),
    ];
    expect(stored).toHaveLength(20);
    expect(Object.values(portfolio.projectValues)).toEqual(
      stored.map(([, score]) => expect.closeTo(Number(score) / 100, 3)),
    );
  });
});

describe("lists that release 1.0.0 misread", () => {
  for (const { file, args, refuse, orRefuse, warn, ...expected } of referenceJson("misread/expected.json")) {
    it(file, async () => {
      const path = referencePath(`misread/${file}`);
      const { code, stdout, stderr } = await birnam("import", path, "--json", ...args);
      const said = stderr.replaceAll(path, "").replaceAll(file, "");
      if (refuse !== undefined || (orRefuse !== undefined && code !== 0)) {
        expect([code, said]).toEqual([2, expect.stringMatching(new RegExp(refuse ?? orRefuse))]);
        return;
      }
      expect(code, said).toBe(0);
      const { projects } = parseCase(JSON.parse(stdout));
      expect([projects.length, sumOf(projects, "cost")]).toEqual([expected.projects, expected.costSum]);
      if ("scoreSum" in expected) expect(sumOf(projects, "performance")).toBeCloseTo(expected.scoreSum, 6);
      if ("firstName" in expected) expect(projects[0]!.name).toBe(expected.firstName);
      if ("maxSummaryLines" in expected) expect(said.split("\n").length).toBeLessThanOrEqual(expected.maxSummaryLines);
      if (warn !== undefined) expect(said).toMatch(new RegExp(warn));
    });
  }
});

for (const { name, path, optimum } of LP_SOLVERS) {
  describeWith(name, path, `LP files in ${name}`, () => {
    it("reach the known optimum of each generated case", async () => {
      const checks = referenceLines("generated/portfolios.jsonl").filter(({ expected }) => "status" in expected);
      expect(checks.length).toBeGreaterThan(0);
      for (const { line, case: file, options, expected } of checks) {
        const theCase = parseCase(file);
        const allowed = [expected.status === "infeasible" ? null : expected.value];
        // glpsol has no flag for its tolerance, and takes a portfolio that is one unit over the budget.
        const budget = (options.budget ?? theCase.resources[0]!.budget) + 1;
        if (name === "glpsol") allowed.push((await solvePortfolio(theCase, { whatIf: { ...options, budget } })).value);
        const near = allowed.map((value) => (value === null ? null : expect.closeTo(value, 5)));
        expect(near, `line ${line}`).toContainEqual(optimum(toLp(theCase, options)));
      }
    });
  });
}
