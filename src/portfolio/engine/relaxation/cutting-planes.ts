// Kelley's cutting-plane method with a box trust region. It minimises a convex function, here the Lagrangian dual.
// See docs/method/solving.md, "Relaxations".
import { glpk, type Row, type Term, type Variable } from "../../../solver/index.js";

/** A supporting plane of a convex function: its value and a subgradient at one point. */
export interface Plane {
  at: number[];
  value: number;
  subgradient: number[];
}

interface MinimiseOptions {
  dimensions: number;
  /** The usual size of a coordinate. */
  unit: number;
  /** Called before each step with the lowest value so far. False stops the method. */
  shouldContinue: (value: number) => boolean;
}

const PLANES_PER_DIMENSION = 30;
const PRECISION = 1e-6;
/** A step of this fraction of the radius has reached the edge of the box. */
const AT_EDGE = 0.99;
const BOX_GROWTH = 3;
const STEP_TIME_LIMIT_MS = 1000;

/** The master problem: minimises the maximum of the planes within `radius` of the centre. `decrease` is in units. */
function solveMaster(planes: Plane[], centre: Plane, radius: number, unit: number): { at: number[]; decrease: number } {
  // The variables are the step along each axis, then the change in the function's value.
  const level = centre.at.length;
  const rows = planes.map(({ at, value, subgradient }): Row => {
    const atCentre = subgradient.reduce((sum, slope, axis) => sum + slope * (centre.at[axis]! - at[axis]!), value);
    const terms: Term[] = [...subgradient.map((slope, axis): Term => [axis, slope]), [level, -1]];
    return { terms, min: -Infinity, max: (centre.value - atCentre) / unit };
  });
  const steps = centre.at.map((from): Variable => {
    return { objective: 0, min: -Math.min(from, radius) / unit, max: radius / unit, integer: false };
  });
  const variables = [...steps, { objective: 1, min: -Infinity, max: Infinity, integer: false }];
  const solution = glpk.solve({ sense: "minimise", variables, rows }, { timeLimitMs: STEP_TIME_LIMIT_MS });
  if (solution.status !== "optimal") return { at: centre.at, decrease: 0 };
  const at = centre.at.map((from, axis) => Math.max(from + solution.values[axis]! * unit, 0));
  return { at, decrease: -solution.objective };
}

/** An approximate minimiser over x ≥ 0. The box grows whenever an improving step reaches its edge. */
export function minimiseConvex(
  planeAt: (at: number[]) => Plane,
  { dimensions, unit, shouldContinue }: MinimiseOptions,
): number[] {
  let centre = planeAt(new Array<number>(dimensions).fill(0));
  const planes = [centre];
  let radius = 2 * unit;
  while (planes.length < PLANES_PER_DIMENSION * (dimensions + 1) && shouldContinue(centre.value)) {
    const { at, decrease } = solveMaster(planes, centre, radius, unit);
    if (decrease < PRECISION) break;
    const plane = planeAt(at);
    planes.push(plane);
    if (!(plane.value < centre.value)) continue;
    if (at.some((to, axis) => to - centre.at[axis]! > AT_EDGE * radius)) radius *= BOX_GROWTH;
    centre = plane;
  }
  return centre.at;
}
