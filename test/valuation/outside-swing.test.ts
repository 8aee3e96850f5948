import { describe, expect, it } from "vitest";
import type { Case } from "../../src/model/index.js";
import { valueCase } from "../../src/valuation/index.js";
import { caseOf, exampleCase } from "../files/helpers.js";

const said = (theCase: Case) =>
  valueCase(theCase).warnings.flatMap(({ code, message }) => (code === "OUTSIDE_SWING" ? message : []));

/** One project with these scores, each on a direct concern. */
const scoring = (performance: Record<string, number>, weights?: Record<string, number>, baseline?: number) =>
  caseOf({
    resources: [{ id: "money", budget: 1 }],
    concerns: Object.keys(performance).map((id) => ({ id, kind: "direct", ...(id === "patients" && { baseline }) })),
    projects: [{ id: "p", performance }],
    agreed: { scores: weights && { weights } },
  });

describe("the warning that scores overwhelm other concerns", () => {
  it("names the concern, the others, and how far its scores reach", () => {
    expect(said(scoring({ patients: 7400, fit: 0.8, risk: 1 }))).toEqual([
      expect.stringMatching(/^“patients” overwhelms “fit” and “risk”: .* up to 7,400 times/),
    ]);
  });

  it.each([
    ["two measurements that hide each other", scoring({ patients: 7400, income: 8000, fit: 1 }), 2],
    ["a large loss", scoring({ patients: -300, fit: 1 }), 1],
    ["a measurement beside marks out of 10", scoring({ patients: 7400, fit: 9 }), 1],
    ["a weight that is small, but not small enough", scoring({ patients: 7400, fit: 1 }, { patients: 1, fit: 20 }), 1],
  ])("comes for %s", (_, theCase, count) => {
    expect(said(theCase)).toHaveLength(count);
  });

  it.each([
    ["a single concern", scoring({ patients: 7400 })],
    ["scores on one long scale", scoring({ health: 95, need: 60 })],
    ["a score a little beyond the swing", scoring({ patients: 2.8, fit: 0.1 })],
    ["a weight that allows for the scale", scoring({ patients: 100, fit: 1 }, { patients: 1, fit: 100 })],
    ["scores near their baseline", scoring({ patients: 7400, fit: 1 }, undefined, 7399)],
    ["a concern that counts for nothing anyway", scoring({ patients: 7400, fit: 1 }, { patients: 1, fit: 0 })],
    ["the pipelines example", exampleCase("gas-pipelines")],
    ["the panel example", exampleCase("panel")],
  ])("does not come for %s", (_, theCase) => {
    expect(said(theCase)).toEqual([]);
  });
});
