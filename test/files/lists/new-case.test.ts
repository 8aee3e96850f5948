import { describe, expect, it } from "vitest";
import { solvePortfolio } from "../../../src/portfolio/index.js";
import { lines, named, read, workbook } from "../helpers.js";

const HEAD = "Name,Cost,Score";
const [A, B] = [
  ["A", 10, 1],
  ["B", 25, 2],
];
const sum = (formula: string, value: number) => ({ xml: `<f>${formula}</f><v>${value}</v>` });

describe("finding the header", () => {
  it.each([
    ["titles and export details", ["Capital plan", "Exported by,Finance", "Year,2031", "", HEAD], 5, 5],
    ["a row of group names", [",Estimates,", HEAD], 1, 2],
    ["a row of units", [HEAD, "-,EUR,points"], 1, 2],
    ["words spread over rows", ["Project,Estimated,Priority", "Name,Cost,Score"], 1, 2],
    ["a program's own column names", ["V1,V2,V3", HEAD], 1, 2],
    ["line breaks and odd case", ['"NA\r\nME"," cost ","Sco\nre"'], 1, 1],
  ])("finds it among %s", (_, top, first, last) => {
    const list = read(lines(...top, "A,10,1", "B,25,2"), named("Name", "Cost", "Score"));
    expect(list).toMatchObject({ rows: [A, B], headerRow: first, lastHeaderRow: last });
    expect(list.dropped).toHaveLength(first - 1);
  });

  it("takes a heading that runs over unfamiliar rows, when the user names it", () => {
    const list = lines("Water,Sum,Public", "body,sought,gain", "A,10,1", "B,25,2");
    expect(read(list, named("Water body", "Sum sought", "public gain")).rows).toEqual([A, B]);
  });

  it("tells equal headings apart by their group, or asks for a letter", () => {
    const rows = [
      ["Name", "2030", null, "2031", null],
      [null, "Cost", "Score", "Cost", "Score"],
      ["A", 1, 2, 10, 1],
      ["B", 3, 4, 25, 2],
    ];
    const [xlsx, csv] = [workbook({ rows, merged: ["B1:C1", "D1:E1"] }), lines(...rows.map(String))];
    for (const file of [xlsx, csv]) {
      expect(read(file, named("Name", "2031 Cost", "2031 Score")).rows).toEqual([A, B]);
      expect(read(file, named("Name", "Cost", "E")).said).toContain("Columns B and D are each headed “Cost”");
      expect(read(file, named("Name", "D", "#5")).rows).toEqual([A, B]);
    }
  });

  it("does not take a first project with no readable figure for part of the header", () => {
    expect(read(lines(HEAD, "Z,ask finance,high", "A,10,1", "B,25,2"))).toMatchObject({
      rows: [A, B],
      dropped: ["2 unreadable"],
    });
  });

  it("reads a list with no header, once told its columns", () => {
    expect(read(lines("A,10,1", "B,25,2")).said).toContain("Say which column holds the cost");
    expect(read(lines("A,10,1", "B,25,2"), named("A", "B", "C"))).toMatchObject({ rows: [A, B], headerRow: 0 });
  });

  it("lists the headings when a named column is not there", () => {
    expect(read(lines(HEAD, "A,10,1"), named("Name", "Price")).said).toContain(
      "There is no column “Price”. The headings are “Name”, “Cost” and “Score”.",
    );
  });

  it("finds the list behind a sheet of notes or a hidden draft, and says when there are several", () => {
    const list = (name: string, cost: number, hidden = false) => ({
      name,
      hidden,
      rows: [HEAD.split(","), ["A", cost, 1]],
    });
    const file = workbook(
      { name: "Notes", rows: [["Read me"]] },
      list("Draft", 1, true),
      list("North", 10),
      list("South", 20),
    );
    expect(read(file)).toMatchObject({ sheet: "North", rows: [A], said: expect.stringContaining("“South”") });
    expect(read(file, { sheet: "south" }).rows).toEqual([["A", 20, 1]]);
    expect(() => read(file, { sheet: "East" })).toThrow("The sheets are “Notes”, “Draft”, “North” and “South”.");
  });
});

