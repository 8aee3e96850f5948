import { Decimal } from "decimal.js";
import { describe, expect, it, vi } from "vitest";
import { linearProgram, select, type SelectionProblem, SOLVER_CHOICES } from "../../../src/portfolio/engine/index.js";
import { loadSolver } from "../../../src/solver/index.js";
import {
  costOf,
  enumerate,
  expectBest,
  forSeeds,
  isAllowed,
  knapsack,
  nearCopies,
  randomProblem,
  seeded,
  sumOf,
  upTo,
} from "./problems.js";

const chosenIn = (selection) => selection.chosen as number[] | undefined;
const firstNeedsSecond = { terms: [...[1, -1].entries()], max: 0 };

describe.each(SOLVER_CHOICES)("selecting with the solver %s", (solver) => {
  it("finds the best selection of enumeration, and the cheapest of those that tie", () =>
    forSeeds(solver === "highs" ? 40 : 150, async (seed) => {
      const problem = randomProblem(seed, { most: 8 });
      const best = enumerate(problem);
      const start = upTo(problem.items).filter((item) => (seed >> item) & 1);
      const selection = await select(problem, {
        solver,
        tieBreak: costOf(problem),
        start: seed % 3 ? undefined : start,
      });
      expect(selection.status).toBe(best ? "optimal" : "infeasible");
      expectBest(problem, best, chosenIn(selection));
      if (!best || selection.status !== "optimal") return;
      expect(sumOf(problem, costOf(problem), selection.chosen).lte(best.cost)).toBe(true);
      const value = sumOf(problem, problem.objective.terms, selection.chosen).toNumber() + problem.objective.constant;
      expect(Math.abs(selection.value - value)).toBeLessThanOrEqual(best.tolerance + 1e-15 * Math.abs(value));
      expect(selection.bound).toBe(selection.value);
    }));

  it.each([
    ["0.1 and 0.2 into 0.3", [0.1, 0.2, 0.25], 0.3, [0, 1]],
    ["nothing that is one unit over 10^11", [6e10, 4e10 + 1, 9e10], 1e11, [2]],
    ["nothing that is a cent over 10^18", [5e17, new Decimal("500000000000000000.01"), 9e17], 1e18, [2]],
    ["nothing that is 10^-300 over", [1e18, 1e-300, 1e18], 1e18, [2]],
  ])("fits %s", async (_, costs, budget, chosen) => {
    expect(await select(knapsack([2, 2, 3], costs, budget), { solver })).toMatchObject({ status: "optimal", chosen });
  });

  it("ends when countless selections are over budget by a hair", async () => {
    const extras = upTo(80).map((item) => 1 + ((item * 37) % 80));
    const costs = extras.map((extra) => 1e11 + extra);
    const problem = knapsack(
      extras.map(() => 1),
      costs,
      40e11 + (40 * 41) / 2 - 1,
    );
    problem.rows = [...problem.rows, { terms: extras.map((extra, item) => [item, extra % 7]), max: 200 }];
    const selection = await select(problem, { solver, tieBreak: costOf(problem) });
    expect(selection).toMatchObject({ status: "optimal", chosen: upTo(80).filter((item) => extras[item] < 40) });
  });

  it("ends when countless selections tie, and takes the cheapest", async () => {
    const costs = upTo(50).map((item) => 1e9 + 7919 * ((item * 17) % 50));
    const problem = knapsack(
      costs.map(() => Math.PI),
      costs.map(() => 1),
      20,
    );
    const selection = await select(problem, { solver, tieBreak: [...costs.entries()] });
    expect(selection).toMatchObject({ status: "optimal", chosen: upTo(50).filter((item) => (item * 17) % 50 < 20) });
  });

  it("ties values that differ only by rounding, but not those that differ by a billionth", async () => {
    const tied = knapsack([0.1, 0.2, 0.3], [2, 2, 3], 4);
    expect(await select(tied, { solver, tieBreak: costOf(tied) })).toMatchObject({ chosen: [2] });
    const near = knapsack([0.1, 0.2 + 1e-9, 0.3], [2, 2, 3], 4);
    expect(await select(near, { solver, tieBreak: costOf(near) })).toMatchObject({ chosen: [0, 1] });
  });

  it.each([
    [1000.3, -1000.2, 0.1],
    [250.01, -250, 0.01],
    [123456.7, -123456.6, 0.1],
  ])(
    "sees that %d and %d together gain one step, though floating point falls short of it",
    async (gain, loss, step) => {
      const plain = knapsack([gain, loss, step], [1, 1, 11], 10);
      const selection = await select({ ...plain, rows: [...plain.rows, firstNeedsSecond] }, { solver, start: [] });
      expect(selection).toMatchObject({ status: "optimal", chosen: [0, 1] });
    },
  );

  it("ties a pair whose large values cancel with a dearer item that is worth the same", async () => {
    const plain = knapsack([1000.3, -1000.2, 0.1], [1, 1, 3], 3);
    const selection = await select(
      { ...plain, rows: [...plain.rows, firstNeedsSecond] },
      { solver, start: [2], tieBreak: costOf(plain) },
    );
    expect(selection).toMatchObject({ status: "optimal", chosen: [0, 1] });
  });

  it("chooses among small values, however many vast ones are out of reach", async () => {
    const problem = knapsack([1e17, 1e17, 1e17, 2, 3], [9, 9, 9, 1, 2], 2);
    expect(await select(problem, { solver, start: [], tieBreak: costOf(problem) })).toMatchObject({ chosen: [4] });
  });

  it("says when time ran out between the proof and the choice among ties", async () => {
    const { problem } = hardToProve();
    const allTie = { ...problem, objective: { terms: [], constant: 0 } };
    const tieBreak = problem.objective.terms.map(([item, value]) => [item, -value] as const);
    const selection = await select(allTie, { solver, tieBreak, start: [], timeLimitMs: 50 });
    expect(selection).toMatchObject({ status: "optimal", tiesOpen: true });
  });

  it("answers when there is nothing to choose", async () => {
    const empty = { ...knapsack([], [], 0), objective: { terms: [], constant: 4 } };
    expect(await select(empty, { solver, tieBreak: [] })).toEqual({
      status: "optimal",
      chosen: [],
      value: 4,
      bound: 4,
    });
    expect(await select(knapsack([], [], -1), { solver })).toEqual({ status: "infeasible" });
    expect(await select({ ...knapsack([1], [1], 1), fixedIn: [0], fixedOut: [0] }, { solver })).toEqual({
      status: "infeasible",
    });
  });

  it.each([0, 20, 200])("gives an allowed selection and a true bound after %d ms", async (timeLimitMs) => {
    const { problem, planted } = hardToProve();
    const selection = await select(problem, { solver, timeLimitMs });
    expect(selection.status).toBe("feasible");
    if (selection.status !== "feasible") return;
    expect(isAllowed(problem, selection.chosen)).toBe(true);
    expect(selection.bound).toBeGreaterThanOrEqual(planted);
    expect(selection.bound).toBeLessThan(Infinity);
  });

  it("says unknown, and not infeasible, when time runs out with nothing found", async () => {
    const { problem, planted } = hardToProve();
    const rows = problem.rows.map((row) => ({ ...row, min: row.max }));
    const selection = await select({ ...problem, rows }, { solver, timeLimitMs: 50 });
    expect(selection.status).toBe("unknown");
    expect(selection["bound"]).toBeGreaterThanOrEqual(planted);
  });
});

