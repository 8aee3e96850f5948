import { describe, expect, it, vi } from "vitest";
import { branchAndBound } from "../../../src/portfolio/engine/exact/branch-and-bound.js";
import { withCounts } from "../../../src/portfolio/engine/exact/counts.js";
import { isKnapsack, solveKnapsack } from "../../../src/portfolio/engine/exact/knapsack.js";
import { isQuadraticKnapsack, solveQuadraticKnapsack } from "../../../src/portfolio/engine/exact/quadratic-knapsack.js";
import { greedy } from "../../../src/portfolio/engine/heuristics/greedy.js";
import { searchNeighbourhoods } from "../../../src/portfolio/engine/heuristics/neighbourhoods.js";
import { tabuSearch } from "../../../src/portfolio/engine/heuristics/tabu-search.js";
import type { SelectionProblem } from "../../../src/portfolio/engine/index.js";
import { Effort } from "../../../src/portfolio/engine/model/effort.js";
import { Incumbent } from "../../../src/portfolio/engine/model/incumbent.js";
import { holds } from "../../../src/portfolio/engine/model/limit.js";
import { type Model, toModel } from "../../../src/portfolio/engine/model/model.js";
import { reduce } from "../../../src/portfolio/engine/model/reduce.js";
import { relaxByParts } from "../../../src/portfolio/engine/relaxation/by-parts.js";
import { relaxLinearly } from "../../../src/portfolio/engine/relaxation/linear.js";
import { addDigitByDigit } from "../../../src/portfolio/engine/solvers/rows.js";
import { searchBySolver } from "../../../src/portfolio/engine/solvers/search.js";
import { newGlpk } from "../../../src/solver/glpk.js";
import { glpk, loadSolver, type Program } from "../../../src/solver/index.js";
import { enumerate, expectBest, forSeeds, knapsack, nearCopies, randomProblem, seeded, upTo } from "./problems.js";

const effortOf = (work = Infinity) => new Effort(Infinity, work);
const meansOf = (solver: "glpk" | "highs") => ({ effort: effortOf(), solver });
const chosenBy = ({ on, whole }: Incumbent) => on && upTo(whole.items).filter((item) => on[item]);

const general = (seed: number) => randomProblem(seed, { most: 8 });
const plain = (seed: number) => randomProblem(seed, { most: 8, plain: true });

/** The whole problem, with a term of no weight in each empty limit, which only `reduce` expects. */
function unreduced(problem: SelectionProblem): Model {
  const model = toModel(problem);
  const filled = (limit) => (limit.columns.length > 0 ? limit : { ...limit, columns: [0], weights: [0n] });
  return { ...model, limits: model.limits.map(filled) };
}

function pairsWithGains(seed: number): SelectionProblem {
  const { between, fraction } = seeded(seed);
  const products = upTo(8)
    .flatMap((second) => upTo(second).map((first) => [first, second]))
    .filter(() => between(0, 2));
  const gain = () => (seed % 2 ? between(1, 5) : 0.1 + fraction());
  const unit = seed % 3 ? 1 : 1e9;
  const values = [...upTo(8).map(() => gain() - gain()), ...products.map(gain)];
  const costs = upTo(8).map(() => between(unit, 20 * unit));
  return { ...knapsack(values, costs, between(20, 70) * unit), items: 8, products };
}

describe.each([
  ["branch and bound", general, () => true, branchAndBound],
  ["the knapsack search", plain, isKnapsack, solveKnapsack],
  ["the quadratic knapsack search", pairsWithGains, isQuadraticKnapsack, solveQuadraticKnapsack],
] as const)("%s", (_, problemOf, suits: (model: Model) => boolean, search) => {
  it("proves the best selection of enumeration, and gives a true bound when stopped early", async () => {
    let [searched, stopped] = [0, 0];
    await forSeeds(150, (seed) => {
      const problem = problemOf(seed);
      const [whole, best] = [toModel(problem), enumerate(problem)];
      const model = reduce(whole);
      if (!model) return expectBest(problem, best, undefined);
      if (!suits(model)) return;
      searched++;
      const [incumbent, hurried] = [new Incumbent(whole), new Incumbent(whole)];
      expect(search(model, incumbent, effortOf())).toBe(-Infinity);
      expectBest(problem, best, chosenBy(incumbent));
      const bound = search(model, hurried, effortOf(seed % 200));
      if (bound >= hurried.needed) stopped++;
      if (best) expect(Math.max(bound, hurried.value)).toBeGreaterThanOrEqual(best.value - best.tolerance);
    });
    expect(searched).toBeGreaterThan(60);
    expect(stopped).toBeGreaterThan(5);
  });
});

describe("branch and bound on like items", () => {
  it("proves the best selection of enumeration, and gives a true bound when stopped early", async () => {
    let [counted, tallied] = [0, 0];
    await forSeeds(80, (seed) => {
      const problem = nearCopies(seed);
      const [whole, best] = [toModel(problem), enumerate(problem)];
      const model = reduce(whole);
      if (!model) return expectBest(problem, best, undefined);
      const { formulation, tallies } = withCounts(model);
      if (formulation.items - tallies !== model.items) counted++;
      if (tallies > 0) tallied++;
      const [incumbent, hurried] = [new Incumbent(whole), new Incumbent(whole)];
      expect(branchAndBound(model, incumbent, effortOf())).toBe(-Infinity);
      expectBest(problem, best, chosenBy(incumbent));
      const bound = branchAndBound(model, hurried, effortOf(seed % 2000));
      if (best) expect(Math.max(bound, hurried.value)).toBeGreaterThanOrEqual(best.value - best.tolerance);
    });
    expect(counted).toBeGreaterThan(20);
    expect(tallied).toBeGreaterThan(20);
  });
});

