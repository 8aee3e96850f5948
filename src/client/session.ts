import { BirnamError, type CaseJudgment, type Failure, type Pair, type Round } from "../model/index.js";
import { AGREED, type CaseOutline, type Focus, type Presence, type SheetId, sheetKey } from "../protocol/index.js";
import { Courier } from "./courier.js";
import { Emitter } from "./emitter.js";
import type { Line } from "./line.js";
import { Outbox, type Parcel } from "./outbox.js";
import { Sheet } from "./sheet.js";
import { SheetLink } from "./sheet-link.js";
import type { ClientStorage } from "./storage.js";

/** `saving` while something waits for the server; `offline` while it cannot be reached; `ended` for good. */
export type SessionStatus = "saved" | "saving" | "offline" | "ended";

/** An action that the server would not store, kept until it is sent again or discarded. */
export interface RefusedEdit {
  id: string;
  sheet: SheetId;
  set: CaseJudgment[];
  clear: Pair[];
  reason: Failure;
}

export interface SessionEvents {
  outline: CaseOutline;
  presence: Presence[];
  /** `status`, `unsent`, `trouble` or `refused` may have changed. */
  status: SessionStatus;
}

/** A live connection to one case. It reconnects by itself, and delivers what was judged meanwhile. */
export class Session extends Emitter<SessionEvents> {
  /** Who is connected, as far as you may know. */
  presence: Presence[] = [];
  private readonly sheets = new Map<string, { link: SheetLink; sheet: Sheet }>();
  private readonly outbox: Outbox;
  private readonly courier: Courier;
  private focused?: Focus;

  /** @internal */
  constructor(
    private readonly line: Line,
    public outline: CaseOutline,
    storage: ClientStorage,
  ) {
    super();
    this.outbox = new Outbox(storage, { caseId: outline.caseId, personId: outline.you.id });
    this.courier = new Courier(
      this.outbox,
      line,
      (id) => this.entry(id).link,
      (id) => this.changed([id]),
    );
    this.listen();
    this.courier.deliver();
  }

  get status(): SessionStatus {
    if (this.line.ended !== undefined) return "ended";
    if (!this.line.connected) return "offline";
    return this.unsent > 0 ? "saving" : "saved";
  }

  /** How many actions the server has yet to store. */
  get unsent(): number {
    return this.outbox.pending.length;
  }

  /** False when the storage is full, so that closing the page would lose something unsent. */
  get durable(): boolean {
    return this.outbox.durable;
  }

  /** Why the session ended, or why the server has not stored the next action yet. */
  get trouble(): Failure | undefined {
    return this.line.ended ?? this.courier.trouble;
  }

  get refused(): RefusedEdit[] {
    return this.outbox.refused.flatMap(describeRefusal);
  }

  /** The latest round, open or closed. */
  get round(): Round {
    return this.outline.rounds.at(-1) as Round;
  }

  /** Your own sheet as an expert, by default in the latest round. */
  mySheet(round: number = this.round.number): Sheet {
    return this.sheet({ kind: "expert", round, expert: this.outline.you.id });
  }

  agreedSheet(): Sheet {
    return this.sheet(AGREED);
  }

  /** The same object each time. */
  sheet(id: SheetId): Sheet {
    return this.entry(id).sheet;
  }

  /** Tells the others where you are looking. */
  focus(focus: Focus): void {
    this.focused = focus;
    this.line.send("presence:focus", focus);
  }

  /** Sends a refused edit again: an expert's goes to their sheet in the latest round. */
  resubmit(id: string): Promise<void> {
    this.outbox.load();
    const parcel = this.outbox.refused.find((refused) => refused.id === id);
    if (parcel === undefined) {
      this.changed([]);
      return Promise.reject(new BirnamError("NOT_FOUND", "This edit has been sent again or discarded already."));
    }
    const sheet = parcel.sheet.kind === "agreed" ? AGREED : { ...parcel.sheet, round: this.round.number };
    const stored = this.courier.post(sheet, parcel.changes);
    this.discard(id);
    return stored;
  }

  discard(id: string): void {
    if (this.outbox.refused.some((refused) => refused.id === id)) this.outbox.remove(id);
    this.changed([]);
  }

  /** Resolves when nothing is left to deliver, and rejects if the session ends first. */
  async saved(): Promise<void> {
    while (this.unsent > 0) {
      if (this.line.ended !== undefined) throw this.line.ended;
      await this.next("status");
    }
  }

  /** Makes a new connection at once, for when the network is known to have changed. */
  reconnect(): void {
    this.line.reconnect();
  }

  /** What is still unsent stays in the storage, for the next session. */
  close(): void {
    this.line.close();
  }

  private listen(): void {
    const { line } = this;
    const { socket } = line;
    const links = (): SheetLink[] => [...this.sheets.values()].map(({ link }) => link);
    const linkOf = (id: SheetId): SheetLink | undefined => this.sheets.get(sheetKey(id))?.link;
    const changedAll = (): void => this.changed(links().map(({ id }) => id));
    socket.on("sheet:updated", ({ sheet, update }) => linkOf(sheet)?.receive(new Uint8Array(update)));
    socket.on("sheet:verdict", (verdict) => linkOf(verdict.sheet)?.receiveVerdict(verdict));
    socket.on("presence:list", (people) => this.emit("presence", (this.presence = people)));
    socket.on("case:outline", (outline) => {
      this.outline = outline;
      // A round that has closed or opened may have changed what can be seen.
      for (const link of links()) if (link.refusal !== undefined) link.open();
      changedAll();
      this.emit("outline", outline);
    });
    line.on("up", () => {
      this.outbox.load();
      for (const link of links()) link.open();
      if (this.focused !== undefined) this.focus(this.focused);
      changedAll();
      this.courier.deliver();
    });
    const interrupt = (): void => {
      for (const link of links()) link.interrupt();
      this.emit("presence", (this.presence = []));
      changedAll();
    };
    line.on("down", interrupt);
    line.on("ended", (reason) => {
      this.courier.abandon(reason);
      interrupt();
    });
  }

  private entry(id: SheetId): { link: SheetLink; sheet: Sheet } {
    const key = sheetKey(id);
    const known = this.sheets.get(key);
    if (known !== undefined) return known;
    const link = new SheetLink(id, this.line);
    const sheet = new Sheet(link, {
      matrices: () => this.outline.matrices,
      unsent: () => this.outbox.pending.filter((parcel) => sheetKey(parcel.sheet) === key).flatMap((p) => p.changes),
      post: (changes) => this.courier.post(id, changes),
      ended: () => this.line.ended,
    });
    this.sheets.set(key, { link, sheet });
    link.on("change", () => this.courier.deliver());
    link.open();
    return { link, sheet };
  }

  private changed(sheets: SheetId[]): void {
    for (const id of sheets) this.sheets.get(sheetKey(id))?.link.changed();
    this.emit("status", this.status);
  }
}

function describeRefusal({ id, sheet, changes, refusal }: Parcel): RefusedEdit[] {
  if (refusal === undefined) return [];
  const set = changes.flatMap(([, cell]) => (cell === null ? [] : [cell])).map(({ meaning, ...judgment }) => judgment);
  const clear = changes.flatMap(([key, cell]) => {
    const [matrix, a, b] = JSON.parse(key) as [string, string, string];
    return cell === null ? [{ matrix, a, b }] : [];
  });
  return [{ id, sheet, set, clear, reason: refusal }];
}
