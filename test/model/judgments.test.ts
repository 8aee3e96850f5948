import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  CATEGORIES,
  completedMatrix,
  describeDifference,
  differenceOf,
  matricesOf,
  meaningOf,
  pairKey,
  pairOf,
  parseCase,
  rankingEdit,
  ranksOf,
  sameAnswer,
} from "../../src/model/index.js";
import { changed, judged, refusalOf, sampleFile } from "./sample.js";

const matrices = matricesOf(parseCase(sampleFile()));
const outline = (id: string) => matrices.find((matrix) => matrix.id === id)!;
const pairsIn = ({ judgments }) => judgments.map(({ more, less, difference }) => `${more} ${difference} ${less}`);

describe("A judgment", () => {
  it("has a difference for every range of ranks that leaves out or is exactly no difference", () => {
    for (const lo of CATEGORIES.keys()) {
      for (const hi of CATEGORIES.keys()) {
        if (lo > hi || (lo === 0 && hi > 0)) expect(() => differenceOf(lo, hi)).toThrow(RangeError);
        else expect(ranksOf(differenceOf(lo, hi))).toEqual([lo, hi]);
      }
    }
  });

  it.each([
    ["very-weak", "very weak"],
    [["moderate", "very-strong"], "moderate to very strong"],
    [["weak", "weak"], "weak"],
    [["very-weak", "extreme"], "positive"],
  ])("of %j reads as %s", (difference: any, words) => expect(describeDifference(difference)).toBe(words));

  it("shares its key only with the same pair of the same matrix", () => {
    const text = fc.constantFrom("a", "b", "a,b", '","', "a|", "|b");
    const pair = fc.record({ matrix: fc.constantFrom("m", "m,a"), a: text, b: text });
    const property = fc.property(pair, pair, (x, y) => {
      const same = x.matrix === y.matrix && ((x.a === y.a && x.b === y.b) || (x.a === y.b && x.b === y.a));
      expect(pairKey(x) === pairKey(y)).toBe(same);
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });

  it("is the same answer however it is written, and in either order only for no difference", () => {
    expect(sameAnswer(judged("a", "b", "positive"), judged("a", "b", ["very-weak", "extreme"]))).toBe(true);
    expect(sameAnswer(judged("a", "b", "no"), judged("b", "a", "no"))).toBe(true);
    expect(sameAnswer(judged("a", "b", "weak"), judged("b", "a", "weak"))).toBe(false);
    expect(sameAnswer(judged("a", "b", "weak"), judged("a", "b", ["weak", "moderate"]))).toBe(false);
  });
});

describe("A case's matrices", () => {
  it("are each concern's types and levels, then the weights", () => {
    expect(matrices.map(({ id, elements }) => `${id}: ${elements.map((element) => element.id).join(" ")}`)).toEqual([
      "levels:ground: flat hilly steep",
      "levels:homes: good bad",
      "types:nature: park wood @none",
      "levels:nature: good bad",
      "levels:return: good bad",
      "weights: ground homes nature return score @none",
    ]);
    expect(outline("levels:homes").elements.map(({ name }) => name)).toEqual(["1,200 homes", "0 homes"]);
  });

  it("imply each level over the next and each type over none, until that pair is judged in either order", () => {
    const judgments = [judged("hilly", "flat", "weak"), judged("@none", "wood", "no", "types:nature")];
    expect(pairsIn(completedMatrix(outline("levels:ground"), judgments))).toEqual([
      "hilly weak flat",
      "hilly positive steep",
    ]);
    expect(pairsIn(completedMatrix(outline("types:nature"), judgments))).toEqual([
      "@none no wood",
      "park positive @none",
    ]);
  });

  it.each([
    ["concerns.1.levels.0.name", "Many", []],
    ["concerns.1.name", "Households", []],
    ["concerns.1.levels.0.at", 5000, ["levels:homes", "weights"]],
    ["concerns.0.lower", "hilly", ["weights"]],
    ["concerns.2.referenceType", "park", ["levels:nature", "weights"]],
  ])("with %s set to %j change their meaning in %j", (path, value, expected) => {
    const after = matricesOf(parseCase(changed(sampleFile(), path, value)));
    const changes = ({ id, elements: [first, ...others] }) =>
      others.some((other) => {
        const judgment = judged(first.id, other.id, "weak", id);
        return meaningOf(after, judgment) !== meaningOf(matrices, judgment);
      });
    expect(matrices.filter(changes).map(({ id }) => id)).toEqual(expected);
  });

  it("give no meaning to a judgment on something that is gone", () => {
    expect(meaningOf(matrices, judged("flat", "gone", "weak"))).toBeUndefined();
    expect(meaningOf(matrices, judged("flat", "hilly", "weak", "levels:gone"))).toBeUndefined();
  });
});

describe("Ranking", () => {
  it.each(["levels:ground", "weights"])(
    "%s leaves exactly that order, and keeps each judgment that agrees with it",
    (id) => {
      const elements = outline(id).elements.map((element) => element.id);
      const pair = fc.shuffledSubarray(elements, { minLength: 2, maxLength: 2 });
      const judgment = fc
        .tuple(pair, fc.constantFrom(...CATEGORIES))
        .map(([[a, b], difference]) => judged(a, b, difference, id));
      const keyOf = (each) => pairKey(pairOf({ matrix: id, ...each }));
      const places = fc.tuple(...elements.map(() => fc.nat(3)));
      const property = fc.property(places, fc.uniqueArray(judgment, { selector: keyOf }), (given, existing) => {
        const placeOf = (element) => given[elements.indexOf(element)];
        const ranks = [0, 1, 2, 3].map((place) => elements.filter((element) => placeOf(element) === place));
        const { set = [] } = rankingEdit(outline(id), ranks, existing);
        const sheet = [...new Map([...existing, ...set].map((each) => [keyOf(each), each])).values()];
        const agrees = ({ more, less, difference }) =>
          Math.sign(placeOf(less) - placeOf(more)) === Number(difference !== "no");
        const { judgments } = completedMatrix(outline(id), sheet);
        expect(judgments.filter((each) => !agrees(each))).toEqual([]);
        expect(sheet).toEqual(expect.arrayContaining(existing.filter(agrees)));
        const order = ranks.flat();
        const chain = order.slice(1).map((less, index) => keyOf({ more: order[index], less }));
        expect(judgments.map(keyOf)).toEqual(expect.arrayContaining(chain));
      });
      fc.assert(property, { seed: 5, numRuns: 200 });
    },
  );

  it.each([[[["flat"], ["flat"]]], [[["flat", "gone"]]]])("refuses %j", (ranks) => {
    expect(refusalOf(() => rankingEdit(outline("levels:ground"), ranks, [])).code).toBe("INVALID_INPUT");
  });
});
