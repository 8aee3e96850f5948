import { allowedStarts, type Case, type CaseDefinition, type Performance, ruleReferences } from "../model/index.js";
import { type PartialValues, performanceChanges, performanceOf } from "./partial-values.js";
import { indexById, lookup, sum } from "../utils/index.js";
import type { ValueFunction } from "./value-function.js";
import { excerpt, type Extrapolation, warning, type Warning } from "./warning-messages.js";
import { doubleLevelWarnings } from "./double-levels.js";
import { ratingWarnings } from "./rating-warnings.js";

export function caseWarnings(theCase: Case, partialValues: PartialValues): Warning[] {
  const { valueFunctions, weights } = partialValues;
  const warnings = [
    ...ratingWarnings(theCase, partialValues.pooled),
    ...outsideSwingWarnings(partialValues),
    ...doubleLevelWarnings(theCase),
    ...valueFunctions.flatMap((each) => outsideLevelsWarnings(theCase, each)),
  ];
  const weightless = theCase.concerns.filter((_, index) => weights[index] === 0).map(({ name }) => name);
  if (weightless.length > 0) warnings.push(warning("ZERO_WEIGHT", { concerns: excerpt(weightless) }));
  const { periods = [] } = theCase;
  const lastPeriod = periods.at(-1)?.name;
  const tooLong = theCase.projects.filter((project) => lastPeriod && allowedStarts(project, periods).length === 0);
  if (lastPeriod !== undefined && tooLong.length > 0) {
    warnings.push(warning("CANNOT_FINISH", { projects: excerpt(tooLong.map(({ name }) => name)), lastPeriod }));
  }
  const tags = new Set(theCase.projects.flatMap((project) => project.tags));
  for (const rule of theCase.rules) {
    for (const tag of ruleReferences(rule).tags.filter((each) => !tags.has(each))) {
      warnings.push(warning("UNUSED_TAG", { tag, rule: rule.name ?? rule.id }));
    }
  }
  return warnings;
}

/**
 * A concern's reach is its largest absolute value, and at least 1. Valid values may lie a few times outside 0 to 1, so
 * only a reach above this many times the shortest suggests scores on another scale.
 */
const OUTSIZED_REACH_RATIO = 4;
/** Such concerns overwhelm the others when their Σ weight × reach is at least this many times the others'. */
const OVERWHELMING_EFFECT_RATIO = 2;

/** No warning if all scores share one scale, however long, or if large scores have a weight small enough to offset them. */
function outsideSwingWarnings({ valueFunctions, weights, projects, stopping, interactions }: PartialValues): Warning[] {
  const vectors = [...projects, ...stopping, ...interactions];
  const counting = valueFunctions.flatMap(({ concern }, index) => {
    const largest = vectors.reduce((most, vector) => Math.max(most, Math.abs(vector[index] ?? 0)), 0);
    const reach = Math.max(1, largest);
    const weight = weights[index] ?? 0;
    return largest > 0 && weight > 0 ? [{ concern, reach, effect: weight * reach }] : [];
  });
  const shortest = Math.min(...counting.map(({ reach }) => reach));
  const outsized = counting.filter(
    ({ concern, reach }) => concern.kind === "direct" && reach > OUTSIZED_REACH_RATIO * shortest,
  );
  const others = counting.filter((each) => !outsized.includes(each));
  const effectOf = (some: typeof counting): number => sum(some.map(({ effect }) => effect));
  if (effectOf(outsized) < OVERWHELMING_EFFECT_RATIO * effectOf(others)) return [];
  return outsized
    .filter(({ effect }) => others.every((other) => effect > other.effect))
    .map(({ concern, reach }) =>
      warning("OUTSIDE_SWING", {
        concern: concern.name,
        others: excerpt(others.map((other) => other.concern.name)),
        reach,
      }),
    );
}

/** A computed quantity may pass an outer level by this fraction of the levels' range through rounding alone. */
const RANGE_TOLERANCE = 1e-9;

function outsideLevelsWarnings(theCase: CaseDefinition, { concern, measure }: ValueFunction): Warning[] {
  if (concern.kind === "qualitative" || concern.kind === "direct") return [];
  const positions = concern.levels.map(({ at = 0 }) => at);
  const [lowest, highest] = [Math.min(...positions), Math.max(...positions)];
  const tolerance = RANGE_TOLERANCE * (highest - lowest);
  const outside = (performance: Performance | undefined): boolean => {
    const quantity = performance === undefined ? undefined : measure(performance);
    return quantity !== undefined && (quantity < lowest - tolerance || quantity > highest + tolerance);
  };
  const projects = indexById(theCase.projects);
  const ifOutside = (performance: Performance | undefined, item: Extrapolation): Extrapolation[] =>
    outside(performance) ? [item] : [];
  const found = [
    ...theCase.projects.flatMap((project) => [
      ...ifOutside(performanceOf(project, concern.id), { kind: "project", project: project.name }),
      ...ifOutside(lookup(project.ongoing?.performanceIfStopped, concern.id), {
        kind: "stopped",
        project: project.name,
      }),
    ]),
    ...theCase.interactions.flatMap((interaction) =>
      performanceChanges(interaction, concern.id, projects)
        .filter(({ before, after }) => outside(after) && !outside(before))
        .map(({ project }): Extrapolation => ({
          kind: "interaction",
          project: projects.get(project)?.name ?? project,
          interaction: interaction.name ?? interaction.id,
        })),
    ),
    ...ifOutside(concern.baseline, { kind: "baseline" }),
  ];
  if (found.length === 0) return [];
  const { name, unit } = concern;
  return [
    warning("OUTSIDE_LEVELS", {
      concern: name,
      lowest,
      highest,
      ...(unit !== undefined && { unit }),
      outside: excerpt(found),
    }),
  ];
}
