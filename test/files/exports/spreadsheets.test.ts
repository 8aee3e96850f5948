import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { projectsTable } from "../../../src/files/exports/projects.js";
import { toCsv, toXlsx } from "../../../src/files/exports/spreadsheet.js";
import { exportCase, type ExportRequest, importAsNewCase, importIntoCase } from "../../../src/files/index.js";
import type { Case } from "../../../src/model/index.js";
import { solvePortfolio } from "../../../src/portfolio/index.js";
import { bytesOf, caseOf, exampleCase } from "../helpers.js";

const [panel, pipelines] = [exampleCase("panel"), exampleCase("gas-pipelines")];

async function sheetsOf(theCase: Case, request: Partial<ExportRequest> = {}) {
  const { bytes } = await exportCase(theCase, { format: "xlsx", ...request });
  return Object.fromEntries(
    (await readExcelFile(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data as any[][]]),
  );
}

describe("the workbook", () => {
  it("holds scores and weights that give the values, and the portfolio that solve gives", async () => {
    const scenarios = [
      { id: "s", name: "Lean", whatIf: { budget: 700 } },
      { id: "t", name: "Old", whatIf: { forceIn: ["gone"] } },
    ];
    const sheets = await sheetsOf(panel, { scenarios });
    expect(Object.keys(sheets)).toEqual([
      "Projects",
      "Scores",
      "Weights",
      "Matrices",
      "Scales",
      "Portfolio",
      "Scenarios",
      "Summary",
    ]);
    const weights = sheets.Weights!.slice(1).map((row) => row[3]);
    for (const row of sheets.Scores!.slice(1)) {
      expect(weights.reduce((sum, weight, at) => sum + weight * row[at + 2], 0)).toBeCloseTo(
        row[weights.length + 2],
        10,
      );
    }
    const [{ selected, value }, lean] = [await solvePortfolio(panel), await solvePortfolio(panel, scenarios[0])];
    expect(sheets.Portfolio!.filter((row) => /selected|continued/.test(row[2])).map(([id]) => id)).toEqual(selected);
    expect(sheets.Summary).toContainEqual(["Value", value]);
    expect(sheets.Scenarios![1]!.slice(0, 3)).toEqual(["Lean", "Proven optimal", lean.value]);
    expect(sheets.Scenarios!.at(-1)!.slice(0, 2)).toEqual(["Old", "No longer fits the case"]);
    expect(sheets.Matrices).toHaveLength(
      1 + [panel.agreed, ...panel.panel].flatMap(({ judgments }) => judgments).length,
    );
  });

  it("says what it departs from, and why a case is infeasible", async () => {
    const summary = (await sheetsOf(pipelines, { whatIf: { budget: -100 } })).Summary!.flat().join("\n");
    expect(summary).toMatch(/is set to -100.*No portfolio meets the rules.*In conflict/s);
  });

  it("gives the projects of an unfinished case, and says what it lacks", async () => {
    const unfinished = { ...pipelines, resources: [{ id: "capital", name: "Capital" }] };
    expect(await sheetsOf(unfinished, { whatIf: { budget: 1000 } })).toHaveProperty("Portfolio");
    const sheets = await sheetsOf(unfinished);
    expect(sheets.Projects).toHaveLength(30);
    expect(sheets.Summary!.flat().join()).toContain("“Capital” needs a budget.");
  });
});

