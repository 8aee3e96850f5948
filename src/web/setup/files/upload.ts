import { formatMegabytes, MEGABYTE } from "../../../utils/index.js";
import { newId } from "../editing/definition.js";

/** A file, or pasted cells, as the API takes it. */
export interface Upload {
  /** Tells one upload from the next. */
  key: string;
  file: { name: string; base64: string };
}

/** The server's own limit, checked here to spare a long upload. */
const MAX_BYTES = 30 * MEGABYTE;

export async function readUpload(source: File | string): Promise<Upload> {
  const content = new Blob([source]);
  const name = typeof source === "string" ? "Pasted cells" : source.name;
  if (content.size > MAX_BYTES) throw new Error(`“${name}” is larger than the limit of ${formatMegabytes(MAX_BYTES)}.`);
  const dataUrl = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error(`“${name}” could not be read.`));
    reader.readAsDataURL(content);
  });
  return { key: newId(), file: { name, base64: dataUrl.split(",")[1] ?? "" } };
}

/** The text of a case file, in UTF-8 or UTF-16. Undefined for any other kind of file. */
export async function readCaseFileText(file: File): Promise<string | undefined> {
  const start = new Uint8Array(await file.slice(0, 200).arrayBuffer());
  const [first, second] = start;
  // UTF-16 shows by its byte order mark, or by the zero byte of an ASCII first character.
  const encoding = first === 0xff || second === 0 ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
  if (!/\.json$/i.test(file.name) && !/^\s*\{\s*"/.test(new TextDecoder(encoding).decode(start))) return undefined;
  const bytes = await file.arrayBuffer();
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`“${file.name}” is neither UTF-8 nor UTF-16. Save it again as UTF-8.`);
  }
}
