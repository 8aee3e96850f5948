// Lagrangian relaxation of the global constraints: an upper bound, and the loss of flipping each item.
// See docs/method/solving.md, "Relaxations".
import { compensatedSum, ROUNDING, sumAbs, medianAbs } from "../program/arithmetic.js";
import type { Incumbent } from "../program/incumbent.js";
import { toInequality, type Inequality } from "../program/constraint.js";
import { columnsOn, isLocal, type BinaryProgram, type Picks } from "../program/binary-program.js";
import type { SolveContext } from "../solvers/call-solver.js";
import type { Relaxation } from "./cores.js";
import { minimiseConvex, type Plane } from "./cutting-planes.js";
import { BucketElimination } from "./bucket-elimination.js";
import { solveLp } from "./linear.js";

/** The cutting-plane method needs too many steps for more multipliers than this, so the LP duals are used instead. */
const MOST_CUTTING_PLANE_MULTIPLIERS = 5;

/**
 * The subproblem's optimum at some multipliers. Its value is the bound, and its subgradient the dualised rows' slacks.
 */
interface SubproblemSolution extends Plane {
  picks: Picks;
}

function solveSubproblem(
  program: BinaryProgram,
  elimination: BucketElimination,
  dualised: Inequality[],
  multipliers: number[],
): SubproblemSolution {
  const values = Float64Array.from(program.values);
  const parts = [program.constant];
  dualised.forEach(({ columns, weights, max }, row) => {
    const multiplier = multipliers[row]!;
    for (let at = 0; at < columns.length; at++) values[columns[at]!]! -= multiplier * weights[at]!;
    parts.push(multiplier * max, ROUNDING * multiplier * sumAbs(weights));
  });
  const { value: optimum, picks } = elimination.solve(values);
  const on = columnsOn(program, picks);
  const subgradient = dualised.map(({ columns, weights, max }) =>
    columns.reduce((slack, column, at) => slack - on[column]! * weights[at]!, max),
  );
  return { at: multipliers, value: compensatedSum(parts) + optimum, subgradient, picks };
}

/**
 * Dualises only the global constraints, and keeps the products and the local constraints exact. That bound is much
 * tighter than the linear one, whose many small gaps add up. Undefined when the items interact too densely to
 * eliminate.
 */
export async function solveLagrangianRelaxation(
  program: BinaryProgram,
  incumbent: Incumbent,
  context: SolveContext,
): Promise<Relaxation | undefined> {
  const local = program.constraints.map((constraint) => isLocal(program, constraint));
  const kept = program.constraints.filter((_, row) => local[row]);
  const elimination = BucketElimination.of(program, kept);
  if (!elimination) return undefined;
  const dualised = program.constraints.filter((_, row) => !local[row]).map(toInequality);

  const planeAt = (multipliers: number[]): SubproblemSolution => {
    const plane = solveSubproblem(program, elimination, dualised, multipliers);
    // Feasible picks are near the optimum long before the multipliers converge, which matters under a short time limit.
    if (plane.subgradient.every((slack) => slack >= 0)) incumbent.offer(program, plane.picks);
    return plane;
  };
  async function findMultipliers(): Promise<number[]> {
    if (dualised.length > MOST_CUTTING_PLANE_MULTIPLIERS) {
      const { duals } = await solveLp(program, context);
      return [...duals.subarray(0, local.length)].filter((_, row) => !local[row]);
    }
    return minimiseConvex(planeAt, {
      dimensions: dualised.length,
      unit: medianAbs(program.values),
      shouldContinue: (bound) => bound >= incumbent.cutoff && context.workBudget.remainingMs > 0,
    });
  }

  const { value, picks } = planeAt(await findMultipliers());
  return { bound: value, picks, losses: elimination.losses(picks) };
}
