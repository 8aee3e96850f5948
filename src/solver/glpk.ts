import loadGlpk, { type LP } from "glpk.js/node";
import type { Program, Solution, SolveOptions, Solver } from "./program.js";

const engine = await loadGlpk();

function boundsOf({ min, max }: { min: number; max: number }): { type: number; lb: number; ub: number } {
  const [low, high] = [Number.isFinite(min), Number.isFinite(max)];
  const both = min === max ? engine.GLP_FX : engine.GLP_DB;
  const type = low ? (high ? both : engine.GLP_LO) : high ? engine.GLP_UP : engine.GLP_FR;
  return { type, lb: low ? min : 0, ub: high ? max : 0 };
}

function toGlpk({ sense, variables, rows }: Program): LP {
  return {
    name: "program",
    objective: {
      name: "objective",
      direction: sense === "maximise" ? engine.GLP_MAX : engine.GLP_MIN,
      vars: variables.map(({ objective }, index) => ({ name: `v${index}`, coef: objective })),
    },
    subjectTo: rows.map((row, index) => ({
      name: `r${index}`,
      vars: row.terms.map(([variable, coef]) => ({ name: `v${variable}`, coef })),
      bnds: boundsOf(row),
    })),
    bounds: variables.map((variable, index) => ({ name: `v${index}`, ...boundsOf(variable) })),
    generals: variables.flatMap(({ integer }, index) => (integer ? [`v${index}`] : [])),
  };
}

function solve(program: Program, { timeLimitMs }: SolveOptions = {}): Solution {
  const integer = program.variables.some((variable) => variable.integer);
  // With its presolver, GLPK calls an infeasible linear program "undefined"; without it, it refuses an integer one.
  const { result } = engine.solve(toGlpk(program), {
    msglev: engine.GLP_MSG_OFF,
    presol: integer,
    ...(timeLimitMs === undefined ? {} : { tmlim: Math.max(timeLimitMs, 1) / 1000 }),
  });
  if (result.status === engine.GLP_NOFEAS) return { status: "infeasible" };
  if (result.status === engine.GLP_UNBND) return { status: "unbounded" };
  if (result.status !== engine.GLP_OPT && result.status !== engine.GLP_FEAS) return { status: "unknown" };
  const { dual } = result;
  return {
    status: result.status === engine.GLP_OPT ? "optimal" : "feasible",
    objective: result.z,
    values: program.variables.map((_, index) => result.vars[`v${index}`] ?? 0),
    duals: dual && program.rows.map((_, index) => dual[`r${index}`] ?? 0),
  };
}

export const glpk: Solver = { solve };
