import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  adjustScore,
  contradictedJudgments,
  type References,
  scoreIntervals,
  computeVerdict,
} from "../../src/macbeth/index.js";
import { type Matrix, ranksOf, type Score } from "../../src/model/index.js";
import { glpk, type Row } from "../../src/solver/index.js";
import { judge, matrixArbitrary, matrixOf, seeded } from "./oracle.js";

const scale = (scores: Record<string, number>): Score[] =>
  Object.entries(scores).map(([element, score]) => ({ element, score }));
const between = (min: number | null, max: number | null) => ({ min, max, empty: false });

const matrix = matrixOf(judge("a", "strong", "b"), judge("b", "moderate", "c"), judge("c", "weak", "d"));
const scores = scale({ a: 100, b: 55, c: 20, d: 0 });
const references: References = ["a", "d"];

describe("contradictedJudgments", () => {
  it("finds none in a scale that respects order", () => {
    expect(contradictedJudgments(matrix, scores)).toEqual([]);
  });

  it("flags both judgments whose differences are ranked the wrong way, or are equal but for rounding", () => {
    expect(contradictedJudgments(matrix, scale({ a: 100, b: 55, c: 30, d: 0 }))).toEqual(matrix.judgments.slice(1));
    expect(contradictedJudgments(matrix, scale({ a: 9, b: 0.1 + 0.2, c: 0.2, d: 0.1 }))).toEqual(
      matrix.judgments.slice(1),
    );
  });

  it("flags a reversed order and a broken tie, and blames no other judgment for them", () => {
    expect(contradictedJudgments(matrix, scale({ a: 50, b: 55, c: 20, d: 0 }))).toEqual([matrix.judgments[0]]);
    expect(contradictedJudgments(matrixOf(judge("a", "no", "b")), scores)).toHaveLength(1);
  });

  it("takes @none as 0 and passes over an element without a score", () => {
    const weights = matrixOf(judge("a", "positive", "@none"), judge("new", "positive", "@none"));
    expect(contradictedJudgments(weights, scale({ a: -1 }))).toEqual([weights.judgments[0]]);
  });
});

describe("scoreIntervals", () => {
  it("gives both intervals with a margin of 0.01 in 100", () => {
    const [a, b] = scoreIntervals(matrix, scores, references);
    expect(b).toEqual({
      element: "b",
      score: 55,
      othersFixed: between(40.01, 59.995),
      referencesFixed: between(0.03, 66.65666666667),
    });
    expect(a!.othersFixed).toEqual(between(90.01, null));
  });

  it("keeps the margin in proportion for other units, and holds @none at 0", () => {
    const weights = matrixOf(judge("a", "positive", "b"), judge("b", "positive", "@none"));
    const [, b, none] = scoreIntervals(weights, scale({ a: 0.5, b: 0.2 }), ["a", "@none"]);
    expect(b!.othersFixed).toEqual(between(0.00005, 0.49995));
    expect(none!.referencesFixed).toEqual(between(0, 0));
  });

  it("says when no score would do", () => {
    const [, , c] = scoreIntervals(matrix, scale({ a: 100, b: 90, c: 20, d: 0 }), references);
    expect([c!.othersFixed.empty, c!.referencesFixed.empty]).toEqual([true, false]);
  });

  it("names an element that has no score", () => {
    expect(() => scoreIntervals(matrix, scores.slice(1), references)).toThrow('"a" has no score');
  });
});

