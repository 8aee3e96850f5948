import { describe, expect, it } from "vitest";
import { lines, named, read, workbook } from "../helpers.js";

const [DAM, WEIR] = [
  ["Dam", 500, 7],
  ["Weir", 80, 3],
];

describe("guesses", () => {
  it.each([
    ["a year that sounds like a cost", "Name,Budget year,Amount,Score", "Dam,2031,500,7", "Weir,2032,80,3"],
    ["years under any heading", "Name,Requested,Amount,Score", "Dam,2031,500,7", "Weir,2032,80,3"],
    [
      "a number that sounds like a cost",
      "Name,Cost centre,Loan no.,Amount,Score",
      "Dam,4100,17,500,7",
      "Weir,4200,18,80,3",
    ],
    ["a number as the name", "Project,Site name,Cost,Score", "17,Dam,500,7", "18,Weir,80,3"],
    ["a French code as the name", "Projet,Objet,Coût,Points", "P-17,Dam,500,7", "P-18,Weir,80,3"],
    ["a Polish code as the name", "Sygnatura,Zadanie,Koszt,Liczba głosów", "BO/17/A,Dam,500,7", "BO/18/A,Weir,80,3"],
    ["a code beside a description", "Code,Description,Cost,Score", "HW17,Dam,500,7", "HW18,Weir,80,3"],
    ["a reviewer as the name", "Reviewer name,Proposal,Cost,Score", "Chair,Dam,500,7", "Deputy,Weir,80,3"],
    ["a count that sounds like a name", "Titre,Coût,Nombre de votes", "Dam,500,7", "Weir,80,3"],
    ["one reviewer", "Name,Cost,Score A,Score B,Mean", "Dam,500,9,5,7", "Weir,80,2,4,3"],
    [
      "one reviewer, whatever the mean is called",
      "Name,Cost,Score A,Score B,Keskiarvo",
      "Dam,500,9,5,7",
      "Weir,80,2,4,3",
    ],
    ["a count of votes", "Name,Cost,Votes,Score", "Dam,500,90,7", "Weir,80,20,3"],
    ["a count of people", "Name,Cost,Total benefit population,Score", "Dam,500,900,7", "Weir,80,200,3"],
    ["a rank, but not its points", "Name,Cost,Score rank,Ranking points", "Dam,500,1,7", "Weir,80,2,3"],
    ["nothing, in Japanese", "番号,事業名,事業費,得点", "1,Dam,500,7", "2,Weir,80,3"],
  ])("pass over %s", (_, ...rows) => expect(read(lines(...rows)).rows).toEqual([DAM, WEIR]));

  it("keep codes as names where there are no better, and costs that could be years", () => {
    expect(read(lines("Project,Region,Cost", "P1,North,2000", "P2,North,2050")).rows).toEqual([
      ["P1", 2000],
      ["P2", 2050],
    ]);
  });
});