describe("the project sheet", () => {
  it.each(["xlsx", "csv"] as const)("restores every project of the examples from %s", async (format) => {
    for (const theCase of [panel, pipelines]) {
      const { bytes } = await exportCase(theCase, { format });
      const again = importIntoCase(bytes, theCase);
      expect(again.imported).toEqual(theCase);
      expect(again.preview).toMatchObject({ changes: [], leftOut: [], warnings: [] });
      const rebuilt = importIntoCase(bytes, { ...theCase, projects: [], interactions: [], rules: [] }).imported!;
      expect(projectsTable(rebuilt)).toEqual(projectsTable(theCase));
    }
  });

  it("makes a new case with the same projects, when all concerns are direct", async () => {
    const { imported } = importAsNewCase((await exportCase(pipelines, { format: "xlsx" })).bytes);
    expect(imported!.projects).toEqual(pipelines.projects);
  });

  it("imports back unchanged, whatever the names and numbers", async () => {
    const awkward = [
      "=1+1",
      "+a",
      "-",
      "'=x",
      "Total",
      "NA",
      "Name",
      "Id",
      "a,b;c",
      '"',
      " x ",
      "x",
      "X",
      "1,234",
      "007",
      "__proto__",
      "a\nb",
      "a\tb",
      "_x0041_",
      "\x01",
      "é",
      "😀",
    ];
    const text = fc.oneof(fc.constantFrom(...awkward), fc.stringMatching(/^[a-c0-2 ,;."=[\]]{1,6}$/));
    const number = fc.oneof(
      fc.constantFrom(0, 1.234, -12.345, 1e-7, 0.1 + 0.2, 1e18),
      fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0),
    );
    const project = fc.record({
      id: text,
      name: text,
      description: text,
      tags: fc.array(text, { maxLength: 2 }),
      cost: number,
      score: fc.option(number),
      level: fc.nat(1),
      ongoing: fc.boolean(),
    });
    const names = fc.uniqueArray(text, { minLength: 2, maxLength: 2 });
    const property = fc.asyncProperty(
      fc.uniqueArray(project, { minLength: 1, maxLength: 5, selector: ({ id }) => id }),
      names,
      names,
      async (projects, [one, other], levels) => {
        const theCase = caseOf({
          resources: [{ id: one, name: other }],
          concerns: [
            { id: one, name: other, kind: "direct" },
            { id: other, kind: "qualitative", levels: levels.map((id) => ({ id })) },
          ],
          projects: projects.map(({ cost, score, level, ongoing, ...rest }) => ({
            ...rest,
            cost: { [one!]: cost },
            performance: { ...(score === null ? {} : { [one!]: score }), [other!]: levels[level] },
            ...(ongoing ? { ongoing: { salvage: { [one!]: cost } } } : {}),
          })),
        });
        const table = projectsTable(theCase);
        for (const bytes of [toCsv(table), await toXlsx([table])]) {
          const { preview, imported } = importIntoCase(bytes, theCase, { removeMissing: true });
          expect(preview).toMatchObject({ obstacles: [], changes: [], leftOut: [] });
          expect(imported).toEqual(theCase);
        }
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 60 });
  });

  it("keeps names that look like formulas as text", async () => {
    const names = ["=1+1", "+1", "-1", "@SUM(A1)"];
    const theCase = caseOf({
      resources: [{ id: "money" }],
      projects: names.map((name, at) => ({ id: `p${at}`, name, cost: { money: -1 } })),
    });
    const rows = parse(Buffer.from((await exportCase(theCase, { format: "csv" })).bytes), { bom: true, from: 2 });
    expect(rows.map((row) => [row[1], row[4]])).toEqual(names.map((name) => [`'${name}`, "-1"]));
    expect((await sheetsOf(theCase)).Projects!.slice(1).map((row) => row[1])).toEqual(names);
    expect(
      strFromU8(unzipSync((await exportCase(theCase, { format: "xlsx" })).bytes)["xl/worksheets/sheet1.xml"]!),
    ).not.toMatch(/<f[ >]/);
  });
});

describe("the template", () => {
  it("has a guide to each column, and imports once filled in", async () => {
    const { Projects, Guide } = await sheetsOf(panel, { format: "template" });
    expect(Projects).toEqual([Guide!.slice(1).map(([heading]) => heading)]);
    expect(Guide!.flat().join()).toContain("One of: ");
    const { bytes } = await exportCase(pipelines, { format: "template-csv" });
    const { preview, imported } = importIntoCase(bytesOf(`${Buffer.from(bytes)},New line,,,40,0.5,,,,\r\n`), pipelines);
    expect(preview.changes).toMatchObject([{ action: "add", name: "New line" }]);
    expect(imported!.projects.at(-1)).toMatchObject({ cost: { capital: 40 }, performance: { value: 0.5 } });
  });
});
