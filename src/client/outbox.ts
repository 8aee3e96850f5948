import type { Failure } from "../model/index.js";
import type { CellChange, SheetId } from "../protocol/index.js";
import { compareText } from "../utils/index.js";
import { type ClientStorage, readJson, writeJson } from "./storage.js";

/** One action on a sheet that the server has not stored. */
export interface Parcel {
  /** Sorts in the order that the actions were made. */
  id: string;
  sheet: SheetId;
  changes: CellChange[];
  /** The Yjs update, once it may have been sent. Sending the same bytes again can never undo a later judgment. */
  update?: number[];
  refusal?: Failure;
}

/** Holds a random value, which tells a storage that was cleared from one whose parcels another tab delivered. */
const MARK = "birnam:mark";

const randomText = (): string => Math.random().toString(36).slice(2);

/** Parcels, each under a storage key of its own so that two tabs never overwrite each other's. */
export class Outbox {
  private readonly parcels = new Map<string, Parcel>();
  /** Parcels that the storage would not take, which live in memory alone. */
  private readonly unstored = new Set<string>();
  private readonly prefix: string;
  private lastTime = 0;
  private mark?: string;

  constructor(
    private readonly storage: ClientStorage,
    owner: { caseId: string; personId: string },
  ) {
    this.prefix = `birnam:outbox:${JSON.stringify([owner.caseId, owner.personId])}:`;
    this.load();
  }

  get pending(): Parcel[] {
    return this.inOrder().filter(({ refusal }) => refusal === undefined);
  }

  get refused(): Parcel[] {
    return this.inOrder().filter(({ refusal }) => refusal !== undefined);
  }

  /** False when a reload would lose something. */
  get durable(): boolean {
    return this.unstored.size === 0;
  }

  /** Picks up what an earlier page or another tab left, and forgets refusals that another tab has dealt with. */
  load(): void {
    this.refillIfCleared();
    for (const { id } of this.refused) if (this.current(id) === undefined) this.parcels.delete(id);
    const keys = Array.from({ length: this.storage.length }, (_, index) => this.storage.key(index) ?? "");
    for (const key of keys.filter((name) => name.startsWith(this.prefix))) {
      if (this.parcels.has(key.slice(this.prefix.length))) continue;
      const parcel = readJson<Parcel>(this.storage, key);
      if (parcel === undefined) continue;
      this.parcels.set(parcel.id, parcel);
      this.lastTime = Math.max(this.lastTime, parseInt(parcel.id, 10));
    }
  }

  add(sheet: SheetId, changes: CellChange[]): Parcel {
    // What a closed tab left must go first, or it would one day be sent over this.
    this.load();
    this.lastTime = Math.max(this.lastTime + 1, Date.now());
    const id = `${String(this.lastTime).padStart(15, "0")}-${randomText()}`;
    return this.save({ id, sheet, changes });
  }

  /** The parcel as it stands now. Undefined when another tab has delivered it. */
  current(id: string): Parcel | undefined {
    this.refillIfCleared();
    return this.unstored.has(id) ? this.parcels.get(id) : readJson<Parcel>(this.storage, this.prefix + id);
  }

  save(parcel: Parcel): Parcel {
    this.parcels.set(parcel.id, parcel);
    if (writeJson(this.storage, this.prefix + parcel.id, parcel)) this.unstored.delete(parcel.id);
    else this.unstored.add(parcel.id);
    return parcel;
  }

  remove(id: string): void {
    this.parcels.delete(id);
    this.unstored.delete(id);
    this.storage.removeItem(this.prefix + id);
  }

  private refillIfCleared(): void {
    if (this.mark !== undefined && readJson(this.storage, MARK) === this.mark) return;
    if (readJson(this.storage, MARK) === undefined) writeJson(this.storage, MARK, randomText());
    this.mark = readJson<string>(this.storage, MARK);
    for (const parcel of this.parcels.values()) {
      if (readJson(this.storage, this.prefix + parcel.id) === undefined) this.save(parcel);
    }
  }

  private inOrder(): Parcel[] {
    return [...this.parcels.values()].sort((a, b) => compareText(a.id, b.id));
  }
}
