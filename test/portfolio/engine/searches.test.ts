import { describe, expect, it, vi } from "vitest";
import { branchAndBound } from "../../../src/portfolio/engine/exact/branch-and-bound.js";
import { aggregate } from "../../../src/portfolio/engine/exact/aggregation.js";
import { isKnapsack, solveKnapsack } from "../../../src/portfolio/engine/exact/knapsack.js";
import { isQuadraticKnapsack, solveQuadraticKnapsack } from "../../../src/portfolio/engine/exact/quadratic-knapsack.js";
import { greedy } from "../../../src/portfolio/engine/heuristics/greedy.js";
import { searchNeighbourhoods } from "../../../src/portfolio/engine/heuristics/large-neighbourhood-search.js";
import { tabuSearch } from "../../../src/portfolio/engine/heuristics/tabu-search.js";
import type { SelectionProblem } from "../../../src/portfolio/engine/index.js";
import { WorkBudget } from "../../../src/portfolio/engine/program/work-budget.js";
import { Incumbent } from "../../../src/portfolio/engine/program/incumbent.js";
import { isSatisfied } from "../../../src/portfolio/engine/program/constraint.js";
import { type BinaryProgram, toBinaryProgram } from "../../../src/portfolio/engine/program/binary-program.js";
import { presolve } from "../../../src/portfolio/engine/program/presolve.js";
import { solveLagrangianRelaxation } from "../../../src/portfolio/engine/relaxation/lagrangian.js";
import { solveLinearRelaxation } from "../../../src/portfolio/engine/relaxation/linear.js";
import { addDigitRows } from "../../../src/portfolio/engine/solvers/safe-rows.js";
import { solveVerified } from "../../../src/portfolio/engine/solvers/verified-solve.js";
import { newGlpk } from "../../../src/solver/glpk.js";
import { glpk, loadSolver, type Program } from "../../../src/solver/index.js";
import { enumerate, expectBest, forSeeds, knapsack, nearCopies, randomProblem, seeded, upTo } from "./problems.js";

const budgetOf = (work = Infinity) => new WorkBudget(Infinity, work);
const contextOf = (solver: "glpk" | "highs") => ({ workBudget: budgetOf(), solver });
const chosenBy = ({ on, original }: Incumbent) => on && upTo(original.items).filter((item) => on[item]);

const general = (seed: number) => randomProblem(seed, { most: 8 });
const plain = (seed: number) => randomProblem(seed, { most: 8, plain: true });

/** The whole problem, with a term of no weight in each empty constraint, which only `presolve` expects. */
function unreduced(problem: SelectionProblem): BinaryProgram {
  const program = toBinaryProgram(problem);
  const filled = (constraint) =>
    constraint.columns.length > 0 ? constraint : { ...constraint, columns: [0], weights: [0n] };
  return { ...program, constraints: program.constraints.map(filled) };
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
] as const)("%s", (_, problemOf, suits: (program: BinaryProgram) => boolean, search) => {
  it("proves the best selection of enumeration, and gives a true bound when stopped early", async () => {
    let [searched, stopped] = [0, 0];
    await forSeeds(150, (seed) => {
      const problem = problemOf(seed);
      const [whole, best] = [toBinaryProgram(problem), enumerate(problem)];
      const program = presolve(whole);
      if (!program) return expectBest(problem, best, undefined);
      if (!suits(program)) return;
      searched++;
      const [incumbent, hurried] = [new Incumbent(whole), new Incumbent(whole)];
      expect(search(program, incumbent, budgetOf())).toBe(-Infinity);
      expectBest(problem, best, chosenBy(incumbent));
      const bound = search(program, hurried, budgetOf(seed % 200));
      if (bound >= hurried.cutoff) stopped++;
      if (best) expect(Math.max(bound, hurried.value)).toBeGreaterThanOrEqual(best.value - best.tolerance);
    });
    expect(searched).toBeGreaterThan(60);
    expect(stopped).toBeGreaterThan(5);
  });
});

describe("branch and bound on like items", () => {
  it("proves the best selection of enumeration, and gives a true bound when stopped early", async () => {
    let [aggregated, tallied] = [0, 0];
    await forSeeds(80, (seed) => {
      const problem = nearCopies(seed);
      const [whole, best] = [toBinaryProgram(problem), enumerate(problem)];
      const program = presolve(whole);
      if (!program) return expectBest(problem, best, undefined);
      const { integerProgram, cardinalities } = aggregate(program);
      if (integerProgram.items - cardinalities !== program.items) aggregated++;
      if (cardinalities > 0) tallied++;
      const [incumbent, hurried] = [new Incumbent(whole), new Incumbent(whole)];
      expect(branchAndBound(program, incumbent, budgetOf())).toBe(-Infinity);
      expectBest(problem, best, chosenBy(incumbent));
      const bound = branchAndBound(program, hurried, budgetOf(seed % 2000));
      if (best) expect(Math.max(bound, hurried.value)).toBeGreaterThanOrEqual(best.value - best.tolerance);
    });
    expect(aggregated).toBeGreaterThan(20);
    expect(tallied).toBeGreaterThan(20);
  });
});

