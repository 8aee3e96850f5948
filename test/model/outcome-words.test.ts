import { expect, it } from "vitest";
import { describeOutcome } from "../../src/model/index.js";

it("A funded project that starts after the first period is deferred, however the outcome is spelt", () => {
  const periods = [
    { id: "a", name: "2027" },
    { id: "b", name: "2028" },
  ];
  expect([
    describeOutcome({ outcome: "selected" }),
    describeOutcome({ outcome: "SELECTED", start: "a" }, periods),
    describeOutcome({ outcome: "SELECTED", start: "b" }, periods),
    describeOutcome({ outcome: "rejected", start: null }, periods),
    describeOutcome({ outcome: "TERMINATED" }, null),
  ]).toEqual(["Funded", "Funded", "Deferred to 2028", "Not funded", "Stopped"]);
});
