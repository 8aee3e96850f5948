import { isUtf8 } from "node:buffer";
import { BirnamError } from "../model/index.js";

export interface DecodedText {
  text: string;
  encoding: string;
}

export function hasSignature(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

/** The encoding that a byte-order mark states, or UTF-16 if zero bytes fall mostly at even or mostly at odd offsets. */
export function detectUnicodeEncoding(bytes: Uint8Array): string | undefined {
  if (hasSignature(bytes, 0xff, 0xfe, 0, 0) || hasSignature(bytes, 0, 0, 0xfe, 0xff)) {
    throw new BirnamError("INVALID_INPUT", "The file is in UTF-32. Save it as UTF-8.");
  }
  if (hasSignature(bytes, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (hasSignature(bytes, 0xff, 0xfe)) return "utf-16le";
  if (hasSignature(bytes, 0xfe, 0xff)) return "utf-16be";
  const start = bytes.subarray(0, 1000);
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) <= start.length / 5) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Reads UTF-8 or UTF-16, and refuses anything else instead of replacing what it cannot read. */
export function decodeUnicode(bytes: Uint8Array): DecodedText {
  const encoding = detectUnicodeEncoding(bytes) ?? "utf-8";
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), encoding };
  } catch {
    const fault = encoding === "utf-8" ? `Line ${firstBadLine(bytes)} is not UTF-8` : "The file is not valid UTF-16";
    throw new BirnamError("INVALID_INPUT", `${fault}. Save the file again as UTF-8.`);
  }
}

function firstBadLine(bytes: Uint8Array): number {
  for (let line = 1, start = 0; ; line++) {
    const end = bytes.indexOf(0x0a, start);
    if (end === -1 || !isUtf8(bytes.subarray(start, end))) return line;
    start = end + 1;
  }
}

/** Both count from 1. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n|\n|\r/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
