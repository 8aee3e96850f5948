import type { Highs, Model, ModelData } from "highs";
import { guarded } from "./guarded.js";
import type { Program, Solution, SolveOptions, Solver } from "./program.js";

// The package types describe its CommonJS build, so TypeScript mistakes the default export for the whole module.
const loadHighs = (await import("highs")).default as unknown as () => Promise<Highs>;

const HAS_SOLUTION = 2;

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

function run(engine: Highs, model: Model, program: Program, options: SolveOptions): Solution {
  const { timeLimitMs = Infinity, cutoff, onProgress } = options;
  const { callbackType, modelStatus } = engine.constants;
  const sign = signOf(program);
  const integer = program.variables.some((variable) => variable.integer);
  const limit = integer && cutoff !== undefined ? sign * cutoff : Infinity;
  // Left to itself, HiGHS calls a solution optimal within 0.01% of the bound.
  model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
  if (timeLimitMs < Infinity) model.options.set("time_limit", Math.max(timeLimitMs, 1) / 1000);
  if (limit < Infinity) model.options.set("objective_bound", limit);
  model.passModel(toHighs(engine, program));
  model.run({
    [callbackType.mipImprovingSolution]({ data }) {
      const { mip_solution: values, objective_function_value: objective = Infinity } = data;
      if (!values || objective > limit) return;
      onProgress?.({ status: "feasible", objective: sign * objective, values: Array.from(values) });
    },
  });

  const status = model.getModelStatus();
  if (status === modelStatus.infeasible || status === modelStatus.objectiveBound) return { status: "infeasible" };
  if (status === modelStatus.unbounded) return { status: "unbounded" };
  if (model.info.get("primal_solution_status") !== HAS_SOLUTION) return { status: "unknown" };
  const optimal = status === modelStatus.optimal;
  const objective = model.getObjectiveValue();
  if (objective > limit) return { status: optimal ? "infeasible" : "unknown" };
  const { colValue, rowDual } = model.getSolution();
  return {
    status: optimal ? "optimal" : "feasible",
    objective: sign * objective,
    values: Array.from(colValue),
    ...(integer
      ? { bound: sign * Number(model.info.get("mip_dual_bound")) }
      : { duals: Array.from(rowDual, (dual) => sign * dual) }),
  };
}

export async function newHighs(): Promise<Solver> {
  const engine = await loadHighs();
  return guarded((program, options) => {
    const model = engine.createModel();
    try {
      return run(engine, model, program, options);
    } finally {
      model.dispose();
    }
  });
}
