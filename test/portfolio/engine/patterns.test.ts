import { describe, expect, it } from "vitest";
import { programme } from "../../../bench/generated-programmes.js";
import { paperProgram, plainSolve } from "../../../bench/plain-solvers.js";
import { parseCase } from "../../../src/model/index.js";
import { select } from "../../../src/portfolio/engine/index.js";
import { decompose } from "../../../src/portfolio/engine/multiple-choice/decomposition.js";
import { searchPatterns } from "../../../src/portfolio/engine/multiple-choice/search.js";
import { toBinaryProgram } from "../../../src/portfolio/engine/program/binary-program.js";
import { Incumbent } from "../../../src/portfolio/engine/program/incumbent.js";
import { presolve } from "../../../src/portfolio/engine/program/presolve.js";
import { WorkBudget } from "../../../src/portfolio/engine/program/work-budget.js";
import { formulate, toSelectionProblem } from "../../../src/portfolio/index.js";

const problemOf = (file: object) => toSelectionProblem(formulate(parseCase(file)));

/** Each seed has its own mix of carry-over, ties, rules and interactions. Some mixes are infeasible. */
function awkwardProblem(seed: number) {
  const has = (bit: number) => ((seed * 37) >> bit) % 2 === 1;
  const file = programme({
    projects: 16,
    periods: 3,
    seed,
    carryOver: has(0),
    discount: has(1) ? 1 : 0.9,
    interactions: 0.25,
  });
  if (has(2)) file.rules.push({ kind: "requires", project: "p7", needs: ["p8", "p9"], any: true, timing: "start" });
  if (has(3)) file.rules.push({ kind: "count", projects: ["p3", "p6", "p9", "p10", "p11", "p12", "p13"], min: 5 });
  if (has(4)) file.interactions.push({ projects: ["p1", "p10", "p14"], value: 0.4 });
  if (has(5)) file.projects[11].performance.value *= -1;
  return problemOf(file);
}

function search(problem, work = Infinity) {
  const incumbent = new Incumbent(toBinaryProgram(problem));
  const program = presolve(incumbent.original);
  const bound = program ? searchPatterns(program, incumbent, new WorkBudget(Infinity, work)) : -Infinity;
  return { value: incumbent.on && incumbent.value, bound, proven: bound < incumbent.cutoff };
}

describe("the search over patterns", () => {
  it("proves, on its own, the optimum that HiGHS finds, or that there is none", async () => {
    const outcomes: string[] = [];
    for (let seed = 1; seed <= 18; seed++) {
      const problem = awkwardProblem(seed);
      const { value: best = -Infinity } = await plainSolve("highs", paperProgram(problem), 30_000);
      const { value = -Infinity, bound, proven } = search(problem, 1e8);
      expect(value, `seed ${seed}`).toBeLessThanOrEqual(best + 1e-6);
      expect(proven ? value : bound, `seed ${seed}`).toBeGreaterThanOrEqual(best - 1e-6);
      outcomes.push(!proven ? "open" : best === -Infinity ? "infeasible" : "optimal");
    }
    expect(outcomes).toContain("infeasible");
    // It leaves the proof to other stages when a block has too many patterns.
    expect(outcomes.filter((outcome) => outcome === "open").length).toBeLessThan(4);
  });

  it("gives a true bound whenever it is stopped", () => {
    const problem = problemOf(programme({ projects: 60, periods: 4 }));
    const best = search(problem);
    expect(best.proven).toBe(true);
    const stopped = [1, 1.1e7, 3e7].map((work) => search(problem, work));
    expect(stopped.map(({ proven }) => proven)).toContain(false);
    for (const { value, bound } of stopped) expect(Math.max(bound, value!)).toBeGreaterThanOrEqual(best.value!);
  });

  it("comes within 0.1% of its bound on a large programme with little work", () => {
    const { value, bound } = search(problemOf(programme({ projects: 500, periods: 5, carryOver: true })), 3e7);
    expect(value).toBeGreaterThan(0.999 * bound);
  });

  it("is the stage that proves a plan, and leaves a case without periods to the others", async () => {
    const file = programme({ projects: 60, periods: 4 });
    expect(await select(problemOf(file))).toMatchObject({ status: "optimal", provenBy: "pattern-search" });
    const projects = file.projects.map(({ id, performance }, at) => ({ id, performance, cost: { capital: 10 + at } }));
    const resources = [{ id: "capital", budget: 900 }];
    const flat = problemOf({ ...file, periods: undefined, projects, resources, rules: [] });
    expect(decompose(presolve(toBinaryProgram(flat))!)).toBeUndefined();
  });
});
