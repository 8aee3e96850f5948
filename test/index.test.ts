import { expect, it } from "vitest";
import * as birnam from "../src/index.js";

it("exports exactly the names that the package promises", () => {
  const promised = `BirnamError CATEGORIES NONE adjustScore agreementOf analyseSensitivity checkBaselines compareVariants
    contradictedJudgments efficientFrontier explainConflict explainProjects findRepairs missingParts networkOf
    nextBestPortfolios nextQuestion parseCase parseMatrix priceRules propose rankDisagreements reviewDecision
    sampleRobustness scoreIntervals solvePortfolio toCaseFile valueCase verdictOf`;
  expect(Object.keys(birnam).sort()).toEqual(promised.split(/\s+/));
});
