import fc from "fast-check";
import { expect, it } from "vitest";
import { computeVerdict } from "../../src/macbeth/index.js";
import { type CaseJudgment, CATEGORIES, completedMatrix, matricesOf, NONE, parseCase } from "../../src/model/index.js";
import { describeNewReversals, fittingAnswers } from "../../src/web/judge/interview/checks.js";
import { example } from "../support/server.js";

const theCase = parseCase(example("panel"));
const topicOf = (id: string, judgments: CaseJudgment[]) => ({
  matrix: { ...matricesOf(theCase).find((each) => each.id === id)!, subject: "" },
  concerns: theCase.concerns,
  judgments,
});

it("offers only answers that end the contradiction, and leave every harm a harm and numeric levels in order", () => {
  let offered = 0;
  const answers = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(...CATEGORIES.slice(1))), {
    minLength: 2,
    maxLength: 5,
  });
  const property = fc.property(fc.constantFrom("types:Esw", "levels:Ead"), answers, (id, drawn) => {
    const ids = topicOf(id, []).matrix.elements.map((element) => element.id);
    const byPair = new Map<string, CaseJudgment>();
    for (const [one, other, difference] of drawn) {
      const [more, less] = [one % ids.length, other % ids.length].sort().map((index) => ids[index]!);
      if (more !== less) byPair.set(`${more} ${less}`, { matrix: id, more: more!, less: less!, difference });
    }
    const topic = topicOf(id, [...byPair.values()]);
    for (const changed of topic.judgments) {
      for (const fix of fittingAnswers(topic, { a: changed.more, b: changed.less })) {
        offered++;
        const verdict = computeVerdict(
          completedMatrix(
            topic.matrix,
            topic.judgments.map((each) => (each === changed ? fix : each)),
          ),
        );
        const scores = verdict.consistent ? verdict.scale.map(({ score }) => score) : [];
        expect(scores).toHaveLength(ids.length);
        scores
          .slice(0, -1)
          .forEach((score, index) =>
            expect(score).toBeGreaterThan(scores[ids.includes(NONE) ? ids.length - 1 : index + 1]!),
          );
      }
    }
  });
  fc.assert(property, { seed: 13, numRuns: 60 });
  expect(offered).toBeGreaterThan(200);
});

it("notices references that a chain of answers reverses, with no answer on them", () => {
  const { levels, upper, lower } = theCase.concerns.find(({ id }) => id === "Clf")!;
  const reversed = levels.slice(1).map(({ id }, index): CaseJudgment => ({
    matrix: "levels:Clf",
    more: id,
    less: levels[index]!.id,
    difference: "weak",
  }));
  expect(reversed.filter(({ more, less }) => more === lower && less === upper)).toEqual([]);
  expect(describeNewReversals(topicOf("levels:Clf", []), reversed)).toEqual([
    expect.stringMatching(/^The good result, “Flat plain”, would then count as worse/),
  ]);
});
