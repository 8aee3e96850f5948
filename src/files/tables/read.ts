import { BirnamError } from "../../model/index.js";
import { detectUnicodeEncoding, hasSignature } from "../unicode.js";
import { readDelimited } from "./delimited.js";
import { type Grid, isBlank } from "./grid.js";
import { readOds, readXls } from "./sheetjs.js";
import { readXlsx } from "./xlsx.js";
import { openZip } from "./zip.js";

const ZIP_SIGNATURE = [0x50, 0x4b, 3, 4];
const OLE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];

/** The sheets that hold anything. The format is detected from the content, since extensions are often wrong. */
export function readGrids(bytes: Uint8Array, stated: { encoding?: string; delimiter?: string } = {}): Grid[] {
  const isWorkbook = hasSignature(bytes, ...ZIP_SIGNATURE) || hasSignature(bytes, ...OLE_SIGNATURE);
  if (!isWorkbook) refuseOtherKinds(bytes);
  const grids = isWorkbook ? readWorkbook(bytes) : [readDelimited(bytes, stated)];
  const filled = grids.filter(({ rows }) => rows.some((row) => !row.every(isBlank)));
  if (filled.length === 0) throw new BirnamError("INVALID_INPUT", "The file is empty.");
  return filled;
}

function readWorkbook(bytes: Uint8Array): Grid[] {
  try {
    if (hasSignature(bytes, ...OLE_SIGNATURE)) return readXls(bytes);
    const unpack = openZip(bytes);
    return unpack("mimetype")?.includes("opendocument.spreadsheet") ? readOds(unpack) : readXlsx(unpack);
  } catch (cause) {
    if (cause instanceof BirnamError) throw cause;
    const message = "The workbook is damaged or incomplete. Open it in a spreadsheet program and save it again.";
    throw new BirnamError("INVALID_INPUT", message, [], { cause });
  }
}

function refuseOtherKinds(bytes: Uint8Array): void {
  const refuse = (what: string): never => {
    throw new BirnamError("INVALID_INPUT", `This is ${what}. Save the list as XLSX or CSV.`);
  };
  if (hasSignature(bytes, ...Buffer.from("%PDF"))) refuse("a PDF document");
  const start = bytes.subarray(0, 1000);
  const controls = start.filter((byte) => byte < 9).length;
  if (controls > 2 + start.length / 100 && detectUnicodeEncoding(bytes) === undefined)
    refuse("neither text nor a workbook");
}
