import { describe, expect, it } from "vitest";
import { lines, named, read, workbook, workbookParts, zipped } from "../helpers.js";

const COLUMNS = named("Name", "Cost", "Score");
const HEAD = ["Name", "Cost", "Score"];
const [A, B, C] = [
  ["A", 10, 1],
  ["B", 25, 2],
  ["C", 40, 4],
];
const list = (...rows: string[]) => read(lines("Name;Cost;Score", ...rows), COLUMNS);
const formula = (text: string, value: number, attributes = "") => ({
  xml: `<f ${attributes}>${text}</f><v>${value}</v>`,
});
const footnoted = (text: string, mark: string) => ({
  attributes: 't="inlineStr"',
  xml: `<is><r><t>${text}</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>${mark}</t></r></is>`,
});

describe("figures with notes", () => {
  it.each([
    ["$75,000 (1)", 75000],
    ["90*^", 90],
    ["120 [b]", 120],
    ["300 (est.)", 300],
    ["2500²", 2500],
    ["$130,250  July 2031", 130250],
    ['"$130,250\n7/1/2031"', 130250],
    ["$   1 ,195,000", 1195000],
    ["$ 5 86,000", 586000],
  ])("reads %j as %d, and says so", (text, cost) => {
    expect(list(`A;${text};1`)).toMatchObject({
      rows: [["A", cost, 1]],
      said: expect.stringContaining(`is read as ${cost}`),
    });
  });

  it.each([
    "10²",
    "$5 (m)",
    "$5 (per head)",
    "500 (600)",
    "3 July 2031",
    "$2,444,2000",
    "$1,000 2,000",
    '"$5\n86,000"',
  ])("leaves out a row that costs %j", (text) =>
    expect(list("A;10;1", `B;${text};2`)).toMatchObject({ rows: [A], dropped: ["3 unreadable"] }),
  );

  it("never makes a raised footnote mark part of a number", () => {
    const rows = [
      ["Name", footnoted("Cost", "4"), "Score"],
      ["A", footnoted("2500", "2"), 1],
      ["B", footnoted("$25", "b"), 2],
    ];
    expect(read(workbook({ rows }), COLUMNS).rows).toEqual([["A", 2500, 1], B]);
  });
});

describe("headings", () => {
  it("finds one without the notes at its end, unless another fits exactly", () => {
    expect(read(lines("Name (1),Cost4,Score (0-30) (8)", "A,10,1"), COLUMNS).rows).toEqual([A]);
    expect(read(lines("Name,Cost (old),Cost,Score", "A,5,10,1"), COLUMNS).rows).toEqual([A]);
    expect(read(lines("Name,Cost (old),Cost (new),Score", "A,5,10,1"), COLUMNS).said).toBe(
      "Columns B and C are each headed “Cost”. Name one by its letter.",
    );
  });

  it("takes each row's one value below a heading that is merged over several columns", () => {
    const rows = [
      ["Name", "Cost", null, "Score"],
      ["A", 10, null, 1],
      ["B", "$", 25, 2],
      ["C", null, 40, 4],
    ];
    expect(read(workbook({ rows, merged: ["B1:C1"] }), COLUMNS).rows).toEqual([A, B, C]);
    const rival = workbook({ rows: [...rows, ["D", 1, 2, 3]], merged: ["B1:C1"] });
    expect(read(rival, COLUMNS).said).toContain("Name one by its letter");
  });

  it("reads the amounts beside a column of currency signs, and says so", () => {
    expect(read(lines("Name,Cost,,Score", "A,$,10,1", "B,$,25,2"), COLUMNS)).toMatchObject({
      rows: [A, B],
      said: expect.stringContaining("column C is read"),
    });
  });

  it("reads a second table only if its figures could mean the same, or the user says so", () => {
    const twoTables = (heading: string) =>
      lines(
        "Name,County,Cost,Score",
        "A,X,10,1",
        `Name,County,${heading},Score`,
        "B,X,25,2",
        "Name,County,Cost,Score",
        "C,X,40,4",
      );
    expect(read(twoTables("Amount requested"), COLUMNS)).toMatchObject({
      rows: [A, B, C],
      said: expect.stringContaining("Row 3 has “Amount requested” in place of “Cost”"),
    });
    for (const heading of ["Population", "Cost per head"]) {
      expect(read(twoTables(heading), COLUMNS)).toMatchObject({
        rows: [A, C],
        dropped: ["3 header", "4 other-table", "5 header"],
      });
    }
    expect(read(twoTables("Population"), { ...COLUMNS, keepRows: [3] }).rows).toEqual([A, B, C]);
  });
});