describe("guessing columns", () => {
  it("passes over ranks, running totals and part scores, and says what else it could have taken", () => {
    const list = read(
      lines(
        "Rank,Project No.,Applicant,Cumulative Cost,Green Cost,Amount Requested,Health Points,Total Points",
        "1,p7,A,10,0,10,5,1",
        "2,p9,B,35,TBD,25,6,2",
      ),
    );
    expect(list.rows).toEqual([A, B]);
    expect(list.theCase.projects.map(({ id }) => id)).toEqual(["p7", "p9"]);
    expect(list.said).toContain("The cost is taken from “Amount Requested”, not from “Green Cost”.");
  });

  it("numbers repeated names, and keeps any name as plain text", () => {
    const list = read(lines(HEAD, "Well,1,1", "Well,2,1", "Well (2),3,1", "@home,4,1", "__proto__,5,1", "=1+1,7,1"));
    expect(list.theCase.projects.map(({ id }) => id)).toEqual([
      "Well",
      "Well (2)",
      "Well (2) (2)",
      "home",
      "__proto__",
      "=1+1",
    ]);
    expect(list.rows!.map(([name]) => name)).toEqual(["Well", "Well", "Well (2)", "@home", "__proto__", "=1+1"]);
  });

  it("drops a guess at ids that repeat, but stops when the user chose them", () => {
    const list = lines("Project No.,Name,Cost,Score", "7,A,10,1", "7,B,25,2");
    expect(read(list).theCase.projects.map(({ id }) => id)).toEqual(["A", "B"]);
    expect(read(list, { columns: [{ column: "A", role: "id" }] }).said).toContain("The id “7” is in rows 2 and 3.");
  });

  it.each([
    ["Under way?", "Yes", "no", ["A"]],
    ["In progress", "", "x", ["B"]],
    ["Project status", "New", "In progress", ["B"]],
    ["Status", "Active", "Active", []],
    ["Status", "yes", "no", []],
    ["Status", "Ongoing", "Rejected", []],
    ["Started", "2024", "1", []],
  ])("guesses from “%s” over “%s” and “%s” that %j are ongoing", (heading, first, second, ongoing) => {
    const { theCase } = read(lines(`Name,Cost,Score,${heading}`, `A,10,1,${first}`, `B,25,2,${second}`));
    expect(theCase.projects.filter((project) => project.ongoing).map(({ id }) => id)).toEqual(ongoing);
  });

  it("reads tags, ongoing status, salvage, two resources and cash flows into a case that solves", async () => {
    const list = lines(
      "Name,Money,Staff,Region,Cold,Status,Resale,2031,2032",
      "A,10,1,North; Coast,yes,Building,4,-10,33",
      "B,25,2,north,no,Idea,,-5,",
    );
    const columns = [
      { column: "Money", role: "cost" },
      { column: "Staff", role: "cost" },
      { column: "Region", role: "tags" },
      { column: "Cold", role: "tags" },
      { column: "Resale", role: "salvage" },
      { column: "2031", role: "performance", year: 0 },
      { column: "2032", role: "performance", year: 1 },
    ] as const;
    const unsettled = read(list, { columns: [...columns, { column: "Status", role: "ongoing" }] });
    expect(unsettled.obstacles.map(({ option }) => option)).toEqual(["yesWords", "discountRate"]);
    const { theCase, said } = read(list, {
      discountRate: 0.1,
      budget: 30,
      columns: [...columns, { column: "Status", role: "ongoing", yesWords: ["building"] }],
    });
    expect(theCase.projects).toMatchObject([
      {
        tags: ["North", "Coast", "Cold"],
        cost: { Money: 10, Staff: 1 },
        performance: { "Net present value": [-10, 33] },
        ongoing: { salvage: { Money: 4 } },
      },
      { tags: ["North"], performance: { "Net present value": [-5] } },
    ]);
    expect(theCase.projects[1]!.ongoing).toBeUndefined();
    expect(said).toContain("A blank in “2032” counts as 0: row 3.");
    const portfolio = await solvePortfolio(theCase, { whatIf: { budgets: [{ resource: "Staff", amount: 5 }] } });
    expect(portfolio).toMatchObject({ selected: ["A"], value: expect.closeTo(1) });
  });
});

describe("numbers", () => {
  it("decides the decimal mark for each column by itself", () => {
    expect(read(lines("Name;Cost;Score", "A;1.200;1.200", "B;3.400,5;0.5")).rows).toEqual([
      ["A", 1200, 1.2],
      ["B", 3400.5, 0.5],
    ]);
  });

  it("stops where nothing in the column settles a number, until the user does", () => {
    const list = lines("Name;Cost;Score", "A;500;0,5", "B;1,200;2");
    expect(read(list)).toMatchObject({
      theCase: undefined,
      changes: [],
      obstacles: [{ option: "decimal", column: "#2", row: 3 }],
    });
    expect(read(list).said).toContain("“1,200” in row 3 could be 1200 (decimal point) or 1.2 (decimal comma)");
    expect(read(list, { decimal: "point" }).rows).toEqual([
      ["A", 500, 0.5],
      ["B", 1200, 2],
    ]);
    expect(read(list, { columns: [{ column: "Cost", decimal: "comma" }] }).rows![1]).toEqual(["B", 1.2, 2]);
  });

  it.each([
    ["1.5", "2,5", "suggests a decimal point"],
    ["$5", "€6", "different currencies"],
    ["5%", "6", "is a percentage"],
  ])("stops at %s and %s in one column", (one, other, message) => {
    expect(read(lines("Name;Cost;Score", `A;${one};1`, `B;${other};2`))).toMatchObject({
      rows: undefined,
      said: expect.stringContaining(message),
    });
  });

  it("is not stopped by odd numbers in rows that are left out anyway, or by columns that nobody asked for", () => {
    const head = "Name;Cost;Score;Description;Description;Ongoing";
    const list = read(
      lines(head, "A;$10.00;1;x;y;500", "B;$25.00;2;x;y;0", "Total;$35.00;3;;;", "Share;12,5%;;;;", "In euros;€30;;;;"),
    );
    expect(list).toMatchObject({ rows: [A, B], obstacles: [] });
  });

  it("never turns a blank into 0 unless asked, and then says so", () => {
    const list = lines(HEAD, "A,10,1", "B,,2", "C,NA,3", "D,-,4", "E,5,", "F,#REF!,6", "G,0,0");
    expect(read(list)).toMatchObject({
      rows: [A, ["G", 0, 0]],
      dropped: ["3 missing", "4 missing", "5 missing", "6 missing", "7 unreadable"],
    });
    expect(read(list, { blanks: "empty" }).rows).toEqual([A, ["E", 5], ["G", 0, 0]]);
    expect(read(list, { blanks: "zero" })).toMatchObject({
      projects: 6,
      dropped: ["7 unreadable"],
      said: expect.stringContaining("A blank in “Cost” counts as 0: rows 3, 4 and 5."),
    });
  });

  it("leaves out a row that an unquoted comma has shifted", () => {
    const list = read(lines("Name,Cost,Score,Note", "A,10,1,", "C,1,200,3,", "B,25,2,"));
    expect(list).toMatchObject({ rows: [A, B], dropped: ["3 misaligned"] });
  });
});

