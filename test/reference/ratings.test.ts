import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { solvePortfolio } from "../../src/portfolio/index.js";
import { valueCase } from "../../src/valuation/index.js";
import { referenceLines } from "../support/reference.js";

describe.each(referenceLines("generated/ratings.jsonl"))("rated case on line $line", ({ case: file, expected }) => {
  it("has the known project values", () => {
    const values = valueCase(parseCase(file)).projects.map(({ project, value }) => [project, value]);
    const known = Object.entries<number>(expected.projectValues).map(([id, value]) => [id, expect.closeTo(value, 8)]);
    expect(Object.fromEntries(values)).toEqual(Object.fromEntries(known));
  });

  it("has the known optimum", async () => {
    expect(await solvePortfolio(parseCase(file))).toMatchObject({
      status: expected.status,
      value: expect.closeTo(expected.value, 8),
      selected: expected.selected,
    });
  });
});