describe("rows that look like projects", () => {
  it("leaves out averages, counts and available funds, and does not compare the list with them", () => {
    const summary = ["Total;35;3", "Funds available;500;0", "Average score;17.5;1.5", "Number of projects;2;2"];
    expect(list("A;10;1", "B;25;2", ...summary)).toMatchObject({ rows: [A, B], said: "" });
    expect(list("Median barrier;10;1", "Balance tank;25;2").rows).toHaveLength(2);
  });

  it("leaves out the unlabelled subtotal of a section of one, and the total after it", () => {
    const file = lines(
      "Name,County,Cost,Score",
      "A,X,10,1",
      "B,X,25,2",
      "North,,35,3",
      "C,Y,40,4",
      "South,,40,4",
      "D,Z,7,1",
      "E,Z,8,1",
      "F,Z,9,1",
      "Everywhere,,99,10",
    );
    expect(read(file, COLUMNS).dropped).toEqual(["4 total", "6 total", "10 total"]);
  });

  it("leaves out a programme that adds up its numbered parts, but not one that costs something else", () => {
    const plan = (cost: number) =>
      lines("No,Name,Cost,Score", `1,Roads,${cost},3`, "1.1,A,10,1", "1.2,B,25,2", "2,C,40,4");
    expect(read(plan(35), COLUMNS).rows).toEqual([A, B, C]);
    expect(read(plan(50), COLUMNS).rows).toHaveLength(4);
  });

  it.each(["B2+B3", "+B2+$B$3", "SUM(B2,B3)", "SUM(B2:B2)+B3"])("takes a row of %s for a total", (text) => {
    const north = ["North", formula(text, 35, 't="shared" si="0"'), formula("", 3, 't="shared" si="0"')];
    expect(read(workbook({ rows: [HEAD, A, B, north, C] }), COLUMNS).rows).toEqual([A, B, C]);
  });

  it.each(["D3+E3", "B2", "B2*2.5", "B2+15", "B2+D3", "Other!B2+Other!B4"])("keeps a project that costs %s", (text) => {
    const file = workbook({ rows: [HEAD, A, ["B", formula(text, 25), 2]] });
    expect(read(file, COLUMNS)).toMatchObject({ rows: [A, B], said: "" });
  });

  it("leaves out a row that slid sideways, with its cost where the score belongs", () => {
    const file = lines("Name,County,Score,Cost,People", "A,X,1,$10,300", "B,X,2,$25,400", "C,4,$40,500,");
    expect(read(file, COLUMNS)).toMatchObject({ rows: [A, B], dropped: ["4 unreadable"] });
    expect(read(file, { ...COLUMNS, keepRows: [4] }).rows).toHaveLength(3);
  });

  it("warns of a project that is struck through", () => {
    const parts = workbookParts([{ rows: [HEAD, A, ["B", { attributes: 's="1"', xml: "<v>25</v>" }, 2]] }]);
    const styles = `<styleSheet><fonts><font><strike val="0"/></font><font><strike/></font></fonts>
      <cellXfs><xf numFmtId="0" fontId="0"/><xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>`;
    expect(read(zipped({ ...parts, "xl/styles.xml": styles }), COLUMNS)).toMatchObject({
      rows: [A, B],
      said: "Cells that are struck through are read like the others: row 3.",
    });
  });
});
