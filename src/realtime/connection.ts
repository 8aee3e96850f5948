import type { Socket } from "socket.io";
import {
  type Advance,
  type Cases,
  type CaseState,
  type CaseView,
  checkMayRead,
  presenceFor,
  REQUEST_LIMITS,
  sheetIn,
  syncSheet,
  updateSheet,
  type Visitor,
} from "../cases/index.js";
import { BirnamError, toFailure, validate } from "../model/index.js";
import {
  type ClientEvents,
  type Focus,
  type Reply,
  type Requests,
  type ServerEvents,
  type SheetId,
  sheetKey,
} from "../protocol/index.js";
import type { Attendee, PresenceBoard } from "./presence.js";
import { requestSchemas } from "./requests.js";
import { VerdictFeed } from "./verdict-feed.js";

export type CaseSocket = Socket<ClientEvents, ServerEvents>;

export interface Surroundings {
  cases: Cases;
  presence: PresenceBoard;
  onError: (error: unknown) => void;
  /** Runs every request up to its reply, so that the server can time it, log its failure, wait for it or refuse it. */
  attend<T>(event: keyof Requests, work: () => Promise<T>): Promise<T>;
}

interface OpenSheet {
  sheet: SheetId;
  verdicts: VerdictFeed;
  /** It may not be read just now. It is sent whole when it may be again. */
  hidden?: boolean;
}

type Handler<Name extends keyof Requests> = (
  request: Requests[Name]["request"],
) => Requests[Name]["reply"] | Promise<Requests[Name]["reply"]>;

/** One person's socket to one case. What may be read or written is decided in `cases`, never here. */
export class Connection implements Attendee {
  private readonly openSheets = new Map<string, OpenSheet>();
  private readonly lastSent = new Map<keyof ServerEvents, string>();
  private focus: Focus = {};

  constructor(
    private readonly socket: CaseSocket,
    private view: CaseView,
    private readonly around: Surroundings,
  ) {}

  get visitor(): Visitor {
    return { ...this.focus, personId: this.view.you.id };
  }

  start(): void {
    const { cases, presence } = this.around;
    const stopFollowing = cases.follow(this.view, {
      onChange: (view, advance, previous) => this.relay(view, advance, previous),
      onEnd: (reason) => endSession(this.socket, reason),
    });
    this.socket.on("disconnect", () => {
      stopFollowing();
      presence.leave(this.view.id, this);
      for (const { verdicts } of this.openSheets.values()) verdicts.stop();
    });
    this.answer("sheet:open", ({ sheet, stateVector }) => this.openSheet(sheet, stateVector));
    this.answer("sheet:close", ({ sheet }) => this.closeSheet(sheet));
    this.answer("sheet:update", async ({ sheet, update }) => ({
      revision: (await updateSheet(this.view, sheet, update)).state.revision,
    }));
    this.answer("presence:focus", (focus) => {
      this.focus = focus;
      presence.enter(this.view.id, this);
      return {};
    });
    this.sendOutline();
    presence.enter(this.view.id, this);
  }

  showPresence(visitors: Visitor[]): void {
    const people = presenceFor(this.view, visitors);
    if (this.isNew("presence:list", people)) this.socket.emit("presence:list", people);
  }

  private answer<Name extends keyof Requests>(name: Name, handle: Handler<Name>): void {
    const replyTo = async (request: unknown): Promise<Reply<object>> => {
      try {
        const work = (): Promise<object> =>
          this.counted(() => handle(validate("The request", requestSchemas[name], request)));
        return { ok: true, ...(await this.around.attend(name, work)) };
      } catch (error) {
        return { ok: false, error: toFailure(error) };
      }
    };
    (this.socket as Socket).on(name as string, (...args: unknown[]) => {
      const acknowledge = typeof args.at(-1) === "function" ? (args.pop() as (reply: unknown) => void) : undefined;
      if (this.socket.connected) void replyTo(args[0]).then(acknowledge);
    });
  }

