import type { Highs, Model, ModelData } from "highs";
import { handleDegeneratePrograms } from "./degenerate-programs.js";
import { isInteger, type Program, type Solution, type SolveOptions, type Solver } from "./program.js";

// The package types describe its CommonJS build, so TypeScript mistakes the default export for the whole module.
const loadHighs = (await import("highs")).default as unknown as () => Promise<Highs>;

/** HiGHS reads a cutoff only as an upper limit, so every program is handed over as one to minimise. */
const signOf = ({ sense }: Program): number => (sense === "maximise" ? -1 : 1);

function toHighs({ constants: { variableType } }: Highs, program: Program): ModelData {
  const { variables, rows } = program;
  const size = { numCols: variables.length, numRows: rows.length };
  const terms = rows.flatMap((row) => row.terms);
  let end = 0;
  return {
    ...size,
    colCost: variables.map(({ objective }) => signOf(program) * objective),
    colLower: variables.map(({ min }) => min),
    colUpper: variables.map(({ max }) => max),
    rowLower: rows.map(({ min }) => min),
    rowUpper: rows.map(({ max }) => max),
    matrix: {
      ...size,
      format: "csr",
      starts: [0, ...rows.map((row) => (end += row.terms.length))],
      indices: terms.map(([variable]) => variable),
      values: terms.map(([, coefficient]) => coefficient),
    },
    integrality: variables.map(({ integer }) => (integer ? variableType.integer : variableType.continuous)),
  };
}

/** `limit` is the cutoff as HiGHS sees it. HiGHS prunes by it, but may still hold a solution that is worse. */
function solutionOf({ constants }: Highs, model: Model, program: Program, limit: number): Solution {
  const { modelStatus, solutionStatus } = constants;
  const status = model.getModelStatus();
  if (status === modelStatus.infeasible || status === modelStatus.objectiveBound) return { status: "infeasible" };
  if (status === modelStatus.unbounded) return { status: "unbounded" };
  const sign = signOf(program);
  const optimal = status === modelStatus.optimal;
  // After an error HiGHS leaves the dual bound at 0. A bound beyond the cutoff would claim a proof, so it is dropped
  // too.
  const timedOut = isInteger(program) && status === modelStatus.timeLimit;
  const dualBound = timedOut ? Number(model.info.get("mip_dual_bound")) : NaN;
  const unproven = Number.isFinite(dualBound) && dualBound < limit ? { bound: sign * dualBound } : {};
  if (model.info.get("primal_solution_status") !== solutionStatus.feasible) return { status: "unknown", ...unproven };
  const objective = model.getObjectiveValue();
  if (objective > limit) return optimal ? { status: "infeasible" } : { status: "unknown", ...unproven };
  const { colValue, rowDual } = model.getSolution();
  const found = {
    objective: sign * objective,
    values: Array.from(colValue),
    ...(!isInteger(program) && { duals: Array.from(rowDual, (dual) => sign * dual) }),
  };
  return optimal ? { status: "optimal", ...found } : { status: "feasible", ...found, ...unproven };
}

function run(api: Highs, model: Model, program: Program, options: SolveOptions): Solution {
  const { timeLimitMs = Infinity, cutoff, onProgress } = options;
  const sign = signOf(program);
  const limit = isInteger(program) && cutoff !== undefined ? sign * cutoff : Infinity;
  // Left to itself, HiGHS calls a solution optimal within 0.01% of the bound.
  model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
  if (timeLimitMs < Infinity) model.options.set("time_limit", Math.max(timeLimitMs, 1) / 1000);
  if (limit < Infinity) model.options.set("objective_bound", limit);
  model.passModel(toHighs(api, program));
  model.run({
    [api.constants.callbackType.mipImprovingSolution]({ data }) {
      const { mip_solution: values, objective_function_value: objective = Infinity } = data;
      if (!values || objective > limit) return;
      onProgress?.({ status: "feasible", objective: sign * objective, values: Array.from(values) });
    },
  });
  return solutionOf(api, model, program, limit);
}

export async function newHighs(): Promise<Solver> {
  const api = await loadHighs();
  return handleDegeneratePrograms((program, options) => api.withModel((model) => run(api, model, program, options)));
}
