import { expect, it } from "vitest";
import { formatList, formatNumber, formatPercent, pluralise, truncate } from "../../src/utils/index.js";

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
