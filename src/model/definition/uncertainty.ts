// What a case says is uncertain: ranges on projects' figures, and limits on the weights. Only robustness reads them.
import { z } from "zod";
import { type ById, quoteId } from "../../utils/index.js";
import { LIMITS } from "../limits.js";
import { atPath, unknownIdMessage } from "../validation/checks.js";
import type { ReportProblem } from "../validation/error-path.js";
import { amount, byId, id, listOf } from "../validation/schema-parts.js";
import type { CaseDefinition, Concern, ConcernKind, PerformanceRange, Uncertainty } from "./types.js";

export const rangesSchema = byId<PerformanceRange>(
  z.union([z.tuple([amount, amount]), z.tuple([id, id])], { error: "expected [low, high], or the ids of two levels" }),
);

const weightConstraint = z.strictObject({ terms: byId(amount), min: amount.optional(), max: amount.optional() });

export const uncertaintySchema: z.ZodType<Uncertainty> = z.strictObject({
  weights: listOf(weightConstraint, LIMITS.weightConstraints, "limits on the weights").optional(),
});

/** A performance that is a list of cash flows, or a quantity for each type, has no range. */
export const canHaveRange = (kind: ConcernKind): boolean => kind !== "npv" && kind !== "equivalent";

export function checkUncertainty(
  { projects, uncertainty }: CaseDefinition,
  concerns: ReadonlyMap<string, Concern>,
  report: ReportProblem,
): void {
  projects.forEach(({ ranges = {} }, index) => {
    for (const [key, range] of Object.entries(ranges)) {
      const concern = concerns.get(key);
      const here = atPath(report, "projects", index, "ranges", key);
      if (concern === undefined) here([], unknownIdMessage("concern", key));
      else checkRange(range, concern, here);
    }
  });
  uncertainty?.weights?.forEach(({ terms, min, max }, index) => {
    const here = atPath(report, "uncertainty", "weights", index);
    for (const key of Object.keys(terms))
      if (!concerns.has(key)) here(["terms", key], unknownIdMessage("concern", key));
    if (Object.values(terms).every((factor) => factor === 0)) here(["terms"], "name at least one criterion");
    if (min === undefined && max === undefined) here([], "give min, max or both");
    if (min !== undefined && max !== undefined && min > max) here([], "min is above max");
  });
}

function checkRange(range: PerformanceRange, { id, kind, levels }: Concern, report: ReportProblem): void {
  const concern = `the ${kind} concern ${quoteId(id)}`;
  if (!canHaveRange(kind)) return report([], `${concern} can have no range, since its performance is not one number`);
  if ((typeof range[0] === "string") !== (kind === "qualitative")) {
    return report([], `${concern} expects ${kind === "qualitative" ? "the ids of two levels" : "two numbers"}`);
  }
  if (kind !== "qualitative" && range[0] > range[1]) report([], "a range starts with its lower number");
  range.forEach((end: string | number, index) => {
    if (typeof end === "string" && !levels.some((level) => level.id === end)) {
      report([index], unknownIdMessage("level", end));
    }
  });
}

/** A removed concern takes its ranges with it, and every limit on the weights that names it. */
export function withoutUncertaintyOn(definition: CaseDefinition, concerns: readonly string[]): CaseDefinition {
  if (concerns.length === 0) return definition;
  const omit = <T>(values: ById<T>): ById<T> =>
    Object.fromEntries(Object.entries(values).filter(([key]) => !concerns.includes(key)));
  const weights = definition.uncertainty?.weights?.filter(
    ({ terms }) => !concerns.some((concern) => Object.hasOwn(terms, concern)),
  );
  return {
    ...definition,
    projects: definition.projects.map((project) =>
      project.ranges === undefined ? project : { ...project, ranges: omit(project.ranges) },
    ),
    uncertainty: weights && { weights },
  };
}
