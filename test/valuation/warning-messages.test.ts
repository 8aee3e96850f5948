import { expect, it } from "vitest";
import { excerpt, warning } from "../../src/valuation/index.js";

it("a warning's parameters hold no more names than its message", () => {
  const made = warning("ZERO_WEIGHT", { concerns: excerpt([..."ABCDEFG"]) });
  expect(made).toEqual({
    code: "ZERO_WEIGHT",
    message: "Nothing counts on “A”, “B”, “C”, “D”, “E” and 2 more: the weight is 0.",
  });
  expect(made.params).toEqual({ concerns: { first: [..."ABCDE"], count: 7 } });
});
