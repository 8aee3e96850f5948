import { posix } from "node:path";
import { BirnamError } from "../../model/index.js";
import { checkCount } from "../limits.js";
import { type Cell, columnLetter, emptyGrid, type Grid } from "./grid.js";
import { isXmlTrue, readStyles, type Style } from "./xlsx-styles.js";
import { RichText, unescapeText } from "./xlsx-text.js";
import { visitXml, type XmlVisitor } from "./xml.js";
import { openZip } from "./zip.js";

type Unpack = ReturnType<typeof openZip>;

/** What the sheets of a workbook share. */
interface Workbook {
  strings: string[];
  styles: Style[];
  /** The time, in Unix milliseconds, of date serial number 0. */
  epoch: number;
  cellsRead: number;
}

const DAY_MS = 86_400_000;

export function readXlsx(bytes: Uint8Array): Grid[] {
  try {
    return readSheets(openZip(bytes));
  } catch (cause) {
    if (cause instanceof BirnamError) throw cause;
    const message = "The workbook is damaged or incomplete. Open it in a spreadsheet program and save it again.";
    throw new BirnamError("INVALID_INPUT", message, [], { cause });
  }
}

function readSheets(unpack: Unpack): Grid[] {
  const path = readRelationships("", unpack).find(({ type }) => type === "officeDocument")?.path;
  if (!path?.endsWith(".xml") || path.startsWith("word/") || path.startsWith("ppt/")) {
    throw new BirnamError("INVALID_INPUT", "This is not an XLSX workbook. Save the list as XLSX or CSV.");
  }
  const relations = readRelationships(path, unpack);
  const partOfType = (wanted: string): Buffer | undefined => {
    const relation = relations.find(({ type }) => type === wanted);
    return relation && requiredPart(unpack, relation.path);
  };
  const workbook: Workbook = {
    strings: readSharedStrings(partOfType("sharedStrings")),
    styles: readStyles(partOfType("styles")),
    epoch: Date.UTC(1899, 11, 30),
    cellsRead: 0,
  };
  const grids: Grid[] = [];
  visitXml(requiredPart(unpack, path), {
    open(tag, attribute) {
      if (tag === "workbookPr" && isXmlTrue(attribute("date1904"))) workbook.epoch = Date.UTC(1904, 0, 1);
      if (tag !== "sheet") return;
      const relation = relations.find(({ id }) => id === attribute("id"));
      if (relation?.type !== "worksheet") return;
      const grid = { ...emptyGrid(attribute("name") ?? ""), hidden: (attribute("state") ?? "visible") !== "visible" };
      visitXml(requiredPart(unpack, relation.path), sheetVisitor(grid, workbook));
      grids.push(grid);
    },
  });
  return grids;
}

function requiredPart(unpack: Unpack, path: string): Buffer {
  const part = unpack(path);
  if (part === undefined) throw new Error(`${path} is missing`);
  return part;
}

function readRelationships(part: string, unpack: Unpack): { id?: string; type: string; path: string }[] {
  const { dir, base } = posix.parse(part);
  const relations: ReturnType<typeof readRelationships> = [];
  visitXml(unpack(posix.join(dir, "_rels", `${base}.rels`)), {
    open(tag, attribute) {
      if (tag !== "Relationship") return;
      const path = posix.resolve("/", dir, attribute("Target") ?? "").slice(1);
      relations.push({ id: attribute("Id"), type: posix.basename(attribute("Type") ?? ""), path });
    },
  });
  return relations;
}

function readSharedStrings(part: Buffer | undefined): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  visitXml(part, {
    open: (tag, attribute) => rich.open(tag, attribute),
    close: (tag, text) => (tag === "si" ? checkCount(strings.push(rich.take()), "cells") : rich.close(tag, text)),
  });
  return strings;
}

function addressOf(reference: string): { row: number; column: number } {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d*)$/.exec(reference) ?? [];
  if (letters === undefined) throw new Error(`${reference} is not the address of a cell`);
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: Number(digits) - 1, column: column - 1 };
}

