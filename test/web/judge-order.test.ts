import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CATEGORIES, elementsInOrder, type MatrixKind, NONE, orderIn, rankingEdit } from "../../src/model/index.js";
import { fromGraphql } from "../../src/web/matrix/convert.js";
import { formatAmount } from "../../src/utils/index.js";
import { describeQuestion } from "../../src/web/matrix/answer/question-words.js";
import { wordMatrix } from "../../src/web/matrix/words.js";

const outlineOf = (kind: MatrixKind, ids: string[]) => ({
  id: "m",
  kind,
  name: "M",
  concern: kind === "weights" ? undefined : "noise",
  elements: [...ids, ...(kind === "levels" ? [] : [NONE])].map((id) => ({ id, name: id, meaning: "" })),
});

describe("the order that judgments give", () => {
  it("is the ranking that wrote them, ties included, even over an earlier ranking", () => {
    const ids = ["__proto__", "b", "c", "d", "e", "f"];
    const ranking = fc
      .array(fc.nat(5), { minLength: ids.length, maxLength: ids.length })
      .map((places) => [0, 1, 2, 3, 4, 5].map((place) => ids.filter((_, index) => places[index] === place)))
      .map((ranks) => ranks.filter((rank) => rank.length > 0));
    const kinds = fc.constantFrom<MatrixKind>("levels", "types", "weights");
    const property = fc.property(kinds, ranking, ranking, (kind, earlier, ranks) => {
      const outline = outlineOf(kind, ids);
      const before = rankingEdit(outline, earlier, []).set!;
      const written = [...before, ...rankingEdit(outline, ranks, before).set!];
      const judgments = [...new Map(written.map((j) => [[j.more, j.less].sort().join(), j])).values()];
      expect(orderIn(outline, judgments)).toEqual({ ranks, complete: true });
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });

  it("is incomplete while an element is unplaced, and keeps every element of a cycle", () => {
    const outline = outlineOf("weights", ["a", "b", "c"]);
    const chain = ["cb", "ba", "ac"].map(([more, less]) => ({ more: more!, less: less!, difference: "weak" as const }));
    expect(orderIn(outline, chain.slice(0, 1))).toEqual({ ranks: [["a"], ["c"], ["b"]], complete: false });
    expect(elementsInOrder(outline, chain)).toEqual(["a", "b", "c", NONE]);
  });
});

describe("the words of a question", () => {
  const levels = [
    { id: "quiet", name: "Quiet", description: null, at: 50 },
    { id: "loud", name: "loud", description: null, at: 1070 },
  ];
  const noise = {
    id: "noise",
    name: "Noise",
    description: null,
    kind: "EQUIVALENT",
    referenceType: null,
    unit: "dB",
    upper: "quiet",
    lower: "loud",
    levels,
    types: [],
  };
  const ask = (kind: MatrixKind, a: string, b: string) =>
    describeQuestion(wordMatrix(outlineOf(kind, b === NONE ? [a] : [a, b]), [noise]), { a, b });

  it("give a level its quantity, and a swing its references from lower to upper", () => {
    expect(ask("levels", "quiet", "loud")).toBe(
      "How strong is your preference for this result, “quiet” (50 dB), over this one, “loud” (1,070 dB)?",
    );
    expect(ask("weights", "noise", NONE)).toMatch(
      /improvement, “noise” \(from 1,070 dB to Quiet \(50 dB\)\), over no improvement\?$/,
    );
  });

  it("ask about avoiding a harm, so that a weak or a strong preference answers them", () => {
    expect(ask("types", "road", "rail")).toMatch(/for avoiding this, “road”, over avoiding as much of this, “rail”\?$/);
    expect(ask("types", "road", NONE)).toMatch(/for avoiding this, “road”, over having to accept it\?$/);
  });
});

it("never rounds an amount to nothing", () => {
  expect([0.004, -0, 1234.567].map((amount) => formatAmount(amount, "M€"))).toEqual([
    "0.004 M€",
    "0 M€",
    "1,234.57 M€",
  ]);
});

it("reads every difference and range back from GraphQL", () => {
  const ranges = CATEGORIES.slice(1).flatMap((lo, index) => CATEGORIES.slice(index + 2).map((hi) => [lo, hi]));
  const name = (word?: string): any => word?.toUpperCase().replaceAll("-", "_") ?? null;
  for (const difference of [...CATEGORIES, "positive", ...ranges]) {
    const [weakest, upTo] = [difference].flat();
    const wire = { more: "a", less: "b", difference: name(weakest), upTo: name(upTo), reason: null };
    expect(fromGraphql(wire)).toEqual({ more: "a", less: "b", difference });
  }
});
