import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { importAsNewCase, type ImportOptions } from "../../src/files/index.js";
import { parseCase } from "../../src/model/index.js";

export const bytesOf = (content: string | Uint8Array): Uint8Array =>
  typeof content === "string" ? Buffer.from(content) : content;

export const lines = (...rows: string[]): string => `${rows.join("\r\n")}\r\n`;

export const exampleCase = (name: string) =>
  parseCase(JSON.parse(readFileSync(new URL(`../../examples/${name}.json`, import.meta.url), "utf8")));

export const caseOf = (parts: object) =>
  parseCase({ format: "birnam-case", version: 1, name: "Test", resources: [], concerns: [], projects: [], ...parts });

/** Imports a list. Each project is `[name, ...costs, ...performances]`, and each row left out is `"row kind"`. */
export function read(content: string | Uint8Array, options: ImportOptions = {}) {
  const { preview, imported } = importAsNewCase(bytesOf(content), options);
  return {
    ...preview,
    theCase: imported!,
    rows: imported?.projects.map(({ name, cost, performance }) => [
      name,
      ...Object.values(cost),
      ...Object.values(performance),
    ]),
    dropped: preview.leftOut.map(({ row, kind }) => `${row} ${kind}`),
    said: [...preview.obstacles.map(({ message }) => message), ...preview.warnings].join("\n"),
  };
}

export const named = (name: string, cost: string, ...scores: string[]): ImportOptions => ({
  columns: [
    { column: name, role: "name" },
    { column: cost, role: "cost" },
    ...scores.map((column) => ({ column, role: "performance" as const })),
  ],
});

/** A value, or the attributes and content of a `<c>` element. */
type TestCell = string | number | null | { attributes?: string; xml: string };

export interface TestSheet {
  name?: string;
  rows: TestCell[][];
  hidden?: boolean;
  hiddenRows?: number[];
  /** From 1, as the rows are. */
  hiddenColumns?: number[];
  merged?: string[];
}

/** The parts of a workbook, written by hand so that tests can hold what spreadsheet libraries will not write. */
export function workbookParts(sheets: TestSheet[]): Record<string, string> {
  const relations = (...targets: string[][]) =>
    `<Relationships>${targets.map(([type, target], at) => `<Relationship Id="r${at}" Type="t/${type}" Target="${target}"/>`).join("")}</Relationships>`;
  const cell = (value: TestCell, address: string) => {
    if (value === null) return "";
    if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
    if (typeof value === "string") return `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
    return `<c r="${address}" ${value.attributes ?? ""}>${value.xml}</c>`;
  };
  const sheetXml = ({ rows, hiddenRows = [], hiddenColumns = [], merged = [] }: TestSheet) => {
    const data = rows.map(
      (row, at) =>
        `<row r="${at + 1}" hidden="${Number(hiddenRows.includes(at + 1))}">${row.map((value, column) => cell(value, String.fromCharCode(65 + column) + (at + 1))).join("")}</row>`,
    );
    const columns = hiddenColumns.map((at) => `<col min="${at}" max="${at}" hidden="1"/>`);
    return `<worksheet><cols>${columns.join("")}</cols><sheetData>${data.join("")}</sheetData><mergeCells>${merged.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells></worksheet>`;
  };
  const list = sheets.map(
    ({ name = "Sheet1", hidden }, at) => `<sheet name="${name}" r:id="r${at}" ${hidden ? 'state="hidden"' : ""}/>`,
  );
  return {
    "_rels/.rels": relations(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook><sheets>${list.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(...sheets.map((_, at) => ["worksheet", `sheet${at}.xml`]), [
      "styles",
      "/xl/styles.xml",
    ]),
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="#,##0 &quot;days&quot;;[Red]0"/><numFmt numFmtId="165" formatCode="mmm\\-yy"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(sheets.map((sheet, at) => [`xl/sheet${at}.xml`, sheetXml(sheet)])),
  };
}

export const zipped = (parts: Record<string, string>, level: 0 | 6 = 6): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])), {
    level,
    mtime: "2020-01-01",
  });

export const workbook = (...sheets: TestSheet[]): Uint8Array => zipped(workbookParts(sheets));
