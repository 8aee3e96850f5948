import { expect, it } from "vitest";
import {
  formatAmount,
  formatList,
  formatNumber,
  formatPercent,
  pluralise,
  truncate,
  wrapToFit,
} from "../../src/utils/index.js";

it("Numbers have thousands separators, and one that rounds to 0 has no sign", () => {
  expect([formatNumber(1234.567), formatNumber(-0.001), formatPercent(0.1234, 1)]).toEqual(["1,234.57", "0", "12.3%"]);
  expect([pluralise(1, "row"), pluralise(1200, "row")]).toEqual(["1 row", "1,200 rows"]);
});

it("A list ends in “and”, and a long one counts what it leaves out", () => {
  expect([[], ["a"], ["a", "b"], [1, 2, 3]].map((items) => formatList(items))).toEqual([
    "",
    "a",
    "a and b",
    "1, 2 and 3",
  ]);
  expect(formatList(new Array(1202).fill("a"), 2)).toBe("a, a and 1,200 more");
});

it("Shortening never splits a character", () => {
  expect(truncate("ab\u{1f600}cd", 4)).toBe("ab…");
});

it("A small amount keeps its digits", () => {
  expect([formatAmount(0.004, "M€"), formatAmount(1234567.891)]).toEqual(["0.004 M€", "1,234,567.89"]);
});

it("A label is wrapped into lines that fit, however long its words are", () => {
  const wrap = (text: string) => wrapToFit(text, (line) => line.length <= 10, 3);
  expect(wrap("North ring road")).toEqual(["North ring", "road"]);
  expect(wrap("Hochwasserschutzanlage")).toEqual(["Hochwasser", "schutzanla", "ge"]);
  expect(wrap("A new pumping\nstation for the lower town")).toEqual(["A new", "pumping", "station f…"]);
  expect(wrap(" ")).toEqual([]);
});
