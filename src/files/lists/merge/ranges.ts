import type { PerformanceRange, Project } from "../../../model/index.js";
import { groupBy, lookup } from "../../../utils/index.js";
import { holdsRange } from "../../project-columns.js";
import type { MappedColumn } from "../columns/mapped-column.js";
import { describeColumn } from "../layout/header.js";
import type { ParsedRow } from "../values/parse-rows.js";

/** Copies a row's ranges into a project. A blank end keeps the one that the case has, or else is the figure itself. Returns warnings. */
export function writeRanges(project: Project, { figures }: ParsedRow, columns: readonly MappedColumn[]): string[] {
  const warnings: string[] = [];
  for (const [concern, own] of groupBy(columns.filter(holdsRange), (column) => column.concern ?? "")) {
    const given = own.filter((column) => figures.has(column));
    if (given[0] === undefined) continue;
    const [low, high] = (["range-low", "range-high"] as const).map((role, end) => {
      const column = given.find((each) => each.role === role);
      return column
        ? figures.get(column)
        : (lookup(project.ranges, concern)?.[end] ?? lookup(project.performance, concern));
    });
    const subject = `The range in ${describeColumn(given[0])}`;
    let range: PerformanceRange | undefined;
    if (typeof low === "string" && typeof high === "string") range = [low, high];
    else if (typeof low !== "number" || typeof high !== "number")
      warnings.push(`${subject} has only one end, and is left out`);
    else {
      if (low > high) warnings.push(`${subject} starts above its end, so the two are swapped`);
      range = [Math.min(low, high), Math.max(low, high)];
    }
    if (range !== undefined) project.ranges = { ...project.ranges, [concern]: range };
  }
  return warnings;
}