describe("the knapsack search", () => {
  it("spends a large budget to the last unit when value equals cost, where no bound can prune", () => {
    const { between } = seeded(1);
    const costs = upTo(28).map(() => between(1e9, 1e11));
    const budget = costs.filter((_, item) => item % 3 === 1 || item > 23).reduce((sum, cost) => sum + cost);
    const program = toBinaryProgram(knapsack(costs, costs, budget));
    const incumbent = new Incumbent(program);
    expect(solveKnapsack(presolve(program)!, incumbent, budgetOf())).toBe(-Infinity);
    expect(incumbent.value).toBe(budget);
  });
});

describe.each(["glpk", "highs"] as const)("the search on %s, with no help", (solver) => {
  it("proves the best selection of enumeration", () =>
    forSeeds(solver === "glpk" ? 150 : 40, async (seed) => {
      const problem = general(seed);
      const incumbent = new Incumbent(toBinaryProgram(problem));
      const program = presolve(incumbent.original);
      if (!program?.items) return;
      expect(await solveVerified(program, incumbent, contextOf(solver))).toBeLessThan(incumbent.cutoff);
      expectBest(problem, enumerate(problem), chosenBy(incumbent));
    }));
});

describe("the search on glpk", () => {
  it("prints nothing on numbers so hard that GLPK starts afresh", async () => {
    const log = vi.spyOn(console, "log");
    // A GLPK prints to the console that it found while loading, so this one is loaded under the spy.
    vi.spyOn(await loadSolver("glpk"), "solve").mockImplementation((await newGlpk()).solve);
    const incumbent = new Incumbent(toBinaryProgram(randomProblem(891, { most: 20 })));
    await solveVerified(presolve(incumbent.original)!, incumbent, contextOf("glpk"));
    expect(log).not.toHaveBeenCalled();
    vi.restoreAllMocks();
  });
});

describe("a constraint written as digit rows", () => {
  it("allows exactly the selections that the constraint allows", () =>
    forSeeds(30, (seed) => {
      const { between } = seeded(seed);
      const weights = upTo(4).map(() => BigInt(between(-1e9, 1e9)) * 10n ** 9n + BigInt(between(0, 3)));
      const constraint = { columns: upTo(4), weights, max: weights[0] + weights[2] - BigInt(seed % 2) };
      for (const bits of upTo(16)) {
        const on = Uint8Array.from(upTo(4), (item) => (bits >> item) & 1);
        const variables = Array.from(on, (pick) => ({ objective: 0, min: pick, max: pick, integer: true }));
        const program: Program = { sense: "maximise", variables, rows: [] };
        addDigitRows(program, constraint);
        expect(glpk.solve(program).status).toBe(isSatisfied(constraint, on) ? "optimal" : "infeasible");
      }
    }));
});

describe.each([
  [
    "that is Lagrangian",
    (program: BinaryProgram) => solveLagrangianRelaxation(program, new Incumbent(program), contextOf("glpk")),
  ],
  ["that is linear", (program: BinaryProgram) => solveLinearRelaxation(program, contextOf("glpk"))],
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

describe("the Lagrangian relaxation", () => {
  it("is exact when every constraint is local", () =>
    forSeeds(40, async (seed) => {
      const problem = general(seed);
      const best = enumerate(problem);
      const program = unreduced(problem);
      const { bound, picks } = (await solveLagrangianRelaxation(program, new Incumbent(program), contextOf("glpk")))!;
      expectBest(problem, best, bound === -Infinity ? undefined : upTo(problem.items).filter((item) => picks[item]));
    }));

  it("finds a selection near its bound on the way, for when time allows no more", async () => {
    const { between } = seeded(1);
    const draw = () => upTo(300).map(() => between(1, 100));
    const program = unreduced(knapsack(draw(), draw(), 5000));
    const incumbent = new Incumbent(program);
    const { bound } = (await solveLagrangianRelaxation(program, incumbent, contextOf("glpk")))!;
    expect(incumbent.value).toBeGreaterThan(0.99 * bound);
  });
});

describe.each([
  ["tabu search", (program, incumbent) => tabuSearch(program, undefined, incumbent, budgetOf(1e6))],
  [
    "neighbourhood search from the greedy selection",
    (program, incumbent) => {
      greedy(program, incumbent);
      searchNeighbourhoods(program, upTo(program.items), incumbent, budgetOf());
    },
  ],
])("%s", (_, search) => {
  it("reaches the best selection of small problems with synergies", () =>
    forSeeds(30, (seed) => {
      const problem = pairsWithGains(seed);
      const incumbent = new Incumbent(toBinaryProgram(problem));
      search(incumbent.original, incumbent);
      expectBest(problem, enumerate(problem), chosenBy(incumbent));
    }));
});
