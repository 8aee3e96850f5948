import { BirnamError } from "../../model/index.js";
import type { HistoryEvent } from "../history/actions.js";
import { applyChange } from "./apply-change.js";
import type { StateUpdate, CaseLog } from "./case-log.js";
import type { CaseState, Change } from "./state.js";
import { TurnTaking } from "./turn-taking.js";

const MOST_ATTEMPTS = 100;
const MOST_IN_A_GROUP = 500;

export interface WritePlan {
  changes: Change[];
  history: HistoryEvent[];
}

export type Watcher = (update: StateUpdate, previous: CaseState) => void;

export interface LiveCaseHooks {
  /** This server stored a new revision. */
  onStored(state: CaseState, previous: CaseState): void;
  /** Whether the case still exists. The answer, and every read after it, reflects all acknowledged writes. */
  isListed(): Promise<boolean>;
  /** A failure that no caller is waiting for. */
  onError(error: unknown): void;
}

const storeWentBack = (): BirnamError =>
  new BirnamError(
    "UNAVAILABLE",
    "The database holds less of this case than it did. If it was put back to an earlier state, restart the server.",
  );

interface Write {
  plan: (state: CaseState) => WritePlan;
  resolve: (state: CaseState) => void;
  reject: (error: unknown) => void;
}

/**
 * A case held in memory, with optimistic concurrency: a write is planned against the latest state, appended at the next
 * revision, and retried if another server took that revision. So writes from any number of servers are serialised: an
 * edit lands before its round closes, or sees it closed.
 */
export class LiveCase {
  private readonly watchers = new Set<Watcher>();
  private readonly waiting: Write[] = [];
  private readonly turns: TurnTaking;
  private queue: Promise<unknown> = Promise.resolve();
  private compaction?: Promise<void>;
  private queueLength = 0;
  /** The stored log ended before this server's revision when it was last read. */
  private storeIsBehind = false;
  lastUsed = Date.now();

  constructor(
    private readonly log: CaseLog,
    private current: CaseState,
    private readonly hooks: LiveCaseHooks,
  ) {
    this.turns = new TurnTaking(log);
  }

  /** Never includes a write that is not yet stored. */
  get state(): CaseState {
    return this.current;
  }

  get watched(): boolean {
    return this.watchers.size > 0;
  }

  get busy(): boolean {
    return this.queueLength > 0 || this.compaction !== undefined;
  }

  /** Returns the function that stops watching. */
  watch(watcher: Watcher): () => void {
    this.watchers.add(watcher);
    return () => {
      this.watchers.delete(watcher);
      this.lastUsed = Date.now();
    };
  }

  /** Picks up what other servers have stored. */
  async refresh(): Promise<void> {
    const known = this.current.revision;
    let last = await this.log.lastRevision();
    if (last < known) {
      // A short log alone proves no deletion: a replica set's new primary can lag for a moment.
      if (!(await this.hooks.isListed())) return this.markDeleted();
      last = await this.log.lastRevision();
      // The case may have been erased between those two reads.
      if (last < known && !(await this.hooks.isListed())) return this.markDeleted();
    }
    this.storeIsBehind = last < known;
    if (this.storeIsBehind) throw storeWentBack();
    if (last > this.current.revision)
      await this.runExclusive(async () => last > this.current.revision && this.catchUp());
  }

  /** For when the case is found to be gone from the store. */
  markDeleted(): void {
    if (!this.current.deleted) this.publish({ state: { ...this.current, deleted: true }, changes: [] });
  }

  /** Resolves once the plan is stored. `plan` may run more than once, and refuses by throwing. */
  write(plan: (state: CaseState) => WritePlan): Promise<CaseState> {
    this.lastUsed = Date.now();
    return new Promise((resolve, reject) => {
      this.waiting.push({ plan, resolve, reject });
      this.turns.noteArrival(this.waiting.length);
      void this.runExclusive(() => this.storeGroup());
    });
  }

  /** Resolves when no write or compaction is under way. */
  async settled(): Promise<void> {
    while (this.busy) await Promise.all([this.queue, this.compaction]);
  }

