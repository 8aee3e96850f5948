import { describe, expect, it } from "vitest";
import { missingParts, parseCase, parseEdit, toCaseFile } from "../../src/model/index.js";
import { rankDisagreements, solvePortfolio } from "../../src/portfolio/index.js";
import { seededRandom } from "../../src/utils/index.js";
import { valueCase } from "../../src/valuation/index.js";

/** Unevenly spaced, so that averaging ranks would give other answers. */
const VALUES = { top: 1.5, good: 1, fair: 0.2, none: 0, harm: -0.7 };
const LEVELS = Object.keys(VALUES);

function ratedCase({ concern = {}, projects = [{ id: "a" }], ...rest }: Record<string, any>) {
  const levels = LEVELS.map((id) => ({ id }));
  return parseCase({
    format: "birnam-case",
    version: 1,
    name: "Rated",
    resources: [{ id: "money", budget: 1 }],
    concerns: [{ id: "fit", kind: "qualitative", rated: "mean", levels, upper: "good", lower: "none", ...concern }],
    projects: projects.map((project) => ({ cost: { money: 1 }, ...project })),
    agreed: { scores: { "levels:fit": VALUES } },
    ...rest,
  });
}

const expert = (id, levels, rest = {}) => ({
  id,
  ratings: Object.entries(levels).map(([project, level]) => ({ project, concern: "fit", level })),
  ...rest,
});

/** Repeats each rating as often as its whole weight, and takes the plain mean or median of the list. */
function oracle(panel, project, method) {
  const counted = panel
    .filter(({ recused }) => !recused.includes(project))
    .flatMap(({ votes, ratings }) => ratings.flatMap((each) => Array(votes).fill(each)))
    .filter((each) => each.project === project && each.level !== null)
    .map(({ level }) => (Array.isArray(level) ? level : [level, level]).map((id) => VALUES[id]));
  if (counted.length === 0) return undefined;
  const list = counted.map(([a, b]) => (a + b) / 2).sort((a, b) => a - b);
  const middle = (list[(list.length - 1) >> 1] + list[list.length >> 1]) / 2;
  const value = method === "median" ? middle : list.reduce((a, b) => a + b) / list.length;
  return { value, low: Math.min(...counted.flat()), high: Math.max(...counted.flat()) };
}

