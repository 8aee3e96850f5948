import {
  type Concern,
  type Definition,
  type Interaction,
  type Measure,
  type Performance,
  type Project,
  withId,
} from "../editing/definition.js";
import { measureIn, withMeasure } from "../editing/figures.js";

/** What is left of a performance once its concern has changed. It is the same object if all of it is. */
export function fitted(measure: Measure | null, { kind, levels, types }: Concern): Measure | null {
  if (measure === null) return null;
  if (kind === "QUALITATIVE") return withId(levels, measure.level) ? measure : null;
  if (kind === "NPV") return measure.cashFlows && measure;
  if (kind !== "EQUIVALENT") return measure.number === null ? null : measure;
  if (measure.quantities === null) return null;
  const quantities = measure.quantities.filter(({ type }) => withId(types, type));
  return quantities.length === measure.quantities.length ? measure : { ...measure, quantities };
}

/** The projects and interactions that have figures for which a concern no longer has a place, without those. */
export function refitted(
  concern: Concern,
  definition: Definition,
): { projects: Project[]; interactions: Interaction[] } {
  const loses = (performances: Performance[] = []): boolean => {
    const measure = measureIn(performances, concern.id);
    return fitted(measure, concern) !== measure;
  };
  const refit = (performances: Performance[]): Performance[] =>
    withMeasure(performances, concern.id, fitted(measureIn(performances, concern.id), concern));
  return {
    projects: definition.projects
      .filter(({ performance, ongoing }) => loses(performance) || loses(ongoing?.performanceIfStopped))
      .map(({ performance, ongoing, ...project }) => ({
        ...project,
        performance: refit(performance),
        ongoing: ongoing && { ...ongoing, performanceIfStopped: refit(ongoing.performanceIfStopped) },
      })),
    interactions: definition.interactions
      .filter(({ effects }) => effects.some(({ performance }) => loses(performance)))
      .map(({ effects, ...interaction }) => ({
        ...interaction,
        effects: effects.map((effect) => ({ ...effect, performance: refit(effect.performance) })),
      })),
  };
}
