/**
 * Single-concern value functions: level scores, and piecewise-linear interpolation between them.
 * See docs/method/valuation.md, "From a performance to a value".
 */
import { type Concern, levelsMatrixId, type Performance, type Score, typesMatrixId } from "../model/index.js";
import { type ById, lookup } from "../utils/index.js";
import { scoreOf } from "./anchor.js";

/** Anchored scales by matrix. */
export type Scales = ReadonlyMap<string, readonly Score[]>;

/** How one concern turns a performance into value. A plain number is taken as already measured. */
export interface ValueFunction {
  concern: Concern;
  /** The quantity, equivalent units, net present value or score. A qualitative level has no measure. */
  measure(performance: Performance): number | undefined;
  /** 0 at the lower reference and 1 at the upper, and never clamped. */
  value(performance: Performance): number;
}

export function valueFunctionOf(concern: Concern, scales: Scales, discountRate = 0): ValueFunction {
  const levels = scales.get(levelsMatrixId(concern.id)) ?? [];
  const factors = scales.get(typesMatrixId(concern.id)) ?? [];
  const points = concern.levels
    .map(({ id, at = 0 }): Point => [at, scoreOf(levels, id) ?? 0])
    .sort(([a], [b]) => a - b);

  function quantityOf(performance: Exclude<Performance, string>): number {
    if (typeof performance === "number") return performance;
    if (Array.isArray(performance)) {
      return performance.reduce((sum, flow, year) => sum + flow / (1 + discountRate) ** year, 0);
    }
    return factors.reduce((sum, { element, score }) => sum + score * (lookup(performance, element) ?? 0), 0);
  }

  return {
    concern,
    measure: (performance) => (typeof performance === "string" ? undefined : quantityOf(performance)),
    value(performance) {
      if (typeof performance === "string") return scoreOf(levels, performance) ?? 0;
      return concern.kind === "direct" ? quantityOf(performance) : interpolate(points, quantityOf(performance));
    },
  };
}

type Point = [at: number, score: number];

/** Piecewise-linear interpolation, with linear extrapolation beyond both ends. */
function interpolate(points: Point[], at: number): number {
  const next = points.findIndex(([end], index) => index > 0 && at <= end);
  const index = next === -1 ? points.length - 1 : next;
  const [from, to] = [points[index - 1], points[index]];
  if (from === undefined || to === undefined) throw new RangeError("A value function needs two levels.");
  return from[1] + ((to[1] - from[1]) * (at - from[0])) / (to[0] - from[0]);
}

/** A performance after an effect of the same form: numbers add, by year or by type, and a level replaces. */
export function applyEffect(performance: Performance, effect: Performance): Performance {
  if (typeof effect === "string") return effect;
  if (typeof effect === "number") return (performance as number) + effect;
  if (Array.isArray(effect)) {
    const flows = performance as number[];
    const length = Math.max(flows.length, effect.length);
    return Array.from({ length }, (_, year) => (flows[year] ?? 0) + (effect[year] ?? 0));
  }
  const quantities = performance as ById<number>;
  const types = Object.keys({ ...quantities, ...effect });
  return Object.fromEntries(types.map((type) => [type, (lookup(quantities, type) ?? 0) + (lookup(effect, type) ?? 0)]));
}
