import { inspect } from "node:util";
import { BirnamError, type Failure, toFailure } from "../model/errors.js";

/**
 * How a task ended, as plain data: an Error loses its code, or cannot be cloned at all, when it leaves a thread. A
 * `failure` is expected, and a `fault` is a bug.
 */
export type TaskOutcome = { output: unknown } | { failure: Failure } | { fault: string };

export const errorToOutcome = (error: unknown): TaskOutcome =>
  error instanceof BirnamError ? { failure: toFailure(error) } : { fault: inspect(error) };

export function unwrapOutcome(outcome: TaskOutcome): unknown {
  if ("failure" in outcome) throw BirnamError.from(outcome.failure);
  if ("fault" in outcome) throw new Error(`A task failed: ${outcome.fault}`);
  return outcome.output;
}
