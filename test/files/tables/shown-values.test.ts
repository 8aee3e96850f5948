import { utils, write } from "@e965/xlsx";
import { describe, expect, it } from "vitest";
import { readGrids } from "../../../src/files/tables/read.js";
import { read, workbook, workbookParts, zipped } from "../helpers.js";

const HEAD = ["Name", "Cost", "Score"];

/** A list whose costs have these number formats, written by SheetJS. */
function formatted(bookType: "xlsx" | "xls", heading: string, ...costs: [value: number, format: string][]): Buffer {
  const rows = costs.map(([v, z], at) => [["Dam", "Weir"][at], { t: "n", v, z }, 1]);
  return write(utils.book_new(utils.aoa_to_sheet([["Name", heading, "Score"], ...rows])), { bookType, type: "buffer" });
}
const costsOf = ({ rows }: ReturnType<typeof read>) => rows?.map(([, cost]) => cost);

describe.each(["xlsx", "xls"] as const)("number formats in %s", (bookType) => {
  it.each([
    ['"$"#,##0', "[$€-407] #,##0", "“$5” in row 2 and “€6” in row 3 are in different currencies"],
    ["#,##0\\ [$zł-415]", '#,##0 "Kč"', "different currencies"],
    ["0%", "General", "“500%” in row 2 is a percentage"],
    ['"£"0"k"', '"£"0"m"', "Say which is meant"],
  ])("stop the import at %s and %s in one column", (one, other, message) => {
    expect(read(formatted(bookType, "Cost", [5, one], [6, other]))).toMatchObject({
      rows: undefined,
      said: expect.stringContaining(message),
    });
  });

  it("keep one currency as the unit, however it is written", () => {
    const { theCase } = read(formatted(bookType, "Cost", [5, "[$€-2] 0"], [6, '0.00 "EUR"']));
    expect(theCase.resources).toEqual([{ id: "Cost", name: "Cost", unit: "€" }]);
  });

  it("ask which number is meant where the heading counts in thousands too", () => {
    const list = formatted(bookType, "Cost (£k)", [120_500, "#,##0,"], [9000, "#,##0,"]);
    expect(read(list).said).toContain("row 2 stores 120500, which its format shows as 120.5");
    expect(costsOf(read(list, { scaled: "shown" }))).toEqual([120.5, 9]);
    expect(read(list, { scaled: "stored" }).theCase).toMatchObject({
      resources: [{ unit: "£" }],
      projects: [{ cost: { Cost: 120_500 } }, {}],
    });
    expect(read(formatted(bookType, "Cost", [2e6, '0.0,,"m"'], [3e6, '0.0,,"m"']))).toMatchObject({
      said: "",
      projects: 2,
    });
  });
});

describe("formulas", () => {
  const formula = (value: string) => ({ xml: `<f>D2*2</f>${value && `<v>${value}</v>`}` });
  const list = (first: string, second: string, calcPr = "") => {
    const rows = [
      ["Name", "Total cost", "Score", "Design cost"],
      ["Dam", formula(first), 1, 4],
      ["Weir", formula(second), 2, 3],
    ];
    const parts = workbookParts([{ rows }]);
    return read(
      zipped({ ...parts, "xl/workbook.xml": parts["xl/workbook.xml"]!.replace("</workbook>", `${calcPr}</workbook>`) }),
    );
  };
  const RECALCULATE = '<calcPr fullCalcOnLoad="1"/>';

  it.each([
    ["", "", ""],
    ["8", "", ""],
    ["0", "0", ""],
    ["0", "0", RECALCULATE],
  ])("with the results %j and %j stop the import (%#)", (first, second, calcPr) => {
    expect(list(first, second, calcPr).obstacles).toMatchObject([
      { message: expect.stringContaining("“Total cost” has formulas that were never calculated") },
    ]);
  });

  it("may really give 0, and a total needs no result", () => {
    expect(list("8", "0")).toMatchObject({ projects: 2, said: expect.not.stringContaining("formulas") });
    expect(list("8", "0", RECALCULATE)).toMatchObject({
      projects: 2,
      said: expect.stringContaining("saved as 0, perhaps uncalculated, in row 3"),
    });
    const total = ["North", { xml: "<f>SUM(B2:B3)</f>" }];
    expect(read(workbook({ rows: [HEAD, ["Dam", 5, 1], ["Weir", 6, 2], total] }))).toMatchObject({
      obstacles: [],
      dropped: ["4 total"],
    });
  });
});

describe("a hidden column", () => {
  it("is passed over for a visible one, and otherwise read with a warning", () => {
    const withHeading = (heading: string) =>
      read(
        workbook({
          rows: [
            [...HEAD, heading],
            ["Dam", 5, 1, 6],
          ],
          hiddenColumns: [2],
        }),
      );
    expect(costsOf(withHeading("Revised cost"))).toEqual([6]);
    expect(withHeading("Other")).toMatchObject({
      rows: [["Dam", 5, 1]],
      said: "Hidden columns are read like the others: “Cost”.",
    });
  });
});

