import { describe, expect, it } from "vitest";
import { agreementBeyondChance, agreementOf } from "../../src/consensus/index.js";
import { INTERVAL, krippendorffAlpha, NOMINAL } from "../../src/consensus/krippendorff.js";
import { CATEGORIES, impliedVotes, type Judgment } from "../../src/model/index.js";
import { seededRandom } from "../../src/utils/index.js";
import { elementsOf, judge, pairsOf } from "../macbeth/oracle.js";

const ballotsOf = (...sheets: Judgment[][]) => sheets.map((judgments) => ({ weight: 1, judgments }));
const times = <T>(count: number, make: () => T) => Array.from({ length: count }, make);

describe("Krippendorff's alpha", () => {
  it("gives the published coefficients of Krippendorff's example of four judges with missing values", () => {
    const units = "111 2232 3333 3333 2222 1234 4444 1121 2222 555 11 3"
      .split(" ")
      .map((unit) => [...unit].map(Number));
    expect(krippendorffAlpha(units, NOMINAL)).toBeCloseTo(0.743, 3);
    expect(krippendorffAlpha(units, INTERVAL)).toBeCloseTo(0.849, 3);
  });
});

describe("agreement beyond chance", () => {
  const elements = elementsOf(10);

  it.each([
    [1, 6],
    [2, 4],
  ])("is near 0 for random grades from %i to %i, which the plain measure flatters", (lo, hi) => {
    const random = seededRandom(lo);
    const grade = () => CATEGORIES[lo + Math.floor(random() * (hi - lo + 1))]!;
    const ballots = ballotsOf(...times(12, () => pairsOf(elements).map(([a, b]) => judge(a, grade(), b))));
    expect(agreementOf(elements, ballots).agreement).toBeGreaterThan(0.5);
    const found = agreementBeyondChance(elements, ballots);
    expect(Math.abs(found.grade!)).toBeLessThan(0.1);
    expect(found.order).toBe(1);
  });

  it("is near 0 for random rankings, with their implied votes and the orders that a case fixes", () => {
    const random = seededRandom(7);
    const ballots = times(40, () => {
      const keys = new Map(elements.map((element) => [element, random()]));
      const order = [...elements.toSorted((a, b) => keys.get(a)! - keys.get(b)!), "none"];
      const judgments = order.slice(1).map((less, index) => judge(order[index]!, "positive", less));
      return { weight: 1, judgments, implied: impliedVotes(order, judgments) };
    });
    const fixed = elements.map((element) => judge(element, "positive", "none"));
    const { order, grade } = agreementBeyondChance([...elements, "none"], ballots, fixed);
    expect(Math.abs(order!)).toBeLessThan(0.05);
    expect(grade).toBeNull();
  });

  it("is not lifted by order-only answers", () => {
    const sheet = (ab: Judgment["difference"], bc: Judgment["difference"]) => [
      judge("a", ab, "b"),
      judge("b", bc, "c"),
    ];
    const opposed = [sheet("very-weak", "extreme"), sheet("extreme", "very-weak")];
    const padded = ballotsOf(...opposed, ...times(3, () => sheet("positive", "positive")));
    expect(agreementOf([..."abc"], padded).agreement).toBe(0.9);
    const found = agreementBeyondChance([..."abc"], padded);
    expect(found).toMatchObject({ order: 1, grade: -0.5, pairs: [{ meanSteps: 5 }, { meanSteps: 5 }] });
    expect(agreementBeyondChance([..."abc"], ballotsOf(...opposed)).grade).toBe(-0.5);
  });

  it("keeps a split on the order apart from the grades, however the elements are listed", () => {
    const ballots = ballotsOf(
      ...times(4, () => [judge("a", "weak", "b")]),
      ...times(4, () => [judge("b", "weak", "a")]),
    );
    for (const listed of ["ab", "ba"]) {
      const { order, grade, pairs } = agreementBeyondChance([...listed], ballots);
      expect(order).toBeCloseTo(-1 / 14, 12);
      expect(grade).toBe(1);
      expect(pairs[0]!.orderVotes).toEqual({ a: 4, b: 4, tied: 0 });
    }
  });
});
