import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseJson } from "../../src/files/json.js";

const parse = (text: string) => parseJson(Buffer.from(text));

describe("parseJson", () => {
  const text = '{"name": "Zoë 😀"}';

  it.each([
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16 with a byte-order mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 with no mark", Buffer.from(text, "utf16le")],
  ])("reads %s", (_, bytes) => {
    expect(parseJson(bytes)).toEqual({ name: "Zoë 😀" });
  });

  it("refuses another encoding, naming the line, instead of garbling an id", () => {
    expect(() => parseJson(Buffer.from('{\n"name": "Zoë"}', "latin1"))).toThrow("Line 2 is not UTF-8");
    expect(() => parseJson(Buffer.from(`\ufeff${text}`, "utf16le").subarray(0, -1))).toThrow("not valid UTF-16");
  });

  it.each([
    ['{"a": 1,\r\n "b": 2,\r\n "\\u0061": 3}', 'line 3, column 2: the key "a" appears twice'],
    ["[1, 2,\n]", "line 2, column 1: remove the comma"],
    ['{"a": NaN}', 'line 1, column 7: expected a value, but found "NaN"'],
    ['{"a": 1 // one\n}', "line 1, column 9: JSON cannot hold comments"],
    ['{"a": "C:\\plans"}', "two backslashes"],
    ['{"a": [1', "but the file ends"],
    ["[".repeat(100_000), "nested more than"],
    [" \n", "The file is empty."],
  ])("says where a fault is (%#)", (faulty, message) => {
    expect(() => parse(faulty)).toThrow(message);
  });

  it("accepts exactly what JSON.parse does, apart from repeated keys", () => {
    const insert = fc.constantFrom("", ...'{}[]",:\\0-.e\n\tu ');
    const property = fc.property(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), insert, (json, at, cut, extra) => {
      const where = at % json.length;
      const edited = json.slice(0, where) + extra + json.slice(where + cut);
      let expected;
      try {
        expected = JSON.parse(edited);
      } catch {
        return void expect(() => parse(edited)).toThrow(expect.objectContaining({ code: "INVALID_INPUT" }));
      }
      try {
        expect(parse(edited)).toEqual(expected);
      } catch (error) {
        expect(String(error)).toContain("appears twice");
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
