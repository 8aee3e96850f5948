import { inspect } from "node:util";
import { BirnamError, type Failure, toFailure } from "../model/errors.js";

/** How a task ended, as plain data. Errors themselves lose their code, or everything, on the way out of a thread. */
export type Outcome = { output: unknown } | { failure: Failure } | { fault: string };

export const outcomeOfError = (error: unknown): Outcome =>
  error instanceof BirnamError ? { failure: toFailure(error) } : { fault: inspect(error) };

export function outputOf(outcome: Outcome): unknown {
  if ("failure" in outcome) throw BirnamError.from(outcome.failure);
  if ("fault" in outcome) throw new Error(`A task failed: ${outcome.fault}`);
  return outcome.output;
}
