import { expect, it } from "vitest";
import * as Y from "yjs";
import { cellsOf, toCell, writeCells } from "../../src/protocol/index.js";

it.for([
  ["whole \u{1f600}", "whole \u{1f600}"],
  ["cut short \ud83d", "cut short \ufffd"],
  ["\ude00 begun late", "\ufffd begun late"],
])("The reason %j is the same in the sheet that wrote it and in one that receives it", ([reason, kept]) => {
  const [writer, receiver] = [new Y.Doc(), new Y.Doc()];
  const cell = toCell({ matrix: "weights", more: "a", less: "b", difference: "weak", reason }, "|");
  Y.applyUpdate(receiver, writeCells(writer, [["key", cell]]));
  expect([writer, receiver].map((sheet) => cellsOf(sheet).get("key").reason)).toEqual([kept, kept]);
});
