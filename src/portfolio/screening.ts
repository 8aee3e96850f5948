import type { CaseDefinition, Performance } from "../model/index.js";
import { formatQuantity } from "../utils/index.js";
import { performanceOf, type ValueFunction } from "../valuation/index.js";

/** A threshold that a candidate fails. */
export interface Exclusion {
  project: string;
  concern: string;
  reason: string;
}

/** Equivalent units and net present values are computed, so one that meets a threshold may miss it by rounding. */
const ROUNDING = 1e-12;

/** Only candidates are screened: whether an ongoing project stops is for the portfolio to decide. */
export function screen({ projects }: CaseDefinition, functions: readonly ValueFunction[]): Exclusion[] {
  const screened = functions.filter(({ concern }) => concern.screening !== undefined);
  return projects.flatMap((project) =>
    (project.ongoing === undefined ? screened : []).flatMap((valueFunction) => {
      const { id, name } = valueFunction.concern;
      const failure = failureOf(valueFunction, performanceOf(project, id));
      if (failure === undefined) return [];
      return [{ project: project.id, concern: id, reason: `On “${name}”, “${project.name}” ${failure}.` }];
    }),
  );
}

function failureOf({ concern, measure }: ValueFunction, performance: Performance): string | undefined {
  const { min, max } = concern.screening ?? {};
  const position = (given: Performance): number =>
    measure(given) ?? -concern.levels.findIndex(({ id }) => id === given);
  const words = (given: Performance): string =>
    typeof given === "string"
      ? `“${concern.levels.find(({ id }) => id === given)?.name}”`
      : formatQuantity(typeof given === "number" ? given : Number(position(given).toPrecision(10)), concern.unit);
  const parts = typeof performance === "object" ? Object.values(performance) : [];
  const noise = ROUNDING * parts.reduce((sum, part) => sum + Math.abs(part), 0);
  const at = position(performance);
  if (min !== undefined && at < position(min) - noise) {
    return `is at ${words(performance)}, below the minimum of ${words(min)}`;
  }
  if (max !== undefined && at > position(max) + noise) {
    return `is at ${words(performance)}, above the maximum of ${words(max)}`;
  }
  return undefined;
}
