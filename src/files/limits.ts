import { BirnamError } from "../model/index.js";
import { formatMegabytes, formatNumber, MEGABYTE } from "../utils/index.js";

/** Sizes beyond which a file is refused. */
export const FILE_LIMITS = {
  /** A project list or an M-MACBETH model. */
  importBytes: 30 * MEGABYTE,
  /** A case file or a matrix file. */
  jsonBytes: 200 * MEGABYTE,
  /** The parts of a workbook that are read, once unpacked. */
  unpackedBytes: 250 * MEGABYTE,
  rows: 100_000,
  columns: 2_000,
  /** Over all sheets, counting the gaps to the left of each row's last value. */
  cells: 5_000_000,
} as const;

export function checkSize(bytes: number, limit: number, subject = "The file"): void {
  if (bytes <= limit) return;
  throw new BirnamError("LIMIT_EXCEEDED", `${subject} is larger than the limit of ${formatMegabytes(limit)}.`);
}

export function checkCount(count: number, what: "rows" | "columns" | "cells"): void {
  if (count <= FILE_LIMITS[what]) return;
  const limit = formatNumber(FILE_LIMITS[what]);
  throw new BirnamError("LIMIT_EXCEEDED", `The file has more than the limit of ${limit} ${what}.`);
}