describe("layouts", () => {
  it("follow a second header that is split over rows and has moved its columns", () => {
    const top = ["Name,Priority score,Cost of works", "Dam,7,500"];
    expect(read(lines(...top, ",Cost of,Priority", "Name,works,score", "Weir,80,3")).rows).toEqual([DAM, WEIR]);
    expect(read(lines(...top, "Priority score,,Name", "3,,Weir"))).toMatchObject({
      rows: [DAM],
      said: expect.stringContaining("Row 3 has no column for “Cost of works”"),
    });
  });

  it.each([
    ["Name,Dam,Weir", {}],
    ["Name,Dam,Low cost weir", {}],
    ["Name,Dam,Weir", named("Name", "Cost", "Score")],
  ])("name projects in columns as the cause, and read them when told (%#)", (head, options) => {
    const list = lines(head, "Cost,500,80", "Score,7,3");
    expect(read(list, options).obstacles[0]).toMatchObject({ option: "transpose" });
    expect(read(list, { ...options, transpose: true }).rows).toEqual([DAM, [head.split(",")[2], 80, 3]]);
  });

  it("prefer a clean list to workings, and name every other list", () => {
    const clean = {
      name: "Overview",
      rows: [
        ["Option", "Cost"],
        ["Dam", 500],
        ["Weir", 80],
      ],
    };
    const head = ["Action", "Cost basis", "Benefit score"];
    const rough = { name: "Detail", rows: [head, ["Dig", "hours", 1], ["Pour", "m³", 2], ["Test", 4, 3]] };
    const tidy = { name: "Workings", rows: [head, ["Dig", 1, 1], ["Pour", 2, 2]] };
    const other = {
      name: "Bids",
      rows: [
        ["Who", "Sum"],
        ["Upton", 1],
        ["Norton", 2],
      ],
    };
    expect(read(workbook(rough, tidy, clean, other, { name: "Notes", rows: [["Read me"]] }))).toMatchObject({
      sheet: "Overview",
      said: expect.stringContaining("not “Workings”, “Detail” and “Bids”."),
    });
  });

  it("leave out a total that another column marks, whatever its name", () => {
    const list = lines("Name,Row,Cost,Score", "Dam,Item,500,7", "Weir,Item,80,3", "River works,Total,580,10");
    expect(read(list)).toMatchObject({ rows: [DAM, WEIR], dropped: ["4 total"] });
  });

  it("take a row of blanks as 0 when asked, but not a section heading", () => {
    const zero = (...rows: string[]) => read(lines(...rows), { blanks: "zero" }).rows;
    expect(zero("Name,Works,Cost,Score", "North,,,", "Dam,Wall,,", "Weir,Crest,80,3")).toEqual([["Dam", 0, 0], WEIR]);
    expect(zero("Name,Cost,Score", "Weir,80,3", "Dam,,", "Lock,-,-")).toEqual([WEIR, ["Dam", 0, 0], ["Lock", 0, 0]]);
    expect(zero("Name,Cost,Score", "North,,", "Dam,500,7", "South,,", "Weir,80,3")).toEqual([DAM, WEIR]);
  });

  it("sum up a long unread table in one entry, and use the budget that the file states", () => {
    const votes = Array.from({ length: 500 }, (_, voter) => `${voter};1`);
    const list = lines(
      "META",
      "key;value",
      "budget;550",
      "PROJECTS",
      "project_id;cost;votes;name",
      "1;500;7;Dam",
      "VOTES",
      "voter_id;vote",
      ...votes,
    );
    const { leftOutGroups, theCase } = read(list);
    expect(leftOutGroups.map(({ rows, count }) => [rows, count])).toEqual([
      ["1–4", 4],
      ["7", 1],
      ["8–508", 501],
    ]);
    expect([theCase.resources[0]!.budget, read(list, { budget: 9 }).budget]).toEqual([550, 9]);
    expect(read(lines("Budget,2031", "", "Name,Cost,Score", "Dam,500,7")).budget).toBeUndefined();
  });
});

describe("a budget as people write it", () => {
  it.each([
    ["Cost", "$10m", 10_000_000, "$"],
    ["Cost", "2.5 million", 2_500_000, undefined],
    ["Cost", "1.200.000 EUR", 1_200_000, "€"],
    ["Cost (£k)", "£2m", 2000, "£k"],
    ["Cost (£k)", "£2,000,000", 2000, "£k"],
    ["Cost (£k)", "2000", 2000, "£k"],
    ["Kosten in Mio. €", "1,5 Mrd. €", 1500, "€m"],
    ["Cost £'000", "1m", 1000, "£k"],
  ])("under %j, %j is %d", (heading, budgetText, budget, unit) => {
    const [resource] = read(lines(`Name;${heading}`, "Dam;5"), { budgetText }).theCase.resources;
    expect([resource!.budget, resource!.unit]).toEqual([budget, unit]);
  });

  it.each([
    ["plenty", "is not an amount"],
    ["1,500", "could be 1500 (decimal point) or 1.5"],
    ["€5m", "is in €, but the costs are in $"],
  ])("is refused when it is %j", (budgetText, message) => {
    expect(read(lines("Name,Cost", "Dam,$5"), { budgetText })).toMatchObject({
      theCase: undefined,
      said: expect.stringContaining(message),
    });
  });
});
