import type { CaseDefinition, Performance } from "../../model/index.js";
import { formatQuantity } from "../../utils/index.js";
import { performanceOf, type PooledValues, type ValueFunction } from "../../valuation/index.js";

/** A threshold that a candidate fails. */
export interface Exclusion {
  project: string;
  concern: string;
  reason: string;
}

/** Equivalent units and net present values are computed, so one that meets a threshold may miss it by rounding. */
const RELATIVE_TOLERANCE = 1e-12;

/** Only candidates are screened: whether an ongoing project stops is for the portfolio to decide. */
export function screenProjects(
  { projects }: CaseDefinition,
  { valueFunctions, pooled }: { valueFunctions: readonly ValueFunction[]; pooled: PooledValues },
): Exclusion[] {
  const screened = valueFunctions.filter(({ concern }) => concern.screening !== undefined);
  return projects.flatMap((project) =>
    (project.ongoing === undefined ? screened : []).flatMap((valueFunction) => {
      const { id, name } = valueFunction.concern;
      const rated = pooled.get(project.id)?.get(id);
      const failure = rated
        ? describePooledFailure(valueFunction, rated.value)
        : describeFailure(valueFunction, performanceOf(project, id));
      if (failure === undefined) return [];
      return [{ project: project.id, concern: id, reason: `On “${name}”, “${project.name}” ${failure}.` }];
    }),
  );
}

/** A pooled value lies between levels, so it is compared with the values of the thresholds' levels. */
function describePooledFailure({ concern, value }: ValueFunction, pooled: number): string | undefined {
  const { min, max } = concern.screening ?? {};
  const nameOf = (level: Performance): string => `“${concern.levels.find(({ id }) => id === level)?.name}”`;
  const tolerance = RELATIVE_TOLERANCE * Math.max(1, Math.abs(pooled));
  if (min !== undefined && pooled < value(min) - tolerance) return `is rated below the minimum of ${nameOf(min)}`;
  if (max !== undefined && pooled > value(max) + tolerance) return `is rated above the maximum of ${nameOf(max)}`;
  return undefined;
}

function describeFailure({ concern, measure }: ValueFunction, performance: Performance): string | undefined {
  const { min, max } = concern.screening ?? {};
  // Levels are listed best first, so a later one ranks lower.
  const position = (figure: Performance): number =>
    measure(figure) ?? -concern.levels.findIndex(({ id }) => id === figure);
  const describe = (figure: Performance): string =>
    typeof figure === "string"
      ? `“${concern.levels.find(({ id }) => id === figure)?.name}”`
      : formatQuantity(typeof figure === "number" ? figure : Number(position(figure).toPrecision(10)), concern.unit);
  const parts = typeof performance === "object" ? Object.values(performance) : [];
  const tolerance = RELATIVE_TOLERANCE * parts.reduce((sum, part) => sum + Math.abs(part), 0);
  const at = position(performance);
  if (min !== undefined && at < position(min) - tolerance) {
    return `is at ${describe(performance)}, below the minimum of ${describe(min)}`;
  }
  if (max !== undefined && at > position(max) + tolerance) {
    return `is at ${describe(performance)}, above the maximum of ${describe(max)}`;
  }
  return undefined;
}
