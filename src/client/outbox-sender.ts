import { BirnamError, type Failure } from "../model/index.js";
import type { ConflictDeclaration, SheetId } from "../protocol/index.js";
import type { ReconnectingSocket } from "./reconnecting-socket.js";
import { contentOf, type EditContent, type Outbox, type PendingEdit } from "./outbox.js";
import { shouldRetry } from "./retry.js";
import type { SheetSync } from "./sheet-sync.js";

const RETRY_MS = { first: 100, max: 3_000 };
/**
 * Stays under `MESSAGE_BYTES` after long polling's base64 adds a third. A larger update would end the connection at
 * every try.
 */
const MAX_UPDATE_BYTES = 700_000;

/**
 * Sends the outbox's edits in order, one at a time, retrying with exponential backoff until each is stored or refused.
 */
export class OutboxSender {
  /** Why the first pending edit has not been stored yet, while it is being retried. */
  lastFailure?: Failure;
  private readonly waiters = new Map<string, { resolve(): void; reject(error: BirnamError): void }>();
  private busy = false;
  private failures = 0;
  private retryTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly outbox: Outbox,
    private readonly connection: ReconnectingSocket,
    private readonly syncOf: (sheet: SheetId) => SheetSync,
    private readonly onChange: (sheet: SheetId) => void,
  ) {}

  /** Resolves once the server has stored the changes. They are sent whether or not the promise is awaited. */
  enqueue(sheet: SheetId, content: EditContent): Promise<void> {
    const { id } = this.outbox.add(sheet, content);
    const stored = new Promise<void>((resolve, reject) => this.waiters.set(id, { resolve, reject }));
    stored.catch(() => {});
    if (this.connection.ended !== undefined) this.abandon(this.connection.ended);
    this.onChange(sheet);
    this.flush();
    return stored;
  }

  /** Sends the next pending edit if it can go now, and otherwise does nothing, so it is safe to call at any time. */
  flush(): void {
    while (!this.busy && this.connection.connected) {
      const [next] = this.outbox.pending;
      if (next === undefined) return;
      const sync = this.syncOf(next.sheet);
      const edit = this.outbox.current(next.id);
      const refusal = edit?.refusal ?? sync.refusal;
      if (edit === undefined) {
        // Another tab sent this edit. Reload the sheet: a Yjs update made without that one could lose a conflict with
        // it.
        sync.open();
        this.settle(next, undefined);
      } else if (refusal !== undefined) this.settle(next, refusal);
      else if (edit.conflict !== undefined) this.sendConflict(edit, edit.conflict);
      else if (sync.synced) this.send(edit, sync);
      else return;
    }
  }

  /** Rejects the promises of all pending edits, since this session will send no more. The edits stay in the outbox. */
  abandon(reason: BirnamError): void {
    clearTimeout(this.retryTimer);
    for (const waiter of this.waiters.values()) waiter.reject(reason);
    this.waiters.clear();
  }

  private send(edit: PendingEdit, sync: SheetSync): void {
    const update = edit.update ? Uint8Array.from(edit.update) : sync.replica.prepare(edit.changes, edit.ratings);
    if (update.length > MAX_UPDATE_BYTES) {
      sync.replica.dropDraft();
      return this.settle(edit, new BirnamError("LIMIT_EXCEEDED", "This edit is too large. Make it in smaller parts."));
    }
    if (edit.update === undefined) this.outbox.save({ ...edit, update: [...update] });
    this.busy = true;
    this.connection.send("sheet:update", { sheet: edit.sheet, update }, (reply) => {
      if (reply.ok) sync.replica.confirm(update);
      else sync.replica.dropDraft();
      const failure = reply.ok ? undefined : reply.error;
      if (failure?.code === "OUT_OF_SYNC") {
        // The server did not store this update, so it is safe to rebuild it from a fresh copy of the sheet.
        this.outbox.save({ ...edit, update: undefined });
        sync.open();
      }
      this.handleReply(edit, failure);
    });
  }

  private sendConflict(edit: PendingEdit, declaration: ConflictDeclaration): void {
    this.busy = true;
    this.connection.send("conflict:declare", declaration, (reply) =>
      this.handleReply(edit, reply.ok ? undefined : reply.error),
    );
  }

  private handleReply(edit: PendingEdit, failure: Failure | undefined): void {
    if (failure !== undefined && shouldRetry(failure.code)) return this.scheduleRetry(edit, failure);
    this.busy = false;
    this.settle(edit, failure);
    this.flush();
  }

  private scheduleRetry({ sheet }: PendingEdit, failure: Failure): void {
    if (this.connection.ended !== undefined) return;
    this.lastFailure = failure;
    const resume = (): void => {
      this.busy = false;
      this.flush();
    };
    this.retryTimer = setTimeout(resume, Math.min(RETRY_MS.first * 2 ** this.failures++, RETRY_MS.max));
    this.onChange(sheet);
  }

  private settle(edit: PendingEdit, failure: Failure | undefined): void {
    const { id, sheet } = edit;
    const waiter = this.waiters.get(id);
    this.waiters.delete(id);
    this.lastFailure = undefined;
    this.failures = 0;
    if (failure === undefined) {
      this.outbox.remove(id);
      waiter?.resolve();
    } else {
      const { code, message, problems } = failure;
      this.outbox.save({ id, sheet, ...contentOf(edit), refusal: { code, message, problems } });
      waiter?.reject(BirnamError.from(failure));
    }
    this.onChange(sheet);
  }
}
