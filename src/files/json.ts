import { BirnamError } from "../model/index.js";
import { checkSize, FILE_LIMITS } from "./limits.js";
import { quoteId } from "../utils/index.js";
import { decodeUnicode, lineAndColumn } from "./unicode.js";

const MAX_DEPTH = 100;
const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

/** Reads the JSON of a case file or a matrix file, in UTF-8 or UTF-16. */
export function parseJson(bytes: Uint8Array): unknown {
  checkSize(bytes.length, FILE_LIMITS.jsonBytes);
  const { text } = decodeUnicode(bytes);
  if (text.trim() === "") throw new BirnamError("INVALID_INPUT", "The file is empty.");
  new JsonSyntaxChecker(text).checkDocument();
  return JSON.parse(text);
}

/** `JSON.parse` silently keeps the last of duplicate keys, and does not always give the position of an error. */
class JsonSyntaxChecker {
  private offset = 0;

  constructor(private readonly text: string) {}

  checkDocument(): void {
    this.value(0);
    if (this.peek() !== undefined) this.expected("the end of the file");
  }

  private value(depth: number): void {
    if (depth > MAX_DEPTH) this.fail(`values are nested more than ${MAX_DEPTH} deep`);
    if (this.take("[")) this.items("]", () => this.value(depth + 1));
    else if (this.take("{")) this.members(depth);
    else if (this.peek() === '"') this.string();
    else if (!this.skip(SCALAR)) this.expected("a value");
  }

  private members(depth: number): void {
    const keys = new Set<string>();
    this.items("}", () => {
      if (this.peek() !== '"') this.expected("a key in double quotes");
      const start = this.offset;
      this.string();
      const written = this.text.slice(start, this.offset);
      const key = written.includes("\\") ? (JSON.parse(written) as string) : written.slice(1, -1);
      if (keys.has(key)) this.fail(`the key ${quoteId(key)} appears twice in one object`, start);
      keys.add(key);
      if (!this.take(":")) this.expected('":"');
      this.value(depth + 1);
    });
  }

  private items(closer: string, item: () => void): void {
    if (this.take(closer)) return;
    for (item(); this.take(","); item()) {
      if (this.peek() === closer) this.fail(`remove the comma before this ${quoteId(closer)}`);
    }
    if (!this.take(closer)) this.expected(`"," or ${quoteId(closer)}`);
  }

  private string(): void {
    this.offset++;
    do this.skip(PLAIN_TEXT);
    while (this.skip(ESCAPE));
    if (this.text[this.offset] === "\\") this.fail("write a backslash in text as two backslashes");
    if (this.text[this.offset] !== '"') this.expected("a closing double quote");
    this.offset++;
  }

  private peek(): string | undefined {
    if (this.text.charCodeAt(this.offset) <= 0x20) this.skip(SPACE);
    return this.text[this.offset];
  }

  private take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.offset++;
    return found;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    const found = pattern.test(this.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  private expected(what: string): never {
    const found = /^(?:\w+|.)/su.exec(this.text.slice(this.offset, this.offset + 20))?.[0];
    if (found === "/") this.fail("JSON cannot hold comments");
    this.fail(`expected ${what}, but ${found === undefined ? "the file ends" : `found ${quoteId(found)}`}`);
  }

  private fail(message: string, offset = this.offset): never {
    const { line, column } = lineAndColumn(this.text, offset);
    const place = `line ${line}, column ${column}`;
    throw new BirnamError("INVALID_INPUT", `This is not valid JSON: ${place}: ${message}.`, [{ place, message }]);
  }
}
