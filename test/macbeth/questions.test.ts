import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { answerOf, expertWith, fullMatrixOf, randomScores, seededRandom } from "../../bench/experts.js";
import { nextQuestion, computeVerdict } from "../../src/macbeth/index.js";
import type { Matrix } from "../../src/model/index.js";
import {
  backwards,
  elementsOf,
  judge,
  matrixArbitrary,
  matrixOf,
  pairsOf,
  samePair,
  seeded,
  withChanges,
} from "./oracle.js";

const rankingOf = (size: number) =>
  matrixOf(...elementsOf(size - 1).map((more, index) => judge(more, "positive", `e${index + 1}`)));

function pointsOf(matrix: Matrix) {
  const { scale } = computeVerdict(matrix) as any;
  return scale.map(({ score }: any) => (100 * score) / scale[0].score);
}

describe("nextQuestion", () => {
  it.each(["weak", "strong", "extreme"] as const)("shows progress after a first answer of %s", (difference) => {
    const ranking = rankingOf(4);
    const answered = { ...ranking, judgments: [...ranking.judgments, judge("e0", difference, "e3")] };
    expect(nextQuestion(answered, { implied: ranking.judgments }).settled).toBeGreaterThan(0.16);
  });

  it("has nothing to ask of fewer than two elements, or of a graded matrix", () => {
    for (const matrix of [
      matrixOf(),
      { elements: ["a"], judgments: [] },
      matrixOf(judge("a", ["weak", "strong"], "b")),
    ]) {
      expect(nextQuestion(matrix)).toEqual({ settled: 1, enough: true });
    }
  });

  it("starts from nothing settled, with or without implied judgments", () => {
    const ranking = rankingOf(5);
    expect(nextQuestion({ ...ranking, judgments: [] })).toMatchObject({ settled: 0, enough: false });
    expect(nextQuestion(ranking, { implied: ranking.judgments })).toMatchObject({ settled: 0, enough: false });
    expect(nextQuestion(ranking).settled).toBeGreaterThan(0.2);
  });

  it("asks about a pair judged only positive, the more attractive first", () => {
    expect(nextQuestion(matrixOf(judge("b", "positive", "a"))).question).toEqual({ a: "b", b: "a" });
  });

  it("does not ask what the other answers already decide", () => {
    const matrix = matrixOf(judge("a", "no", "b"), judge("b", "weak", "c"), judge("c", "positive", "d"));
    expect(nextQuestion(matrix).question?.b).toBe("d");
  });

  it("passes over skipped pairs without counting them as settled", () => {
    const matrix = rankingOf(4);
    const { question, ...progress } = nextQuestion(matrix);
    expect(nextQuestion(matrix, { skip: [[question!.b, question!.a]] }).question).not.toEqual(question);
    expect(nextQuestion(matrix, { skip: pairsOf(matrix.elements) })).toEqual(progress);
  });

  it("asks an open pair of any matrix, however it is listed, and never calls a conflict settled", () => {
    fc.assert(
      fc.property(matrixArbitrary(2, 9, 2), (matrix) => {
        const next = nextQuestion(matrix);
        const graded = matrix.judgments.filter(({ difference }) => difference !== "positive");
        const { question, settled } = next;
        expect(question === undefined).toBe(graded.length === pairsOf(matrix.elements).length);
        expect(graded.some((it) => question && samePair(it, judge(question.a, "no", question.b)))).toBe(false);
        expect(settled >= 0 && settled <= 1).toBe(true);
        if (!computeVerdict(matrix).consistent) expect(next).toMatchObject({ settled: 0, enough: false });
        expect(nextQuestion(backwards(matrix))).toEqual(next);
      }),
      seeded(60),
    );
  });

  it("brings simulated experts within 5 points of their full scale, on average, in half the questions", () => {
    const errors = [1, 2, 3, 4, 5, 6].map((seed) => {
      const random = seededRandom(seed);
      const expert = expertWith(
        randomScores(11, random).sort((a, b) => b - a),
        random,
      );
      let matrix = rankingOf(11);
      for (let asked = 0; asked < 27; asked++) {
        const { a, b } = nextQuestion(matrix).question!;
        matrix = withChanges(matrix, [answerOf(expert, matrix.elements.indexOf(a), matrix.elements.indexOf(b))]);
      }
      const full = pointsOf(fullMatrixOf(expert));
      return Math.max(...pointsOf(matrix).map((points: number, index: number) => Math.abs(points - full[index])));
    });
    expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(5);
  });
});
