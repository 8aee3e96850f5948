import { atPath } from "../validation/checks.js";
import type { Concern } from "./types.js";
import { lookup } from "../../utils/index.js";
import type { Problem } from "../errors.js";
import { formatPath, type ReportProblem } from "../validation/error-path.js";
import { totalBudget } from "../periods/amounts.js";
import { countedRatings, type RatedCase } from "../ratings/counted.js";

/** What a valid case still lacks before it can be solved. Each message makes sense without its place. */
export function missingParts(definition: RatedCase, { exceptRatings = false } = {}): Problem[] {
  const problems: Problem[] = [];
  const report: ReportProblem = (path, message) => problems.push({ place: formatPath(definition, path), message });
  const { resources, concerns, projects } = definition;

  if (resources.length === 0) report(["resources"], "Add a resource, such as money, with its budget.");
  if (concerns.length === 0) report(["concerns"], "Add a criterion to judge the projects on.");
  if (projects.length === 0) report(["projects"], "Add the projects to choose from.");
  resources.forEach((resource, index) => {
    if (totalBudget(resource) === undefined)
      report(["resources", index, "budget"], `“${resource.name}” needs a budget.`);
  });
  if (definition.discountRate === undefined && concerns.some(({ kind }) => kind === "npv")) {
    report(["discountRate"], "Net present values need a discount rate.");
  }
  concerns.forEach((concern, index) => reportConcern(concern, atPath(report, "concerns", index)));
  const ratings = countedRatings(definition);
  projects.forEach((project, index) => {
    for (const { id, name, rated } of concerns) {
      if (lookup(project.performance, id) !== undefined || ratings.get(project.id)?.has(id)) continue;
      if (exceptRatings && rated !== undefined) continue;
      const needed = rated === undefined ? "a figure" : "a rating";
      report(["projects", index, "performance", id], `“${project.name}” needs ${needed} on “${name}”.`);
    }
  });
  return problems;
}

function reportConcern(
  { name, kind, levels, upper, lower, types, referenceType }: Concern,
  report: ReportProblem,
): void {
  if (kind === "direct") return;
  if (levels.length < 2) report(["levels"], `“${name}” needs at least two levels.`);
  if (upper === undefined) report(["upper"], `“${name}” needs a level that is a good result.`);
  if (lower === undefined) report(["lower"], `“${name}” needs a level that is a neutral result.`);
  levels.forEach((level, index) => {
    if (kind === "qualitative" || level.at !== undefined) return;
    report(["levels", index, "at"], `The level “${level.name}” of “${name}” needs a number.`);
  });
  if (kind !== "equivalent") return;
  if (types.length === 0) report(["types"], `“${name}” needs at least one type.`);
  if (referenceType === undefined)
    report(["referenceType"], `“${name}” needs a common type, into which the others are converted.`);
}
