import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { newGlpk } from "../../src/solver/glpk.js";
import { newHighs } from "../../src/solver/highs.js";
import { glpk, loadSolver, type Program, type Row, type Solution, type Solver } from "../../src/solver/index.js";
import { withHardTimeout } from "../../src/solver/hard-timeout.js";

const variable = (objective, more = {}) => ({ objective, min: 0, max: Infinity, integer: false, ...more });
const binary = (objective) => variable(objective, { max: 1, integer: true });
const row = (weights: number[], bounds): Row => ({
  terms: [...weights.entries()],
  min: -Infinity,
  max: Infinity,
  ...bounds,
});
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 7));

const workshop: Program = {
  sense: "maximise",
  variables: [variable(30), variable(50)],
  rows: [row([1, 2], { max: 40 }), row([2, 1], { max: 50 })],
};

/** Splitting 60 items into equal halves on six scales at once, which no solver finishes. */
const marketSplit: Program = {
  sense: "maximise",
  variables: Array.from({ length: 60 }, () => binary(1)),
  rows: [1, 2, 3, 4, 5, 6].map((scale) => {
    const weights = Array.from(
      { length: 60 },
      (_, item) => Math.floor(Math.abs(Math.sin(item * 7 + scale * 1000) * 1e6)) % 100,
    );
    const half = Math.floor(weights.reduce((sum, weight) => sum + weight) / 2);
    return row(weights, { min: half, max: half });
  }),
};

