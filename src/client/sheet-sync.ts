import { BirnamError } from "../model/index.js";
import type { SheetId, SheetVerdict } from "../protocol/index.js";
import { Emitter } from "./emitter.js";
import type { ReconnectingSocket } from "./reconnecting-socket.js";
import { Replica } from "./replica.js";
import { isTransient } from "./retry.js";

const RETRY_MS = 1_000;

/** Keeps one sheet's replica in step with the server, across reconnections. */
export class SheetSync extends Emitter<{ change: undefined; verdict: SheetVerdict }> {
  readonly replica = new Replica();
  readonly verdicts = new Map<string, SheetVerdict>();
  /** Whether the server's sheet has ever arrived. */
  loaded = false;
  /** Whether the server's sheet has arrived on the current connection. */
  synced = false;
  /** Why the server will not open it. */
  refusal?: BirnamError;
  private bufferedUpdates: Uint8Array[] = [];
  private attempt = 0;
  private retryTimer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly id: SheetId,
    private readonly connection: ReconnectingSocket,
  ) {
    super();
  }

  /** Fetches the whole sheet, which is small, so that no state carries over from an earlier connection. */
  open(): void {
    this.interrupt();
    if (!this.connection.connected) return;
    const { attempt } = this;
    this.connection.send("sheet:open", { sheet: this.id }, (reply) => {
      // Updates are buffered only since the latest request, so applying an earlier request's reply could miss some.
      if (attempt !== this.attempt) return;
      if (reply.ok) {
        this.replica.reset(new Uint8Array(reply.update));
        for (const update of this.bufferedUpdates.splice(0)) this.replica.confirm(update);
        this.dropVerdictsOfEmptyMatrices();
        this.loaded = true;
        this.synced = true;
        this.refusal = undefined;
      } else if (!isTransient(reply.error.code)) this.refusal = BirnamError.from(reply.error);
      else if (this.connection.connected) this.retryTimer = setTimeout(() => this.open(), RETRY_MS);
      this.notifyChange();
    });
  }

  interrupt(): void {
    clearTimeout(this.retryTimer);
    this.attempt++;
    this.synced = false;
    this.bufferedUpdates = [];
  }

  receive(update: Uint8Array): void {
    if (!this.synced) return void this.bufferedUpdates.push(update);
    this.replica.confirm(update);
    this.notifyChange();
  }

  receiveVerdict(verdict: SheetVerdict): void {
    this.verdicts.set(verdict.matrix, verdict);
    this.emit("verdict", verdict);
  }

  notifyChange(): void {
    this.emit("change", undefined);
  }

  /** The server sends no verdict on a matrix that was emptied while this client was away. */
  private dropVerdictsOfEmptyMatrices(): void {
    const judged = new Set(Array.from(this.replica.cells, ([, { matrix }]) => matrix));
    for (const matrix of this.verdicts.keys()) if (!judged.has(matrix)) this.verdicts.delete(matrix);
  }
}
