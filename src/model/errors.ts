import { quoteId } from "../utils/index.js";

/** Stable codes for every expected failure. Programs branch on these; messages are for people. */
export const ERROR_CODES = [
  "INVALID_INPUT",
  "INCOMPLETE",
  "INCONSISTENT",
  "NEWER_FORMAT",
  "LIMIT_EXCEEDED",
  "UNAUTHENTICATED",
  "FORBIDDEN",
  "NOT_FOUND",
  "VERSION_CONFLICT",
  "ROUND_CLOSED",
  "ROUND_OPEN",
  "OUT_OF_SYNC",
  "RATE_LIMITED",
  "UNAVAILABLE",
  "TIMED_OUT",
  "CANCELLED",
  "INTERNAL",
] as const;
export type ErrorCode = (typeof ERROR_CODES)[number];

/** One thing that is wrong or missing, and where. */
export interface Problem {
  /** For example `projects["x1"].cost.capital`. Empty when the whole input is at fault. */
  place: string;
  message: string;
}

/** An error as plain data, to send to another thread or over the network. */
export interface Failure {
  code: ErrorCode;
  message: string;
  problems: Problem[];
}

/** An expected failure, whose message is safe and useful to show. */
export class BirnamError extends Error {
  override readonly name = "BirnamError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly problems: Problem[] = [],
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  static from({ code, message, problems }: Failure): BirnamError {
    return new BirnamError(code, message, problems);
  }
}

const PROBLEMS_IN_A_MESSAGE = 20;
const PROBLEMS_IN_AN_ERROR = 1_000;

export function describeProblem({ place, message }: Problem): string {
  return place === "" ? message : `${place}: ${message}`;
}

/** An error whose message lists its problems under a heading. */
export function problemsError(code: ErrorCode, heading: string, problems: Problem[]): BirnamError {
  const lines = problems.slice(0, PROBLEMS_IN_A_MESSAGE).map((problem) => `- ${describeProblem(problem)}`);
  if (problems.length > lines.length) lines.push(`- and ${problems.length - lines.length} more`);
  return new BirnamError(code, [heading, ...lines].join("\n"), problems.slice(0, PROBLEMS_IN_AN_ERROR));
}

/** @throws BirnamError NOT_FOUND unless one of a case's items has this id. */
export function requireItem<T extends { id: string }>(kind: string, items: readonly T[], id: string): T {
  const found = items.find((item) => item.id === id);
  if (found === undefined) throw new BirnamError("NOT_FOUND", `The case has no ${kind} ${quoteId(id)}.`);
  return found;
}

/** Hides what an unexpected error says, since that may describe the server. */
export function toFailure(error: unknown): Failure {
  if (error instanceof BirnamError) return { code: error.code, message: error.message, problems: error.problems };
  return { code: "INTERNAL", message: "Something went wrong inside Birnam. The server's log has more.", problems: [] };
}

/** A failure of Birnam or of what it depends on, and not of the request. These are logged. */
export const isServerFault = (code: ErrorCode): boolean => code === "INTERNAL" || code === "UNAVAILABLE";