/** Value is the sum of ten costs, and one hidden selection spends every budget to the last unit. */
function hardToProve() {
  const { between } = seeded(1);
  const costs = upTo(10).map(() => upTo(120).map(() => between(1, 1e6)));
  const hidden = upTo(120).filter(() => between(0, 1));
  const rows = costs.map((cost) => ({
    terms: [...cost.entries()],
    max: hidden.reduce((sum, item) => sum + cost[item], 0),
  }));
  const problem: SelectionProblem = {
    items: 120,
    products: [],
    objective: { terms: rows.flatMap((row) => row.terms), constant: 0 },
    rows,
  };
  return { problem, planted: rows.reduce((sum, row) => sum + row.max, 0) };
}

describe("selecting among like items", () => {
  it("finds the best selection of enumeration, and the cheapest of those that tie", () =>
    forSeeds(40, async (seed) => {
      const problem = nearCopies(seed);
      const best = enumerate(problem);
      const selection = await select(problem, { tieBreak: costOf(problem) });
      expect(selection.status).toBe(best ? "optimal" : "infeasible");
      expectBest(problem, best, chosenIn(selection));
      if (best) expect(sumOf(problem, costOf(problem), chosenIn(selection)!).lte(best.cost)).toBe(true);
    }));
});

describe("the choice of solver", () => {
  const { between } = seeded(2);
  const sized = (items: number) =>
    knapsack(
      upTo(items).map(() => between(1, 99)),
      upTo(items).map(() => between(1, 99)),
      20 * items,
    );

  it.each([
    ["glpk", 20, ["glpk"]],
    ["glpk", 500, ["glpk"]],
    ["highs", 20, ["highs"]],
    ["highs", 500, ["highs"]],
    ["auto", 20, []],
  ] as const)("with %s on %d items, calls %j", async (solver, items, expected) => {
    const spies = {
      glpk: vi.spyOn(await loadSolver("glpk"), "solve"),
      highs: vi.spyOn(await loadSolver("highs"), "solve"),
    };
    await select(sized(items), { solver });
    const called = Object.keys(spies).filter((name) => spies[name].mock.calls.length > 0);
    vi.restoreAllMocks();
    expect(called).toEqual(expected);
  });

  it.each([
    ["gives up", "unknown"],
    ["wrongly finds nothing better", "infeasible"],
  ] as const)("does no harm when the solver %s", (_, status) =>
    forSeeds(25, async (seed) => {
      const problem = randomProblem(seed, { most: 8 });
      vi.spyOn(await loadSolver("glpk"), "solve").mockReturnValue({ status });
      const selection = await select(problem, { solver: "glpk" }).finally(() => vi.restoreAllMocks());
      expectBest(problem, enumerate(problem), chosenIn(selection));
    }),
  );
});

