import { BirnamError } from "../../model/index.js";
import type { RecordKey, Store, StoredRecord } from "../../store/index.js";
import type { HistoryEvent } from "../history/actions.js";
import { applyChange } from "./apply-change.js";
import { decodeChanges, decodeState, encodeChanges, encodeState, historyCodec } from "./encoding.js";
import { type CaseState, type Change, emptyState } from "./state.js";

const PAGE = 500;
const FEWEST_CHARACTERS_TO_COMPACT = 64 * 1024;

/** How large the log may grow, as a multiple of the snapshot's size. */
const randomGrowth = (): number => 0.5 + Math.random();

export interface StateUpdate {
  state: CaseState;
  /** The changes since the previous state. Left out when the state came from a snapshot. */
  changes?: Change[];
}

/** Event sourcing for one case: a log of changes, and a snapshot that makes the older ones unnecessary. */
export class CaseLog {
  private snapshotSize = 0;
  private sizeSinceSnapshot = 0;
  /** Varies, or cases that are judged at the same pace would all stop the server for their snapshots at once. */
  private growthAllowed = randomGrowth();
  /** Of the snapshot that this server last read or wrote. */
  private snapshot?: { version: number; revision: number };
  private readonly snapshotKey: RecordKey;

  constructor(
    private readonly store: Store,
    private readonly id: string,
  ) {
    this.snapshotKey = { collection: "snapshots", id };
  }

  lastRevision(): Promise<number> {
    return this.store.lastSequence(this.id);
  }

  wasContested(from: number): Promise<boolean> {
    return this.store.wasContested(this.id, from);
  }

  /** A case that was never stored has revision 0. */
  async load(): Promise<CaseState> {
    return (await this.replay(await this.readSnapshot())).state;
  }

  /** Brings a state up to date. */
  async replay(from: CaseState): Promise<StateUpdate> {
    let state = from;
    const changes: Change[] = [];
    for (;;) {
      const entries = await this.store.read(this.id, { after: state.revision, limit: PAGE });
      // The journal is written in order, so once a later write is on the disk, these entries are too.
      if (entries.length > 0 && this.store.readsRunAhead()) await this.store.checkWritable();
      for (const entry of entries) {
        if (entry.changes === null || entry.sequence !== state.revision + 1) return this.replayFromSnapshot(state);
        const decoded = decodeChanges(entry.changes);
        state = { ...decoded.reduce(applyChange, state), revision: entry.sequence };
        for (const change of decoded) changes.push(change);
        this.sizeSinceSnapshot += entry.changes.length;
      }
      if (entries.length < PAGE) return { state, changes };
    }
  }

  /** False when another server wrote this revision first. */
  async append(revision: number, changes: Change[], history: HistoryEvent[]): Promise<boolean> {
    const entry = {
      sequence: revision,
      changes: await encodeChanges(this.store, changes),
      history: await historyCodec.encode(this.store, history),
    };
    const written = await this.store.append(this.id, entry);
    if (written) this.sizeSinceSnapshot += entry.changes.length;
    return written;
  }

  /** Compacting only once the log is about as large as the snapshot keeps the amortised cost linear in the bytes written. */
  get needsCompacting(): boolean {
    return this.sizeSinceSnapshot > Math.max(FEWEST_CHARACTERS_TO_COMPACT, this.growthAllowed * this.snapshotSize);
  }

  /** Safe with concurrent writers: the snapshot only ever moves forward, and is stored before any change is dropped. */
  async compact(state: CaseState): Promise<void> {
    this.sizeSinceSnapshot = 0;
    this.growthAllowed = randomGrowth();
    const stored = await this.store.get(this.snapshotKey);
    if (stored !== undefined && this.revisionOf(stored) >= state.revision) return;
    const body = await encodeState(this.store, state);
    this.snapshotSize = body.length;
    const record = { ...this.snapshotKey, owner: this.id, version: (stored?.version ?? 0) + 1, body };
    if (!(await this.store.put(record))) return;
    this.snapshot = { version: record.version, revision: state.revision };
    await this.store.compact(this.id, state.revision);
  }

  private revisionOf({ version, body }: StoredRecord): number {
    return (version === this.snapshot?.version ? this.snapshot : decodeState(body)).revision;
  }

  private async readSnapshot(): Promise<CaseState> {
    const stored = await this.store.get(this.snapshotKey);
    this.snapshotSize = stored?.body.length ?? 0;
    this.sizeSinceSnapshot = 0;
    if (stored === undefined) return emptyState(this.id);
    const state = decodeState(stored.body);
    this.snapshot = { version: stored.version, revision: state.revision };
    return state;
  }

  private async replayFromSnapshot(stuck: CaseState): Promise<StateUpdate> {
    const snapshot = await this.readSnapshot();
    if (snapshot.revision <= stuck.revision) {
      throw new BirnamError("UNAVAILABLE", `The stored case cannot be read beyond revision ${stuck.revision}.`);
    }
    return { state: (await this.replay(snapshot)).state };
  }
}
