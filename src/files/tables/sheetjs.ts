// Reads XLS and ODS workbooks through SheetJS. XLSX has a reader of its own, because SheetJS verifies no checksums,
// applies no limits while it unpacks, and drops strike-through and raised footnote marks.
import { createRequire } from "node:module";
import type * as SheetJs from "@e965/xlsx";
import { BirnamError } from "../../model/index.js";
import { decodeUnicode } from "../unicode.js";
import type { Grid, NumberFormat } from "./grid.js";
import { addsUpRows, GridBuilder, type StoredCell } from "./grid-builder.js";
import { describeFormat, parseNumberFormat } from "./number-format.js";
import { readNumber } from "./numbers.js";
import { scanOds } from "./ods-layout.js";
import type { Unpack } from "./zip.js";

/** It is a megabyte of code, so it is loaded only for a file that needs it. */
const sheetJs = (): typeof SheetJs => createRequire(import.meta.url)("@e965/xlsx") as typeof SheetJs;

/** The reader of the container that holds an XLS workbook's records. SheetJS gives it no type. */
interface CompoundFileReader {
  read(file: Buffer, options: { type: "buffer" }): unknown;
  find(container: unknown, path: string): { size: number; content: Uint8Array } | null;
}

const OPTIONS = { type: "buffer", dense: true, cellNF: true, cellHTML: false } as const;
const BIFF_EOF = Buffer.from([0x0a, 0, 0, 0]);

export function readXls(bytes: Uint8Array): Grid[] {
  const file = Buffer.from(bytes);
  const { read } = sheetJs();
  const compoundFile = sheetJs().CFB as CompoundFileReader;
  const container = compoundFile.read(file, { type: "buffer" });
  const stream = (name: string): ReturnType<CompoundFileReader["find"]> => compoundFile.find(container, name);
  const records = stream("/Workbook") ?? stream("/Book");
  if (stream("/EncryptedPackage")) throw passwordError();
  if (!records) throw new BirnamError("INVALID_INPUT", "This is not a workbook. Save the list as XLSX or CSV.");
  // SheetJS would return the part of a truncated file that is there.
  if (records.content.length < records.size || !Buffer.from(records.content).includes(BIFF_EOF))
    throw new Error("its records end early");
  let workbook: SheetJs.WorkBook;
  try {
    // Without `cellStyles`, hidden columns are not reported.
    workbook = read(file, { ...OPTIONS, cellStyles: true });
  } catch (error) {
    throw /password/i.test(String(error)) ? passwordError() : error;
  }
  const builder = new GridBuilder();
  builder.date1904 = workbook.Workbook?.WBProps?.date1904 === true;
  const sheets = workbook.SheetNames.map((name) => {
    const sheet = workbook.Sheets[name];
    if (sheet === undefined) throw new Error(`the sheet ${name} is missing`);
    return { name, sheet };
  });
  // A program that cannot calculate saves an empty text as the result of every formula.
  const calculated = sheets.some(({ sheet }) =>
    sheet["!data"]?.some((cells) => cells.some((cell) => cell.f && cell.v !== "")),
  );
  const formatOf = memoised(parseNumberFormat);
  for (const { name, sheet } of sheets.filter(({ sheet }) => sheet["!type"] !== "chart")) {
    const properties = workbook.Workbook?.Sheets?.find((each) => each.name === name);
    const grid = builder.addSheet(name, Boolean(properties?.Hidden));
    sheet["!rows"]?.forEach(({ hidden }, row) => hidden && grid.hiddenRows.add(row));
    sheet["!cols"]?.forEach(({ hidden, width }, column) => (hidden || width === 0) && grid.hiddenColumns.add(column));
    copyCells(sheet, grid, builder, (cell) => ({
      value: cell.f && !calculated ? undefined : valueOf(cell),
      format: formatOf(String(cell.z ?? "")),
    }));
  }
  return builder.finish();
}

