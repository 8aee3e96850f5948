import type { Failure } from "../model/index.js";
import type { CellChange, ConflictDeclaration, RatingChange, SheetId } from "../protocol/index.js";
import { compareText } from "../utils/index.js";
import { type ClientStorage, readJson, writeJson } from "./storage.js";

/** One action: it changes judgments, changes ratings, or declares a conflict of interest. */
export interface EditContent {
  changes: CellChange[];
  ratings?: RatingChange[];
  conflict?: ConflictDeclaration;
}

export const contentOf = ({ changes, ratings, conflict }: EditContent): EditContent => ({ changes, ratings, conflict });

/** An action that the server has not stored. Its keys are persisted in the client's storage. */
export interface PendingEdit extends EditContent {
  /** Ids sort in the order in which the edits were made. */
  id: string;
  sheet: SheetId;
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

/**
 * Ends the id of an action that release 1.0.0 does not know. It is stored under another prefix, or an old tab would send
 * it as an empty edit and delete it.
 */
const RATING_SUFFIX = "-rating";

const randomId = (): string => Math.random().toString(36).slice(2);

/** Pending and refused edits. Each has its own storage key, so that two tabs never overwrite each other's. */
export class Outbox {
  private readonly edits = new Map<string, PendingEdit>();
  /** The ids of edits that could not be written to the storage. */
  private readonly memoryOnly = new Set<string>();
  private readonly prefix: string;
  private readonly ratingPrefix: string;
  private lastTime = 0;
  private storageId?: string;

  constructor(
    private readonly storage: ClientStorage,
    owner: { caseId: string; personId: string },
  ) {
    this.prefix = `birnam:outbox:${JSON.stringify([owner.caseId, owner.personId])}:`;
    this.ratingPrefix = this.prefix.replace("outbox", "rating-outbox");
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
    for (const key of keys) {
      const prefix = [this.prefix, this.ratingPrefix].find((each) => key.startsWith(each));
      if (prefix === undefined || this.edits.has(key.slice(prefix.length))) continue;
      const edit = readJson<PendingEdit>(this.storage, key);
      if (edit === undefined) continue;
      this.edits.set(edit.id, edit);
      this.lastTime = Math.max(this.lastTime, parseInt(edit.id, 10));
    }
  }

  add(sheet: SheetId, content: EditContent): PendingEdit {
    // Edits left by a closed tab must be sent first, or they would overwrite this newer one later.
    this.load();
    this.lastTime = Math.max(this.lastTime + 1, Date.now());
    const suffix = content.ratings || content.conflict ? RATING_SUFFIX : "";
    const id = `${String(this.lastTime).padStart(15, "0")}-${randomId()}${suffix}`;
    return this.save({ id, sheet, ...content });
  }

  /** The edit as it is stored now. Undefined when another tab has sent it. */
  current(id: string): PendingEdit | undefined {
    this.restoreIfCleared();
    return this.memoryOnly.has(id) ? this.edits.get(id) : readJson<PendingEdit>(this.storage, this.keyOf(id));
  }

  save(edit: PendingEdit): PendingEdit {
    this.edits.set(edit.id, edit);
    if (writeJson(this.storage, this.keyOf(edit.id), edit)) this.memoryOnly.delete(edit.id);
    else this.memoryOnly.add(edit.id);
    return edit;
  }

  remove(id: string): void {
    this.edits.delete(id);
    this.memoryOnly.delete(id);
    this.storage.removeItem(this.keyOf(id));
  }

  private keyOf(id: string): string {
    return (id.endsWith(RATING_SUFFIX) ? this.ratingPrefix : this.prefix) + id;
  }

  private restoreIfCleared(): void {
    if (this.storageId !== undefined && readJson(this.storage, STORAGE_ID_KEY) === this.storageId) return;
    if (readJson(this.storage, STORAGE_ID_KEY) === undefined) writeJson(this.storage, STORAGE_ID_KEY, randomId());
    this.storageId = readJson<string>(this.storage, STORAGE_ID_KEY);
    for (const edit of this.edits.values()) {
      if (readJson(this.storage, this.keyOf(edit.id)) === undefined) this.save(edit);
    }
  }

  private inOrder(): PendingEdit[] {
    return [...this.edits.values()].sort((a, b) => compareText(a.id, b.id));
  }
}
