import { type Case, type CaseDefinition, type Performance, ruleReferences } from "../model/index.js";
import { type PartialValues, performanceChanges, performanceOf } from "./partial-values.js";
import { formatList, formatNumber, formatQuantity, indexById, lookup, sum } from "../utils/index.js";
import type { ValueFunction } from "./value-function.js";

/** Stable codes for what a reader of a result should know. */
export type WarningCode =
  | "PROVISIONAL_MATRIX"
  | "NOT_JUDGED"
  | "PROPOSAL_NOT_PROVEN"
  | "SCORES_CONTRADICTED"
  | "SCORES_TO_REVIEW"
  | "JUDGMENTS_TO_REVIEW"
  | "NEGATIVE_FACTOR"
  | "ZERO_WEIGHT"
  | "OUTSIDE_LEVELS"
  | "OUTSIDE_SWING"
  | "UNUSED_TAG"
  | "BASELINE_MATTERS"
  | "BASELINE_NOT_CHECKED"
  | "NOT_PROVEN"
  | "TIES_NOT_CHECKED"
  | "NOT_COMPLETE";

export interface Warning {
  code: WarningCode;
  message: string;
}

const MAX_NAMES_IN_A_WARNING = 5;

/** For example “A”, “B”, “C”, “D”, “E” and 7 more. Unlike `formatNames`, it never cuts a name short. */
export function formatWarningNames(names: readonly string[]): string {
  return formatList(
    names.map((name) => `“${name}”`),
    MAX_NAMES_IN_A_WARNING,
  );
}

export function caseWarnings(theCase: Case, partialValues: PartialValues): Warning[] {
  const { valueFunctions, weights } = partialValues;
  const warnings = [
    ...outsideSwingWarnings(partialValues),
    ...valueFunctions.flatMap((each) => outsideLevelsWarnings(theCase, each)),
  ];
  const weightless = theCase.concerns.filter((_, index) => weights[index] === 0).map(({ name }) => name);
  if (weightless.length > 0) {
    warnings.push({
      code: "ZERO_WEIGHT",
      message: `Nothing counts on ${formatWarningNames(weightless)}: the weight is 0.`,
    });
  }
  const tags = new Set(theCase.projects.flatMap((project) => project.tags));
  for (const rule of theCase.rules) {
    for (const tag of ruleReferences(rule).tags.filter((each) => !tags.has(each))) {
      const message = `No project has the tag “${tag}”, which the rule “${rule.name ?? rule.id}” uses.`;
      warnings.push({ code: "UNUSED_TAG", message });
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
    .map(({ concern, reach }) => ({
      code: "OUTSIDE_SWING",
      message:
        `“${concern.name}” overwhelms ${formatWarningNames(others.map((other) => other.concern.name))}: its weight stands for ` +
        `a score going from 0 to 1, but its scores count up to ${formatNumber(reach)} times that. ` +
        "Rescale them, or make it a concern that is measured by a number, with levels.",
    }));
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
  const names = [
    ...theCase.projects.flatMap((project) => [
      ...(outside(performanceOf(project, concern.id)) ? [project.name] : []),
      ...(outside(lookup(project.ongoing?.performanceIfStopped, concern.id)) ? [`${project.name}, if stopped`] : []),
    ]),
    ...theCase.interactions.flatMap((interaction) =>
      performanceChanges(interaction, concern.id, projects)
        .filter(({ before, after }) => outside(after) && !outside(before))
        .map(({ project }) => `${projects.get(project)?.name}, with ${interaction.name ?? interaction.id}`),
    ),
    ...(outside(concern.baseline) ? ["the baseline"] : []),
  ];
  if (names.length === 0) return [];
  const range = `${formatQuantity(lowest)} to ${formatQuantity(highest, concern.unit)}`;
  const message = `The levels of “${concern.name}” run from ${range}, so its value is extrapolated for ${formatWarningNames(names)}.`;
  return [{ code: "OUTSIDE_LEVELS", message }];
}
