import { crc32, inflateRawSync } from "node:zlib";
import { checkSize, FILE_LIMITS } from "../limits.js";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const END_OF_LARGE_DIRECTORY = Buffer.from("PK\x06\x06", "latin1");
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_LARGE_FIELD = 0xffffffff;

interface Entry {
  stored: boolean;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

/**
 * Opens a zip archive, and returns a function that unpacks one part. Unlike the usual libraries, it verifies
 * checksums, since one damaged byte can change a digit, and never unpacks more than the archive declares.
 */
export function openZip(bytes: Uint8Array): (path: string) => Buffer | undefined {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries = readDirectory(zip);
  let unpacked = 0;
  return (path) => {
    const entry = entries.get(path.toLowerCase());
    if (entry === undefined) return undefined;
    const { stored, checksum, size, packedSize, offset } = entry;
    checkSize((unpacked += size), FILE_LIMITS.unpackedBytes, "Unpacked, the workbook");
    const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
    const packed = zip.subarray(start, start + packedSize);
    const part = stored ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
    if (part.length !== size || crc32(part) !== checksum) throw new Error(`${path} fails its checksum`);
    return part;
  };
}

function readDirectory(zip: Buffer): Map<string, Entry> {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end === -1) throw new Error("its end is missing");
  let at = zip.readUInt32LE(end + 16);
  if (at === SEE_LARGE_FIELD) at = Number(zip.readBigUInt64LE(zip.lastIndexOf(END_OF_LARGE_DIRECTORY) + 48));
  const entries = new Map<string, Entry>();
  while (zip.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const nextLarge = largeFields(zip.subarray(nameEnd, extraEnd));
    const field = (offset: number): number => {
      const value = zip.readUInt32LE(at + offset);
      return value === SEE_LARGE_FIELD ? nextLarge() : value;
    };
    const path = zip.toString("utf8", at + 46, nameEnd).replaceAll("\\", "/");
    entries.set(path.toLowerCase(), {
      stored: zip.readUInt16LE(at + 10) === 0,
      checksum: zip.readUInt32LE(at + 16),
      size: field(24),
      packedSize: field(20),
      offset: field(42),
    });
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  return entries;
}

/** Programs that stream their output put sizes in the Zip64 extra field, even for small files. */
function largeFields(extra: Buffer): () => number {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return () => Number(extra.readBigUInt64LE((at += 8)));
}
