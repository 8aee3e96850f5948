import type { Progress } from "../../jobs/index.js";
import type { RunControls } from "./requests.js";

/** Progress while the work runs, and then once its result or its error. */
export type ProgressUpdate<Result> = { progress: Progress } | { result: Result } | { error: unknown };

const QUEUED: Progress = { stage: "Waiting to start", done: 0, total: 1 };

/**
 * Follows one computation. A slow reader skips to the latest update, and a reader who leaves cancels the work.
 * A hand-written iterator, because `return()` cannot interrupt a generator that is awaiting.
 */
export function withProgress<Result>(
  work: (following: RunControls) => Promise<Result>,
): AsyncIterableIterator<ProgressUpdate<Result>> {
  const stop = new AbortController();
  let pending: ProgressUpdate<Result> | undefined = { progress: QUEUED };
  let settled = false;
  let wake = (): void => {};
  const post = (update: ProgressUpdate<Result>): void => {
    if (settled) return;
    pending = update;
    settled = !("progress" in update);
    wake();
  };
  work({ signal: stop.signal, onProgress: (progress) => post({ progress }) }).then(
    (result) => post({ result }),
    (error: unknown) => post({ error }),
  );

  return {
    async next() {
      while (pending === undefined && !settled) await new Promise<void>((resolve) => (wake = resolve));
      const value = pending;
      pending = undefined;
      return value === undefined ? { done: true, value } : { done: false, value };
    },
    return() {
      pending = undefined;
      settled = true;
      stop.abort();
      wake();
      return Promise.resolve({ done: true, value: undefined });
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