  /** A mutex: runs `work` after all the work queued before it. */
  private runExclusive<T>(work: () => Promise<T>): Promise<T> {
    this.queueLength++;
    const result = this.queue.then(work).finally(() => this.queueLength--);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Group commit: writes that arrive while one group is being stored form the next, and share one wait for the disk. */
  private async storeGroup(): Promise<void> {
    if (this.waiting.length === 0) return;
    const group: Write[] = [];
    const admitWaiting = (): void => void group.push(...this.waiting.splice(0, MOST_IN_A_GROUP - group.length));
    try {
      await this.turns.wait(this.current.revision, this.waiting.length, () => this.catchUp()).finally(admitWaiting);
      // An append beyond the log's end would leave a gap, past which the case could never be loaded.
      if (this.storeIsBehind) await this.checkStoreCaughtUp();
      for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        const outcome = await this.tryToStore(group, attempt > 0);
        if (outcome === "done") return;
        if (outcome === "stale") continue;
        await this.turns.afterLoss(attempt);
        // Before the read, so that the next attempt's state is newer than every write in the group.
        admitWaiting();
        await this.catchUp();
      }
      throw new BirnamError("UNAVAILABLE", "The case is too busy to save this. Try again.");
    } catch (error) {
      for (const { reject } of group) reject(error);
    }
  }

  private async checkStoreCaughtUp(): Promise<void> {
    if ((await this.log.lastRevision()) < this.current.revision) throw storeWentBack();
    this.storeIsBehind = false;
  }

  /** `caughtUp` says that the state was read after the writes arrived, so a refusal based on it is final. */
  private async tryToStore(group: Write[], caughtUp: boolean): Promise<"done" | "lost" | "stale"> {
    const previous = this.current;
    const { draft, changes, history, refusals } = planGroup(group, previous);
    if (changes.length > 0) {
      const state = { ...draft, revision: previous.revision + 1 };
      const startedAt = performance.now();
      if (!(await this.log.append(state.revision, changes, history))) return "lost";
      this.turns.noteWin(state.revision, startedAt, group.length + this.waiting.length);
      this.publish({ state, changes });
      this.hooks.onStored(state, previous);
      this.compactIfDue();
    } else if (!caughtUp && (await this.catchUp())) {
      // The refusals were based on a stale state, and may not hold in the new one.
      return "stale";
    }
    for (const write of group) {
      if (refusals.has(write)) write.reject(refusals.get(write));
      else write.resolve(this.current);
    }
    return "done";
  }

  private async catchUp(): Promise<boolean> {
    const update = await this.log.replay(this.current);
    const moved = update.state.revision > this.current.revision;
    if (moved) this.publish(update);
    return moved;
  }

  private publish(update: StateUpdate): void {
    const previous = this.current;
    // A read or write that was under way when the case was found deleted must not bring it back.
    if (previous.deleted) return;
    this.current = update.state;
    for (const watcher of [...this.watchers]) {
      try {
        watcher(update, previous);
      } catch (error) {
        this.hooks.onError(error);
      }
    }
  }

  private compactIfDue(): void {
    if (this.compaction !== undefined || this.current.deleted || !this.log.needsCompacting) return;
    this.compaction = this.log
      .compact(this.current)
      .catch((error: unknown) => this.hooks.onError(error))
      .finally(() => (this.compaction = undefined));
  }
}

function planGroup(group: Write[], state: CaseState): WritePlan & { draft: CaseState; refusals: Map<Write, unknown> } {
  let draft = state;
  const plans: WritePlan[] = [];
  const refusals = new Map<Write, unknown>();
  for (const write of group) {
    try {
      const plan = write.plan(draft);
      draft = plan.changes.reduce(applyChange, draft);
      plans.push(plan);
    } catch (error) {
      refusals.set(write, error);
    }
  }
  return { draft, refusals, changes: plans.flatMap((p) => p.changes), history: plans.flatMap((p) => p.history) };
}