describe("the knapsack search", () => {
  it("spends a large budget to the last unit when value equals cost, where no bound can prune", () => {
    const { between } = seeded(1);
    const costs = upTo(28).map(() => between(1e9, 1e11));
    const budget = costs.filter((_, item) => item % 3 === 1 || item > 23).reduce((sum, cost) => sum + cost);
    const model = toModel(knapsack(costs, costs, budget));
    const incumbent = new Incumbent(model);
    expect(solveKnapsack(reduce(model)!, incumbent, effortOf())).toBe(-Infinity);
    expect(incumbent.value).toBe(budget);
  });
});

describe.each(["glpk", "highs"] as const)("the search on %s, with no help", (solver) => {
  it("proves the best selection of enumeration", () =>
    forSeeds(solver === "glpk" ? 150 : 40, async (seed) => {
      const problem = general(seed);
      const incumbent = new Incumbent(toModel(problem));
      const model = reduce(incumbent.whole);
      if (!model?.items) return;
      expect(await searchBySolver(model, incumbent, meansOf(solver))).toBeLessThan(incumbent.needed);
      expectBest(problem, enumerate(problem), chosenBy(incumbent));
    }));
});

describe("the search on glpk", () => {
  it("prints nothing on numbers so hard that GLPK starts afresh", async () => {
    const log = vi.spyOn(console, "log");
    // A GLPK prints to the console that it found while loading, so this one is loaded under the spy.
    vi.spyOn(await loadSolver("glpk"), "solve").mockImplementation((await newGlpk()).solve);
    const incumbent = new Incumbent(toModel(randomProblem(891, { most: 20 })));
    await searchBySolver(reduce(incumbent.whole)!, incumbent, meansOf("glpk"));
    expect(log).not.toHaveBeenCalled();
    vi.restoreAllMocks();
  });
});

describe("a limit spelt out in digits", () => {
  it("allows exactly the selections that the limit allows", () =>
    forSeeds(30, (seed) => {
      const { between } = seeded(seed);
      const weights = upTo(4).map(() => BigInt(between(-1e9, 1e9)) * 10n ** 9n + BigInt(between(0, 3)));
      const limit = { columns: upTo(4), weights, max: weights[0] + weights[2] - BigInt(seed % 2) };
      for (const bits of upTo(16)) {
        const on = Uint8Array.from(upTo(4), (item) => (bits >> item) & 1);
        const variables = Array.from(on, (pick) => ({ objective: 0, min: pick, max: pick, integer: true }));
        const program: Program = { sense: "maximise", variables, rows: [] };
        addDigitByDigit(program, limit);
        expect(glpk.solve(program).status).toBe(holds(limit, on) ? "optimal" : "infeasible");
      }
    }));
});

describe.each([
  ["by parts", (model: Model) => relaxByParts(model, new Incumbent(model), meansOf("glpk"))],
  ["that is linear", (model: Model) => relaxLinearly(model, meansOf("glpk"))],
])("the relaxation %s", (_, relax) => {
  it("bounds every selection, less the loss of each item in which it differs", async () => {
    let telling = 0;
    await forSeeds(50, async (seed) => {
      const problem = randomProblem(seed, { most: 10, least: 9 });
      const { bound, picks, losses } = (await relax(unreduced(problem)))!;
      for (const { chosen, value } of enumerate(problem)?.all ?? []) {
        const loss = Math.max(0, ...losses.filter((_, item) => chosen.includes(item) !== (picks[item] === 1)));
        expect(value).toBeLessThanOrEqual(bound - loss + 1e-14 * (Math.abs(bound) + loss));
        if (loss > 0) telling++;
      }
    });
    expect(telling).toBeGreaterThan(1000);
  });
});

describe("the relaxation by parts", () => {
  it("is exact when every limit is small", () =>
    forSeeds(40, async (seed) => {
      const problem = general(seed);
      const best = enumerate(problem);
      const model = unreduced(problem);
      const { bound, picks } = (await relaxByParts(model, new Incumbent(model), meansOf("glpk")))!;
      expectBest(problem, best, bound === -Infinity ? undefined : upTo(problem.items).filter((item) => picks[item]));
    }));

  it("finds a selection near its bound on the way, for when time allows no more", async () => {
    const { between } = seeded(1);
    const draw = () => upTo(300).map(() => between(1, 100));
    const model = unreduced(knapsack(draw(), draw(), 5000));
    const incumbent = new Incumbent(model);
    const { bound } = (await relaxByParts(model, incumbent, meansOf("glpk")))!;
    expect(incumbent.value).toBeGreaterThan(0.99 * bound);
  });
});

describe.each([
  ["tabu search", (model, incumbent) => tabuSearch(model, undefined, incumbent, effortOf(1e6))],
  [
    "neighbourhood search from the greedy selection",
    (model, incumbent) => {
      greedy(model, incumbent);
      searchNeighbourhoods(model, upTo(model.items), incumbent, effortOf());
    },
  ],
])("%s", (_, search) => {
  it("reaches the best selection of small problems with synergies", () =>
    forSeeds(30, (seed) => {
      const problem = pairsWithGains(seed);
      const incumbent = new Incumbent(toModel(problem));
      search(incumbent.whole, incumbent);
      expectBest(problem, enumerate(problem), chosenBy(incumbent));
    }));
});
