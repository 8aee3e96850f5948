import { isDeepStrictEqual } from "node:util";
import { fields } from "../../model/case-file/formats/index.js";
import { BirnamError } from "../../model/index.js";
import type { Store } from "../../store/index.js";
import { CaseLog } from "./case-log.js";
import { Codec, hasKeys } from "./codec.js";
import { LiveCase, type WritePlan } from "./live-case.js";
import { type CaseState, emptyState } from "./state.js";

const CASES = "cases";
/** Cases whose erasure has begun. They have an owner of their own, so that they outlast it. */
const ERASURES = { collection: "erasures", owner: "@erasures" };
const ERASURES_AT_A_TIME = 100;

export interface CaseListing {
  id: string;
  name: string;
  createdAt: string;
}

const listingCodec = new Codec<CaseListing>(
  "listing",
  fields<CaseListing>({ id: 1, name: 1, createdAt: 1 }),
  hasKeys<CaseListing>("id", "name", "createdAt"),
);

export interface RegistryOptions {
  /** How long a case that nobody watches stays in memory. */
  idleMs: number;
  /** This server changed a case, which other servers should refresh. */
  onStored(id: string): void;
  onError(error: unknown): void;
}

export const noSuchCase = (): BirnamError => new BirnamError("NOT_FOUND", "There is no such case.");

/** Which cases exist, and which are in memory. A case exists once its listing is stored. */
export class CaseRegistry {
  private readonly loaded = new Map<string, LiveCase>();
  private readonly loading = new Map<string, Promise<LiveCase>>();
  private readonly writtenSinceSweep = new Set<LiveCase>();
  private listingUpdates: Promise<void> = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly options: RegistryOptions,
  ) {}

  get casesInMemory(): number {
    return this.loaded.size;
  }

  async list(limit: number, after?: string): Promise<CaseListing[]> {
    await this.listingUpdates;
    const records = await this.store.list({ collection: CASES, after, limit });
    return records.map(({ body }) => listingCodec.decode(body));
  }

  async create(id: string, plan: WritePlan): Promise<void> {
    const live = new LiveCase(new CaseLog(this.store, id), emptyState(id), {
      onError: this.options.onError,
      onStored: () => {},
      isListed: () => this.isListed(id),
    });
    const state = await live.write(() => plan);
    await live.settled();
    const body = await listingCodec.encode(this.store, listingOf(state));
    await this.store.put({ collection: CASES, id, owner: id, version: 1, body });
  }

  /** The case as it is stored now. A failed load is never remembered. */
  async open(id: string): Promise<LiveCase> {
    const live = this.loaded.get(id) ?? (await this.loadOnce(id));
    live.lastUsed = Date.now();
    await live.refresh();
    live.lastUsed = Date.now();
    if (!live.state.deleted) return live;
    this.forget(live);
    throw noSuchCase();
  }

  /** Removes what is stored of a case whose log ends in its deletion. */
  async erase(live: LiveCase): Promise<void> {
    const { id } = live.state;
    await live.settled();
    await this.listingUpdates;
    await this.store.put({ ...ERASURES, id, version: 1, body: "{}" });
    await this.finishErasure(id);
    this.forget(live);
  }

  /** Completes interrupted erasures. Such a case may have lost its listing, so nothing else would find it. */
  async finishErasures(): Promise<void> {
    for (let begun; (begun = await this.store.list({ ...ERASURES, limit: ERASURES_AT_A_TIME })).length > 0;) {
      for (const { id } of begun) await this.finishErasure(id);
    }
  }

  /** Called when another server says that it changed a case. */
  refresh(id: string): void {
    this.loaded.get(id)?.refresh().catch(this.options.onError);
  }

  /** Drops idle cases, and refreshes watched ones in case a notification from another server was lost. */
  sweep(): void {
    for (const live of this.writtenSinceSweep) this.checkStillListed(live).catch(this.options.onError);
    for (const [id, live] of this.loaded) {
      if (live.watched) this.refresh(id);
      else if (!live.busy && Date.now() - live.lastUsed >= this.options.idleMs) this.loaded.delete(id);
    }
  }

  async settled(): Promise<void> {
    await Promise.all([...this.loaded.values()].map((live) => live.settled()));
    await this.listingUpdates;
  }

  /** Only an erasure removes a listing, and `get` never lags, so a listing that is gone proves a deletion. */
  private async isListed(id: string): Promise<boolean> {
    return (await this.store.get({ collection: CASES, id })) !== undefined;
  }

  private forget(live: LiveCase): void {
    if (this.loaded.get(live.state.id) === live) this.loaded.delete(live.state.id);
  }

  private async finishErasure(id: string): Promise<void> {
    await this.store.remove({ collection: CASES, id });
    await this.store.erase(id);
    await this.store.remove({ ...ERASURES, id });
  }

  /** An erased log accepts an entry at any revision, so a server that missed a deletion would otherwise keep the case alive. */
  private async checkStillListed(live: LiveCase): Promise<void> {
    const { id, revision } = live.state;
    if (!(await this.isListed(id))) {
      live.markDeleted();
      await this.erase(live);
    }
    if (live.state.revision === revision) this.writtenSinceSweep.delete(live);
  }

  private loadOnce(id: string): Promise<LiveCase> {
    const pending = this.loading.get(id) ?? this.load(id).finally(() => this.loading.delete(id));
    this.loading.set(id, pending);
    return pending;
  }

  private async load(id: string): Promise<LiveCase> {
    if (!(await this.isListed(id))) throw noSuchCase();
    const log = new CaseLog(this.store, id);
    const live = this.liveCase(log, await log.load());
    if (live.state.revision === 0) throw noSuchCase();
    // A crash may have cut a deletion or a renaming short.
    if (live.state.deleted) {
      await this.erase(live);
      throw noSuchCase();
    }
    this.updateListing(live.state);
    this.loaded.set(id, live);
    return live;
  }

  private liveCase(log: CaseLog, state: CaseState): LiveCase {
    const live = new LiveCase(log, state, {
      onError: this.options.onError,
      isListed: () => this.isListed(state.id),
      onStored: (next, previous) => {
        if (!next.deleted) this.writtenSinceSweep.add(live);
        if (next.definition.name !== previous.definition.name) this.updateListing(next);
        this.options.onStored(next.id);
      },
    });
    return live;
  }

  private updateListing(state: CaseState): void {
    const listing = listingOf(state);
    const update = async (): Promise<void> => {
      const stored = await this.store.get({ collection: CASES, id: state.id });
      if (stored === undefined || isDeepStrictEqual(listingCodec.decode(stored.body), listing)) return;
      const body = await listingCodec.encode(this.store, listing);
      await this.store.put({ ...stored, version: stored.version + 1, body });
    };
    this.listingUpdates = this.listingUpdates.then(update).catch(this.options.onError);
  }
}

export function listingOf({ id, definition, createdAt }: CaseState): CaseListing {
  return { id, name: definition.name, createdAt };
}
