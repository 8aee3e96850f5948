import type { Case, CaseDefinition, Performance } from "../model/index.js";
import { type Appraisal, changesOf, performanceOf } from "./appraisal.js";
import { formatList, formatNumber, formatQuantity, indexById, lookup, sum } from "../utils/index.js";
import type { ValueFunction } from "./performance.js";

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

const NAMES_SHOWN = 5;

/** For example “A”, “B”, “C”, “D”, “E” and 7 more. */
export function listNames(names: readonly string[]): string {
  return formatList(
    names.map((name) => `“${name}”`),
    NAMES_SHOWN,
  );
}

export function caseWarnings(theCase: Case, appraisal: Appraisal): Warning[] {
  const { functions, weights } = appraisal;
  const warnings = [...outsideSwing(appraisal), ...functions.flatMap((each) => outsideLevels(theCase, each))];
  const weightless = theCase.concerns.filter((_, index) => weights[index] === 0).map(({ name }) => name);
  if (weightless.length > 0) {
    warnings.push({ code: "ZERO_WEIGHT", message: `Nothing counts on ${listNames(weightless)}: the weight is 0.` });
  }
  const tags = new Set(theCase.projects.flatMap((project) => project.tags));
  for (const rule of theCase.rules) {
    if (rule.kind === "requires" || rule.tag === undefined || tags.has(rule.tag)) continue;
    const message = `No project has the tag “${rule.tag}”, which the rule “${rule.name ?? rule.id}” uses.`;
    warnings.push({ code: "UNUSED_TAG", message });
  }
  return warnings;
}

/** Sound values may lie a few swings out. Scores are on another scale when they reach this many times as far. */
const OTHER_SCALE = 4;
/** They overwhelm the other concerns when, weighted, they count this many times as much as all of those. */
const OVERWHELMING = 2;

/** Scores that all share one scale, however long, are sound. So are large ones whose weight allows for their size. */
function outsideSwing({ functions, weights, projects, stopping, interactions }: Appraisal): Warning[] {
  const profiles = [...projects, ...stopping, ...interactions];
  const counting = functions.flatMap(({ concern }, index) => {
    const largest = profiles.reduce((most, profile) => Math.max(most, Math.abs(profile[index] ?? 0)), 0);
    const [swings, weight = 0] = [Math.max(1, largest), weights[index]];
    return largest > 0 && weight > 0 ? [{ concern, swings, effect: weight * swings }] : [];
  });
  const shortest = Math.min(...counting.map(({ swings }) => swings));
  const outsized = counting.filter(
    ({ concern, swings }) => concern.kind === "direct" && swings > OTHER_SCALE * shortest,
  );
  const others = counting.filter((each) => !outsized.includes(each));
  const effectOf = (some: typeof counting): number => sum(some.map(({ effect }) => effect));
  if (effectOf(outsized) < OVERWHELMING * effectOf(others)) return [];
  return outsized
    .filter(({ effect }) => others.every((other) => effect > other.effect))
    .map(({ concern, swings }) => ({
      code: "OUTSIDE_SWING",
      message:
        `“${concern.name}” overwhelms ${listNames(others.map((other) => other.concern.name))}: its weight stands for ` +
        `a score going from 0 to 1, but its scores count up to ${formatNumber(swings)} times that. ` +
        "Rescale them, or make it a concern that is measured by a number, with levels.",
    }));
}

function outsideLevels(definition: CaseDefinition, { concern, measure }: ValueFunction): Warning[] {
  if (concern.kind === "qualitative" || concern.kind === "direct") return [];
  const positions = concern.levels.map(({ at = 0 }) => at);
  const [lowest, highest] = [Math.min(...positions), Math.max(...positions)];
  const noise = 1e-9 * (highest - lowest);
  const outside = (performance: Performance | undefined): boolean => {
    const quantity = performance === undefined ? undefined : measure(performance);
    return quantity !== undefined && (quantity < lowest - noise || quantity > highest + noise);
  };
  const projects = indexById(definition.projects);
  const names = [
    ...definition.projects.flatMap((project) => [
      ...(outside(performanceOf(project, concern.id)) ? [project.name] : []),
      ...(outside(lookup(project.ongoing?.performanceIfStopped, concern.id)) ? [`${project.name}, if stopped`] : []),
    ]),
    ...definition.interactions.flatMap((interaction) =>
      changesOf(interaction, concern.id, projects)
        .filter(({ before, after }) => outside(after) && !outside(before))
        .map(({ project }) => `${projects.get(project)?.name}, with ${interaction.name ?? interaction.id}`),
    ),
    ...(outside(concern.baseline) ? ["the baseline"] : []),
  ];
  if (names.length === 0) return [];
  const range = `${formatQuantity(lowest)} to ${formatQuantity(highest, concern.unit)}`;
  const message = `The levels of “${concern.name}” run from ${range}, so its value is extrapolated for ${listNames(names)}.`;
  return [{ code: "OUTSIDE_LEVELS", message }];
}