describe("rows that are not projects", () => {
  it("accounts for every row of a list with sections, subtotals, a repeated header and notes", () => {
    const list = read(
      lines(
        "Plan",
        HEAD,
        "(1),(2),(3)",
        "North,NA,NA",
        "A,10,1",
        "B,25,2",
        "North total,35,3",
        "",
        HEAD,
        "C,7,3",
        "Sub-total,7,3",
        "Total of all regions,42,6",
        "Prices of 2031",
      ),
    );
    expect(list.rows).toEqual([A, B, ["C", 7, 3]]);
    expect(list.dropped).toEqual([
      "1 title",
      "3 header",
      "4 section",
      "7 total",
      "8 blank",
      "9 header",
      "11 total",
      "12 total",
      "13 section",
    ]);
  });

  it.each([
    ["with no label", ",,35,3"],
    ["under a region's name", "North,,35,3"],
    ["labelled in another column", ",TOTAL,36,3"],
    ["in German", "Summe,,35,3"],
    ["that is an average", "Average,,17.5,1.5"],
  ])("leaves out a total %s", (_, total) => {
    expect(read(lines("Name,Works,Cost,Score", "A,Well,10,1", "B,Tank,25,2", total))).toMatchObject({
      rows: [A, B],
      dropped: ["4 total"],
    });
  });

  it("leaves out a subtotal that stands above its rows", () => {
    const list = lines(
      "Name,Works,Cost,Score",
      "North,,35,3",
      "A,Well,10,1",
      "B,Tank,25,2",
      "South,,9,7",
      "C,Well,4,3",
      "D,Tank,5,4",
    );
    expect(read(list).dropped).toEqual(["2 total", "5 total"]);
  });

  it("keeps projects that only sound like totals or happen to equal a sum", () => {
    const list = read(
      lines(HEAD, "A,10,1", "B,20,2", "C,30,3", "Total phosphorus removal,8,4", "Summit tank,9,5", "Gesamtschule,3,1"),
    );
    expect(list).toMatchObject({
      projects: 6,
      dropped: [],
      said: expect.stringContaining("Row 5 is called “Total phosphorus removal”"),
    });
  });

  it("lets the user overrule it either way", () => {
    expect(read(lines(HEAD, "A,10,1", "B,25,2", "Total,5,5"), { keepRows: [4], skipRows: [3] })).toMatchObject({
      rows: [A, ["Total", 5, 5]],
      dropped: ["3 skipped"],
    });
  });

  it("says when the file's own total shows that something is missing", () => {
    expect(read(lines(HEAD, "A,10,1", "B,25,", "Total,35,")).said).toContain(
      "cost 10 in all, but the total in row 4 is 35",
    );
  });

  it("follows a second header with the columns in another order, and does not read a table of other things", () => {
    const list = read(lines(HEAD, "A,10,1", "", "Name,Score,Cost", "B,2,25", "", "Fund,Amount,Year", "State,500,2031"));
    expect(list).toMatchObject({
      rows: [A, B],
      dropped: ["3 blank", "4 header", "6 blank", "7 other-table", "8 other-table"],
    });
  });

  it("uses a workbook's formulas, merged cells and hidden rows", () => {
    const rows = [
      HEAD.split(","),
      A,
      [null, 25, 2],
      ["C", 7, 3],
      ["D", null, 4],
      ["North", sum("SUM(B2:B5)", 42), sum("SUBTOTAL(9,C2:C5)", 10)],
      ["E", sum("SUM(B8:B9)", 3), 5],
      ["part", 1],
      ["part", 2],
    ];
    const list = read(workbook({ rows, merged: ["A2:A3", "B4:B5"], hiddenRows: [4] }));
    expect(list.rows).toEqual([A, ["A", 25, 2], ["C", 7, 3], ["E", 3, 5]]);
    expect(list.dropped).toEqual(["5 missing", "6 total", "8 missing", "9 missing"]);
    expect(list.said).toContain("Hidden rows are read like the others: row 4.");
  });
});
