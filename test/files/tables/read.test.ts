import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { readSheet } from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { importAsNewCase } from "../../../src/files/index.js";
import { FILE_LIMITS } from "../../../src/files/limits.js";
import { readGrids } from "../../../src/files/tables/read.js";
import { bytesOf, lines, workbook, workbookParts, zipped } from "../helpers.js";

const rowsOf = (content: string | Uint8Array, stated = {}) => readGrids(bytesOf(content), stated)[0]!.rows;
const refusal = (code: string, words: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });

describe("text files", () => {
  const table = [
    ["Name", "Cost"],
    ["Côte d’Œuf, €", "1,5"],
    ["Süd; West", "2,5"],
  ];

  for (const delimiter of [",", ";", "\t", "|"]) {
    it.each(["utf8", "utf16le", "utf16be", "win1252"])(
      `reads ${JSON.stringify(delimiter)} in %s, with or without a mark`,
      (encoding) => {
        for (const [addBOM, record_delimiter] of [
          [true, "\r\n"],
          [false, "\n"],
          [false, "\r"],
        ] as const) {
          expect(rowsOf(iconv.encode(stringify(table, { delimiter, record_delimiter }), encoding, { addBOM }))).toEqual(
            table,
          );
        }
      },
    );
  }

  it("is not misled by commas in the titles and numbers of a semicolon file, nor by semicolons in a comma file", () => {
    expect(rowsOf(lines("Plan, 2031", "Draft, March", "Name;Cost", "A;1,5", "B;2,5")).at(-1)).toEqual(["B", "2,5"]);
    expect(rowsOf(lines("Name,Cost,Tags", "A,1,x;y", "B,2,x;z")).at(-1)).toEqual(["B", "2", "x;z"]);
    expect(rowsOf(lines("Name,Wards,Cost", 'A,"1; 2; 3",5', "B,4;5;6,7")).at(-1)).toEqual(["B", "4;5;6", "7"]);
    expect(rowsOf(lines("sep=;", "Name;Cost", "A,1;2"))).toEqual([
      ["Name", "Cost"],
      ["A,1", "2"],
    ]);
  });

  it("reads inch marks, and quotes after a space", () => {
    expect(rowsOf(lines("Name,Cost", '12" main,5'))[1]).toEqual(['12" main', "5"]);
    expect(rowsOf(lines("Name, Cost", 'A, "1,200"'))[1]).toEqual(["A", "1,200"]);
  });

  it("refuses a stray quote that would swallow rows, but not a description of several lines", () => {
    expect(() => rowsOf(lines("Name,Cost,Score", "A,1,2", '"B,3,4', "C,5,6"))).toThrow("Row 3 has a double quote");
    expect(() => rowsOf(lines("Name,Cost,Score", '"A,1,2', "B,3,4", '"C",5,6', "D,7,8"))).toThrow(
      "Row 2 has a double quote",
    );
    expect(rowsOf(lines("Name,Cost", '"Lay 1,200 m of pipe,\nand 2,500 m of cable, too",5'))).toHaveLength(2);
  });

  it("keeps a cell of several amounts together", () => {
    expect(rowsOf(lines("Name,Cost,Score", 'A,"1,200,000\n3,400,000",5', "B,1,2"))).toHaveLength(3);
  });

  it("asks for another code page instead of garbling it, and reads it once stated", () => {
    const russian = iconv.encode(lines("Name;Cost", "Водовод;5"), "win1251");
    expect(() => rowsOf(russian)).toThrow("Line 2 is neither UTF-8 nor Windows-1252");
    expect(rowsOf(russian, { encoding: "windows-1251" })[1]).toEqual(["Водовод", "5"]);
    expect(() => rowsOf(russian, { encoding: "klingon" })).toThrow('no encoding called "klingon"');
    expect(() => rowsOf(Buffer.concat([Buffer.from("Café,1\n"), Buffer.from("Café,2\n", "latin1")]))).toThrow(
      "except for a character in line 2",
    );
  });

  it.each([
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), "damaged"],
    ["%PDF-1.7", "a PDF"],
    ["<html><table>", "HTML, XML or JSON"],
    [zipped({ mimetype: "application/vnd.oasis.opendocument.text" }), "not an XLSX, XLS or ODS workbook"],
    [",,\n,,\n", "The file is empty."],
  ])("names a kind of file that it does not read (%#)", (content, message) => {
    expect(() => rowsOf(content)).toThrow(refusal("INVALID_INPUT", message));
  });
});

