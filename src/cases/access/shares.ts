import { type Lane, LANES } from "../../jobs/index.js";
import { BirnamError } from "../../model/index.js";
import { formatNumber } from "../../utils/index.js";
import { REQUEST_LIMITS } from "./limits.js";

/** Whose share of the threads a computation uses. */
export interface Asker {
  holder: string;
  moderates: boolean;
}

interface Share {
  free: number;
  /** By task, in the order of asking. Each function starts one caller, and says whether that took a thread. */
  waiting: Map<string, Set<() => boolean>>;
}

export const cancelled = (): BirnamError => new BirnamError("CANCELLED", "The analysis was cancelled.");

/**
 * Keeps one person from filling a lane. Experts and viewers always leave a thread for others, and nobody has more tasks
 * in a lane than it has threads. The rest wait in a line of that person's own, which holds up nobody else.
 */
export class Shares {
  private readonly shares = new Map<string, Share>();

  /**
   * Calls `start` when it is this person's turn, at once if possible. It returns the end of the work that it began, or
   * nothing if that turned out to be done or under way already.
   */
  async inTurn(
    { holder, moderates }: Asker,
    { lane, key, signal }: { lane: Lane; key: string; signal?: AbortSignal },
    start: () => Promise<unknown> | undefined,
  ): Promise<void> {
    const name = `${lane}:${holder}`;
    const threads = Math.max(1, LANES[lane].threads - (moderates ? 0 : 1));
    const share: Share = this.shares.get(name) ?? { free: threads, waiting: new Map() };
    const callers = share.waiting.get(key) ?? new Set();
    if (callers.size === 0) checkRoomToWait(lane, share.waiting.size);

    const advance = (): void => {
      for (const [next, waiters] of share.waiting) {
        if (share.free === 0) break;
        share.waiting.delete(next);
        for (const begin of waiters) if (begin()) share.free--;
      }
      if (share.free === threads) this.shares.delete(name);
    };
    const finish = (): void => {
      share.free++;
      advance();
    };
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        callers.delete(begin);
        if (callers.size === 0) share.waiting.delete(key);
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
      this.shares.set(name, share);
      share.waiting.set(key, callers.add(begin));
      advance();
    });
  }
}

function checkRoomToWait(lane: Lane, waiting: number): void {
  const most = lane === "verdict" || lane === "search" ? REQUEST_LIMITS.waitingMatrices : REQUEST_LIMITS.waitingSolves;
  if (waiting < most) return;
  throw new BirnamError(
    "RATE_LIMITED",
    `You have ${formatNumber(most)} computations waiting already. Try again when some have finished.`,
  );
}
