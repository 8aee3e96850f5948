import { expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { solvePortfolio } from "../../src/portfolio/index.js";
import { referenceJson } from "../support/reference.js";

it.each([
  ["qualitative-baseline-harm", "BASELINE_MATTERS"],
  ["double-level", "DOUBLE_LEVEL"],
  ["ranking-only", "ORDER_ONLY"],
])("%s earns the warning %s", async (name, code) => {
  const { warnings } = await solvePortfolio(parseCase(referenceJson(`traps/${name}.json`)));
  expect(warnings.map((warning) => warning.code)).toContain(code);
});
