import { posix } from "node:path";
import { BirnamError } from "../../model/index.js";
import { checkCount, FILE_LIMITS } from "../limits.js";
import type { Grid } from "./grid.js";
import { addsUpRows, GridBuilder, type StoredCell } from "./grid-builder.js";
import { isXmlTrue, readStyles, type Style } from "./xlsx-styles.js";
import { RichText, unescapeText } from "./xlsx-text.js";
import { visitXml, type XmlVisitor } from "./xml.js";
import type { Unpack } from "./zip.js";

/** What the sheets of a workbook share. */
interface Workbook {
  strings: string[];
  styles: Style[];
  builder: GridBuilder;
}

export function readXlsx(unpack: Unpack): Grid[] {
  const path = readRelationships("", unpack).find(({ type }) => type === "officeDocument")?.path;
  if (!path?.endsWith(".xml") || path.startsWith("word/") || path.startsWith("ppt/")) {
    throw new BirnamError("INVALID_INPUT", "This is not an XLSX, XLS or ODS workbook. Save the list as XLSX or CSV.");
  }
  const relations = readRelationships(path, unpack);
  const partOfType = (wanted: string): Buffer | undefined => {
    const relation = relations.find(({ type }) => type === wanted);
    return relation && requiredPart(unpack, relation.path);
  };
  const builder = new GridBuilder();
  const workbook: Workbook = {
    strings: readSharedStrings(partOfType("sharedStrings")),
    styles: readStyles(partOfType("styles")),
    builder,
  };
  visitXml(requiredPart(unpack, path), {
    open(tag, attribute) {
      if (tag === "workbookPr") builder.date1904 ||= isXmlTrue(attribute("date1904"));
      if (tag === "calcPr") builder.recalculatesOnLoad = isXmlTrue(attribute("fullCalcOnLoad"));
      if (tag !== "sheet") return;
      const relation = relations.find(({ id }) => id === attribute("id"));
      if (relation?.type !== "worksheet") return;
      const grid = builder.addSheet(attribute("name") ?? "", (attribute("state") ?? "visible") !== "visible");
      visitXml(requiredPart(unpack, relation.path), sheetVisitor(grid, workbook));
    },
  });
  return builder.finish();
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
  const store = (): void => {
    const { formula, shared } = raw;
    const sumsRows = formula ? addsUpRows(formula, row, column) : sharedSums.has(shared);
    if (sumsRows && shared !== undefined) sharedSums.add(shared);
    const value = valueOf(raw, workbook);
    workbook.builder.store(grid, { row, column, value, formula, sumsRows, ...workbook.styles[raw.style] });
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
        if (isXmlTrue(attribute("hidden")) || attribute("ht") === "0") grid.hiddenRows.add(row);
      } else if (tag === "col" && (isXmlTrue(attribute("hidden")) || attribute("width") === "0")) {
        const last = Math.min(Number(attribute("max")), FILE_LIMITS.columns);
        for (let at = Math.max(1, Number(attribute("min"))); at <= last; at++) grid.hiddenColumns.add(at - 1);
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
      else if (tag === "c") store();
      else rich.close(tag, text);
    },
  };
}

function valueOf({ type, value }: RawCell, workbook: Workbook): StoredCell["value"] {
  if (value.trim() === "") return type === "str" ? "" : undefined;
  if (type === "b") return isXmlTrue(value) ? "TRUE" : "FALSE";
  if (type === "str") return unescapeText(value);
  if (type !== "n" && type !== "s") return value;
  const cell = type === "s" ? workbook.strings[Number(value)] : Number(value);
  if (typeof cell === "string" || Number.isFinite(cell)) return cell;
  throw new Error(`${value} is not the value of a cell`);
}
