import { describe, expect, it } from "vitest";
import { findRepairs, computeVerdict } from "../../src/macbeth/index.js";
import { parseMatrix } from "../../src/model/index.js";
import { expectMinimalConflict, expectValidRepair, fitsScale } from "../macbeth/oracle.js";
import { referenceLines } from "../support/reference.js";

describe.each(["cases/published-matrices.jsonl", "generated/matrices.jsonl"])("%s", (file) => {
  it.each(referenceLines(file))("gives the known answer on line $line", ({ matrix: json, expected }) => {
    const matrix = parseMatrix(json);
    const verdict = computeVerdict(matrix);
    expect(verdict.consistent).toBe(expected.consistent);
    if (verdict.consistent) {
      expect(fitsScale(matrix, verdict.scale)).toBe(true);
      const highest = Math.max(...verdict.scale.map(({ score }) => score));
      expect(highest).toBeCloseTo(Math.max(...Object.values<number>(expected.scale)), 5);
      if (expected.unique === false) return;
      for (const { element, score } of verdict.scale) expect(score).toBeCloseTo(expected.scale[element], 5);
    } else {
      expectMinimalConflict(matrix, verdict.conflict);
      const { repairs, proven } = findRepairs(matrix, { timeLimitMs: 30_000 });
      expect(proven).toBe(true);
      expect(new Set(repairs.map(({ steps }) => steps))).toEqual(new Set([expected.steps]));
      for (const repair of repairs) expectValidRepair(matrix, repair);
    }
  });
});
