// A reader for zip archives, with Zip64. The numbers in each record below are the byte offsets of its fields.
import { crc32, inflateRawSync } from "node:zlib";
import { checkSize, FILE_LIMITS } from "../limits.js";

const END_OF_DIRECTORY = { signature: Buffer.from("PK\x05\x06", "latin1"), directoryOffset: 16 };
const ZIP64_END_OF_DIRECTORY = { signature: Buffer.from("PK\x06\x06", "latin1"), directoryOffset: 48 };
const DIRECTORY_SIGNATURE = 0x02014b50;
const DIRECTORY_HEADER = {
  method: 10,
  crc32: 16,
  compressedSize: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  localHeaderOffset: 42,
  name: 46,
};
const LOCAL_HEADER = { nameLength: 26, extraLength: 28, name: 30 };
const EXTRA_FIELD = { id: 0, dataLength: 2, data: 4 };

const METHOD_STORED = 0;
const ZIP64_EXTRA_ID = 1;
/** In a 32-bit field, says that the value is in a 64-bit Zip64 field. */
const SEE_ZIP64 = 0xffffffff;

export type Unpack = (path: string) => Buffer | undefined;

interface ZipEntry {
  stored: boolean;
  checksum: number;
  size: number;
  compressedSize: number;
  offset: number;
}

/**
 * Opens a zip archive, and returns a function that unpacks one part. Unlike the usual libraries, it verifies
 * checksums, since one damaged byte can change a digit, and never unpacks more than the archive declares.
 */
export function openZip(bytes: Uint8Array): Unpack {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries = readCentralDirectory(zip);
  let unpacked = 0;
  return (path) => {
    const entry = entries.get(path.toLowerCase());
    if (entry === undefined) return undefined;
    const { stored, checksum, size, compressedSize, offset } = entry;
    unpacked += size;
    checkSize(unpacked, FILE_LIMITS.unpackedBytes, "Unpacked, the workbook");
    const nameLength = zip.readUInt16LE(offset + LOCAL_HEADER.nameLength);
    const extraLength = zip.readUInt16LE(offset + LOCAL_HEADER.extraLength);
    const start = offset + LOCAL_HEADER.name + nameLength + extraLength;
    const packed = zip.subarray(start, start + compressedSize);
    const part = stored ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
    if (part.length !== size || crc32(part) !== checksum) throw new Error(`${path} fails its checksum`);
    return part;
  };
}

function centralDirectoryOffset(zip: Buffer): number {
  const end = zip.lastIndexOf(END_OF_DIRECTORY.signature);
  if (end === -1) throw new Error("its end is missing");
  const offset = zip.readUInt32LE(end + END_OF_DIRECTORY.directoryOffset);
  if (offset !== SEE_ZIP64) return offset;
  const zip64End = zip.lastIndexOf(ZIP64_END_OF_DIRECTORY.signature);
  return Number(zip.readBigUInt64LE(zip64End + ZIP64_END_OF_DIRECTORY.directoryOffset));
}

function readCentralDirectory(zip: Buffer): Map<string, ZipEntry> {
  const entries = new Map<string, ZipEntry>();
  let at = centralDirectoryOffset(zip);
  while (zip.readUInt32LE(at) === DIRECTORY_SIGNATURE) {
    const nameStart = at + DIRECTORY_HEADER.name;
    const nameEnd = nameStart + zip.readUInt16LE(at + DIRECTORY_HEADER.nameLength);
    const extraEnd = nameEnd + zip.readUInt16LE(at + DIRECTORY_HEADER.extraLength);
    const nextZip64Value = zip64Reader(zip.subarray(nameEnd, extraEnd));
    const field = (offset: number): number => {
      const value = zip.readUInt32LE(at + offset);
      return value === SEE_ZIP64 ? nextZip64Value() : value;
    };
    const path = zip.toString("utf8", nameStart, nameEnd).replaceAll("\\", "/");
    entries.set(path.toLowerCase(), {
      stored: zip.readUInt16LE(at + DIRECTORY_HEADER.method) === METHOD_STORED,
      checksum: zip.readUInt32LE(at + DIRECTORY_HEADER.crc32),
      // These three must be read in this order, which is that of their Zip64 values.
      size: field(DIRECTORY_HEADER.size),
      compressedSize: field(DIRECTORY_HEADER.compressedSize),
      offset: field(DIRECTORY_HEADER.localHeaderOffset),
    });
    at = extraEnd + zip.readUInt16LE(at + DIRECTORY_HEADER.commentLength);
  }
  return entries;
}

/** Reads the values of the Zip64 extra field in turn. Programs that stream their output use it even for small files. */
function zip64Reader(extra: Buffer): () => number {
  let at = 0;
  while (at + EXTRA_FIELD.data <= extra.length && extra.readUInt16LE(at + EXTRA_FIELD.id) !== ZIP64_EXTRA_ID) {
    at += EXTRA_FIELD.data + extra.readUInt16LE(at + EXTRA_FIELD.dataLength);
  }
  at += EXTRA_FIELD.data;
  return () => {
    const value = extra.readBigUInt64LE(at);
    at += BigUint64Array.BYTES_PER_ELEMENT;
    return Number(value);
  };
}
