/**
 * The additive value model: each project's partial value on each concern, which weights combine into its overall value.
 * See docs/method/valuation.md, "From a performance to a value".
 */
import {
  type CaseDefinition,
  type CountedRatings,
  type Concern,
  type Interaction,
  type Ongoing,
  type Performance,
  problemsError,
  type Project,
  type RatedCase,
  ratingsInUse,
  WEIGHTS,
} from "../model/index.js";
import { scoreOf } from "./anchor.js";
import { groupBy, indexById, lookup, quoteId } from "../utils/index.js";
import { type Scales, type ValueFunction, valueFunctionOf, applyEffect } from "./value-function.js";
import { poolAll, type PooledValues } from "./pooling.js";

/** One number for each concern, in the case's order. */
export type ConcernVector = readonly number[];

/** Values before weighting, in the case's order, so that any weights can be applied cheaply. */
export interface PartialValues {
  valueFunctions: ValueFunction[];
  weights: ConcernVector;
  /** Where a project's value on a concern comes from ratings. It then has no performance there that counts. */
  pooled: PooledValues;
  /** Each project's value over the baseline. */
  projects: ConcernVector[];
  /** The value of stopping each project. Empty unless it is ongoing. */
  stopping: ConcernVector[];
  /** What each interaction changes in its members' values. Its direct value comes on top. */
  interactions: ConcernVector[];
}

export function weightedSum(values: ConcernVector, weights: ConcernVector): number {
  return values.reduce((sum, value, index) => sum + value * (weights[index] ?? 0), 0);
}

/** Only for a case that `missingParts` finds complete, and not where the value is pooled from ratings. */
export function performanceOf(project: Project | undefined, concern: string): Performance {
  const performance = lookup(project?.performance, concern);
  if (performance === undefined) throw new RangeError("A performance is missing.");
  return performance;
}

/** @throws BirnamError INVALID_INPUT when a value is too large to compute. */
export function computePartialValues(
  theCase: RatedCase,
  scales: Scales,
  ratings: CountedRatings = ratingsInUse(theCase),
): PartialValues {
  const valueFunctions = theCase.concerns.map((concern) => valueFunctionOf(concern, scales, theCase.discountRate));
  const gains = valueFunctions.map(({ concern, value }) => {
    const baseline = concern.baseline === undefined ? 0 : value(concern.baseline);
    return { concern, baseline, gain: (performance: Performance): number => value(performance) - baseline };
  });
  const pooled = poolAll(ratings, valueFunctions);
  const projects = indexById(theCase.interactions.length > 0 ? theCase.projects : []);
  const firstResource = theCase.resources[0]?.id ?? "";

  function stopping({ ongoing }: Project): ConcernVector {
    if (ongoing === undefined) return [];
    return gains.map(({ concern, gain }) => {
      const performance = performanceIfStopped(ongoing, concern, firstResource);
      return performance === undefined ? 0 : gain(performance);
    });
  }

  const partialValues: PartialValues = {
    valueFunctions,
    weights: theCase.concerns.map(({ id }) => scoreOf(scales.get(WEIGHTS) ?? [], id) ?? 0),
    pooled,
    projects: theCase.projects.map((project) =>
      gains.map(({ concern, baseline, gain }) => {
        const rated = pooled.get(project.id)?.get(concern.id);
        return rated === undefined ? gain(performanceOf(project, concern.id)) : rated.value - baseline;
      }),
    ),
    stopping: theCase.projects.map(stopping),
    interactions: theCase.interactions.map((interaction) =>
      valueFunctions.map(({ concern, value }) =>
        performanceChanges(interaction, concern.id, projects).reduce(
          (sum, { project, before, after }) =>
            sum + value(after) - (pooled.get(project)?.get(concern.id)?.value ?? value(before ?? after)),
          0,
        ),
      ),
    ),
  };
  checkFinite(theCase, partialValues);
  return partialValues;
}

/** Undefined where stopping adds nothing. */
export function performanceIfStopped(
  ongoing: Ongoing,
  concern: Concern,
  firstResource: string,
): Performance | undefined {
  const given = lookup(ongoing.performanceIfStopped, concern.id);
  if (given !== undefined || concern.kind !== "npv") return given;
  return (lookup(ongoing.salvage, firstResource) ?? 0) - ongoing.reputationCost;
}

export interface PerformanceChange {
  project: string;
  /** Undefined for a project that has only ratings. */
  before: Performance | undefined;
  after: Performance;
}

/** The members whose performance on a concern an interaction changes. Several effects on one member combine. */
export function performanceChanges(
  { effects }: Interaction,
  concern: string,
  projects: Map<string, Project>,
): PerformanceChange[] {
  const relevant = effects.flatMap(({ project, performance }) => {
    const effect = lookup(performance, concern);
    return effect === undefined ? [] : [{ project, effect }];
  });
  return [...groupBy(relevant, ({ project }) => project)].map(([project, own]) => {
    const before = lookup(projects.get(project)?.performance, concern);
    const changes = own.map(({ effect }) => effect);
    return { project, before, after: (before === undefined ? changes : [before, ...changes]).reduce(applyEffect) };
  });
}

/** A value this large counts as an overflow, as from a discount rate near -1 or two levels that almost coincide. */
const MAX_VALUE = 1e100;

function checkFinite(theCase: CaseDefinition, partialValues: PartialValues): void {
  const problems = (["projects", "stopping", "interactions"] as const).flatMap((part) => {
    const list = part === "stopping" ? "projects" : part;
    return theCase[list].flatMap(({ id }, index) => {
      const concern =
        theCase.concerns[partialValues[part][index]?.findIndex((value) => !(Math.abs(value) < MAX_VALUE)) ?? -1];
      if (concern === undefined) return [];
      return [{ place: `${list}[${quoteId(id)}]`, message: `Its value on “${concern.name}” is too large to compute.` }];
    });
  });
  if (problems.length > 0) throw problemsError("INVALID_INPUT", "The case cannot be valued.", problems);
}