describe("pooled ratings", () => {
  it("agree with an oracle on values, bounds, screening, interactions and completeness", async () => {
    const random = seededRandom(14);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const seen = { incomplete: 0, screened: 0, complete: 0 };
    for (let trial = 0; trial < 200; trial++) {
      const [rated, baseline, min, replacement] = [pick(["mean", "median"]), pick(LEVELS), pick(LEVELS), pick(LEVELS)];
      const anyLevel = () => pick([null, pick(LEVELS), pick(LEVELS), pick(LEVELS), [pick(LEVELS), pick(LEVELS)]]);
      const panel = Array.from({ length: pick([2, 3, 4, 6]) }, (_, index) => ({
        ...expert(`e${index}`, { a: anyLevel(), b: anyLevel() }),
        votes: pick([0, 1, 1, 2, 3]),
        recused: pick([[], [], [], ["a"], ["b"]]),
      }));
      const agreed = pick([undefined, undefined, pick(LEVELS)]);
      const theCase = ratedCase({
        concern: { rated, baseline, screening: { min } },
        projects: [{ id: "a" }, { id: "b", performance: agreed ? { fit: agreed } : {} }],
        interactions: [{ projects: ["a", "b"], effects: [{ project: "a", performance: { fit: replacement } }] }],
        // Tenths, whose sums are not exact.
        panel: panel.map(({ votes, ...rest }) => ({ ...rest, weight: votes / 10 })),
      });
      const a = oracle(panel, "a", rated);
      const b = agreed ? { value: VALUES[agreed] } : oracle(panel, "b", rated);
      expect(missingParts(theCase)).toHaveLength([a, b].filter((each) => each === undefined).length);
      if (a === undefined || b === undefined) {
        expect(() => valueCase(theCase)).toThrow(/needs a rating on “fit”/);
        seen.incomplete++;
        continue;
      }
      const { projects, interactions } = valueCase(theCase);
      expect(projects[0].value).toBeCloseTo(a.value - VALUES[baseline], 12);
      expect(projects[1].value).toBeCloseTo(b.value - VALUES[baseline], 12);
      expect(projects[0].byConcern[0].pooled).toMatchObject({ low: a.low, high: a.high });
      expect(interactions[0].value).toBeCloseTo(VALUES[replacement] - a.value, 12);
      const passing = [a, b].filter(({ value }) => value >= VALUES[min] - 1e-9);
      const best = Math.max(0, ...passing.map(({ value }) => value - VALUES[baseline]));
      expect((await solvePortfolio(theCase)).value).toBeCloseTo(best, 12);
      seen[passing.length < 2 ? "screened" : "complete"]++;
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  });

  it("give each expert a portfolio from their own ratings, and the panel's where they gave none", async () => {
    const { recommended, portfolios } = await rankDisagreements(
      ratedCase({
        projects: [{ id: "a" }, { id: "b" }, { id: "c", performance: { fit: "none" } }],
        panel: [
          expert("many", { a: "good", b: "fair" }, { weight: 10 }),
          expert("likes-b", { b: "top" }),
          expert("likes-c", { c: "top" }, { weight: 0 }),
          expert("recused", { b: "top" }, { recused: ["b"] }),
          expert("unsure", { a: null }),
        ],
      }),
    );
    expect(recommended.selected).toEqual(["a"]);
    expect(portfolios.map(({ enter }) => enter.join())).toEqual(["", "", "b", "c", "", ""]);
    expect(portfolios[2].regret).toBeCloseTo(0.5);
  });

  it("are provisional only while their round is open, and only where no level is agreed", () => {
    const codes = (parts) =>
      valueCase(ratedCase({ panel: [expert("e", { a: "good" })], ...parts })).warnings.map(({ code }) => code);
    const open = { provisionalRatings: ["fit"] };
    expect(codes({})).toEqual([]);
    expect(codes(open)).toEqual(["PROVISIONAL_RATINGS"]);
    expect(codes({ ...open, projects: [{ id: "a", performance: { fit: "fair" } }] })).toEqual([]);
  });
});

describe("a case with ratings", () => {
  const withLink = (link) => ({ projects: [{ id: "a", links: [link] }] });
  const twice = expert("e", { a: "good" });
  it.each([
    [{ panel: [expert("e", { z: "good" })] }, /ratings\[0\].project: there is no project "z"/],
    [{ panel: [expert("e", { a: ["good", "fine"] })] }, /ratings\[0\].level: there is no level "fine"/],
    [{ panel: [expert("e", { a: 3 })] }, /expected the id of a level/],
    [{ panel: [{ ...twice, ratings: [...twice.ratings, ...twice.ratings] }] }, /rated more than once/],
    [{ panel: [expert("e", {}, { recused: ["z"] })] }, /recused\[0\]: there is no project "z"/],
    [{ concern: { rated: undefined }, panel: [twice] }, /the panel does not rate "fit"/],
    [{ concern: { kind: "quantitative" } }, /only a qualitative concern can be rated/],
    [withLink("javascript:alert(1)"), /a link starts with http/],
    [withLink(" https://example.org"), /a link starts with http/],
    [withLink("ftp://example.org/a"), /a link starts with http/],
  ])("refuses %j", (parts, message) => expect(() => ratedCase(parts)).toThrow(message));

  it("needs format 2", () => expect(toCaseFile(ratedCase(withLink("https://example.org/a?b=c"))).version).toBe(2));

  it("stays rated when saved by a program that knows nothing of ratings, unless its kind changes", () => {
    const theCase = ratedCase({});
    const { rated, ...concern } = theCase.concerns[0];
    const saved = (kind) => parseEdit(theCase, { save: { concerns: [{ ...concern, kind }] } }).save.concerns[0];
    expect(saved("qualitative").rated).toBe(rated);
    expect(saved("quantitative").rated).toBeUndefined();
  });
});
