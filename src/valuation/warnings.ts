import {
  type Case,
  type CaseDefinition,
  describeQuantity,
  indexById,
  listed,
  lookup,
  type Performance,
} from "../model/index.js";
import { type Appraisal, changesOf, performanceOf } from "./appraisal.js";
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
  return listed(
    names.map((name) => `“${name}”`),
    NAMES_SHOWN,
  );
}

export function caseWarnings(theCase: Case, { functions, weights }: Appraisal): Warning[] {
  const warnings = functions.flatMap((valueFunction) => outsideLevels(theCase, valueFunction));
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
  const range = `${describeQuantity(lowest)} to ${describeQuantity(highest, concern.unit)}`;
  const message = `The levels of “${concern.name}” run from ${range}, so its value is extrapolated for ${listNames(names)}.`;
  return [{ code: "OUTSIDE_LEVELS", message }];
}
