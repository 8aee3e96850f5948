import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { importIntoCase } from "../../../src/files/index.js";
import { parseCase, toCaseFile } from "../../../src/model/index.js";
import { solvePortfolio } from "../../../src/portfolio/index.js";
import { bytesOf, lines, read, workbook } from "../helpers.js";

const SOURCES = lines(
  "Project,Entry,Funding source,Amount,Score",
  "Dam,Share,Loan,30,4",
  "Dam,Share,Levy,10,4",
  "Dam,Total,,40,4",
  "Weir,Share,Levy,5,2",
  "Weir,Total,,5,2",
);
const YEARS = lines("Project,Fiscal year,Amount,Score", "Dam,FY33,30,4", "Dam,FY31,10,4", "Weir,FY33,5,2");
const REVIEWS = lines(
  "Project,Cost,Assessor,Score",
  "Dam,40,First,5",
  "Dam,40,Second,2",
  "Weir,5,First,1",
  "Weir,5,Second,COI",
);

describe("several rows for one project", () => {
  it.each([
    ["sources, with totals", SOURCES, "source"],
    ["years", YEARS, "period"],
    ["reviewers", REVIEWS, "reviewer"],
    [
      "reviewers, who also comment",
      lines(
        "Id,Project,Cost,Judge,Score,View",
        "1,Dam,4,A,5,Fine",
        "2,Dam,4,B,2,Weak",
        "3,Weir,5,A,1,Poor",
        "4,Weir,5,B,1,Dull",
      ),
      "reviewer",
    ],
    ["reviewers, unnamed", lines("Project,Cost,Score", "Dam,40,5", "Dam,40,2", "Weir,5,1", "Weir,5,3"), "reviewer"],
    ["sources, under one name", lines("Project,Fund,Amount", "Dam,Loan,30", ",Levy,10", "Weir,Levy,5"), "source"],
    [
      "sources, in one project of many",
      lines("Project,Fund,Amount", "Dam,Loan,3", "Dam,Levy,1", "Weir,Levy,5", "Lock,Levy,6", "Gate,Loan,7"),
      "source",
    ],
    [
      "sources, in unknown words",
      lines("Hanke,Rahoittaja,Kustannus", "Pato,Valtio,3", "Pato,Kunta,1", "Silta,Valtio,5", "Silta,Kunta,6"),
      "source",
    ],
    [
      "sources, beside a merged name",
      workbook({
        rows: [
          ["Project", "Fund", "Cost"],
          ["Dam", "Loan", 3],
          [null, "Levy", 1],
        ],
        merged: ["A2:A3"],
      }),
      "source",
    ],
  ])("stop the import when they are %s", (_, list, kind) => {
    expect(read(list)).toMatchObject({
      theCase: undefined,
      repeatedRows: { kind },
      obstacles: [{ option: "combine" }],
    });
  });

  it.each([
    [
      "their places",
      ["Project,Town,Cost,Score", "Paving,Upton,5,1", "Paving,Norton,5,1", "Lamps,Upton,7,2", "Lamps,Norton,8,2"],
    ],
    [
      "their descriptions",
      [
        "Project,Description,Fund,Cost",
        "Upton,Well,Loan,5",
        "Upton,Tank,Levy,6",
        "Norton,Well,Loan,7",
        "Norton,Main,Levy,8",
      ],
    ],
    [
      "their numbers",
      ["Project no,Project,Year,Cost", "7,Paving,2031,5", "8,Paving,2032,6", "9,Lamps,2031,7", "10,Sewer,2031,8"],
    ],
    [
      "cost and score",
      ["Project,Year,Cost,Score", "Paving,2031,5,1", "Paving,2032,6,2", "Lamps,2031,7,3", "Sewer,2031,8,4"],
    ],
    ["what they build", ["Applicant,Works,Cost", "Upton,Well,5", "Upton,Tank,6", "Norton,Main,7", "Norton,Pumps,8"]],
  ])("are not seen in namesakes that differ in %s", (_, rows) => expect(read(lines(...rows)).rows).toHaveLength(4));

  it("are read as separate projects if the user says so, but never with their total", () => {
    expect(read(SOURCES, { combine: "none" })).toMatchObject({ projects: 3, dropped: ["4 total", "6 total"] });
    expect(read(lines("Project,Cost,Score", "Paving,5,1", "Paving,6,2")).said).toContain(
      "same name are read as separate",
    );
  });

  it("add up, or become resources or periods", () => {
    expect(read(SOURCES, { combine: "sum" }).rows).toEqual([
      ["Dam", 40, 4],
      ["Weir", 5, 2],
    ]);
    const { resources, projects } = read(SOURCES, { combine: "resources" }).theCase;
    expect([resources.map(({ id }) => id), projects.map(({ cost }) => cost)]).toEqual([
      ["Loan", "Levy"],
      [
        { Loan: 30, Levy: 10 },
        { Loan: 0, Levy: 5 },
      ],
    ]);
    expect(read(YEARS, { combine: "periods" })).toMatchObject({
      periods: ["FY31", "FY32", "FY33"],
      theCase: {
        projects: [{ phasing: { Amount: [10, 0, 30] } }, { phasing: { Amount: [5] }, start: { earliest: "FY33" } }],
      },
    });
  });

  it("update a case the same way", () => {
    const { theCase } = read(SOURCES, { combine: "sum" });
    const next = bytesOf(SOURCES.replace("Loan,30", "Loan,35"));
    expect(importIntoCase(next, theCase).preview.obstacles).toMatchObject([{ option: "combine" }]);
    const { imported, preview } = importIntoCase(next, theCase, { combine: "sum" });
    expect(imported!.projects.map(({ cost }) => cost.Amount)).toEqual([45, 5]);
    expect(preview.warnings.join()).toContain("adds up to 45, but its total in row 4 is 40");
  });

  it("are not combined where they disagree, or a part cannot be read", () => {
    expect(read(REVIEWS.replace("Dam,40,Second", "Dam,41,Second"), { combine: "mean" }).said).toContain(
      "has 40 and 41 for “Cost”",
    );
    expect(read(YEARS.replace("FY31,10", "FY31,"), { combine: "sum" }).said).toContain("No amount is given in row 3");
    for (const amount of ["some", "TBD"])
      expect(read(YEARS.replace("FY31,10", `FY31,${amount}`), { combine: "sum" }).rows).toEqual([["Weir", 5, 2]]);
  });

  it("give back the amounts that they were made from, in any order", () => {
    const entry = fc.record({
      name: fc.constantFrom("Dam", "Weir", "Lock"),
      fund: fc.constantFrom("Loan", "Levy"),
      year: fc.constantFrom(2031, 2032),
      amount: fc.integer({ min: 1, max: 900 }),
    });
    const property = fc.property(fc.array(entry, { minLength: 1, maxLength: 9 }), (entries) => {
      const list = lines(
        "Project,Fund,Year,Amount",
        ...entries.map(({ name, fund, year, amount }) => [name, fund, year, amount].join()),
      );
      const total = (test: (each: (typeof entries)[0]) => boolean) =>
        entries.filter(test).reduce((sum, { amount }) => sum + amount, 0);
      const byFund = read(list, { combine: "resources" }).theCase.projects;
      expect(byFund.map(({ name }) => name)).toEqual([...new Set(entries.map(({ name }) => name))]);
      for (const { name, cost } of byFund)
        for (const fund of ["Loan", "Levy"])
          expect(cost[fund] ?? 0).toBe(total((each) => each.name === name && each.fund === fund));
      const { projects, periods } = read(list, { combine: "periods" }).theCase;
      for (const { name, phasing, start } of projects) {
        const first = Number(start?.earliest ?? periods![0]!.id);
        for (const year of [2031, 2032])
          expect(phasing!.Amount![year - first] ?? 0).toBe(total((each) => each.name === name && each.year === year));
      }
    });
    fc.assert(property, { seed: 19, numRuns: 60 });
  });
});

