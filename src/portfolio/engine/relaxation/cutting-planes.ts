import { glpk, type Row, type Term, type Variable } from "../../../solver/index.js";

/** A convex function's height and slopes at one point. */
export interface Plane {
  at: number[];
  height: number;
  slopes: number[];
}

interface Descent {
  dimensions: number;
  /** The usual size of a coordinate. */
  unit: number;
  /** Asked before each step, with the lowest height so far. */
  goOn: (height: number) => boolean;
}

const PLANES_PER_DIMENSION = 30;
const PRECISION = 1e-6;
const STEP_TIME_LIMIT_MS = 1000;

/** Where the planes together are lowest within `radius` of the centre, and by how many units that is below it. */
function lowestNear(planes: Plane[], centre: Plane, radius: number, unit: number): { at: number[]; fall: number } {
  // The variables are the step along each axis, and then the level reached.
  const level = centre.at.length;
  const rows = planes.map(({ at, height, slopes }): Row => {
    const atCentre = slopes.reduce((sum, slope, axis) => sum + slope * (centre.at[axis]! - at[axis]!), height);
    const terms: Term[] = [...slopes.map((slope, axis): Term => [axis, slope]), [level, -1]];
    return { terms, min: -Infinity, max: (centre.height - atCentre) / unit };
  });
  const steps = centre.at.map((from): Variable => {
    return { objective: 0, min: -Math.min(from, radius) / unit, max: radius / unit, integer: false };
  });
  const variables = [...steps, { objective: 1, min: -Infinity, max: Infinity, integer: false }];
  const solution = glpk.solve({ sense: "minimise", variables, rows }, { timeLimitMs: STEP_TIME_LIMIT_MS });
  if (solution.status !== "optimal") return { at: centre.at, fall: 0 };
  const at = centre.at.map((from, axis) => Math.max(from + solution.values[axis]! * unit, 0));
  return { at, fall: -solution.objective };
}

/** Kelley's method in a growing box: a point with no negative coordinate, near the lowest of a convex function. */
export function lowestPoint(planeAt: (at: number[]) => Plane, { dimensions, unit, goOn }: Descent): number[] {
  let centre = planeAt(new Array<number>(dimensions).fill(0));
  const planes = [centre];
  let radius = 2 * unit;
  while (planes.length < PLANES_PER_DIMENSION * (dimensions + 1) && goOn(centre.height)) {
    const { at, fall } = lowestNear(planes, centre, radius, unit);
    if (fall < PRECISION) break;
    const plane = planeAt(at);
    planes.push(plane);
    if (!(plane.height < centre.height)) continue;
    if (at.some((to, axis) => to - centre.at[axis]! > 0.99 * radius)) radius *= 3;
    centre = plane;
  }
  return centre.at;
}
