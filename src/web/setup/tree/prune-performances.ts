import { levelNow } from "../../../model/index.js";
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
  if (kind === "QUALITATIVE") {
    const level = findById(levels, measure.level && levelNow(levels, measure.level))?.id;
    return level === undefined ? null : level === measure.level ? measure : { ...measure, level };
  }
  if (kind === "NPV") return measure.cashFlows && measure;
  if (kind !== "EQUIVALENT") return measure.number === null ? null : measure;
  if (measure.quantities === null) return null;
  const quantities = measure.quantities.filter(({ type }) => findById(types, type));
  return quantities.length === measure.quantities.length ? measure : { ...measure, quantities };
}

type Range = NonNullable<Project["ranges"]>[number];

/** The same for a range, which goes if either of its ends does. */
function pruneRange(range: Range, { id, kind, levels }: Concern): Range | null {
  if (range.concern !== id) return range;
  if (kind === "NPV" || kind === "EQUIVALENT") return null;
  if (kind !== "QUALITATIVE") return range.low === null ? null : range;
  const [lowLevel, highLevel] = [range.lowLevel, range.highLevel].map(
    (end) => findById(levels, end && levelNow(levels, end))?.id,
  );
  if (lowLevel === undefined || highLevel === undefined) return null;
  return lowLevel === range.lowLevel && highLevel === range.highLevel ? range : { ...range, lowLevel, highLevel };
}

/** The projects and interactions with performances that a changed concern makes invalid, with those removed or moved. */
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
      .filter(
        ({ performance, ranges, ongoing }) =>
          loses(performance) ||
          loses(ongoing?.performanceIfStopped) ||
          ranges?.some((range) => pruneRange(range, concern) !== range),
      )
      .map(({ performance, ranges, ongoing, ...project }) => ({
        ...project,
        ranges: ranges && ranges.flatMap((range) => pruneRange(range, concern) ?? []),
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
