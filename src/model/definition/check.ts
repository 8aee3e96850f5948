import { type ById, indexById, quoteId } from "../../utils/index.js";
import { checkRule } from "../rules/index.js";
import { atPath, checkProjectList, checkUniqueIds, type KnownIds, unknownIdMessage } from "../validation/checks.js";
import type { ReportProblem } from "../validation/error-path.js";
import { CASE_LISTS, type CaseDefinition, type Concern, type ConcernKind, type Performance } from "./types.js";
import { checkPeriods } from "../periods/check.js";
import { checkUncertainty } from "./uncertainty.js";
import { checkRatedSize } from "../ratings/check.js";

/** Reports what a schema cannot see: repeated ids, dangling references, and parts that contradict each other. */
export function checkDefinition(definition: CaseDefinition, report: ReportProblem): void {
  for (const list of CASE_LISTS) checkUniqueIds(definition[list], atPath(report, list));
  const known: Known = {
    resource: indexById(definition.resources),
    concern: indexById(definition.concerns),
    project: indexById(definition.projects),
    period: indexById(definition.periods ?? []),
  };
  checkPeriods(definition, report);
  checkUncertainty(definition, known.concern, report);
  checkAreas(definition, report);
  checkRatedSize(definition, report);
  definition.concerns.forEach((concern, index) => checkConcern(concern, atPath(report, "concerns", index)));
  definition.projects.forEach(({ cost, performance, ongoing }, index) => {
    const here = atPath(report, "projects", index);
    checkAmounts(cost, known, atPath(here, "cost"));
    checkPerformances(performance, known, atPath(here, "performance"));
    if (ongoing === undefined) return;
    checkAmounts(ongoing.salvage, known, atPath(here, "ongoing", "salvage"));
    checkPerformances(ongoing.performanceIfStopped, known, atPath(here, "ongoing", "performanceIfStopped"));
  });
  definition.interactions.forEach(({ projects, effects }, index) => {
    const here = atPath(report, "interactions", index);
    checkProjectList(projects, known, atPath(here, "projects"));
    effects.forEach(({ project, cost, performance }, position) => {
      const effect = atPath(here, "effects", position);
      if (!projects.includes(project)) effect(["project"], `${quoteId(project)} is not a member of this interaction`);
      checkAmounts(cost, known, atPath(effect, "cost"));
      checkPerformances(performance, known, atPath(effect, "performance"));
    });
  });
  definition.rules.forEach((rule, index) => checkRule(rule, known, atPath(report, "rules", index)));
}

interface Known extends KnownIds {
  concern: Map<string, Concern>;
}

function checkAreas({ areas, concerns }: CaseDefinition, report: ReportProblem): void {
  const byId = indexById(areas);
  areas.forEach(({ id, parent }, index) => {
    if (parent !== undefined && !byId.has(parent)) report(["areas", index, "parent"], unknownIdMessage("area", parent));
    let above = parent;
    for (let depth = 0; above !== undefined && above !== id && depth < areas.length; depth++) {
      above = byId.get(above)?.parent;
    }
    if (above === id) report(["areas", index, "parent"], "a group of criteria cannot lie inside itself");
  });
  concerns.forEach(({ area }, index) => {
    if (area !== undefined && !byId.has(area)) report(["concerns", index, "area"], unknownIdMessage("area", area));
  });
}

function checkConcern(concern: Concern, report: ReportProblem): void {
  const { kind, levels, types, referenceType } = concern;
  checkUniqueIds(levels, atPath(report, "levels"));
  checkUniqueIds(types, atPath(report, "types"));
  if (kind === "direct" && levels.length > 0) report(["levels"], "a direct concern has no levels");
  if (kind !== "equivalent" && types.length > 0) report(["types"], "only an equivalent concern has types");
  if (kind !== "qualitative" && concern.rated !== undefined)
    report(["rated"], "only a qualitative concern can be rated");
  levels.forEach(({ at }, index) => {
    if (at === undefined) return;
    if (kind === "qualitative") report(["levels", index, "at"], "a qualitative level has no number");
    else if (levels.findIndex((level) => level.at === at) < index) {
      report(["levels", index, "at"], `another level is also at ${at}`);
    }
  });
  for (const end of ["upper", "lower"] as const) {
    const level = concern[end];
    if (level !== undefined && !levels.some(({ id }) => id === level)) report([end], unknownIdMessage("level", level));
  }
  if (concern.upper !== undefined && concern.upper === concern.lower) {
    report(["lower"], "the good and the neutral result must be different levels");
  }
  if (referenceType !== undefined && !types.some(({ id }) => id === referenceType)) {
    report(["referenceType"], unknownIdMessage("type", referenceType));
  }
  if (concern.baseline !== undefined) checkPerformance(concern.baseline, concern, atPath(report, "baseline"));
  checkScreening(concern, atPath(report, "screening"));
}

function checkScreening(concern: Concern, report: ReportProblem): void {
  const { min, max } = concern.screening ?? {};
  for (const [end, threshold] of Object.entries({ min, max })) {
    if (threshold === undefined) continue;
    if (concern.kind === "qualitative") checkPerformance(threshold, concern, atPath(report, end));
    else if (typeof threshold !== "number") report([end], "expected a number");
  }
  // Levels are listed from the most attractive down.
  const heights = new Map(concern.levels.map(({ id }, index) => [id, -index]));
  const height = (end?: number | string): number => (typeof end === "string" ? heights.get(end) : end) ?? NaN;
  if (height(min) > height(max)) report([], "min is above max");
}

const EXPECTED: Record<ConcernKind, [form: string, words: string]> = {
  qualitative: ["string", "the id of one of its levels"],
  quantitative: ["number", "a number"],
  equivalent: ["object", "a number for each type"],
  npv: ["array", "a list of yearly cash flows"],
  direct: ["number", "a number"],
};

function checkPerformance(performance: Performance, concern: Concern, report: ReportProblem): void {
  const [form, words] = EXPECTED[concern.kind];
  if ((Array.isArray(performance) ? "array" : typeof performance) !== form) {
    report([], `the ${concern.kind} concern ${quoteId(concern.id)} expects ${words}`);
  } else if (typeof performance === "string") {
    if (!concern.levels.some(({ id }) => id === performance)) report([], unknownIdMessage("level", performance));
  } else if (concern.kind === "equivalent") {
    for (const type of Object.keys(performance)) {
      if (!concern.types.some(({ id }) => id === type)) report([type], unknownIdMessage("type", type));
    }
  }
}

function checkPerformances(performances: ById<Performance>, known: Known, report: ReportProblem): void {
  for (const [id, performance] of Object.entries(performances)) {
    const concern = known.concern.get(id);
    if (concern === undefined) report([id], unknownIdMessage("concern", id));
    else checkPerformance(performance, concern, atPath(report, id));
  }
}

function checkAmounts(amounts: ById<number>, known: Known, report: ReportProblem): void {
  for (const id of Object.keys(amounts)) if (!known.resource.has(id)) report([id], unknownIdMessage("resource", id));
}
