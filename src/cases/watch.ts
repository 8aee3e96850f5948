import { setTimeout as pause } from "node:timers/promises";
import type { BirnamError } from "../model/index.js";
import type { Cases } from "./cases.js";
import type { CaseView } from "./view.js";

export interface WatchOptions {
  /** A view is passed on only when its key differs from the last one's. Default: the revision. */
  keyOf?: (view: CaseView) => string | number;
  /** The least time between two views. */
  everyMs: number;
}

/**
 * The case now, and again after it changes. A slow reader skips to the latest view. Written out, because a generator
 * could not be ended while it waits.
 */
export function watchCase(
  cases: Cases,
  first: CaseView,
  { keyOf = (view) => view.state.revision, everyMs }: WatchOptions,
): AsyncIterableIterator<CaseView> {
  let wake = (): void => {};
  let lastKey: string | number | undefined;
  let lastAt = -Infinity;
  let ended: { reason?: BirnamError } | undefined;
  const finish = (reason?: BirnamError): void => {
    ended ??= { reason };
    stop();
    wake();
  };
  const stop = cases.follow(first, { onChange: () => wake(), onEnd: finish });

  return {
    async next() {
      for (;;) {
        const wait = lastAt + everyMs - performance.now();
        if (wait > 0) await pause(wait);
        if (ended?.reason) throw ended.reason;
        if (ended) return { done: true, value: undefined };
        const view = first.at();
        const key = keyOf(view);
        if (key !== lastKey) {
          [lastKey, lastAt] = [key, performance.now()];
          return { done: false, value: view };
        }
        await new Promise<void>((resolve) => (wake = resolve));
      }
    },
    return() {
      finish();
      return Promise.resolve({ done: true, value: undefined });
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
