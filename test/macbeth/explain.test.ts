import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findConflict, explainConflict } from "../../src/macbeth/index.js";
import type { Judgment } from "../../src/model/index.js";
import { judge, matrixArbitrary, seeded } from "./oracle.js";

const explain = (conflict: Judgment[], options = {}) =>
  explainConflict(conflict, (id) => id.toUpperCase(), options).replace(/[“”]/g, "");

describe("explainConflict", () => {
  const part = [judge("a", "strong", "b"), judge("a", "weak", "c"), judge("b", "positive", "c")];

  it("says that a difference cannot be smaller than a part of it", () => {
    expect(explain(part)).toBe(
      "You judged A over B strong, but A over C only weak, though you put B above C. " +
        "The second difference then includes the first, so it cannot be the smaller.",
    );
  });

  it("speaks of nobody in the neutral voice", () => {
    expect(explain(part, { voice: "neutral" })).toMatch(
      /^A over B is judged strong, but A over C only weak, though B is put above C\./,
    );
  });

  it("never says that the person made an implied judgment", () => {
    expect(explain(part, { implied: [part[2]] })).toContain("only weak, though the case itself puts B above C.");
    const cycle = [judge("a", "positive", "b"), judge("b", "positive", "c"), judge("c", "weak", "a")];
    expect(explain(cycle, { implied: cycle.slice(0, 2) })).toBe(
      "The preferences go round in a circle: you put C above A, and the case itself puts A above B and B above C. " +
        "That would put A above itself.",
    );
  });

  it("follows a cycle round, through ties", () => {
    expect(explain([judge("c", "weak", "a"), judge("c", "no", "b"), judge("a", "strong", "b")])).toBe(
      "Your preferences go round in a circle: you put A above B, B level with C and C above A. " +
        "That would put A above itself.",
    );
  });

  it("says that tied elements are equally far from a third", () => {
    expect(explain([judge("a", ["strong", "extreme"], "b"), judge("a", "very-weak", "c"), judge("b", "no", "c")])).toBe(
      "You judged A over B strong to extreme, but A over C only very weak, though you put B level with C. " +
        "The two differences are then the same, so one cannot be the larger.",
    );
  });

  it("sets two routes between the same elements against each other", () => {
    const routes = [
      judge("a", "strong", "b"),
      judge("b", "weak", "d"),
      judge("a", "very-weak", "c"),
      judge("c", "moderate", "d"),
    ];
    expect(explain(routes)).toBe(
      "You judged A over B (strong) larger than C over D (moderate), and B over D (weak) larger than A over C (very weak). " +
        "That makes A over B plus B over D more than C over D plus A over C, yet both sums cover the same distance.",
    );
  });

  it("has nothing to say of judgments that do not conflict", () => {
    expect(explain(part.slice(1))).toBe("");
  });

  it("makes only true claims, and mentions every judgment, in conflicts of any shape", () => {
    const RANKS = ["very weak", "weak", "moderate", "strong", "very strong", "extreme"];
    let sums = 0;
    fc.assert(
      fc.property(matrixArbitrary(6, 14, 3), fc.integer({ min: 1, max: 4 }), ({ elements, judgments }, every) => {
        const conflict =
          findConflict({ elements, judgments: judgments.filter((_, index) => index % every === 0) }) ?? [];
        const text = explain(conflict).toLowerCase();
        for (const { more, less, difference } of conflict) {
          const said =
            difference === "no" ? `(${more}|${less}) level with (${more}|${less})` : `${more} (over|above) ${less}`;
          expect(text).toMatch(new RegExp(`${said}\\b`));
        }
        for (const [, larger, smaller] of text.matchAll(/\(([a-z ]+)\) larger than \w+ over \w+ \(([a-z ]+)\)/g)) {
          expect(RANKS.indexOf(larger!.split(" to ")[0]!)).toBeGreaterThan(
            RANKS.indexOf(smaller!.split(" to ").at(-1)!),
          );
        }
        const sides = /that makes (.*) more than (.*), yet/.exec(text)?.slice(1);
        if (sides === undefined) return;
        sums++;
        const scores = new Map(elements.map((element, index) => [element, 7 ** index]));
        for (let pass = 0; pass < conflict.length; pass++) {
          for (const { more, less } of conflict.filter(({ difference }) => difference === "no")) {
            const lower = Math.min(scores.get(more)!, scores.get(less)!);
            scores.set(more, lower).set(less, lower);
          }
        }
        const total = (side: string) =>
          [...side.replaceAll("twice", "2 times").matchAll(/(?:(\d+) times )?(e\d+) over (e\d+)/g)].reduce(
            (sum, [, times = "1", more, less]) => sum + Number(times) * (scores.get(more!)! - scores.get(less!)!),
            0,
          );
        expect(total(sides[0]!)).toBe(total(sides[1]!));
      }),
      seeded(400),
    );
    expect(sums).toBeGreaterThan(10);
  });
});
