import loadGlpk, { type GLPK, type LP } from "glpk.js/node";
import { guarded } from "./guarded.js";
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

function boundsOf(engine: GLPK, { min, max }: { min: number; max: number }): { type: number; lb: number; ub: number } {
  const [hasMin, hasMax] = [Number.isFinite(min), Number.isFinite(max)];
  if (hasMin && hasMax) return { type: min === max ? engine.GLP_FX : engine.GLP_DB, lb: min, ub: max };
  if (hasMin) return { type: engine.GLP_LO, lb: min, ub: 0 };
  if (hasMax) return { type: engine.GLP_UP, lb: 0, ub: max };
  return { type: engine.GLP_FR, lb: 0, ub: 0 };
}

function toGlpk(engine: GLPK, { sense, variables, rows }: Program): LP {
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
      bnds: boundsOf(engine, row),
    })),
    bounds: variables.map((variable, index) => ({ name: `v${index}`, ...boundsOf(engine, variable) })),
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

function solve(engine: GLPK, program: Program, { timeLimitMs = Infinity, cutoff }: SolveOptions): Solution {
  const integer = isInteger(program);
  const rows = integer && cutoff !== undefined ? [...program.rows, cutoffRow(program, cutoff)] : program.rows;
  // With its presolver, GLPK calls an infeasible linear program "undefined"; without it, it refuses an integer one.
  const { result } = engine.solve(toGlpk(engine, { ...program, rows }), {
    msglev: engine.GLP_MSG_OFF,
    presol: integer,
    mipgap: 0,
    tmlim: Math.min(Math.max(timeLimitMs, 1), LONGEST_MS) / 1000,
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

/**
 * When it meets hard numbers GLPK prints, whatever its message level, which would spoil a command's output. It prints to
 * the console.log it finds while loading, so it is shown one that is silent during a solve.
 */
export async function newGlpk(): Promise<Solver> {
  const { log } = console;
  let solving = false;
  console.log = (...parts: unknown[]) => (solving ? undefined : log(...parts));
  const engine = await loadGlpk().finally(() => (console.log = log));
  return guarded((program, options) => {
    solving = true;
    try {
      return solve(engine, program, options);
    } finally {
      solving = false;
    }
  });
}

/** Always at hand, for small programs. Nothing watches it. */
export const glpk: Solver = await newGlpk();
