import { BirnamError } from "../../model/index.js";
import { markedEncoding, startsWith } from "../unicode.js";
import { readDelimited } from "./delimited.js";
import { type Grid, isBlank } from "./grid.js";
import { readXlsx } from "./xlsx.js";

/** The sheets that hold anything. The kind of file is told by its content, since names often lie. */
export function readGrids(bytes: Uint8Array, stated: { encoding?: string; delimiter?: string } = {}): Grid[] {
  const isZip = startsWith(bytes, 0x50, 0x4b, 3, 4);
  if (!isZip) refuseOtherKinds(bytes);
  const grids = isZip ? readXlsx(bytes) : [readDelimited(bytes, stated)];
  const filled = grids.filter(({ rows }) => rows.some((row) => !row.every(isBlank)));
  if (filled.length === 0) throw new BirnamError("INVALID_INPUT", "The file is empty.");
  return filled;
}

function refuseOtherKinds(bytes: Uint8Array): void {
  const refuse = (what: string): never => {
    throw new BirnamError("INVALID_INPUT", `This is ${what}. Save the list as XLSX or CSV.`);
  };
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) refuse("an old Excel workbook (.xls), or one with a password");
  if (startsWith(bytes, ...Buffer.from("%PDF"))) refuse("a PDF document");
  const start = bytes.subarray(0, 1000);
  const controls = start.filter((byte) => byte < 9).length;
  if (controls > 2 + start.length / 100 && markedEncoding(bytes) === undefined) refuse("neither text nor a workbook");
}