describe("adjustScore", () => {
  it("moves nothing else inside the narrow interval", () => {
    expect(adjustScore(matrix, scores, references, "b", 59.995)).toEqual(scale({ a: 100, b: 59.995, c: 20, d: 0 }));
  });

  it("moves the others as little as it can inside the wide one", () => {
    expect(adjustScore(matrix, scores, references, "b", 30)).toEqual(scale({ a: 100, b: 30, c: 14.995, d: 0 }));
  });

  it("takes a tied element along", () => {
    const tied = matrixOf(judge("a", "positive", "b"), judge("b", "no", "c"), judge("c", "positive", "d"));
    const adjusted = adjustScore(tied, scale({ a: 100, b: 50, c: 50, d: 0 }), references, "b", 100 / 3);
    expect(adjusted).toEqual(scale({ a: 100, b: 100 / 3, c: 100 / 3, d: 0 }));
  });

  it("mends a contradicted scale", () => {
    const adjusted = adjustScore(matrix, scale({ a: 100, b: 90, c: 20, d: 0 }), references, "c", 25);
    expect(contradictedJudgments(matrix, adjusted)).toEqual([]);
  });

  it.each([70, NaN, Infinity])("refuses %d and names the interval", (score) => {
    expect(() => adjustScore(matrix, scores, references, "b", score)).toThrow(
      expect.objectContaining({ code: "INVALID_INPUT", message: expect.stringContaining("0.03 to 66.65") }),
    );
  });
});

/** The rule as the method states it, with a row for every two judgments. */
function limitByGlpk(
  { elements, judgments }: Matrix,
  fixed: Score[],
  margin: number,
  element: string,
  sense: "minimise" | "maximise",
) {
  const row = (min: number, max: number, plus: string[], minus: string[]): Row => {
    const count = (ids: string[], id: string) => ids.filter((each) => each === id).length;
    return { min, max, terms: elements.map((id, index) => [index, count(plus, id) - count(minus, id)]) };
  };
  const rows = fixed.map(({ element, score }) => row(score, score, [element], []));
  for (const { more, less, difference } of judgments) {
    rows.push(difference === "no" ? row(0, 0, [more], [less]) : row(margin, Infinity, [more], [less]));
    for (const other of judgments.filter((it) => ranksOf(difference)[0] > ranksOf(it.difference)[1])) {
      rows.push(row(margin, Infinity, [more, other.less], [less, other.more]));
    }
  }
  const variables = elements.map((id) => ({
    objective: Number(id === element),
    min: -Infinity,
    max: Infinity,
    integer: false,
  }));
  const solution = glpk.solve({ sense, variables, rows });
  return solution.status === "optimal" ? expect.closeTo(solution.objective, 5) : null;
}

it("matches GLPK's intervals, and leaves a valid scale at each of their ends", () => {
  fc.assert(
    fc.property(matrixArbitrary(3, 6, 0), fc.nat(), (matrix, pick) => {
      const verdict = computeVerdict(matrix);
      const ranked = verdict.consistent ? verdict.scale.toSorted((one, other) => other.score - one.score) : [];
      fc.pre(verdict.consistent && ranked[0]!.score > 0);
      const anchors = [ranked[0]!, ranked.at(-1)!];
      const ends = anchors.map(({ element }) => element) as References;
      const { element } = ranked[1 + (pick % (ranked.length - 2))]!;
      const intervals = scoreIntervals(matrix, ranked, ends).find((each) => each.element === element)!;
      const expected = (fixed: Score[]) => {
        const limit = (sense: "minimise" | "maximise") =>
          limitByGlpk(matrix, fixed, ranked[0]!.score / 1e4, element, sense);
        return between(limit("minimise"), limit("maximise"));
      };
      expect(intervals.othersFixed).toEqual(expected(ranked.filter((each) => each.element !== element)));
      expect(intervals.referencesFixed).toEqual(expected(anchors));
      for (const score of [intervals.othersFixed, intervals.referencesFixed].flatMap(({ min, max }) =>
        [min ?? [], max ?? []].flat(),
      )) {
        const adjusted = adjustScore(matrix, ranked, ends, element, score);
        expect(adjusted).toEqual(expect.arrayContaining([...anchors, { element, score }]));
        expect(contradictedJudgments(matrix, adjusted)).toEqual([]);
      }
    }),
    seeded(100),
  );
});
