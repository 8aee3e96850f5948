import readExcelFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { exportCase } from "../../src/files/index.js";
import { parseCase } from "../../src/model/index.js";
import { reviewDecision, solvePortfolio } from "../../src/portfolio/index.js";
import { resultToRecord } from "../../src/portfolio/interpret/record.js";
import { both, ratedCase } from "./rated-case.js";

const panelWith = (level: string) => [
  { id: "a", name: "Nurse", ratings: [...both("p0", ["good", "top"], "=1+1"), ...both("p1", level)] },
  { id: "b", name: "<Surgeon>", ratings: both("p0", "none"), recused: ["p0"] },
];
const theCase = parseCase(ratedCase(2, { panel: panelWith("fair") }));

describe("Ratings", () => {
  it("have a sheet in the workbook, also while the case is incomplete", async () => {
    const rowsOf = async (source) =>
      (await readExcelFile(Buffer.from((await exportCase(source, { format: "xlsx" })).bytes))).find(
        ({ sheet }) => sheet === "Ratings",
      ).data;
    const rows = await rowsOf(theCase);
    expect(rows[1]).toEqual(["p0", null, "Project 0", "Fit", "Nurse", 1, "Good to Top", "=1+1", "Yes", null, 85]);
    expect(rows[2].slice(4, 9)).toEqual(["<Surgeon>", 1, "None", null, "No: conflict of interest"]);
    expect(rows[5].slice(4, 7)).toEqual(["<Surgeon>", null, "Declared a conflict of interest"]);
    expect(await rowsOf(parseCase(ratedCase(3, { panel: panelWith("fair") })))).toHaveLength(rows.length);
  });

  it("bring their conflicts of interest into the report", async () => {
    const html = Buffer.from((await exportCase(theCase, { format: "report" })).bytes).toString();
    expect(html).toMatch(/Declared conflicts of interest[^]*?Project 0<\/td><td class="name">&#60;Surgeon&#62;/);
  });

  it("that have changed since a decision are listed in its review", async () => {
    const decision = { inputs: theCase, whatIf: {}, result: resultToRecord(await solvePortfolio(theCase)) };
    expect(await reviewDecision(decision, theCase)).toMatchObject({ reproduced: true, changes: [] });
    const review = await reviewDecision(decision, parseCase(ratedCase(2, { panel: panelWith("top") })));
    expect(review.today.enter).toEqual(["p1"]);
    expect(review.changes.map(({ part, name }) => `${part} ${name}`)).toEqual(["ratings Fit", "ratings Need"]);
  });
});
