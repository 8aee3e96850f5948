// When a project may start, how long it runs, and what it spends in each period. See docs/case-file.md, "Periods".
import { lookup } from "../../utils/index.js";
import type { Period, Project } from "../definition/types.js";

/** The number of periods that a project runs for: the length of its longest phasing, or 1. */
export function durationOf({ phasing = {} }: Pick<Project, "phasing">): number {
  return Object.values(phasing).reduce((longest, amounts) => Math.max(longest, amounts.length), 1);
}

/** What a project spends of a resource in its first period, its second, and so on. */
export function phasingOf({ phasing, cost }: Pick<Project, "phasing" | "cost">, resource: string): number[] {
  return lookup(phasing, resource) ?? [lookup(cost, resource) ?? 0];
}

/** The positions of the periods in which a project may start. Empty if it cannot finish within the last period. */
export function allowedStarts(
  project: Pick<Project, "phasing" | "start"> & { ongoing?: unknown },
  periods: readonly Pick<Period, "id">[],
): number[] {
  const { earliest, latest } = project.start ?? {};
  const positionOf = (id: string): number => periods.findIndex((period) => period.id === id);
  const first = earliest === undefined ? 0 : positionOf(earliest);
  const continuesAtOnce = project.ongoing !== undefined && earliest === undefined;
  const last = latest !== undefined ? positionOf(latest) : continuesAtOnce ? 0 : Infinity;
  const lastThatFinishes = Math.min(last, periods.length - durationOf(project));
  return Array.from({ length: Math.max(0, lastThatFinishes - first + 1) }, (_, offset) => first + offset);
}
