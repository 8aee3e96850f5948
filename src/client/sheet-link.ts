import { BirnamError } from "../model/index.js";
import type { SheetId, SheetVerdict } from "../protocol/index.js";
import { Emitter } from "./emitter.js";
import { isPassing, type Line } from "./line.js";
import { Replica } from "./replica.js";

const RETRY_MS = 1_000;

/** Keeps one sheet's replica in step with the server, across reconnections. */
export class SheetLink extends Emitter<{ change: undefined; verdict: SheetVerdict }> {
  readonly replica = new Replica();
  readonly verdicts = new Map<string, SheetVerdict>();
  /** Whether the server's sheet has ever arrived. */
  loaded = false;
  /** Whether it has arrived on this connection. */
  synced = false;
  /** Why the server will not open it. */
  refusal?: BirnamError;
  private early: Uint8Array[] = [];
  private attempt = 0;
  private retry?: ReturnType<typeof setTimeout>;

  constructor(
    readonly id: SheetId,
    private readonly line: Line,
  ) {
    super();
  }

  /** Asks for the whole sheet, which is small, so that nothing rests on what an earlier connection said. */
  open(): void {
    this.interrupt();
    if (!this.line.connected) return;
    const { attempt } = this;
    this.line.send("sheet:open", { sheet: this.id }, (reply) => {
      // Updates are held back only for the latest request, so an earlier one's reply could leave a gap.
      if (attempt !== this.attempt) return;
      if (reply.ok) {
        this.replica.reset(new Uint8Array(reply.update));
        for (const update of this.early.splice(0)) this.replica.confirm(update);
        this.dropVerdictsOnNothing();
        [this.loaded, this.synced, this.refusal] = [true, true, undefined];
      } else if (!isPassing(reply.error.code)) this.refusal = BirnamError.from(reply.error);
      else if (this.line.connected) this.retry = setTimeout(() => this.open(), RETRY_MS);
      this.changed();
    });
  }

  interrupt(): void {
    clearTimeout(this.retry);
    this.attempt++;
    this.synced = false;
    this.early = [];
  }

  receive(update: Uint8Array): void {
    if (!this.synced) return void this.early.push(update);
    this.replica.confirm(update);
    this.changed();
  }

  receiveVerdict(verdict: SheetVerdict): void {
    this.verdicts.set(verdict.matrix, verdict);
    this.emit("verdict", verdict);
  }

  changed(): void {
    this.emit("change", undefined);
  }

  /** The server sends no verdict on a matrix that was emptied while this client was away. */
  private dropVerdictsOnNothing(): void {
    const judged = new Set(Array.from(this.replica.cells, ([, { matrix }]) => matrix));
    for (const matrix of this.verdicts.keys()) if (!judged.has(matrix)) this.verdicts.delete(matrix);
  }
}
