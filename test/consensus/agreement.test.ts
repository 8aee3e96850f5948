import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { agreementOf, stepsBetween } from "../../src/consensus/agreement.js";
import type { Judgment } from "../../src/model/index.js";
import { judge, judgmentsArbitrary, seeded } from "../macbeth/oracle.js";

const onePair = (...said: Judgment[]) =>
  agreementOf(
    ["a", "b"],
    said.map((judgment) => ({ weight: 1, judgments: [judgment] })),
  ).pairs[0];

describe("stepsBetween", () => {
  it.each<[Judgment, Judgment, number]>([
    [judge("a", "weak", "b"), judge("a", "strong", "b"), 2],
    [judge("a", "weak", "b"), judge("b", "weak", "a"), 4],
    [judge("a", "no", "b"), judge("b", "no", "a"), 0],
    [judge("a", "positive", "b"), judge("a", "extreme", "b"), 0],
    [judge("a", "positive", "b"), judge("b", ["weak", "strong"], "a"), 3],
  ])("counts from %j to %j as %i, both ways", (one, other, steps) => {
    expect([stepsBetween(one, other), stepsBetween(other, one)]).toEqual([steps, steps]);
  });
});

describe("agreementOf", () => {
  it("loses a quarter for each step between two experts", () => {
    const others = (["very-weak", "weak", "moderate", "strong", "very-strong", "extreme"] as const).map((it) =>
      judge("a", it, "b"),
    );
    expect(others.map((other) => onePair(others[0]!, other)!.agreement)).toEqual([1, 0.75, 0.5, 0.25, 0, 0]);
  });

  it("calls the order disputed only when each element has someone for it", () => {
    expect(onePair(judge("a", "very-weak", "b"), judge("b", "very-weak", "a"))!.orderDisputed).toBe(true);
    expect(onePair(judge("a", "extreme", "b"), judge("b", "no", "a"))!.orderDisputed).toBe(false);
  });

  it("ranks the disputed pairs first and single votes last, and leaves those out of the mean", () => {
    const { agreement, pairs } = agreementOf(
      ["a", "b", "c", "d"],
      [
        { weight: 1, judgments: [judge("b", "weak", "a"), judge("a", "weak", "c"), judge("b", "weak", "c")] },
        { weight: 1, judgments: [judge("a", "weak", "c"), judge("b", "strong", "c")] },
      ],
    );
    expect(agreement).toBe(0.75);
    expect(pairs).toEqual([
      { a: "b", b: "c", votes: 2, agreement: 0.5, orderDisputed: false, median: judge("b", ["weak", "strong"], "c") },
      { a: "a", b: "c", votes: 2, agreement: 1, orderDisputed: false, median: judge("a", "weak", "c") },
      { a: "a", b: "b", votes: 1, agreement: null, orderDisputed: false, median: judge("b", "weak", "a") },
    ]);
  });

  it("has no agreement to report before anyone judges", () => {
    expect(agreementOf(["a", "b"], [])).toEqual({ agreement: null, pairs: [] });
  });

  it("equals the weighted mean over every two experts", () => {
    const ballot = fc.record({ weight: fc.constantFrom(0.5, 1, 3), judgments: judgmentsArbitrary(["a", "b"], 3) });
    fc.assert(
      fc.property(fc.array(ballot, { maxLength: 12 }), (ballots) => {
        const voters = ballots.filter(({ judgments }) => judgments.length > 0);
        const twos = voters.flatMap((one, index) =>
          voters.slice(0, index).map((other) => ({
            weight: one.weight * other.weight,
            agreed: Math.max(0, 1 - stepsBetween(one.judgments[0]!, other.judgments[0]!) / 4),
          })),
        );
        const mean =
          twos.reduce((sum, it) => sum + it.weight * it.agreed, 0) / twos.reduce((sum, it) => sum + it.weight, 0);
        expect(agreementOf(["a", "b"], ballots).agreement).toEqual(twos.length === 0 ? null : expect.closeTo(mean, 9));
      }),
      seeded(100),
    );
  });
});
