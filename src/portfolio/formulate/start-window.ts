import { allowedStarts, durationOf, type Period, type Project } from "../../model/index.js";
import { pluralise, quoteName } from "../../utils/index.js";

/** When a project may start, as a sentence. */
export function describeStartWindow(project: Project, periods: readonly Period[]): string {
  const names = allowedStarts(project, periods).map((position) => periods[position]?.name);
  const subject = quoteName(project.name);
  if (names.length === 0) {
    return `${subject} takes ${pluralise(durationOf(project), "period")}, so it cannot finish by the end of ${periods.at(-1)?.name}.`;
  }
  return `${subject} can start only ${names.length === 1 ? `in ${names[0]}` : `from ${names[0]} to ${names.at(-1)}`}.`;
}