describe("XLS", () => {
  const rows = [HEAD, ...Array.from({ length: 300 }, (_, at) => [`Łódź ${at}`, at + 0.5, at])];
  const sheet = Object.assign(utils.aoa_to_sheet(rows), { "!cols": [{ width: 9 }, { width: 9, hidden: true }] });
  const file: Buffer = write(utils.book_new(sheet, "Plan"), { bookType: "xls", type: "buffer" });

  it("gives the cells that were written", () => {
    expect(readGrids(file)).toMatchObject([{ name: "Plan", rows, hiddenColumns: new Set([1]) }]);
  });

  it("is refused when it is cut short", () => {
    for (const kept of [0.1, 0.5, 0.9])
      expect(() => readGrids(file.subarray(0, file.length * kept))).toThrow("damaged");
  });
});

describe("ODS", () => {
  const text = (words: string) =>
    `<table:table-cell office:value-type="string"><text:p>${words}</text:p></table:table-cell>`;
  const number = (value: number, shown = String(value), attributes = "") =>
    `<table:table-cell office:value-type="float" office:value="${value}" ${attributes}><text:p>${shown}</text:p></table:table-cell>`;
  const row = (cells: string, attributes = "") => `<table:table-row ${attributes}>${cells}</table:table-row>`;
  const ods = (heading: string, body: string, columns = "") =>
    zipped({
      mimetype: "application/vnd.oasis.opendocument.spreadsheet",
      "styles.xml": '<number:number number:display-factor="1000"/>',
      "content.xml": `<office:document-content><office:body><office:spreadsheet><table:table table:name="Plän &amp; more">${columns}${row(["Name", heading, "Score"].map(text).join(""))}${body}</table:table></office:spreadsheet></office:body></office:document-content>`,
    });

  it("gives repeated cells, cells with no text, and hidden rows and columns", () => {
    const bare = '<table:table-cell office:value-type="float" office:value="7"/>';
    const body =
      row(text("Süd<text:s/>&amp; Ost") + number(5, "5", 'table:number-columns-repeated="2"')) +
      "<table:table-row/>" +
      row(text("Weir") + bare + number(2), 'table:visibility="collapse"') +
      row('<table:table-cell table:number-columns-repeated="16384"/>', 'table:number-rows-repeated="1048000"');
    const list = read(ods("Cost", body, '<table:table-column/><table:table-column table:visibility="collapse"/>'));
    expect(list.rows).toEqual([
      ["Süd & Ost", 5, 5],
      ["Weir", 7, 2],
    ]);
    expect(list.said).toMatch(/Hidden columns.*“Cost”[^]*Hidden rows.*row 4/);
  });

  it("reads a cell the same with a picture or a shape anchored to it, or with its text in an attribute", () => {
    const picture = '<draw:frame svg:x="0cm"><draw:image xlink:href="a.png"><text:p/></draw:image></draw:frame>';
    const shapes = "<draw:g><draw:g><draw:line/></draw:g><draw:rect><text:p>New: 50%</text:p></draw:rect></draw:g>";
    const anchor = (drawing: string, cell: string) => cell.replace("</table:table-cell>", `${drawing}$&`);
    const attribute = '<table:table-cell office:value-type="string" office:string-value="Lock"';
    const body = [
      anchor(picture, text("Dam")) + anchor(picture, number(5)) + number(1),
      anchor(shapes, text("Weir")) + number(6) + anchor(shapes, number(2)),
      `${attribute}/>${number(7)}${number(3)}`,
      `${attribute.replace("Lock", "Quay")}></table:table-cell>${number(8)}${number(4)}`,
    ];
    expect(readGrids(ods("Cost", body.map((cells) => row(cells)).join("")))[0].rows.slice(1)).toEqual([
      ["Dam", 5, 1],
      ["Weir", 6, 2],
      ["Lock", 7, 3],
      ["Quay", 8, 4],
    ]);
  });

  it.each([
    ["Cost", number(5, "5,00 €"), number(6, "$6.00"), "different currencies"],
    ["Cost (£k)", number(120_000, "120"), number(1_300_000, "1,300"), "its format shows as 120."],
    ["Cost", number(5), '<table:table-cell table:formula="of:=[.C3]*2"/>', "never calculated, in row 3"],
  ])("stops as XLSX does (%#)", (heading, first, second, message) => {
    const list = read(ods(heading, row(text("Dam") + first + number(1)) + row(text("Weir") + second + number(2))));
    expect(list).toMatchObject({ rows: undefined, said: expect.stringContaining(message) });
  });

  it("is held to the limits before a repeated cell is written out", () => {
    const block = (rows: number, columns: number) =>
      ods(
        "Cost",
        row(number(1, "1", `table:number-columns-repeated="${columns}"`), `table:number-rows-repeated="${rows}"`),
      );
    expect(() => readGrids(block(1_000_000, 1))).toThrow("100,000 rows");
    expect(() => readGrids(block(90_000, 1000))).toThrow("5,000,000 cells");
  });
});