export function readOds(unpack: Unpack): Grid[] {
  if (unpack("META-INF/manifest.xml")?.includes("encryption-data")) throw passwordError();
  const content = unpack("content.xml");
  if (content === undefined) throw new Error("content.xml is missing");
  const builder = new GridBuilder();
  const xml = withoutDrawings(decodeUnicode(content).text);
  const grids = scanOds(Buffer.from(xml), builder);
  const factors = `${xml}${unpack("styles.xml")?.toString()}`.matchAll(/display-factor="(\d+)"/g);
  const divisors = [...new Set([...factors].map(([, factor]) => Number(factor)))];
  const workbook = sheetJs().read(Buffer.from(asFlatDocument(xml)), { ...OPTIONS, cellDates: true, UTC: true });
  if (workbook.SheetNames.length !== grids.length) throw new Error("its sheets cannot be told apart");
  // By position, because SheetJS leaves "&amp;" in a sheet's name.
  for (const [at, grid] of grids.entries()) {
    copyCells(workbook.Sheets[workbook.SheetNames[at] ?? ""] ?? {}, grid, builder, (cell) => ({
      value: valueOf(cell),
      format: typeof cell.v === "number" ? formatShown(cell.v, cell.w ?? "", divisors) : undefined,
    }));
  }
  return builder.finish();
}

/** SheetJS empties a cell to which a picture is anchored, and adds the text of a shape to that of its cell. */
function withoutDrawings(xml: string): string {
  const kept: string[] = [];
  let depth = 0;
  let from = 0;
  for (const { 0: tag, index } of xml.matchAll(/<\/?(?:draw|dr3d):[^<>]*>/g)) {
    if (depth === 0) kept.push(xml.slice(from, index));
    if (tag.startsWith("</")) depth--;
    else if (!tag.endsWith("/>")) depth++;
    from = index + tag.length;
  }
  if (depth !== 0) throw new Error("a drawing has no end");
  return kept.join("") + xml.slice(from);
}

/**
 * SheetJS gets the content as a flat document, so that only our reader unpacks it. SheetJS would lose the value of a
 * cell with no paragraph and the place of a row with no end tag, write out any number of spaces, and print remarks on
 * number styles.
 */
function asFlatDocument(xml: string): string {
  const body = xml
    .slice(xml.indexOf("<office:body"), xml.lastIndexOf("</office:body>"))
    .replace(/<(table:table-row)\b([^<>]*)\/>/g, "<$1$2></$1>")
    .replace(/<(table:table-cell)\b(?=[^<>]*value-type=)([^<>]*)(?:\/>|><\/\1>)/g, "<$1$2><text:p></text:p></$1>")
    .replace(/<text:s\b[^<>]*>/g, " ");
  return `<?xml version="1.0" encoding="UTF-8"?><office:document>${body}</office:body></office:document>`;
}

/** An ODS cell holds the text that it shows, which tells its format. `divisors` are those that the workbook uses. */
function formatShown(value: number, shown: string, divisors: number[]): NumberFormat | undefined {
  const [digits = ""] = /\d(?:[\d.,'\s]*\d)?/.exec(shown) ?? [];
  const percent = shown.includes("%");
  const { point, comma } = readNumber(digits) ?? {};
  const errorWith = (divisor: number): number =>
    Math.min(...[point, comma].map((reading) => Math.abs((reading ?? Infinity) - Math.abs(value) / divisor)));
  const divisor = percent ? 1 : divisors.reduce((best, each) => (errorWith(each) < errorWith(best) ? each : best), 1);
  return describeFormat(shown.replace(digits, " ").replace(/[-−()]/g, ""), divisor, percent);
}

function copyCells(
  sheet: SheetJs.WorkSheet,
  grid: Grid,
  builder: GridBuilder,
  read: (cell: SheetJs.CellObject) => Pick<StoredCell, "value" | "format">,
): void {
  grid.dropsRaisedText = true;
  grid.merged = (sheet["!merges"] ?? []).map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c }));
  sheet["!data"]?.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      const sumsRows = cell.f !== undefined && addsUpRows(cell.f, row, column);
      builder.store(grid, { row, column, formula: cell.f, sumsRows, ...read(cell) });
    }),
  );
}

function valueOf({ t: type, v: value, w: shown }: SheetJs.CellObject): StoredCell["value"] {
  if (type === "e") return shown ?? "#ERROR!";
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "#DATE!" : value.toISOString().replace(/T.*/, "");
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return typeof value === "number" && !Number.isFinite(value) ? "#NUM!" : (value ?? undefined);
}

function memoised<T>(compute: (key: string) => T): (key: string) => T | undefined {
  const results = new Map<string, T>();
  return (key) => (results.has(key) ? results : results.set(key, compute(key))).get(key);
}

function passwordError(): BirnamError {
  return new BirnamError("INVALID_INPUT", "This workbook has a password. Save a copy without it.");
}