  private async counted<T>(work: () => T | Promise<T>): Promise<T> {
    const { allowances } = this.around.cases;
    const release = allowances.hold(this.view.principal, "operations");
    try {
      await allowances.countRequest(this.view.principal);
      return await work();
    } finally {
      release();
    }
  }

  private async openSheet(sheet: SheetId, stateVector?: Uint8Array): Promise<Requests["sheet:open"]["reply"]> {
    await this.view.live.refresh();
    // Nothing is awaited from here on, so no update can fall between this state and those relayed after it.
    const view = this.view.at();
    const synced = syncSheet(view, sheet, stateVector);
    this.closeSheet(sheet);
    if (this.openSheets.size >= REQUEST_LIMITS.openSheets) {
      throw new BirnamError(
        "LIMIT_EXCEEDED",
        `A connection may have at most ${REQUEST_LIMITS.openSheets} sheets open.`,
      );
    }
    if (this.socket.connected) {
      const verdicts = new VerdictFeed(
        sheet,
        (verdict) => this.socket.emit("sheet:verdict", verdict),
        this.around.onError,
      );
      this.openSheets.set(sheetKey(sheet), { sheet, verdicts });
      verdicts.update(view);
    }
    return { ...synced, revision: view.state.revision };
  }

  private closeSheet(sheet: SheetId): object {
    this.openSheets.get(sheetKey(sheet))?.verdicts.stop();
    this.openSheets.delete(sheetKey(sheet));
    return {};
  }

  private relay(view: CaseView, { state, changes }: Advance, previous: CaseState): void {
    this.view = view;
    const { revision } = state;
    const redefined = state.definition !== previous.definition;
    const rightsChanged = state.rounds !== previous.rounds || state.members !== previous.members;
    if (redefined || rightsChanged) {
      this.sendOutline();
      this.around.presence.show(view.id);
    }
    const revealed = rightsChanged ? this.checkRights() : [];
    // After a jump to a snapshot the updates in between are unknown, so each sheet is sent whole.
    const whole = changes === undefined ? [...this.openSheets.values()] : revealed;
    const updates = [
      ...whole.map(({ sheet }) => ({ sheet, update: sheetIn(state, sheet).encode() })),
      ...(changes ?? []).filter((change) => change.kind === "sheet"),
    ];
    for (const { sheet, update } of updates) {
      const open = this.openSheets.get(sheetKey(sheet));
      if (open === undefined || open.hidden) continue;
      this.socket.emit("sheet:updated", { sheet, update, revision });
      open.verdicts.update(view);
    }
    if (redefined) for (const { verdicts, hidden } of this.openSheets.values()) if (!hidden) verdicts.update(view);
  }

  /** The first round can turn blind or anonymous after a sheet of it was opened. Returns those no longer hidden. */
  private checkRights(): OpenSheet[] {
    return [...this.openSheets.values()].filter((open) => {
      const wasHidden = open.hidden;
      try {
        checkMayRead(this.view, open.sheet);
        open.hidden = false;
      } catch {
        open.hidden = true;
        open.verdicts.stop();
      }
      return wasHidden && !open.hidden;
    });
  }

  private sendOutline(): void {
    const { id, definition, you, matrices, state } = this.view;
    const outline = { caseId: id, name: definition.name, you, matrices, rounds: state.rounds };
    if (this.isNew("case:outline", outline)) this.socket.emit("case:outline", outline);
  }

  private isNew(event: keyof ServerEvents, payload: unknown): boolean {
    const text = JSON.stringify(payload);
    const isNew = this.lastSent.get(event) !== text;
    this.lastSent.set(event, text);
    return isNew;
  }
}

export function endSession(socket: CaseSocket, reason: unknown): void {
  socket.emit("session:ended", toFailure(reason));
  socket.disconnect(true);
}
