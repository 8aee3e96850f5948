import { type Lane, LANES } from "../../jobs/index.js";
import { BirnamError } from "../../model/index.js";
import { formatNumber } from "../../utils/index.js";
import { REQUEST_LIMITS } from "./limits.js";

/** The person whose thread quota a task counts against. */
export interface Requester {
  holder: string;
  moderates: boolean;
}

interface RequesterQueue {
  /** Threads left in the quota. */
  free: number;
  /** By task key, first in, first out. Each function starts one caller, and says whether that took a thread. */
  waiting: Map<string, Set<() => boolean>>;
}

export const cancelled = (): BirnamError => new BirnamError("CANCELLED", "The analysis was cancelled.");

/**
 * Fair queueing, so that one person cannot fill a lane. A moderator's quota is the lane's number of threads; an expert's
 * or a viewer's is one fewer, and at least 1. Further tasks wait in that person's own queue, which delays nobody else.
 */
export class FairScheduler {
  private readonly queues = new Map<string, RequesterQueue>();

  /**
   * Calls `start` as soon as the person's quota allows. `start` returns the promise of the work that it began, or
   * undefined if the result was already cached or being computed.
   */
  async schedule(
    { holder, moderates }: Requester,
    { lane, key, signal }: { lane: Lane; key: string; signal?: AbortSignal },
    start: () => Promise<unknown> | undefined,
  ): Promise<void> {
    const name = `${lane}:${holder}`;
    const threads = Math.max(1, LANES[lane].threads - (moderates ? 0 : 1));
    const queue: RequesterQueue = this.queues.get(name) ?? { free: threads, waiting: new Map() };
    const callers = queue.waiting.get(key) ?? new Set();
    if (callers.size === 0) checkQueueLength(lane, queue.waiting.size);

    const startWaiting = (): void => {
      for (const [next, waiters] of queue.waiting) {
        if (queue.free === 0) break;
        queue.waiting.delete(next);
        for (const begin of waiters) if (begin()) queue.free--;
      }
      if (queue.free === threads) this.queues.delete(name);
    };
    const finish = (): void => {
      queue.free++;
      startWaiting();
    };
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        callers.delete(begin);
        if (callers.size === 0) queue.waiting.delete(key);
        reject(cancelled());
      };
      const begin = (): boolean => {
        signal?.removeEventListener("abort", leave);
        try {
          const work = start();
          void work?.then(finish, finish);
          resolve();
          return work !== undefined;
        } catch (error) {
          reject(error as Error);
          return false;
        }
      };
      signal?.addEventListener("abort", leave, { once: true });
      this.queues.set(name, queue);
      queue.waiting.set(key, callers.add(begin));
      startWaiting();
    });
  }
}

function checkQueueLength(lane: Lane, waiting: number): void {
  const most = lane === "verdict" || lane === "search" ? REQUEST_LIMITS.waitingMatrices : REQUEST_LIMITS.waitingSolves;
  if (waiting < most) return;
  throw new BirnamError(
    "RATE_LIMITED",
    `You have ${formatNumber(most)} computations waiting already. Try again when some have finished.`,
  );
}
