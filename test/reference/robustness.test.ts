import { describe, expect, it } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { proveRobustness } from "../../src/portfolio/index.js";
import { referenceLines } from "../support/reference.js";

describe.each(["generated/robustness.jsonl", "cases/published-robustness.jsonl"])("%s", (path) => {
  it.each(referenceLines(path))(
    "has the known core, exterior and regrets on line $line",
    async ({ case: file, expected }) => {
      const result = await proveRobustness(parseCase(file), { timeLimitMs: 300_000 });
      expect(result.undecided).toEqual([]);
      expect(result.core.toSorted()).toEqual(expected.core.toSorted());
      expect(result.exterior.toSorted()).toEqual(expected.exterior.toSorted());
      expect(result.maxRegret).toBeCloseTo(expected.maxRegret, 6);
      if ("minimaxRegret" in expected) expect(result.minimaxRegret).toBeCloseTo(expected.minimaxRegret, 6);
    },
    300_000,
  );
});
