import { setTimeout as pause } from "node:timers/promises";
import type { CaseLog } from "./case-log.js";

/** A turn ends at whichever comes first. A handover takes about as long as four appends. */
export const TURN = { appends: 16, ms: 250 };
/** How long to leave the log to a waiting server that does not write: it may have stopped, or refused its writes. */
const GIVE_WAY = { appends: 5, leastMs: 250 };
/** A case counts as shared for this long after a race for a revision. */
const SHARED_MS = 2_000;
const BACKOFF_MS = 10;

/**
 * Fairness between servers that write to one case. The loser of an append must read before it tries again, and by then a
 * busy winner has appended again, so retrying alone would starve it. The store remembers which entries were contested.
 * After each turn the winner asks about its own, and gives way if one was. This decides only who goes first: the log's
 * sequence numbers still keep the order.
 */
export class TurnTaking {
  /** This server's latest unbroken run of revisions. */
  private run = { first: 0, last: -1, contested: false };
  private turn = { since: 0, appends: 0 };
  private lastAppend = { endedAt: -Infinity, ms: 0, writers: 0 };
  private racedAt = -Infinity;
  private onArrival?: (waiting: number) => void;

  constructor(private readonly log: Pick<CaseLog, "wasContested">) {}

  /** `writers` counts the writes in this append, and those that already wait for the next. */
  noteWin(revision: number, startedAt: number, writers: number): void {
    const now = performance.now();
    if (revision !== this.run.last + 1 || startedAt - this.lastAppend.endedAt > TURN.ms) {
      this.run = { first: revision, last: revision, contested: false };
      this.turn = { since: now, appends: 0 };
    }
    const { run } = this;
    run.last = revision;
    this.lastAppend = { endedAt: now, ms: now - startedAt, writers };
    if (++this.turn.appends < TURN.appends && now - this.turn.since < TURN.ms) return;
    this.turn = { since: now, appends: 0 };
    // Not awaited, so that a server that is alone never waits for it. If it fails, the next turn asks again.
    this.log.wasContested(Math.max(run.first, revision - 4 * TURN.appends)).then(
      (contested) => (run.contested ||= contested),
      () => {},
    );
  }

  /** Resolves when it is time to read, and try again. `attempt` counts from 0. */
  async afterLoss(attempt: number): Promise<void> {
    this.racedAt = performance.now();
    // A second loss means that the other server is in its turn. Retrying without a pause would only slow it down.
    if (attempt > 0) await pause(BACKOFF_MS);
  }

  noteArrival(waiting: number): void {
    this.onArrival?.(waiting);
  }

  /** Resolves when this server should append after `revision`. `catchUp` says whether another server has written. */
  async wait(revision: number, waiting: number, catchUp: () => Promise<boolean>): Promise<void> {
    if (this.run.contested && this.run.last === revision) await this.giveWay(catchUp);
    else if (performance.now() - this.racedAt < SHARED_MS) await this.gather(waiting);
  }

  private async giveWay(catchUp: () => Promise<boolean>): Promise<void> {
    const { ms } = this.lastAppend;
    const deadline = performance.now() + Math.max(GIVE_WAY.leastMs, GIVE_WAY.appends * ms);
    this.run = { first: 0, last: -1, contested: false };
    while (!(await catchUp()) && performance.now() < deadline) await pause(ms / 2);
  }

  /** A commit delay. On a shared log appends are scarce, so wait a moment for the writers that were just acknowledged. */
  private async gather(waiting: number): Promise<void> {
    const { endedAt, ms, writers } = this.lastAppend;
    const leftMs = endedAt + ms / 2 - performance.now();
    if (waiting >= writers || leftMs <= 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      timer = setTimeout(resolve, leftMs);
      this.onArrival = (count) => count >= writers && resolve();
    });
    clearTimeout(timer);
    this.onArrival = undefined;
  }
}
