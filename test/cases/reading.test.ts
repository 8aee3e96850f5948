import fc from "fast-check";
import { expect, it } from "vitest";
import { digest } from "../../src/cases/ids.js";
import { SheetJudgments } from "../../src/cases/judging/read-sheet.js";
import { Sheet } from "../../src/cases/state/sheet.js";
import { pairKey } from "../../src/model/index.js";
import { type CellChange, cellsOf, readCells } from "../../src/protocol/index.js";

// As JSON, these sort in another order than they do as plain text.
const IDS = ["m", "m!", 'm"', "m#"];

const outlines = (ids: string[], elements: string, meaning: string): any[] =>
  ids.map((id) => ({ id, elements: [...elements].map((element) => ({ id: element, meaning })) }));
const VERSIONS = [outlines(IDS, "abc", "old"), outlines(IDS, "abc", "new"), outlines(IDS.slice(1), "ab", "old")];

const change = fc
  .tuple(
    fc.constantFrom(...IDS),
    fc.constantFrom("ab", "ba", "ac", "cb"),
    fc.constantFrom(...(["weak", "strong", null] as const)),
  )
  .map(([matrix, [more, less], difference]): CellChange => [
    pairKey({ matrix, a: more, b: less }),
    difference && { matrix, more, less, difference, meaning: "old|old" },
  ]);

it("a sheet read after each edit says what it would say if it were read afresh", () => {
  const steps = fc.array(fc.tuple(change, fc.constantFrom(VERSIONS[0], VERSIONS[0], ...VERSIONS)), { size: "medium" });
  const property = fc.property(steps, (edits) => {
    let sheet = new Sheet();
    for (const [edit, matrices] of edits) {
      sheet = sheet.with(sheet.write([edit]));
      const reading = new SheetJudgments(sheet.cells, matrices);
      const afresh = readCells(cellsOf(sheet.document), matrices);
      expect(sheet.cells.size).toBe(cellsOf(sheet.document).size);
      expect({ judgments: reading.judgments, setAside: reading.setAside }).toEqual(afresh);
      for (const id of IDS) {
        expect(reading.digestOf(id)).toBe(digest(afresh.judgments.filter(({ matrix }) => matrix === id)));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it("an edit leaves the other matrices of its sheet as they were read", () => {
  const cell = (matrix: string): CellChange => [
    pairKey({ matrix, a: "a", b: "b" }),
    { matrix, more: "a", less: "b", difference: "weak", meaning: "old|old" },
  ];
  const empty = new Sheet();
  const first = empty.with(empty.write([cell("m")]));
  const before = new SheetJudgments(first.cells, VERSIONS[0]).in("m");
  expect(new SheetJudgments(first.with(first.write([cell("m!")])).cells, VERSIONS[0]).in("m")).toBe(before);
});
