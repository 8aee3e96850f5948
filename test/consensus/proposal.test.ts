import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Ballot, propose } from "../../src/consensus/index.js";
import { type Judgment, parseMatrix } from "../../src/model/index.js";
import {
  allAnswers,
  backwards,
  distanceOf,
  elementsOf,
  enumerate,
  expectMinimalConflict,
  fitsScale,
  judge,
  judgmentsArbitrary,
  samePair,
  seeded,
} from "../macbeth/oracle.js";

const ballot = (...judgments: Judgment[]): Ballot => ({ weight: 1, judgments });
const chainOf = (elements: string[]) =>
  elements.slice(1).map((less, index) => judge(elements[index]!, "positive", less));

function expectValidProposal(elements: string[], ballots: Ballot[], implied: Judgment[], timeLimitMs: number) {
  const proposal = propose(elements, ballots, { implied, timeLimitMs });
  const required = implied.filter((judgment) => !proposal.judgments.some((it) => samePair(it, judgment)));
  const whole = parseMatrix({ elements, judgments: [...proposal.judgments, ...required] });
  expect(fitsScale(whole, proposal.scale)).toBe(true);
  expect(proposal.distance).toBeCloseTo(distanceOf(proposal.judgments, ballots), 6);
  for (const { median, proposed, conflict } of proposal.departures.slice(0, 10)) {
    expect(proposal.judgments).toContainEqual(proposed);
    expect(conflict).toContainEqual(median);
    expectMinimalConflict({ elements, judgments: [median, ...whole.judgments] }, conflict);
  }
  return { ...proposal, required };
}

describe("propose", () => {
  const pair = (...ballots: Ballot[]) => propose(["a", "b"], ballots);

  it("takes the median where that is consistent", () => {
    const said = (["weak", "moderate", "extreme"] as const).map((difference) => ballot(judge("a", difference, "b")));
    expect(pair(...said)).toMatchObject({
      judgments: [judge("a", "moderate", "b")],
      distance: 4,
      proven: true,
      departures: [],
    });
  });

  it("gives a range where several categories are equally near, even if the weights only tie on paper", () => {
    const weighted = (weight: number, difference: "weak" | "strong") => ({
      weight,
      judgments: [judge("a", difference, "b")],
    });
    expect(pair(weighted(0.1, "weak"), weighted(0.2, "weak"), weighted(0.3, "strong"))).toMatchObject({
      judgments: [judge("a", ["weak", "strong"], "b")],
      distance: 0.6,
    });
  });

  it("never gives a range across no difference", () => {
    const against = ballot(judge("b", "weak", "a"));
    expect(pair(ballot(judge("a", "weak", "b")), against).judgments).toEqual([judge("a", "no", "b")]);
    expect(pair(ballot(judge("a", "strong", "b")), against).judgments).toEqual([
      judge("a", ["very-weak", "strong"], "b"),
    ]);
  });

  it("follows the heavier expert, and does not count one of weight 0", () => {
    const heavy = { weight: 3, judgments: [judge("b", "weak", "a")] };
    expect(pair(heavy, ballot(judge("a", "weak", "b"))).judgments).toEqual(heavy.judgments);
    expect(pair({ ...heavy, weight: 0 })).toMatchObject({ judgments: [], distance: 0 });
  });

  it("holds the implied judgments that nobody judged, without proposing them", () => {
    const elements = ["a", "b", "c"];
    const implied = chainOf(elements);
    const { judgments, departures } = propose(elements, [ballot(judge("c", "weak", "a"))], { implied });
    expect(judgments).toEqual([judge("a", "very-weak", "c")]);
    expect(departures).toEqual([
      {
        a: "a",
        b: "c",
        median: judge("c", "weak", "a"),
        proposed: judgments[0],
        addedDistance: 3,
        conflict: expect.arrayContaining(implied),
      },
    ]);
    expect(propose(elements, [ballot(judge("b", "weak", "a"))], { implied }).distance).toBe(0);
  });

  it("refuses a negative weight and an unknown element", () => {
    expect(() => pair({ weight: -1, judgments: [] })).toThrow("weight must be a number from 0 to 1000000");
    expect(() => pair(ballot(judge("a", "weak", "z")))).toThrow('no element "z"');
  });

  it.each([
    ["whole", [1, 1, 2]],
    ["fractional", [0.1, 0.25, 0.3, 1]],
    ["far apart", [1e-3, 1, 1e6]],
  ])("is as near as brute force allows with %s weights, in any order of experts and judgments", (_, weights) => {
    const panels = fc
      .constantFrom(3, 4, 4)
      .map(elementsOf)
      .chain((elements) =>
        fc.record({
          elements: fc.constant(elements),
          ballots: fc.array(
            fc.record({ weight: fc.constantFrom(...weights), judgments: judgmentsArbitrary(elements, 2) }),
            { minLength: 2, maxLength: 5 },
          ),
          implied: fc.constantFrom([], chainOf(elements)),
        }),
      );
    fc.assert(
      fc.property(panels, ({ elements, ballots, implied }) => {
        const { required, ...proposal } = expectValidProposal(elements, ballots, implied, 50_000);
        expect(proposal.proven).toBe(true);
        const options = proposal.judgments.map((judged) => {
          const votes = ballots.map((it) => ({
            ...it,
            judgments: it.judgments.filter((each) => samePair(each, judged)),
          }));
          return allAnswers(judged.more, judged.less).map((judgment) => ({
            judgment,
            cost: distanceOf([judgment], votes),
          }));
        });
        expect(enumerate({ elements, judgments: required }, options, proposal.distance - 1e-4)).toEqual([]);
        const reordered = ballots
          .map((it) => ({ ...it, judgments: backwards({ elements, ...it }).judgments }))
          .reverse();
        expect(propose(elements, reordered, { implied: implied.toReversed(), timeLimitMs: 50_000 })).toEqual(proposal);
      }),
      seeded(30),
    );
  });

  it("gives a valid proposal, marked as unproven, when there is no time for thirty elements", () => {
    const elements = elementsOf(30);
    const implied = chainOf(elements);
    const ballots = fc
      .sample(judgmentsArbitrary(elements, 3), { seed: 1, numRuns: 3 })
      .map((judgments) =>
        ballot(...judgments.filter((it) => !implied.slice(0, 10).some((each) => samePair(each, it)))),
      );
    expect(expectValidProposal(elements, ballots, implied, 0).proven).toBe(false);
  });
});
