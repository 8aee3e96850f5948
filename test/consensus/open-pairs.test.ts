import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { proposeForOpenPairs, proposeInCase } from "../../src/consensus/index.js";
import { isGraded, type Judgment, matricesOf, openJudgments, parseCase } from "../../src/model/index.js";
import {
  allAnswers,
  distanceOf,
  enumerate,
  isConsistent,
  judge,
  judgmentsArbitrary,
  pairsOf,
  samePair,
  seeded,
} from "../macbeth/oracle.js";
import { smallCase } from "../support/server.js";

const elements = [..."wxyz"];
const theCase = parseCase(smallCase({ concerns: elements.map((id) => ({ id, kind: "direct" })), projects: [] }));
const outline = matricesOf(theCase)[0]!;
const panels = fc
  .array(judgmentsArbitrary(elements, 3), { minLength: 2, maxLength: 4 })
  .map((sheets) => sheets.map((judgments) => ({ weight: 1, judgments })));
const overrides = fc.constantFrom(...allAnswers("w", "x"));

describe("the proposal for the open pairs", () => {
  it("never moves as its pairs are accepted in any order, with or without a pair agreed otherwise", () => {
    fc.assert(
      fc.property(panels, fc.option(overrides, { freq: 3 }), fc.nat(), (ballots, override, shuffle) => {
        const judgments: Judgment[] = override === null ? [] : [override];
        const accepted: { a: string; b: string }[] = [];
        const first = proposeForOpenPairs(theCase, outline, ballots, { judgments, accepted });
        if (override === null) expect(first).toEqual(proposeInCase(theCase, outline, ballots));
        for (let open = openJudgments(first.judgments, judgments); open.length > 0;) {
          const next = open[shuffle % open.length]!;
          judgments.push(next);
          accepted.push({ a: next.more, b: next.less });
          const now = proposeForOpenPairs(theCase, outline, ballots, { judgments: judgments.toReversed(), accepted });
          expect(now.scale).toEqual(first.scale);
          open = openJudgments(now.judgments, judgments);
        }
      }),
      seeded(40),
    );
  });

  it("keeps an agreed answer, and is as near the panel as brute force allows beside it", () => {
    const complete = panels.map((ballots) => ballots.filter(({ judgments }) => judgments.length === 6));
    let checked = 0;
    fc.assert(
      fc.property(complete, overrides, (ballots, override) => {
        if (ballots.length === 0 || ballots.length > 2) return;
        checked++;
        const { judgments } = proposeForOpenPairs(theCase, outline, ballots, { judgments: [override], accepted: [] });
        expect(judgments).toContainEqual(override);
        expect(isConsistent({ elements, judgments })).toBe(true);
        const costOf = (answer: Judgment) =>
          distanceOf(
            [answer],
            ballots.map((ballot) => ({
              ...ballot,
              judgments: ballot.judgments.filter((each) => samePair(each, answer)),
            })),
          );
        const options = pairsOf(elements)
          .slice(1)
          .map(([a, b]) => allAnswers(a, b).map((judgment) => ({ judgment, cost: costOf(judgment) })));
        const open = judgments.filter((judgment) => !samePair(judgment, override));
        const distance = open.reduce((total, judgment) => total + costOf(judgment), 0);
        const least = options.reduce((total, list) => total + Math.min(...list.map(({ cost }) => cost)), 0);
        // Brute force grows too fast beyond a few steps.
        if (distance - least <= 4)
          expect(enumerate({ elements, judgments: [override] }, options, distance - 1)).toEqual([]);
      }),
      seeded(12),
    );
    expect(checked).toBeGreaterThan(4);
  });

  it("leaves the grade to the panel where only the order is agreed", () => {
    const ballots = [{ weight: 1, judgments: [judge("w", "strong", "x"), judge("y", "weak", "z")] }];
    const agreed = [judge("w", "positive", "x"), judge("z", "positive", "y")];
    const { judgments } = proposeForOpenPairs(theCase, outline, ballots, { judgments: agreed, accepted: [] });
    expect(judgments.filter(isGraded)).toEqual([judge("w", "strong", "x"), judge("z", "very-weak", "y")]);
  });
});
