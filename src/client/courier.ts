import { BirnamError, type Failure } from "../model/index.js";
import type { CellChange, SheetId } from "../protocol/index.js";
import { isPassing, type Line } from "./line.js";
import type { Outbox, Parcel } from "./outbox.js";
import type { SheetLink } from "./sheet-link.js";

const RETRY_MS = { first: 100, most: 3_000 };
/** Within `MESSAGE_BYTES` even when long polling adds a third. A larger one would end the connection at every try. */
const MOST_UPDATE_BYTES = 700_000;

/** Delivers the outbox in order, one parcel at a time, until each is stored or refused. */
export class Courier {
  /** Why the first parcel has not been stored yet, while it is being tried again. */
  trouble?: Failure;
  private readonly senders = new Map<string, { resolve(): void; reject(error: BirnamError): void }>();
  private busy = false;
  private failures = 0;
  private retry?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly outbox: Outbox,
    private readonly line: Line,
    private readonly linkOf: (sheet: SheetId) => SheetLink,
    private readonly onChange: (sheet: SheetId) => void,
  ) {}

  /** Resolves once the server has stored the changes. Nobody has to wait for it: they are kept either way. */
  post(sheet: SheetId, changes: CellChange[]): Promise<void> {
    const { id } = this.outbox.add(sheet, changes);
    const stored = new Promise<void>((resolve, reject) => this.senders.set(id, { resolve, reject }));
    stored.catch(() => {});
    if (this.line.ended !== undefined) this.abandon(this.line.ended);
    this.onChange(sheet);
    this.deliver();
    return stored;
  }

  /** Does nothing unless the next parcel can go now, so it is safe to call whenever that may have become true. */
  deliver(): void {
    while (!this.busy && this.line.connected) {
      const [next] = this.outbox.pending;
      if (next === undefined) return;
      const link = this.linkOf(next.sheet);
      const parcel = this.outbox.current(next.id);
      const refusal = parcel?.refusal ?? link.refusal;
      if (parcel === undefined) {
        // What the other tab sent may not have arrived here, and an update made without it could lose to it.
        link.open();
        this.settle(next, undefined);
      } else if (refusal !== undefined) this.settle(next, refusal);
      else if (link.synced) this.send(parcel, link);
      else return;
    }
  }

  /** Tells those who wait that this session will deliver no more. The parcels stay in the outbox. */
  abandon(reason: BirnamError): void {
    clearTimeout(this.retry);
    for (const sender of this.senders.values()) sender.reject(reason);
    this.senders.clear();
  }

  private send(parcel: Parcel, link: SheetLink): void {
    const update = parcel.update ? Uint8Array.from(parcel.update) : link.replica.prepare(parcel.changes);
    if (update.length > MOST_UPDATE_BYTES) {
      link.replica.dropDraft();
      return this.settle(
        parcel,
        new BirnamError("LIMIT_EXCEEDED", "This edit is too large. Make it in smaller parts."),
      );
    }
    if (parcel.update === undefined) this.outbox.save({ ...parcel, update: [...update] });
    this.busy = true;
    this.line.send("sheet:update", { sheet: parcel.sheet, update }, (reply) => {
      if (reply.ok) link.replica.confirm(update);
      else link.replica.dropDraft();
      const failure = reply.ok ? undefined : reply.error;
      if (failure?.code === "OUT_OF_SYNC") {
        // The server never had this update, so it is safe to make it again from a fresh copy of the sheet.
        this.outbox.save({ ...parcel, update: undefined });
        link.open();
      }
      if (failure !== undefined && isWorthRepeating(failure)) return this.tryLater(parcel, failure);
      this.busy = false;
      this.settle(parcel, failure);
      this.deliver();
    });
  }

  private tryLater({ sheet }: Parcel, failure: Failure): void {
    if (this.line.ended !== undefined) return;
    this.trouble = failure;
    const resume = (): void => {
      this.busy = false;
      this.deliver();
    };
    this.retry = setTimeout(resume, Math.min(RETRY_MS.first * 2 ** this.failures++, RETRY_MS.most));
    this.onChange(sheet);
  }

  private settle(parcel: Parcel, failure: Failure | undefined): void {
    const { id, sheet, changes } = parcel;
    const sender = this.senders.get(id);
    this.senders.delete(id);
    [this.trouble, this.failures] = [undefined, 0];
    if (failure === undefined) {
      this.outbox.remove(id);
      sender?.resolve();
    } else {
      const { code, message, problems } = failure;
      this.outbox.save({ id, sheet, changes, refusal: { code, message, problems } });
      sender?.reject(BirnamError.from(failure));
    }
    this.onChange(sheet);
  }
}

/** A link that has ended is no verdict on the judgment, which a new link can still deliver. */
const isWorthRepeating = ({ code }: Failure): boolean =>
  isPassing(code) || code === "OUT_OF_SYNC" || code === "UNAUTHENTICATED";
