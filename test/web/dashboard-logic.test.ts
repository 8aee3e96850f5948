import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { whatIfSchema } from "../../src/model/index.js";
import { formatFrequency } from "../../src/utils/index.js";
import { weightGroupOf, rescaleWeights } from "../../src/valuation/weights.js";
import {
  listOverrides,
  isActive,
  parseWhatIf,
  withWeight,
  serialiseWhatIf,
} from "../../src/web/dashboard/what-if/what-if.js";

const subject = {
  resources: [{ id: "money", name: "Money", budget: 10 }],
  areas: [
    { id: "outer", name: "Outer" },
    { id: "inner", name: "Inner", parent: "outer" },
  ],
  concerns: [{ id: "deep", area: "inner" }, { id: "shallow", area: "outer" }, { id: "outer" }, { id: "spare" }],
  nameOf: (id) => id,
};
const target = fc.constantFrom(
  { area: "outer" },
  { area: "inner" },
  { concern: "deep" },
  { concern: "shallow" },
  { concern: "outer" },
);
const ids = fc.uniqueArray(fc.oneof(fc.constant("__proto__"), fc.stringMatching(/^[a-z&=?"# ]{0,5}x$/)), {
  maxLength: 3,
});
const whatIf = fc.record(
  { budget: fc.nat(), interactions: fc.boolean(), termination: fc.boolean(), forceIn: ids, forceOut: ids },
  { requiredKeys: [] },
);

describe("a what-if in the address", () => {
  it("reads back as written, and is inactive exactly when every departure has been undone", () => {
    const check = (given) => {
      let read = parseWhatIf(serialiseWhatIf(given), "money")!;
      expect(read.budgets?.[0]?.amount).toBe(given.budget);
      expect(read.forceOut ?? []).toEqual(given.forceOut ?? []);
      expect(read.interactions ?? true).toBe(given.interactions ?? true);
      for (let departure; (departure = listOverrides(read, subject)[0]); read = departure.undo()) {
        expect(isActive(read)).toBe(true);
      }
      expect(serialiseWhatIf(read)).toBeNull();
    };
    fc.assert(fc.property(whatIf, check), { seed: 1 });
  });

  it.each([
    "{",
    "[]",
    "7",
    "null",
    '{"forcein":["a"]}',
    '{"forceIn":"a"}',
    '{"forceIn":[null,"a"]}',
    '{"budgets":[{}]}',
    '{"budget":1e999}',
    '{"constructor":1}',
  ])("refuses %s, as the server would", (text) => {
    expect(parseWhatIf(text, "money")).toBeUndefined();
    if (text !== "{") expect(whatIfSchema.safeParse(JSON.parse(text)).success).toBe(false);
  });

  it("never sets a concern's weight twice, whichever weights are moved", () => {
    const check = (targets) => {
      const { weights } = targets.reduce((moved, each) => withWeight(moved, subject, each, 0.1), {});
      expect(weights.at(-1)).toEqual({ ...targets.at(-1), weight: 0.1 });
      const settings = weights.map((each) => ({ ...weightGroupOf(subject, each), weight: each.weight }));
      expect(() => rescaleWeights([0.25, 0.25, 0.25, 0.25], settings)).not.toThrow();
    };
    fc.assert(fc.property(fc.array(target, { minLength: 1 }), check), { seed: 1 });
  });
});

describe("figures on the dashboard", () => {
  it("never round a share into always or never", () => {
    expect([0, 0.001, 0.5, 0.999, 1].map(formatFrequency)).toEqual(["0%", "under 1%", "50%", "over 99%", "100%"]);
  });
});
