import {
  type CaseDefinition,
  type Interaction,
  type Performance,
  problemsError,
  type Project,
  WEIGHTS,
} from "../model/index.js";
import { scoreOf } from "./anchor.js";
import { groupBy, indexById, lookup, quoteId } from "../utils/index.js";
import { type Scales, type ValueFunction, valueFunctionOf, withEffect } from "./performance.js";

/** One number for each concern, in the case's order. */
export type Profile = readonly number[];

/** Values before weighting, in the case's order, so that any weights can be applied cheaply. */
export interface Appraisal {
  functions: ValueFunction[];
  weights: Profile;
  /** Each project's value over the baseline. */
  projects: Profile[];
  /** The value of stopping each project. Empty unless it is ongoing. */
  stopping: Profile[];
  /** What each interaction changes in its members' values. Its direct value comes on top. */
  interactions: Profile[];
}

export function weigh(profile: Profile, weights: Profile): number {
  return profile.reduce((sum, value, index) => sum + value * (weights[index] ?? 0), 0);
}

/** Only for a case that `missingParts` finds complete. */
export function performanceOf(project: Project | undefined, concern: string): Performance {
  const performance = lookup(project?.performance, concern);
  if (performance === undefined) throw new RangeError("A performance is missing.");
  return performance;
}

/** @throws BirnamError INVALID_INPUT when a value is too large to compute. */
export function appraise(definition: CaseDefinition, scales: Scales): Appraisal {
  const functions = definition.concerns.map((concern) => valueFunctionOf(concern, scales, definition.discountRate));
  const gains = functions.map(({ concern, value }) => {
    const baseline = concern.baseline === undefined ? 0 : value(concern.baseline);
    return { concern, gain: (performance: Performance): number => value(performance) - baseline };
  });
  const projects = indexById(definition.projects);
  const firstResource = definition.resources[0]?.id ?? "";

  function stopping({ ongoing }: Project): Profile {
    if (ongoing === undefined) return [];
    return gains.map(({ concern, gain }) => {
      const given = lookup(ongoing.performanceIfStopped, concern.id);
      if (given !== undefined) return gain(given);
      return concern.kind === "npv" ? gain((lookup(ongoing.salvage, firstResource) ?? 0) - ongoing.reputationCost) : 0;
    });
  }

  const appraisal: Appraisal = {
    functions,
    weights: definition.concerns.map(({ id }) => scoreOf(scales.get(WEIGHTS) ?? [], id) ?? 0),
    projects: definition.projects.map((project) =>
      gains.map(({ concern, gain }) => gain(performanceOf(project, concern.id))),
    ),
    stopping: definition.projects.map(stopping),
    interactions: definition.interactions.map((interaction) =>
      functions.map(({ concern, value }) =>
        changesOf(interaction, concern.id, projects).reduce(
          (sum, { before, after }) => sum + value(after) - value(before),
          0,
        ),
      ),
    ),
  };
  checkFinite(definition, appraisal);
  return appraisal;
}

export interface Change {
  project: string;
  before: Performance;
  after: Performance;
}

/** The members whose performance on a concern an interaction changes. Several effects on one member combine. */
export function changesOf({ effects }: Interaction, concern: string, projects: Map<string, Project>): Change[] {
  const relevant = effects.flatMap(({ project, performance }) => {
    const effect = lookup(performance, concern);
    return effect === undefined ? [] : [{ project, effect }];
  });
  return [...groupBy(relevant, ({ project }) => project)].map(([project, own]) => {
    const before = performanceOf(projects.get(project), concern);
    return { project, before, after: own.map(({ effect }) => effect).reduce(withEffect, before) };
  });
}

// A discount rate near -1, or two levels a hair apart, can overflow.
function checkFinite(definition: CaseDefinition, appraisal: Appraisal): void {
  const problems = (["projects", "stopping", "interactions"] as const).flatMap((part) => {
    const list = part === "stopping" ? "projects" : part;
    return definition[list].flatMap(({ id }, index) => {
      const concern =
        definition.concerns[appraisal[part][index]?.findIndex((value) => !(Math.abs(value) < 1e100)) ?? -1];
      if (concern === undefined) return [];
      return [{ place: `${list}[${quoteId(id)}]`, message: `Its value on “${concern.name}” is too large to compute.` }];
    });
  });
  if (problems.length > 0) throw problemsError("INVALID_INPUT", "The case cannot be valued.", problems);
}
