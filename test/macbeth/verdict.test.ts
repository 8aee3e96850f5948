import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { consistentAnswers, computeVerdict } from "../../src/macbeth/index.js";
import type { Matrix } from "../../src/model/index.js";
import {
  allAnswers,
  backwards,
  elementsOf,
  expectMinimalConflict,
  fitsScale,
  isConsistent,
  judge,
  leastHighestScore,
  matrixArbitrary,
  matrixOf,
  seeded,
  withChanges,
} from "./oracle.js";

function scoresOf(matrix: Matrix) {
  const verdict = computeVerdict(matrix);
  return verdict.consistent
    ? Object.fromEntries(verdict.scale.map(({ element, score }) => [element, score]))
    : undefined;
}

function expectRightVerdict(matrix: Matrix) {
  const verdict = computeVerdict(matrix);
  expect(verdict.consistent).toBe(isConsistent(matrix));
  if (!verdict.consistent) return expectMinimalConflict(matrix, verdict.conflict);
  expect(verdict.scale.map(({ element }) => element)).toEqual(matrix.elements);
  expect(fitsScale(matrix, verdict.scale)).toBe(true);
  expect(Math.max(...verdict.scale.map(({ score }) => score))).toBeCloseTo(leastHighestScore(matrix), 6);
  expect(scoresOf(backwards(matrix))).toEqual(scoresOf(matrix));
}

describe("verdictOf", () => {
  it("gives the lowest scale that keeps the categories apart", () => {
    const matrix = matrixOf(judge("a", "moderate", "b"), judge("b", "very-strong", "c"), judge("a", "extreme", "c"));
    expect(scoresOf(matrix)).toEqual({ a: 8, b: 5, c: 0 });
  });

  it("puts an element that could move in the middle of its range", () => {
    const matrix = matrixOf(judge("a", "extreme", "c"), judge("a", "positive", "b"), judge("b", "positive", "c"));
    expect(scoresOf(matrix)).toEqual({ a: 6, b: 3, c: 0 });
  });

  it("fixes the more attractive of two movable elements first", () => {
    const chain = [judge("z", "positive", "y"), judge("y", "positive", "x"), judge("x", "positive", "w")];
    expect(scoresOf(matrixOf(judge("z", "extreme", "w"), ...chain))).toEqual({ z: 6, y: 3.5, x: 1.75, w: 0 });
  });

  it("scores matrices with no elements, no judgments or only ties", () => {
    expect(computeVerdict({ elements: [], judgments: [] })).toEqual({ consistent: true, scale: [] });
    expect(scoresOf({ elements: ["a", "b"], judgments: [] })).toEqual({ a: 0, b: 0 });
    expect(scoresOf(matrixOf(judge("a", "no", "b"), judge("c", "no", "b")))).toEqual({ a: 0, b: 0, c: 0 });
  });

  it("treats any id as plain text", () => {
    expect(computeVerdict(matrixOf(judge("__proto__", "weak", "constructor")))).toEqual({
      consistent: true,
      scale: [
        { element: "__proto__", score: 2 },
        { element: "constructor", score: 0 },
      ],
    });
  });

  it("finds a cycle through thirty elements, and leaves a bystander out of the conflict", () => {
    const cycle = elementsOf(30).map((element, index) => judge(element, "positive", `e${(index + 1) % 30}`));
    const verdict = computeVerdict(matrixOf(judge("other", "weak", "e3"), ...cycle));
    expect(!verdict.consistent && new Set(verdict.conflict)).toEqual(new Set(cycle));
  });

  it("agrees with GLPK on small matrices, however they are listed", () => {
    fc.assert(fc.property(matrixArbitrary(2, 8, 2), expectRightVerdict), seeded(200));
  });

  it("agrees with GLPK on large and sparse matrices", () => {
    const thinned = fc.tuple(
      fc.oneof(matrixArbitrary(25, 31, 0), matrixArbitrary(12, 31, 1)),
      fc.integer({ min: 1, max: 12 }),
    );
    fc.assert(
      fc.property(thinned, ([{ elements, judgments }, every]) =>
        expectRightVerdict({ elements, judgments: judgments.filter((_, index) => index % every === 0) }),
      ),
      seeded(25),
    );
  });
});

describe("consistentAnswers", () => {
  it("ignores the pair's own judgment", () => {
    const matrix = matrixOf(judge("a", "strong", "b"), judge("b", "weak", "c"), judge("c", "weak", "a"));
    expect(consistentAnswers(matrix, "c", "a").map(({ more, difference }) => `${more} ${difference}`)).toEqual([
      "a strong",
      "a very-strong",
      "a extreme",
    ]);
  });

  it("names an element that the matrix lacks", () => {
    expect(() => consistentAnswers(matrixOf(judge("a", "weak", "b")), "a", "z")).toThrow('no element "z"');
  });

  it("lists exactly the answers that GLPK finds consistent", () => {
    fc.assert(
      fc.property(matrixArbitrary(3, 6, 1), (matrix) => {
        const expected = allAnswers("e2", "e0").filter((answer) => isConsistent(withChanges(matrix, [answer])));
        expect(consistentAnswers(matrix, "e2", "e0")).toEqual(expected);
      }),
      seeded(50),
    );
  });
});
