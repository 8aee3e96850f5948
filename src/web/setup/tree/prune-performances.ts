import {
  type Concern,
  type Definition,
  type Interaction,
  type Measure,
  type Performance,
  type Project,
  findById,
} from "../editing/definition.js";
import { measureIn, withMeasure } from "../editing/figures.js";

/** The part of a performance that is still valid for a changed concern. Returns the same object if all of it is. */
export function pruneMeasure(measure: Measure | null, { kind, levels, types }: Concern): Measure | null {
  if (measure === null) return null;
  if (kind === "QUALITATIVE") return findById(levels, measure.level) ? measure : null;
  if (kind === "NPV") return measure.cashFlows && measure;
  if (kind !== "EQUIVALENT") return measure.number === null ? null : measure;
  if (measure.quantities === null) return null;
  const quantities = measure.quantities.filter(({ type }) => findById(types, type));
  return quantities.length === measure.quantities.length ? measure : { ...measure, quantities };
}

/** The projects and interactions with performances that a changed concern makes invalid, with those removed. */
export function prunePerformances(
  concern: Concern,
  definition: Definition,
): { projects: Project[]; interactions: Interaction[] } {
  const loses = (performances: Performance[] = []): boolean => {
    const measure = measureIn(performances, concern.id);
    return pruneMeasure(measure, concern) !== measure;
  };
  const prune = (performances: Performance[]): Performance[] =>
    withMeasure(performances, concern.id, pruneMeasure(measureIn(performances, concern.id), concern));
  return {
    projects: definition.projects
      .filter(({ performance, ongoing }) => loses(performance) || loses(ongoing?.performanceIfStopped))
      .map(({ performance, ongoing, ...project }) => ({
        ...project,
        performance: prune(performance),
        ongoing: ongoing && { ...ongoing, performanceIfStopped: prune(ongoing.performanceIfStopped) },
      })),
    interactions: definition.interactions
      .filter(({ effects }) => effects.some(({ performance }) => loses(performance)))
      .map(({ effects, ...interaction }) => ({
        ...interaction,
        effects: effects.map((effect) => ({ ...effect, performance: prune(effect.performance) })),
      })),
  };
}
