import type { z } from "zod";
import { quoteId } from "../../utils/index.js";
import { type Problem, problemsError } from "../errors.js";
import { isTooMany } from "../limits.js";
import { formatPath, getProperty, type ReportProblem } from "./error-path.js";

/**
 * Checks a value's shape and then, with `check`, its meaning.
 * @throws BirnamError INVALID_INPUT or LIMIT_EXCEEDED, listing each problem with its place.
 */
export function validate<T>(
  subject: string,
  schema: z.ZodType<T>,
  input: unknown,
  check?: (value: T, report: ReportProblem) => void,
): T {
  const problems: Problem[] = [];
  const report: ReportProblem = (path, message) => problems.push({ place: formatPath(input, path), message });
  const result = schema.safeParse(input);
  if (result.success) check?.(result.data, report);
  else for (const issue of result.error.issues) reportIssue(issue, input, report);
  if (result.success && problems.length === 0) return result.data;
  throw problemsError(
    problems.some(isTooMany) ? "LIMIT_EXCEEDED" : "INVALID_INPUT",
    `${subject} is not valid.`,
    problems,
  );
}

function reportIssue(issue: z.core.$ZodIssue, input: unknown, report: ReportProblem): void {
  if (issue.code === "unrecognized_keys") {
    for (const key of issue.keys) report(issue.path, `${quoteId(key)} is not a known key here; check its spelling`);
    return;
  }
  const found = issue.path.reduce<unknown>((value, key) => getProperty(value, String(key)), input);
  const missing = found === undefined && issue.code !== "custom";
  report(issue.path, missing ? "this is required" : issue.message.replace(/^Invalid input: /, ""));
}
