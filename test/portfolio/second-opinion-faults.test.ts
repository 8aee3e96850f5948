import { expect, it, vi } from "vitest";
import { parseCase } from "../../src/model/index.js";
import { askSecondOpinion } from "../../src/portfolio/index.js";

const glpk = vi.hoisted(() => ({ solve: (): unknown => undefined }));
vi.mock("../../src/solver/glpk.js", () => ({ glpk, newGlpk: async () => glpk }));

const theCase = parseCase({
  format: "birnam-case",
  version: 1,
  name: "One project",
  resources: [{ id: "money", budget: 1 }],
  concerns: [{ id: "fit", kind: "direct" }],
  projects: [{ id: "a", cost: { money: 1 }, performance: { fit: 1 } }],
});
const decision: any = { whatIf: {}, result: { value: 1, bound: 1 } };

it("a second opinion ends at its time limit even if GLPK ignores it", async () => {
  glpk.solve = () => {
    for (;;);
  };
  expect(await askSecondOpinion(theCase, decision, 10)).toEqual({ outcome: "out-of-time" });
});

it("a second opinion is inconclusive if GLPK aborts, so that the decision is still recorded", async () => {
  glpk.solve = () => {
    throw new Error("Aborted()");
  };
  expect(await askSecondOpinion(theCase, decision, 60_000)).toEqual({ outcome: "inconclusive" });
});
