import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { BirnamError } from "../model/index.js";
import { quoteId } from "../utils/index.js";
import { type DecodedText, decodeUnicode, detectUnicodeEncoding, lineAndColumn } from "./unicode.js";

export const WINDOWS_1252 = "windows-1252";

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** Bytes that Windows-1252 leaves undefined, or four accented letters in a row: signs of another script. */
const OTHER_SCRIPT = /[\x81\x8d\x8f\x90\x9d]|(?!(.)\1{3})[\x80-\x84\x86-\x95\x98-\x9f\xa1-\xff]{4}/;

/** Reads text in the stated encoding, or else in UTF-8, UTF-16 or Windows-1252, whichever it is. */
export function decodeText(bytes: Uint8Array, stated?: string): DecodedText {
  if (detectUnicodeEncoding(bytes) !== undefined) return decodeUnicode(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (stated !== undefined) return decodeAs(buffer, stated);
  if (isUtf8(bytes)) return decodeUnicode(bytes);

  const raw = buffer.toString("latin1");
  const withoutUtf8 = raw.replace(UTF8_SEQUENCE, (sequence) => " ".repeat(sequence.length));
  const otherScript = withoutUtf8.search(OTHER_SCRIPT);
  if (otherScript !== -1 || OTHER_SCRIPT.test(raw)) {
    const { line } = lineAndColumn(raw, otherScript === -1 ? withoutUtf8.search(/[\x80-\xff]/) : otherScript);
    throw encodingError(`Line ${line} is neither UTF-8 nor Windows-1252.`);
  }
  // Two Windows-1252 letters may be valid UTF-8 by chance, but sequences with these lead bytes are real UTF-8.
  if (/[\xc2\xc3\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}/.test(raw)) {
    const { line } = lineAndColumn(raw, withoutUtf8.search(/[\x80-\xff]/));
    throw encodingError(`The file is UTF-8 except for a character in line ${line}.`);
  }
  return decodeAs(buffer, WINDOWS_1252);
}

function decodeAs(buffer: Buffer, encoding: string): DecodedText {
  const known: boolean = iconv.encodingExists(encoding) && !/^(base64|hex)$/i.test(encoding);
  if (!known) throw encodingError(`Birnam knows no encoding called ${quoteId(encoding)}.`);
  const text = iconv.decode(buffer, encoding);
  const fault = text.indexOf("\ufffd");
  if (fault !== -1) throw encodingError(`Line ${lineAndColumn(text, fault).line} is not ${encoding}.`);
  return { text, encoding };
}

function encodingError(fault: string): BirnamError {
  const message = `${fault} Save the file as UTF-8, or state its encoding, such as windows-1251 or shift_jis.`;
  return new BirnamError("INVALID_INPUT", message, [{ place: "encoding", message }]);
}