describe("reviewers' scores", () => {
  const COLUMNS = lines("Project,Cost,Reviewer 1,Reviewer 2", "Dam,40,5,2", "Weir,5,1,recused");

  it.each([REVIEWS, COLUMNS])(
    "become their mean, or ratings whose pooled values are in proportion to it (%#)",
    async (list) => {
      expect(read(list, { combine: "mean" }).rows).toEqual([
        ["Dam", 40, 3.5],
        ["Weir", 5, 1],
      ]);
      const theCase = parseCase(toCaseFile(read(list, { combine: "ratings", budget: 50 }).theCase));
      expect(theCase.panel.map(({ ratings, recused }) => [ratings!.length, recused])).toEqual([
        [2, undefined],
        [1, ["Weir"]],
      ]);
      expect((await solvePortfolio(theCase)).value).toBeCloseTo((3.5 + 1) / 5, 9);
    },
  );

  it("in words need their order, and have no mean", () => {
    const list = lines("Project,Cost,Assessor,Fit", "Dam,40,First,good", "Dam,40,Second,poor");
    const fit = (levels?: string[]) => [
      { column: "Fit", role: "performance" as const, kind: "qualitative" as const, levels },
    ];
    expect(read(list, { combine: "ratings", columns: fit() }).said).toContain(
      "holds “good” and “poor”. Put them in order",
    );
    expect(read(list, { combine: "mean", columns: fit(["good", "poor"]) }).said).toContain("words have no mean");
    expect(read(list, { combine: "ratings", columns: fit(["good", "poor"]) }).theCase).toMatchObject({
      concerns: [{ rated: "mean" }],
      panel: [{ ratings: [{ level: "good" }] }, { ratings: [{ level: "poor" }] }],
    });
  });
});
