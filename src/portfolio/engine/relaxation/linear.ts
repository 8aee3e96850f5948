// The linear (LP) relaxation: an upper bound, and reduced costs as losses.
// See docs/method/solving.md, "Relaxations".
import type { Program } from "../../../solver/index.js";
import { maxAbs, medianAbs } from "../program/arithmetic.js";
import type { BinaryProgram } from "../program/binary-program.js";
import { callSolver, type SolveContext, toRow } from "../solvers/call-solver.js";
import type { Relaxation } from "./cores.js";
import { LpRelaxation } from "./safe-bounds.js";
import { Tableau } from "./dual-simplex.js";

/** A limit on rows² × columns, which is about what solving on a dense tableau costs. */
const MOST_TABLEAU_WORK = 200_000_000;
const MOST_TABLEAU_COLUMNS = 2000;
/** The solver's objective is scaled to a median of 1, unless a coefficient would then exceed this. */
const LARGEST_SCALED_VALUE = 1e6;
/**
 * Relative to the median value. Smaller losses are rounding residue and count as 0, or they would order items by
 * chance.
 */
const NO_LOSS = 1e-9;

/** A dual for each row and a value for each column. Any duals give a valid bound, so zeros do when solving fails. */
export async function solveLp(
  program: BinaryProgram,
  context: SolveContext,
): Promise<{ lp: LpRelaxation; duals: Float64Array; lpValues: Float64Array }> {
  const { values } = program;
  const lp = new LpRelaxation(program);
  const duals = new Float64Array(lp.rows.length);
  const lpValues = new Float64Array(values.length);
  if (context.workBudget.remainingMs <= 0) return { lp, duals, lpValues };
  if (duals.length ** 2 * values.length <= MOST_TABLEAU_WORK && values.length <= MOST_TABLEAU_COLUMNS) {
    const tableau = Tableau.first(lp);
    if (!tableau.solve(-Infinity, duals)) duals.fill(0);
    tableau.writeValues(lpValues);
  } else {
    const unit = Math.max(medianAbs(values), maxAbs(values) / LARGEST_SCALED_VALUE);
    const variables = values.map((value) => ({ objective: value / unit, min: 0, max: 1, integer: false }));
    const solverProgram: Program = { sense: "maximise", variables, rows: lp.rows.map(toRow) };
    const solution = await callSolver(solverProgram, context);
    if ("values" in solution) {
      lpValues.set(solution.values);
      duals.set(solution.duals?.map((dual) => dual * unit) ?? []);
    }
  }
  return { lp, duals: duals.map((dual) => (dual > 0 ? dual : 0)), lpValues };
}

/** Dualises every constraint and linking row, so the losses are the reduced costs. */
export async function solveLinearRelaxation(program: BinaryProgram, context: SolveContext): Promise<Relaxation> {
  const { lp, duals, lpValues } = await solveLp(program, context);
  const bound = lp.bound(duals);
  const itemValues = lpValues.subarray(0, program.items);
  const picks = Uint8Array.from(itemValues, (lpValue) => Number(lpValue > 0.5));
  const least = NO_LOSS * medianAbs(program.values);
  const losses = Float64Array.from(picks, (pick, item) => {
    const loss = pick ? lp.reducedCosts[item]! : -lp.reducedCosts[item]!;
    return loss > least ? loss : 0;
  });
  return { bound, picks, losses, fractionalities: itemValues.map((lpValue) => Math.min(lpValue, 1 - lpValue)) };
}