describe("the linear program of a problem", () => {
  it("has its rows in order with terms summed exactly, then the tight linking rows", () => {
    const open = { min: -Infinity };
    expect(
      linearProgram({
        items: 2,
        products: [[0, 1]],
        objective: {
          terms: [
            [2, 5],
            [0, -1],
          ],
          constant: 9,
        },
        rows: [
          {
            terms: [
              [0, 0.1],
              [2, new Decimal(-3)],
              [0, 0.2],
            ],
            min: 0.25,
          },
        ],
        fixedIn: [0],
        fixedOut: [1],
      }),
    ).toEqual({
      sense: "maximise",
      variables: [
        { objective: -1, min: 1, max: 1, integer: true },
        { objective: 0, min: 0, max: 0, integer: true },
        { objective: 5, min: 0, max: 1, integer: false },
      ],
      rows: [
        {
          terms: [
            [0, 0.3],
            [2, -3],
          ],
          min: 0.25,
          max: Infinity,
        },
        {
          terms: [
            [2, 1],
            [0, -1],
          ],
          ...open,
          max: 0,
        },
        {
          terms: [
            [2, 1],
            [1, -1],
          ],
          ...open,
          max: 0,
        },
        {
          terms: [
            [2, -1],
            [0, 1],
            [1, 1],
          ],
          ...open,
          max: 1,
        },
      ],
    });
  });
});
