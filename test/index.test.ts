import { describe, expect, it } from "vitest";
import * as birnam from "../src/index.js";
import { solvePortfolio } from "../src/portfolio/index.js";
import { resultToRecord } from "../src/portfolio/interpret/record.js";
import { example, smallCase } from "./support/server.js";

it("exports exactly the names that the package promises", () => {
  const promised = `BirnamError CATEGORIES NONE adjustScore agreementOf analyseSensitivity checkBaselines compareVariants
    contradictedJudgments efficientFrontier explainConflict explainProjects findRepairs missingParts networkOf
    nextBestPortfolios nextQuestion nextStep parseCase parseMatrix priceRules propose proveRobustness rankDisagreements rankProjects
    rankRatingStakes reviewDecision
    sampleRobustness scoreIntervals solvePortfolio toCaseFile valueCase verdictOf`;
  expect(Object.keys(birnam).sort()).toEqual(promised.split(/\s+/));
});

const refusal = (words: RegExp) => ({ code: "INVALID_INPUT", message: expect.stringMatching(words) });

describe("a function of a case", () => {
  const ANALYSES = {
    solvePortfolio: { whatIf: { budget: 20 }, timeLimitMs: 20_000, solver: "glpk", onProgress() {} },
    explainProjects: { projects: ["apt"] },
    priceRules: { rules: [] },
    nextBestPortfolios: { count: 1 },
    rankProjects: { by: "value-for-money", fill: "stop", tiers: [], priceReserve: false },
    compareVariants: {},
    analyseSensitivity: { weights: [], budgets: [], intervals: [] },
    efficientFrontier: { maxPoints: 3 },
    sampleRobustness: { samples: 2, seed: 7 },
    proveRobustness: { uncertain: ["weights"] },
    rankDisagreements: {},
    rankRatingStakes: {},
    checkBaselines: {},
  };

  it.each(Object.entries(ANALYSES))("%s takes its own options, and refuses any other", async (name, options) => {
    const result = await birnam[name](smallCase(), options);
    expect((result.recommended ?? result).status).toBe("optimal");
    await expect(birnam[name](smallCase(), { budget: 5 })).rejects.toMatchObject(refusal(/"budget" is not a known/));
  });

  it.each([...Object.keys(ANALYSES), "valueCase", "networkOf", "missingParts"])(
    "%s refuses a case that was spoilt after it was parsed",
    async (name) => {
      const theCase = birnam.parseCase(smallCase());
      theCase.projects[0].cost = { monee: 10 };
      await expect(async () => birnam[name](theCase)).rejects.toMatchObject(refusal(/monee/));
    },
  );

  it.each(["panel", "gas-pipelines"])("answers the same for %s as a file and as a parsed case", async (name) => {
    const theCase = birnam.parseCase(example(name));
    const { solveMs, ...expected } = await solvePortfolio(theCase);
    expect(await birnam.solvePortfolio(theCase)).toMatchObject(expected);
    expect(await birnam.solvePortfolio(example(name))).toMatchObject(expected);
  });

  it("reviews a decision as a case file holds it", async () => {
    const { format, version, ...inputs } = smallCase();
    const result = resultToRecord(await birnam.solvePortfolio(inputs));
    const recorded = { recordedAt: "2027-01-01T00:00:00Z", recordedBy: "The board" };
    const decision = { id: "first", name: "First", ...recorded, whatIf: {}, result, inputs };
    const review = await birnam.reviewDecision(decision, smallCase({ resources: [{ id: "money", budget: 20 }] }));
    expect(review).toMatchObject({ reproduced: true, today: { enter: ["apt"] } });
  });
});

describe("a function of a matrix", () => {
  const elements = ["a", "b"];
  const scores = [
    { element: "a", score: 100 },
    { element: "b", score: 0 },
  ];
  const calls = {
    verdictOf: (judgments) => birnam.verdictOf({ elements, judgments }),
    explainConflict: (judgments) => birnam.explainConflict(judgments),
    findRepairs: (judgments) => birnam.findRepairs({ elements, judgments }),
    nextQuestion: (judgments) => birnam.nextQuestion({ elements, judgments }),
    scoreIntervals: (judgments) => birnam.scoreIntervals({ elements, judgments }, scores, ["a", "b"]),
    adjustScore: (judgments) => birnam.adjustScore({ elements, judgments }, scores, ["a", "b"], "a", 90),
    contradictedJudgments: (judgments) => birnam.contradictedJudgments({ elements, judgments }, scores),
    agreementOf: (judgments) => birnam.agreementOf(elements, [{ weight: 1, judgments }]),
    propose: (judgments) => birnam.propose(elements, [{ weight: 1, judgments }]),
  };

  it.each(Object.entries(calls))("%s refuses a category in GraphQL's spelling", (_, call) => {
    const judged = (difference: string) => [{ more: "a", less: "b", difference }];
    expect(() => call(judged("weak"))).not.toThrow();
    expect(() => call(judged("WEAK"))).toThrow(expect.objectContaining(refusal(/difference/)));
  });
});