describe("workbooks", () => {
  it("keeps errors, dates and uncalculated formulas apart from numbers and blanks", () => {
    const row = [
      { attributes: 't="e"', xml: "<f>1/0</f><v>#DIV/0!</v>" },
      { xml: "<f>A9*2</f>" },
      { xml: "<f>2*3</f><v>6</v>" },
      { attributes: 's="1"', xml: "<v>45292</v>" },
      { attributes: 's="3"', xml: "<v>45292</v>" },
      { attributes: 's="2"', xml: "<v>45292</v>" },
      { attributes: 't="b"', xml: "<v>1</v>" },
      {
        attributes: 't="inlineStr"',
        xml: '<is><r><t>R&amp;D</t></r><r><t xml:space="preserve"> </t></r><r><t>&#x1F600;_x000A_</t></r><rPh><t>guide</t></rPh></is>',
      },
    ];
    expect(rowsOf(workbook({ rows: [row] }))).toEqual([
      ["#DIV/0!", "=A9*2 (not calculated)", 6, "2024-01-01", "2024-01-01", 45292, "TRUE", "R&D 😀\n"],
    ]);
  });

  it("reads the same cells as another library does", async () => {
    const cell = fc.oneof(
      fc.double({ noNaN: true, min: 1e-9, max: 1e15 }),
      fc.string({ unit: "grapheme", minLength: 1 }),
      fc.stringMatching(/^[a<>&"' ]{1,5}$/),
    );
    const property = fc.asyncProperty(
      fc.array(fc.array(cell, { minLength: 3, maxLength: 3 }), { maxLength: 6 }),
      async (rows) => {
        const bytes = await writeExcelFile([["a", "b", "c"], ...rows]).toBuffer();
        expect(rowsOf(bytes)).toEqual(await readSheet(bytes, { trim: false }));
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 25 });
  });

  it.each([0, 6] as const)("never reads other cells from a damaged copy (compression %i)", (level) => {
    const rows = [
      ["Name", "Cost"],
      ["A", 1234567],
      ["B", 7654321],
    ];
    const whole = zipped(workbookParts([{ rows }]), level);
    const property = fc.property(
      fc.nat(whole.length - 1),
      fc.integer({ min: 1, max: 255 }),
      fc.boolean(),
      (at, flip, cut) => {
        const damaged = cut
          ? whole.slice(0, Math.max(4, at))
          : whole.with(Math.max(4, at), whole[Math.max(4, at)]! ^ flip);
        let found;
        try {
          found = rowsOf(damaged);
        } catch (error) {
          return void expect(error).toMatchObject({ name: "BirnamError" });
        }
        expect(found).toEqual(rows);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});

describe("limits", () => {
  it("refuses a file that is too large, too long or too wide", () => {
    expect(() => importAsNewCase(new Uint8Array(FILE_LIMITS.importBytes + 1))).toThrow(
      refusal("LIMIT_EXCEEDED", "30 MB"),
    );
    expect(() => rowsOf("a,1\n".repeat(FILE_LIMITS.rows + 1))).toThrow(refusal("LIMIT_EXCEEDED", "100,000 rows"));
    expect(() => rowsOf("a,".repeat(FILE_LIMITS.columns + 1))).toThrow(refusal("LIMIT_EXCEEDED", "2,000 columns"));
  });

  it("refuses a value in a workbook's far corner, but not mere formatting there", () => {
    const withCorner = (content: string) => {
      const parts = workbookParts([{ rows: [["Name"]] }]);
      const corner = `<row r="1048576"><c r="XFD1048576">${content}</c></row></sheetData>`;
      return zipped({ ...parts, "xl/sheet0.xml": parts["xl/sheet0.xml"]!.replace("</sheetData>", corner) });
    };
    expect(() => rowsOf(withCorner("<v>1</v>"))).toThrow(refusal("LIMIT_EXCEEDED", "rows"));
    expect(rowsOf(withCorner(""))).toEqual([["Name"]]);
  });

  it("refuses to unpack more than the limit, or more than a workbook declares", () => {
    const declaring = (size: number) => {
      const bytes = Buffer.from(workbook({ rows: [["Name"]] }));
      bytes.writeUInt32LE(size, bytes.lastIndexOf("xl/sheet0.xml") - 22);
      return bytes;
    };
    expect(() => rowsOf(declaring(FILE_LIMITS.unpackedBytes + 1))).toThrow(refusal("LIMIT_EXCEEDED", "Unpacked"));
    expect(() => rowsOf(declaring(10))).toThrow(refusal("INVALID_INPUT", "damaged"));
  });
});
