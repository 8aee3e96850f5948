import type { Failure } from "../model/index.js";
import type { CellChange, SheetId } from "../protocol/index.js";
import { compareText } from "../utils/index.js";
import { type ClientStorage, readJson, writeJson } from "./storage.js";

/** One edit to a sheet that the server has not stored. Its keys are persisted in the client's storage. */
export interface PendingEdit {
  /** Ids sort in the order in which the edits were made. */
  id: string;
  sheet: SheetId;
  changes: CellChange[];
  /**
   * The Yjs update, kept from the first attempt to send it. Resending the same bytes is idempotent, whereas a new
   * update could undo a later judgment.
   */
  update?: number[];
  refusal?: Failure;
}

/**
 * Holds a random id. When an edit is missing from the storage, a changed id means that the storage was cleared, and an
 * unchanged id that another tab sent the edit.
 */
const STORAGE_ID_KEY = "birnam:mark";

const randomId = (): string => Math.random().toString(36).slice(2);

/** Pending and refused edits. Each has its own storage key, so that two tabs never overwrite each other's. */
export class Outbox {
  private readonly edits = new Map<string, PendingEdit>();
  /** The ids of edits that could not be written to the storage. */
  private readonly memoryOnly = new Set<string>();
  private readonly prefix: string;
  private lastTime = 0;
  private storageId?: string;

  constructor(
    private readonly storage: ClientStorage,
    owner: { caseId: string; personId: string },
  ) {
    this.prefix = `birnam:outbox:${JSON.stringify([owner.caseId, owner.personId])}:`;
    this.load();
  }

  get pending(): PendingEdit[] {
    return this.inOrder().filter(({ refusal }) => refusal === undefined);
  }

  get refused(): PendingEdit[] {
    return this.inOrder().filter(({ refusal }) => refusal !== undefined);
  }

  /** False when a reload would lose something. */
  get durable(): boolean {
    return this.memoryOnly.size === 0;
  }

  /** Picks up what an earlier page or another tab left, and forgets refusals that another tab has dealt with. */
  load(): void {
    this.restoreIfCleared();
    for (const { id } of this.refused) if (this.current(id) === undefined) this.edits.delete(id);
    const keys = Array.from({ length: this.storage.length }, (_, index) => this.storage.key(index) ?? "");
    for (const key of keys.filter((name) => name.startsWith(this.prefix))) {
      if (this.edits.has(key.slice(this.prefix.length))) continue;
      const edit = readJson<PendingEdit>(this.storage, key);
      if (edit === undefined) continue;
      this.edits.set(edit.id, edit);
      this.lastTime = Math.max(this.lastTime, parseInt(edit.id, 10));
    }
  }

  add(sheet: SheetId, changes: CellChange[]): PendingEdit {
    // Edits left by a closed tab must be sent first, or they would overwrite this newer one later.
    this.load();
    this.lastTime = Math.max(this.lastTime + 1, Date.now());
    const id = `${String(this.lastTime).padStart(15, "0")}-${randomId()}`;
    return this.save({ id, sheet, changes });
  }

  /** The edit as it is stored now. Undefined when another tab has sent it. */
  current(id: string): PendingEdit | undefined {
    this.restoreIfCleared();
    return this.memoryOnly.has(id) ? this.edits.get(id) : readJson<PendingEdit>(this.storage, this.prefix + id);
  }

  save(edit: PendingEdit): PendingEdit {
    this.edits.set(edit.id, edit);
    if (writeJson(this.storage, this.prefix + edit.id, edit)) this.memoryOnly.delete(edit.id);
    else this.memoryOnly.add(edit.id);
    return edit;
  }

  remove(id: string): void {
    this.edits.delete(id);
    this.memoryOnly.delete(id);
    this.storage.removeItem(this.prefix + id);
  }

  private restoreIfCleared(): void {
    if (this.storageId !== undefined && readJson(this.storage, STORAGE_ID_KEY) === this.storageId) return;
    if (readJson(this.storage, STORAGE_ID_KEY) === undefined) writeJson(this.storage, STORAGE_ID_KEY, randomId());
    this.storageId = readJson<string>(this.storage, STORAGE_ID_KEY);
    for (const edit of this.edits.values()) {
      if (readJson(this.storage, this.prefix + edit.id) === undefined) this.save(edit);
    }
  }

  private inOrder(): PendingEdit[] {
    return [...this.edits.values()].sort((a, b) => compareText(a.id, b.id));
  }
}
