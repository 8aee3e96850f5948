import {
  BirnamError,
  type CaseJudgment,
  type Failure,
  type Pair,
  type RatingEdit,
  type Round,
} from "../model/index.js";
import {
  AGREED,
  type CaseOutline,
  type ConflictDeclaration,
  type Focus,
  type Presence,
  type RatingChange,
  type SheetId,
  sheetKey,
} from "../protocol/index.js";
import { OutboxSender } from "./outbox-sender.js";
import { Emitter } from "./emitter.js";
import type { ReconnectingSocket } from "./reconnecting-socket.js";
import { contentOf, Outbox, type PendingEdit } from "./outbox.js";
import { Sheet } from "./sheet.js";
import { SheetSync } from "./sheet-sync.js";
import type { ClientStorage } from "./storage.js";

/** `saving` while an edit is pending; `offline` while the server cannot be reached; `ended` is final. */
export type SessionStatus = "saved" | "saving" | "offline" | "ended";

/** An action that the server would not store, kept until it is sent again or discarded. */
export interface RefusedEdit {
  id: string;
  sheet: SheetId;
  set: CaseJudgment[];
  clear: Pair[];
  /** For an action that was about ratings or a conflict of interest. `set` and `clear` are then empty. */
  ratings?: Required<RatingEdit>;
  conflict?: ConflictDeclaration;
  reason: Failure;
}

export interface SessionEvents {
  outline: CaseOutline;
  presence: Presence[];
  /** `status`, `unsent`, `trouble`, `refused` or `conflicts` may have changed. */
  status: SessionStatus;
}

/** A live connection to one case. It reconnects by itself, and delivers what was judged meanwhile. */
export class Session extends Emitter<SessionEvents> {
  /** Who is connected, as far as you may know. */
  presence: Presence[] = [];
  private readonly sheets = new Map<string, { link: SheetSync; sheet: Sheet }>();
  private readonly outbox: Outbox;
  private readonly sender: OutboxSender;
  private focused?: Focus;

  /** @internal */
  constructor(
    private readonly connection: ReconnectingSocket,
    public outline: CaseOutline,
    storage: ClientStorage,
  ) {
    super();
    this.outbox = new Outbox(storage, { caseId: outline.caseId, personId: outline.you.id });
    this.sender = new OutboxSender(
      this.outbox,
      connection,
      (id) => this.ensureSheet(id).link,
      (id) => this.notifyChange([id]),
    );
    this.listen();
    this.sender.flush();
  }

  get status(): SessionStatus {
    if (this.connection.ended !== undefined) return "ended";
    if (!this.connection.connected) return "offline";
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
    return this.connection.ended ?? this.sender.lastFailure;
  }

  get refused(): RefusedEdit[] {
    return this.outbox.refused.flatMap(toRefusedEdits);
  }

  /** The projects on which you have a conflict of interest, with declarations that are still unsent. */
  get conflicts(): string[] {
    const projects = new Set(this.outline.conflicts);
    for (const { conflict } of this.outbox.pending) {
      if (conflict?.declared) projects.add(conflict.project);
      else if (conflict) projects.delete(conflict.project);
    }
    return [...projects];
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
    return this.ensureSheet(id).sheet;
  }

  /** For an expert. It holds in every round, and is delivered like any other answer. */
  declareConflict(project: string): Promise<void> {
    return this.sender.enqueue(this.mySheet().id, { changes: [], conflict: { project, declared: true } });
  }

  withdrawConflict(project: string): Promise<void> {
    return this.sender.enqueue(this.mySheet().id, { changes: [], conflict: { project, declared: false } });
  }

  /** Tells the others where you are looking. */
  focus(focus: Focus): void {
    this.focused = focus;
    this.connection.send("presence:focus", focus);
  }

  /** Sends a refused edit again: an expert's goes to their sheet in the latest round. */
  resubmit(id: string): Promise<void> {
    this.outbox.load();
    const edit = this.outbox.refused.find((refused) => refused.id === id);
    if (edit === undefined) {
      this.notifyChange([]);
      return Promise.reject(new BirnamError("NOT_FOUND", "This edit has been sent again or discarded already."));
    }
    const sheet = edit.sheet.kind === "agreed" ? AGREED : { ...edit.sheet, round: this.round.number };
    const stored = this.sender.enqueue(sheet, contentOf(edit));
    this.discard(id);
    return stored;
  }

