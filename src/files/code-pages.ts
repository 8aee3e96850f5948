import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { BirnamError } from "../model/index.js";
import { quoteId } from "../utils/index.js";
import { type DecodedText, decodeUnicode, markedEncoding, positionIn } from "./unicode.js";

export const WESTERN = "windows-1252";

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** Western words do not have four accented letters in a row, as other scripts do when read as Windows-1252. */
const OTHER_SCRIPT = /[\x81\x8d\x8f\x90\x9d]|(?!(.)\1{3})[\x80-\x84\x86-\x95\x98-\x9f\xa1-\xff]{4}/;

/** Reads text in the stated encoding, or else in UTF-8, UTF-16 or Windows-1252, whichever it is. */
export function decodeText(bytes: Uint8Array, stated?: string): DecodedText {
  if (markedEncoding(bytes) !== undefined) return decodeUnicode(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (stated !== undefined) return decodeAs(buffer, stated);
  if (isUtf8(bytes)) return decodeUnicode(bytes);

  const raw = buffer.toString("latin1");
  const foreign = raw.replace(UTF8_SEQUENCE, (sequence) => " ".repeat(sequence.length));
  const otherScript = foreign.search(OTHER_SCRIPT);
  if (otherScript !== -1 || OTHER_SCRIPT.test(raw)) {
    const { line } = positionIn(raw, otherScript === -1 ? foreign.search(/[\x80-\xff]/) : otherScript);
    throw encodingError(`Line ${line} is neither UTF-8 nor Windows-1252.`);
  }
  // One pair of Western letters may be valid UTF-8 by chance, but these leading bytes give real UTF-8 away.
  if (/[\xc2\xc3\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}/.test(raw)) {
    const { line } = positionIn(raw, foreign.search(/[\x80-\xff]/));
    throw encodingError(`The file is UTF-8 except for a character in line ${line}.`);
  }
  return decodeAs(buffer, WESTERN);
}

function decodeAs(buffer: Buffer, encoding: string): DecodedText {
  const known: boolean = iconv.encodingExists(encoding) && !/^(base64|hex)$/i.test(encoding);
  if (!known) throw encodingError(`Birnam knows no encoding called ${quoteId(encoding)}.`);
  const text = iconv.decode(buffer, encoding);
  const fault = text.indexOf("\ufffd");
  if (fault !== -1) throw encodingError(`Line ${positionIn(text, fault).line} is not ${encoding}.`);
  return { text, encoding };
}

function encodingError(fault: string): BirnamError {
  const message = `${fault} Save the file as UTF-8, or state its encoding, such as windows-1251 or shift_jis.`;
  return new BirnamError("INVALID_INPUT", message, [{ place: "encoding", message }]);
}
