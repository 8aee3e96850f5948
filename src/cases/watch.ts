import { setImmediate as nextTurn, setTimeout as pause } from "node:timers/promises";
import type { BirnamError } from "../model/index.js";
import type { Cases } from "./cases.js";
import type { CaseView } from "./view.js";

export interface WatchOptions {
  /** A view is passed on only when its key differs from the last one's. Default: the revision. */
  keyOf?: (view: CaseView) => string | number;
  /** The least time between two views. */
  everyMs: number;
  /** While only judgments change, a reader pauses in proportion to the time that it spent on the last view. */
  paced?: boolean;
}

/** Throttling: a large panel changes a case all the time, and watchers must leave the server free for those who judge. */
const THROTTLE = { timesTheWork: 25, mostMs: 2_000 };

/**
 * The case now, and again after it changes. A slow reader skips to the latest view. A hand-written iterator, because
 * `return()` cannot interrupt a generator that is awaiting.
 */
export function watchCase(
  cases: Cases,
  first: CaseView,
  { keyOf = (view) => view.state.revision, everyMs, paced }: WatchOptions,
): AsyncIterableIterator<CaseView> {
  let wake = (): void => {};
  let lastKey: string | number | undefined;
  let lastAt = -Infinity;
  let skipPause = new AbortController();
  let ended: { reason?: BirnamError } | undefined;
  const finish = (reason?: BirnamError): void => {
    ended ??= { reason };
    stop();
    skipPause.abort();
    wake();
  };
  const stop = cases.follow(first, {
    onChange(_, { changes }) {
      if (!changes?.every(({ kind }) => kind === "sheet")) skipPause.abort();
      wake();
    },
    onEnd: finish,
  });

  return {
    async next() {
      if (paced && lastKey !== undefined) {
        const pauseMs = Math.min((performance.now() - lastAt) * THROTTLE.timesTheWork, THROTTLE.mostMs);
        await pause(pauseMs, undefined, { signal: skipPause.signal }).catch(() => {});
      }
      for (;;) {
        const wait = lastAt + everyMs - performance.now();
        // One change wakes every watcher. Each yields to the event loop, so that their responses are built one at a time.
        await (wait > 0 ? pause(wait) : nextTurn());
        if (ended?.reason) throw ended.reason;
        if (ended) return { done: true, value: undefined };
        const view = first.at();
        const key = keyOf(view);
        if (key !== lastKey) {
          lastKey = key;
          lastAt = performance.now();
          skipPause = new AbortController();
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
