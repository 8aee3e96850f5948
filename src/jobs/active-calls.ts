import { BirnamError } from "../model/index.js";

const shutdownError = (): BirnamError =>
  new BirnamError("UNAVAILABLE", "The computation was stopped because Birnam is shutting down.");

export const timeoutError = (limitMs: number): BirnamError =>
  new BirnamError("TIMED_OUT", `The computation was stopped at its limit of ${limitMs / 1000} s.`);

/** A runner's calls in progress. Each has an AbortController, and once aborted rejects with the abort reason. */
export class ActiveCalls {
  private readonly running = new Map<AbortController, Promise<unknown>>();
  private closed = false;

  async run<T>(signal: AbortSignal | undefined, work: (stop: AbortController) => Promise<T>): Promise<T> {
    const stop = new AbortController();
    const cancel = (): void => stop.abort(new BirnamError("CANCELLED", "The computation was cancelled."));
    if (this.closed) throw shutdownError();
    if (signal?.aborted) cancel();
    stop.signal.throwIfAborted();
    signal?.addEventListener("abort", cancel);
    try {
      const result = work(stop);
      this.running.set(stop, result);
      return await result;
    } catch (error) {
      throw stop.signal.aborted ? stop.signal.reason : error;
    } finally {
      signal?.removeEventListener("abort", cancel);
      this.running.delete(stop);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const stop of this.running.keys()) stop.abort(shutdownError());
    await Promise.allSettled(this.running.values());
  }
}