  discard(id: string): void {
    if (this.outbox.refused.some((refused) => refused.id === id)) this.outbox.remove(id);
    this.notifyChange([]);
  }

  /** Resolves when nothing is left to deliver, and rejects if the session ends first. */
  async saved(): Promise<void> {
    while (this.unsent > 0) {
      if (this.connection.ended !== undefined) throw this.connection.ended;
      await this.next("status");
    }
  }

  /** Makes a new connection at once, for when the network is known to have changed. */
  reconnect(): void {
    this.connection.reconnect();
  }

  /** What is still unsent stays in the storage, for the next session. */
  close(): void {
    this.connection.close();
  }

  private listen(): void {
    const { connection } = this;
    const { socket } = connection;
    const syncs = (): SheetSync[] => [...this.sheets.values()].map(({ link }) => link);
    const syncOf = (id: SheetId): SheetSync | undefined => this.sheets.get(sheetKey(id))?.link;
    const notifyAll = (): void => this.notifyChange(syncs().map(({ id }) => id));
    socket.on("sheet:updated", ({ sheet, update }) => syncOf(sheet)?.receive(new Uint8Array(update)));
    socket.on("sheet:verdict", (verdict) => syncOf(verdict.sheet)?.receiveVerdict(verdict));
    socket.on("presence:list", (people) => this.setPresence(people));
    socket.on("case:outline", (outline) => {
      this.outline = outline;
      // A round that has closed or opened may have changed what can be seen.
      for (const link of syncs()) if (link.refusal !== undefined) link.open();
      notifyAll();
      this.emit("outline", outline);
    });
    connection.on("up", () => {
      this.outbox.load();
      for (const link of syncs()) link.open();
      if (this.focused !== undefined) this.focus(this.focused);
      notifyAll();
      this.sender.flush();
    });
    const interrupt = (): void => {
      for (const link of syncs()) link.interrupt();
      this.setPresence([]);
      notifyAll();
    };
    connection.on("down", interrupt);
    connection.on("ended", (reason) => {
      this.sender.abandon(reason);
      interrupt();
    });
  }

  private setPresence(people: Presence[]): void {
    this.presence = people;
    this.emit("presence", people);
  }

  private ensureSheet(id: SheetId): { link: SheetSync; sheet: Sheet } {
    const key = sheetKey(id);
    const known = this.sheets.get(key);
    if (known !== undefined) return known;
    const link = new SheetSync(id, this.connection);
    const sheet = new Sheet(link, {
      matrices: () => this.outline.matrices,
      unsent: () => this.outbox.pending.filter((edit) => sheetKey(edit.sheet) === key),
      ratedConcerns: () => this.outline.ratedConcerns ?? [],
      enqueue: (content) => this.sender.enqueue(id, content),
      ended: () => this.connection.ended,
    });
    this.sheets.set(key, { link, sheet });
    link.on("change", () => this.sender.flush());
    link.open();
    return { link, sheet };
  }

  private notifyChange(sheets: SheetId[]): void {
    for (const id of sheets) this.sheets.get(sheetKey(id))?.link.notifyChange();
    this.emit("status", this.status);
  }
}

function toRefusedEdits({ id, sheet, changes, ratings, conflict, refusal }: PendingEdit): RefusedEdit[] {
  if (refusal === undefined) return [];
  const set = changes.flatMap(([, cell]) => (cell === null ? [] : [cell])).map(({ meaning, ...judgment }) => judgment);
  const clear = changes.flatMap(([key, cell]) => {
    const [matrix, a, b] = JSON.parse(key) as [string, string, string];
    return cell === null ? [{ matrix, a, b }] : [];
  });
  return [
    {
      id,
      sheet,
      set,
      clear,
      ...(ratings && { ratings: toRatingEdit(ratings) }),
      ...(conflict && { conflict }),
      reason: refusal,
    },
  ];
}

function toRatingEdit(changes: RatingChange[]): Required<RatingEdit> {
  const clear = changes.flatMap(([key, rating]) => {
    const [project, concern] = JSON.parse(key) as [string, string];
    return rating === null ? [{ project, concern }] : [];
  });
  return { set: changes.flatMap(([, rating]) => rating ?? []), clear };
}