interface RawCell {
  type: string;
  style: number;
  value: string;
  formula?: string;
  /** The index of a shared formula, which is filled across several cells but written only in the first. */
  shared?: string;
}

function sheetVisitor(grid: Grid, workbook: Workbook): XmlVisitor {
  const rich = new RichText();
  const sharedSums = new Set<string | undefined>();
  let row = -1;
  let column = -1;
  let raw: RawCell = { type: "n", style: 0, value: "" };
  const store = (cell: Cell): void => {
    if (cell === undefined || cell === "") return;
    checkCount(row + 1, "rows");
    checkCount(column + 1, "columns");
    while (grid.rows.length <= row) grid.rows.push([]);
    const cells = grid.rows[row] ?? [];
    workbook.cellsRead += Math.max(1, column + 1 - cells.length);
    checkCount(workbook.cellsRead, "cells");
    while (cells.length < column) cells.push(undefined);
    cells[column] = cell;
    if (workbook.styles[raw.style]?.struck) grid.struckRows.add(row);
    if (raw.formula ? !addsUpRows(raw.formula, row, column) : !sharedSums.has(raw.shared)) return;
    grid.sumFormulas.set(row, [...(grid.sumFormulas.get(row) ?? []), column]);
    if (raw.shared !== undefined) sharedSums.add(raw.shared);
  };
  return {
    open(tag, attribute) {
      if (tag === "c") {
        const reference = attribute("r");
        ({ row, column } = reference === undefined ? { row, column: column + 1 } : addressOf(reference));
        raw = { type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0), value: "" };
      } else if (tag === "row") {
        row = Number(attribute("r") ?? row + 2) - 1;
        column = -1;
        if (isXmlTrue(attribute("hidden"))) grid.hiddenRows.add(row);
      } else if (tag === "mergeCell") {
        const [first, last = first] = (attribute("ref") ?? "").split(":").map(addressOf);
        if (first && last)
          grid.merged.push({ top: first.row, left: first.column, bottom: last.row, right: last.column });
      } else if (tag === "f") raw.shared = attribute("si");
      else rich.open(tag, attribute);
    },
    close(tag, text) {
      if (tag === "v") raw.value = text;
      else if (tag === "f") raw.formula = text;
      else if (tag === "is") raw.value = rich.take();
      else if (tag === "c") store(valueOf(raw, workbook));
      else rich.close(tag, text);
    },
  };
}

/** Whether a formula does nothing but add up other rows of its own sheet, as `SUM(D5:D9)` or `D5+D9` do in column D. */
function addsUpRows(formula: string, row: number, column: number): boolean {
  const terms = formula
    .replace(/SUM\(|SUBTOTAL\(\d+,|[$) ]/gi, "")
    .replace(/^\+/, "")
    .split(/[+,]/);
  const isOtherRows = (term: string): boolean => {
    const [, letters, first, last] = /^([A-Z]+)(\d+)(?::[A-Z]+(\d+))?$/.exec(term) ?? [];
    const [top, bottom] = [Number(first) - 1, Number(last ?? first) - 1];
    return (row < top || row > bottom) && (top < bottom || letters === columnLetter(column));
  };
  return (terms.length > 1 || formula.includes("(")) && terms.every(isOtherRows);
}

function valueOf({ type, style, value, formula }: RawCell, workbook: Workbook): Cell {
  if (value.trim() === "") return formula === undefined || type === "str" ? undefined : `=${formula} (not calculated)`;
  if (type === "b") return isXmlTrue(value) ? "TRUE" : "FALSE";
  if (type === "str") return unescapeText(value);
  if (type !== "n" && type !== "s") return value;
  const cell = type === "s" ? workbook.strings[Number(value)] : Number(value);
  if (typeof cell === "string") return cell;
  if (cell === undefined || !Number.isFinite(cell)) throw new Error(`${value} is not the value of a cell`);
  if (!workbook.styles[style]?.showsDate) return cell;
  const date = new Date(workbook.epoch + cell * DAY_MS);
  return Number.isNaN(date.getTime()) ? "#DATE!" : date.toISOString().replace(/T.*/, "");
}
