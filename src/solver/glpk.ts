import loadGlpk, { type GLPK, type LP } from "glpk.js/node";
import { handleDegeneratePrograms } from "./degenerate-programs.js";
import {
  isInteger,
  LONGEST_MS,
  type Program,
  type Row,
  type Solution,
  type SolveOptions,
  type Solver,
  type Term,
} from "./program.js";

function boundsOf(api: GLPK, { min, max }: { min: number; max: number }): { type: number; lb: number; ub: number } {
  const [hasMin, hasMax] = [Number.isFinite(min), Number.isFinite(max)];
  if (hasMin && hasMax) return { type: min === max ? api.GLP_FX : api.GLP_DB, lb: min, ub: max };
  if (hasMin) return { type: api.GLP_LO, lb: min, ub: 0 };
  if (hasMax) return { type: api.GLP_UP, lb: 0, ub: max };
  return { type: api.GLP_FR, lb: 0, ub: 0 };
}

function toGlpk(api: GLPK, { sense, variables, rows }: Program): LP {
  return {
    name: "program",
    objective: {
      name: "objective",
      direction: sense === "maximise" ? api.GLP_MAX : api.GLP_MIN,
      vars: variables.map(({ objective }, index) => ({ name: `v${index}`, coef: objective })),
    },
    subjectTo: rows.map((row, index) => ({
      name: `r${index}`,
      vars: row.terms.map(([variable, coef]) => ({ name: `v${variable}`, coef })),
      bnds: boundsOf(api, row),
    })),
    bounds: variables.map((variable, index) => ({ name: `v${index}`, ...boundsOf(api, variable) })),
    generals: variables.flatMap(({ integer }, index) => (integer ? [`v${index}`] : [])),
  };
}

/** GLPK has no cutoff of its own. */
function cutoffRow({ sense, variables }: Program, cutoff: number): Row {
  const size = variables.reduce((most, { objective }) => Math.max(most, Math.abs(objective)), 0) || 1;
  const factor = (sense === "maximise" ? 1 : -1) / size;
  const terms = variables.map(({ objective }, index): Term => [index, objective * factor]);
  return { terms, min: cutoff * factor, max: Infinity };
}

function solve(api: GLPK, program: Program, { timeLimitMs = Infinity, cutoff }: SolveOptions): Solution {
  const integer = isInteger(program);
  const rows = integer && cutoff !== undefined ? [...program.rows, cutoffRow(program, cutoff)] : program.rows;
  // With its presolver, GLPK calls an infeasible linear program "undefined"; without it, it refuses an integer one.
  const { result } = api.solve(toGlpk(api, { ...program, rows }), {
    msglev: api.GLP_MSG_OFF,
    presol: integer,
    mipgap: 0,
    tmlim: Math.min(Math.max(timeLimitMs, 1), LONGEST_MS) / 1000,
  });
  if (result.status === api.GLP_NOFEAS) return { status: "infeasible" };
  if (result.status === api.GLP_UNBND) return { status: "unbounded" };
  if (result.status !== api.GLP_OPT && result.status !== api.GLP_FEAS) return { status: "unknown" };
  const { dual } = result;
  return {
    status: result.status === api.GLP_OPT ? "optimal" : "feasible",
    objective: result.z,
    values: program.variables.map((_, index) => result.vars[`v${index}`] ?? 0),
    duals: dual && program.rows.map((_, index) => dual[`r${index}`] ?? 0),
  };
}

/**
 * GLPK prints on numerical trouble whatever its message level, which would spoil a command's output. It captures
 * console.log while loading, so it is given one that is silent during a solve.
 */
export async function newGlpk(): Promise<Solver> {
  const { log } = console;
  let solving = false;
  console.log = (...parts: unknown[]) => (solving ? undefined : log(...parts));
  const api = await loadGlpk().finally(() => (console.log = log));
  return handleDegeneratePrograms((program, options) => {
    solving = true;
    try {
      return solve(api, program, options);
    } finally {
      solving = false;
    }
  });
}

/** Loaded eagerly, for small programs. It has no hard timeout. */
export const glpk: Solver = await newGlpk();
