import { quoteId } from "../../utils/index.js";
import type { Path, ReportProblem } from "./error-path.js";

/** A reporter for the value at `prefix`, so that a check need not know where its value lies. */
export function atPath(report: ReportProblem, ...prefix: Path): ReportProblem {
  return (path, message) => report([...prefix, ...path], message);
}

export const unknownIdMessage = (kind: string, id: string): string => `there is no ${kind} ${quoteId(id)}`;

export const NEEDS_PERIODS = 'this needs the case to have "periods"';

export function checkUnique<T>(values: readonly T[], report: ReportProblem, describe: (value: T) => string): void {
  const seen = new Set<T>();
  values.forEach((value, index) => {
    if (seen.has(value)) report([index], describe(value));
    seen.add(value);
  });
}

export function checkUniqueIds(items: readonly { id: string }[], report: ReportProblem): void {
  checkUnique(
    items.map(({ id }) => id),
    report,
    (id) => `the id ${quoteId(id)} is used more than once`,
  );
}

/** The ids that the parts of a case may refer to. */
export interface KnownIds {
  resource: ReadonlyMap<string, unknown>;
  project: ReadonlyMap<string, unknown>;
  period: ReadonlyMap<string, unknown>;
}

export function checkProjectList(ids: string[], known: Pick<KnownIds, "project">, report: ReportProblem): void {
  checkUnique(ids, report, (id) => `${quoteId(id)} is listed more than once`);
  ids.forEach((id, index) => {
    if (!known.project.has(id)) report([index], unknownIdMessage("project", id));
  });
}
