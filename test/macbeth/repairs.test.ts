import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findRepairs } from "../../src/macbeth/index.js";
import {
  allAnswers,
  backwards,
  elementsOf,
  enumerate,
  expectValidRepair,
  isConsistent,
  judge,
  judgmentsArbitrary,
  matrixArbitrary,
  matrixOf,
  seeded,
  stepsTo,
} from "./oracle.js";

describe("findRepairs", () => {
  it("has nothing to offer for a consistent matrix", () => {
    expect(findRepairs(matrixOf(judge("a", "weak", "b")))).toEqual({ repairs: [], proven: true });
  });

  it("offers each way to close a gap of two steps, the simplest first and without the old reasons", () => {
    const matrix = matrixOf(
      { ...judge("a", "strong", "b"), reason: "Old" },
      judge("a", "weak", "c"),
      judge("b", "weak", "c"),
    );
    const { repairs } = findRepairs(matrix);
    expect(repairs.slice(0, 2)).toEqual(
      expect.arrayContaining([
        { steps: 2, changes: [judge("a", "weak", "b")] },
        { steps: 2, changes: [judge("a", "strong", "c")] },
      ]),
    );
    expect(repairs.slice(2)).toEqual([
      { steps: 2, changes: [judge("a", "moderate", "b"), judge("a", "moderate", "c")] },
    ]);
  });

  it("breaks a cycle of extreme preferences by taking one all the way round", () => {
    const matrix = matrixOf(judge("a", "extreme", "b"), judge("b", "extreme", "c"), judge("c", "extreme", "a"));
    const { repairs, proven } = findRepairs(matrix);
    expect({ proven, steps: repairs.map(({ steps }) => steps) }).toEqual({ proven: true, steps: [12, 12, 12] });
    for (const repair of repairs) expectValidRepair(matrix, repair);
  });

  it("finds the fewest steps and as many alternatives as brute force, however the matrix is listed", () => {
    const inconsistent = matrixArbitrary(3, 5, 3).filter((matrix) => !isConsistent(matrix));
    fc.assert(
      fc.property(inconsistent, (matrix) => {
        const { repairs, proven } = findRepairs(matrix, { timeLimitMs: 50_000 });
        const { steps } = repairs[0]!;
        fc.pre(steps <= 4);
        const options = matrix.judgments.map((judgment) => [
          { judgment, cost: 0 },
          ...allAnswers(judgment.more, judgment.less)
            .map((answer) => ({ judgment: answer, cost: stepsTo(judgment, answer) }))
            .filter(({ cost }) => cost > 0),
        ]);
        const all = enumerate({ ...matrix, judgments: [] }, options, steps);
        expect(Math.min(...all.map((taken) => taken.reduce((sum, { cost }) => sum + cost, 0)))).toBe(steps);
        expect(proven).toBe(true);
        expect(new Set(repairs.map((repair) => JSON.stringify(repair))).size).toBe(Math.min(all.length, 5));
        for (const repair of repairs) expectValidRepair(matrix, { ...repair, steps });
        expect(findRepairs(backwards(matrix), { timeLimitMs: 50_000 }).repairs).toEqual(repairs);
      }),
      seeded(40),
    );
  });

  it.each([0, 200])(
    "gives a valid repair, marked as unproven, for a tangle of thirty elements in %i ms",
    (timeLimitMs) => {
      const elements = elementsOf(30);
      const matrix = { elements, judgments: fc.sample(judgmentsArbitrary(elements, 12), seeded(1))[0]! };
      const { repairs, proven } = findRepairs(matrix, { timeLimitMs });
      expect(proven).toBe(false);
      expect(repairs.length).toBeGreaterThan(0);
      for (const repair of repairs) expectValidRepair(matrix, repair);
    },
  );
});
