import { expect, it, vi } from "vitest";
import { useServer } from "../support/server.js";

// As if `forceOut` had been added after release 1.0.0.
vi.mock("../../src/model/definition/added-fields.js", async (original) => {
  const real = await original<any>();
  return { ...real, RELEASED_WHAT_IF: { fields: real.RELEASED_WHAT_IF.fields.filter((key) => key !== "forceOut") } };
});

const host = useServer();

it("saving a scenario replaces the fields of 1.0.0, and keeps a later one that it does not mention", async () => {
  const theCase = await host().importCase();
  const save = (rest: string) =>
    theCase.mutate(host().admin, `saveScenario(caseId: $caseId, name: "S", ${rest}) { id whatIf { budget forceOut } }`);
  const { id } = await save('whatIf: { budget: 5, forceOut: ["wide"] }');
  expect((await save(`scenario: "${id}", whatIf: {}`)).whatIf).toEqual({ budget: null, forceOut: ["wide"] });
  expect((await save(`scenario: "${id}", whatIf: { forceOut: [] }`)).whatIf.forceOut).toEqual([]);
});