describe.each([
  ["glpk, at hand", async () => glpk],
  ["glpk", () => loadSolver("glpk")],
  ["highs", () => loadSolver("highs")],
])("the solver %s", (_, load) => {
  const solve = async (program: Program, options?) => (await load()).solve(program, options);

  it("gives the values and duals of a linear program", async () => {
    expect(await solve(workshop)).toEqual({
      status: "optimal",
      objective: expect.closeTo(1100, 7),
      values: near(20, 10),
      duals: near(70 / 3, 10 / 3),
    });
  });

  it("minimises, with free, negative and fixed variables", async () => {
    const variables = [
      variable(2, { min: -Infinity }),
      variable(-1, { min: -Infinity, max: -2 }),
      variable(1, { min: 3, max: 3 }),
    ];
    const solution = await solve({ sense: "minimise", variables, rows: [row([1, 0, 1], { min: -4 })] });
    expect(solution).toMatchObject({ status: "optimal", values: near(-7, -2, 3), duals: near(2) });
  });

  it("tells infeasible from unbounded", async () => {
    const odd = { ...workshop, variables: [binary(1), binary(1)], rows: [row([2, 2], { min: 1, max: 1 })] };
    expect(await solve(odd)).toEqual({ status: "infeasible" });
    expect(await solve({ ...odd, rows: [row([1, 1], { min: 3 })] })).toEqual({ status: "infeasible" });
    expect(await solve({ ...workshop, rows: [row([1, 1], { max: -1 })] })).toEqual({ status: "infeasible" });
    expect(await solve({ ...workshop, rows: [row([1, -1], { max: 1 })] })).toEqual({ status: "unbounded" });
  });

  it("copes with no variables, no rows, crossed bounds and fractional bounds on an integer", async () => {
    const empty: Program = { sense: "maximise", variables: [], rows: [] };
    expect(await solve(empty)).toMatchObject({ status: "optimal", values: [] });
    expect(await solve({ ...empty, rows: [row([], { min: 1 })] })).toEqual({ status: "infeasible" });
    expect(await solve({ ...workshop, rows: [row([1, 1], { min: 2, max: 1 })] })).toEqual({ status: "infeasible" });
    const variables = [variable(1, { max: 2.5, integer: true })];
    expect(await solve({ ...empty, variables })).toMatchObject({ status: "optimal", values: [2] });
  });

  it.each([Infinity, 1e12])("takes a time limit of %d as none", async (timeLimitMs) => {
    expect(await solve(workshop, { timeLimitMs })).toMatchObject({ status: "optimal" });
  });

  it("claims no proof when time runs out", async () => {
    expect(await solve(marketSplit, { timeLimitMs: 30 })).toMatchObject({ status: "unknown" });
  });

  it("agrees with enumeration on 0-1 programs, with or without a cutoff", async () => {
    const numbers = fc.array(fc.integer({ min: -9, max: 20 }), { minLength: 6, maxLength: 6 });
    const cutoffs = fc.option(
      fc.integer({ min: -20, max: 40 }).map((whole) => whole + 0.5),
      { nil: undefined },
    );
    const property = fc.asyncProperty(
      numbers,
      numbers,
      fc.constantFrom(1, -1),
      cutoffs,
      async (values, weights, sign, cutoff) => {
        const sum = (terms: number[], bits: number) =>
          terms.reduce((total, term, at) => total + term * ((bits >> at) & 1), 0);
        const fitting = Array.from({ length: 64 }, (_, bits) => bits).filter((bits) => sum(weights, bits) <= 15);
        const best = Math.max(...fitting.map((bits) => sum(values, bits)));
        const solution = await solve(
          {
            sense: sign > 0 ? "maximise" : "minimise",
            variables: values.map((value) => binary(sign * value)),
            rows: [row(weights, { max: 15 })],
          },
          { cutoff: cutoff && sign * cutoff },
        );
        const expected =
          best < (cutoff ?? -Infinity) ? { status: "infeasible" } : { objective: expect.closeTo(sign * best, 6) };
        expect(solution).toMatchObject(expected);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("HiGHS, out of time", () => {
  it("gives a true bound although it has found nothing that beats the cutoff", async () => {
    const planted = (terms: Row["terms"]) => terms.reduce((sum, [item, weight]) => sum + (item % 2) * weight, 0);
    const rows = marketSplit.rows.map(({ terms }) => ({ terms, min: planted(terms), max: planted(terms) }));
    // Unwatched, and for ever longer, since a busy machine may reach no bound at first.
    const highs = await newHighs();
    let solution: Solution = { status: "unknown" };
    for (let timeLimitMs = 100; !("bound" in solution) && timeLimitMs < 10_000; timeLimitMs *= 2) {
      solution = highs.solve({ ...marketSplit, rows }, { timeLimitMs, cutoff: 30.5 });
    }
    expect(solution.status).toBe("unknown");
    expect(solution["bound"]).toBeGreaterThan(30.5);
    expect(solution["bound"]).toBeLessThanOrEqual(60);
  });
});

describe("loading a solver", () => {
  /** The loader, with nothing loaded yet and this in place of HiGHS's. */
  async function loaderWith(newHighs: () => Promise<Solver>) {
    vi.resetModules();
    vi.doMock("../../src/solver/highs.js", () => ({ newHighs }));
    onTestFinished(() => vi.doUnmock("../../src/solver/highs.js"));
    return import("../../src/solver/load.js");
  }

  it("is not waited for beyond the time limit, and goes on for the next caller", async () => {
    let finish: (solver: Solver) => void;
    const loading = new Promise<Solver>((resolve) => (finish = resolve));
    const { loadSolverWithin } = await loaderWith(() => loading);
    expect(await loadSolverWithin("highs", 1)).toBeUndefined();
    finish!(glpk);
    expect((await loadSolverWithin("highs", Infinity))?.solve(workshop).status).toBe("optimal");
  });

  it("is tried again after it has failed", async () => {
    const factory = vi.fn().mockRejectedValueOnce(new Error("Out of memory")).mockResolvedValue(glpk);
    const loader = await loaderWith(factory);
    await expect(loader.loadSolver("highs")).rejects.toThrow("Out of memory");
    expect((await loader.loadSolver("highs")).solve(workshop).status).toBe("optimal");
  });
});

describe("loading GLPK", () => {
  it("leaves the console as it was", async () => {
    const { log } = console;
    await newGlpk();
    expect(console.log).toBe(log);
  });
});

describe("a watched solver", () => {
  const found = { status: "feasible", objective: 3, values: [1, 0] } as const;

  it("is stopped when it ignores its time limit, and gives the last solution it reported", () => {
    const retire = vi.fn();
    const endless = (_, { onProgress }) => {
      onProgress(found);
      for (;;);
    };
    expect(withHardTimeout({ solve: endless }, retire).solve(workshop, { timeLimitMs: 300 })).toEqual(found);
    expect(retire).toHaveBeenCalledOnce();
  });

  it("is not used again after it has aborted", () => {
    const solve = vi.fn(() => {
      throw new Error("Aborted");
    });
    const solver = withHardTimeout({ solve }, () => {});
    expect([solver.solve(workshop), solver.solve(workshop)]).toEqual([{ status: "unknown" }, { status: "unknown" }]);
    expect(solve).toHaveBeenCalledOnce();
  });

  it("hears of HiGHS's solutions as they are found", async () => {
    const onProgress = vi.fn();
    const rows = marketSplit.rows.slice(0, 2).map((split) => ({ ...split, min: -Infinity }));
    const solution = (await loadSolver("highs")).solve({ ...marketSplit, rows }, { onProgress });
    expect(solution).toMatchObject({
      status: "optimal",
      objective: expect.closeTo(onProgress.mock.lastCall![0].objective, 6),
    });
  });
});
