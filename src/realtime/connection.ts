import { isDeepStrictEqual } from "node:util";
import type { Socket } from "socket.io";
import {
  type StateUpdate,
  type Cases,
  type CaseState,
  type CaseView,
  checkMayOpen,
  declareConflict,
  mayChangeOutline,
  outlineOf,
  presenceFor,
  REQUEST_LIMITS,
  encodeSheet,
  syncSheet,
  updateSheet,
  type Visitor,
} from "../cases/index.js";
import { BirnamError, toFailure, validate } from "../model/index.js";
import {
  type CaseOutline,
  type ClientEvents,
  type Focus,
  type Presence,
  type Reply,
  type Requests,
  type ServerEvents,
  type SheetId,
  sheetKey,
} from "../protocol/index.js";
import type { PresenceClient, PresenceTracker } from "./presence.js";
import { requestSchemas } from "./requests.js";
import { VerdictFeed } from "./verdict-feed.js";

export type CaseSocket = Socket<ClientEvents, ServerEvents>;

export interface ConnectionDeps {
  cases: Cases;
  presence: PresenceTracker;
  onError: (error: unknown) => void;
  /** Wraps every request, so that the server can time it, log its failure, and wait for it or refuse it at shutdown. */
  trackRequest<T>(event: keyof Requests, work: () => Promise<T>): Promise<T>;
}

interface OpenSheet {
  sheet: SheetId;
  verdicts: VerdictFeed;
  /** The client may not read it at present. It is sent in full when access returns. */
  hidden?: boolean;
}

type Handler<Name extends keyof Requests> = (
  request: Requests[Name]["request"],
) => Requests[Name]["reply"] | Promise<Requests[Name]["reply"]>;

/** One person's socket to one case. What may be read or written is decided in `cases`, never here. */
export class Connection implements PresenceClient {
  private readonly openSheets = new Map<string, OpenSheet>();
  private lastOutline?: CaseOutline;
  private lastPresence?: Presence[];
  private focus: Focus = {};

  constructor(
    private readonly socket: CaseSocket,
    private view: CaseView,
    private readonly deps: ConnectionDeps,
  ) {}

  get visitor(): Visitor {
    return { ...this.focus, personId: this.view.you.id };
  }

  start(): void {
    const { cases, presence } = this.deps;
    const stopFollowing = cases.follow(this.view, {
      onChange: (view, update, previous) => this.relay(view, update, previous),
      onEnd: (reason) => endSession(this.socket, reason),
    });
    this.socket.on("disconnect", () => {
      stopFollowing();
      presence.leave(this.view.id, this);
      for (const { verdicts } of this.openSheets.values()) verdicts.stop();
    });
    this.onRequest("sheet:open", ({ sheet, stateVector }) => this.openSheet(sheet, stateVector));
    this.onRequest("sheet:close", ({ sheet }) => this.closeSheet(sheet));
    this.onRequest("sheet:update", async ({ sheet, update }) => ({
      revision: (await updateSheet(this.view, sheet, update)).state.revision,
    }));
    this.onRequest("conflict:declare", async (declaration) => ({
      revision: (await declareConflict(this.view, declaration)).state.revision,
    }));
    this.onRequest("presence:focus", (focus) => {
      this.focus = focus;
      presence.enter(this.view.id, this);
      return {};
    });
    this.sendOutline();
    presence.enter(this.view.id, this);
  }

  sendPresence(visitors: Visitor[]): void {
    const people = presenceFor(this.view, visitors);
    if (!isDeepStrictEqual(people, this.lastPresence)) this.socket.emit("presence:list", people);
    this.lastPresence = people;
  }

  private onRequest<Name extends keyof Requests>(name: Name, handle: Handler<Name>): void {
    const replyTo = async (request: unknown): Promise<Reply<object>> => {
      try {
        const work = (): Promise<object> =>
          this.withRateLimits(() => handle(validate("The request", requestSchemas[name], request)));
        return { ok: true, ...(await this.deps.trackRequest(name, work)) };
      } catch (error) {
        return { ok: false, error: toFailure(error) };
      }
    };
    (this.socket as Socket).on(name as string, (...args: unknown[]) => {
      const acknowledge = typeof args.at(-1) === "function" ? (args.pop() as (reply: unknown) => void) : undefined;
      if (this.socket.connected) void replyTo(args[0]).then(acknowledge);
    });
  }

  private async withRateLimits<T>(work: () => T | Promise<T>): Promise<T> {
    const { rateLimits: allowances } = this.deps.cases;
    const release = allowances.acquire(this.view.principal, "operations");
    try {
      await allowances.countRequest(this.view.principal);
      return await work();
    } finally {
      release();
    }
  }

  private async openSheet(sheet: SheetId, stateVector?: Uint8Array): Promise<Requests["sheet:open"]["reply"]> {
    await this.view.live.refresh();
    // Nothing is awaited from here on, so no update can be missed between this state and the first one relayed.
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
        this.deps.onError,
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

  private relay(view: CaseView, { state, changes }: StateUpdate, previous: CaseState): void {
    this.view = view;
    const { revision } = state;
    const definitionChanged = state.definition !== previous.definition;
    const accessChanged = state.rounds !== previous.rounds || state.members !== previous.members;
    if (mayChangeOutline({ state, changes }, previous)) this.sendOutline();
    if (definitionChanged || accessChanged) this.deps.presence.scheduleBroadcast(view.id);
    const revealed = accessChanged || state.recusals !== previous.recusals ? this.recheckAccess() : [];
    // After a jump to a snapshot the updates in between are unknown, so each sheet is sent whole.
    const sentWhole = changes === undefined ? [...this.openSheets.values()] : revealed;
    const updates = [
      ...sentWhole.filter(({ hidden }) => !hidden).map(({ sheet }) => ({ sheet, update: encodeSheet(view, sheet) })),
      ...(changes ?? []).filter((change) => change.kind === "sheet"),
    ];
    for (const { sheet, update } of updates) {
      const open = this.openSheets.get(sheetKey(sheet));
      if (open === undefined || open.hidden) continue;
      this.socket.emit("sheet:updated", { sheet, update, revision });
      open.verdicts.update(view);
    }
    if (definitionChanged)
      for (const { verdicts, hidden } of this.openSheets.values()) if (!hidden) verdicts.update(view);
  }

  /**
   * The first round can turn blind or anonymous after one of its sheets was opened, and its reader can declare a
   * conflict of interest. Returns the sheets that have become readable again.
   */
  private recheckAccess(): OpenSheet[] {
    const revealed: OpenSheet[] = [];
    for (const open of this.openSheets.values()) {
      try {
        checkMayOpen(this.view, open.sheet);
        if (open.hidden) revealed.push(open);
        open.hidden = false;
      } catch {
        open.hidden = true;
        open.verdicts.stop();
      }
    }
    return revealed;
  }

  private sendOutline(): void {
    const outline = outlineOf(this.view);
    // Its large parts keep their identity, so comparing is far cheaper than serialising.
    if (!isDeepStrictEqual(outline, this.lastOutline)) this.socket.emit("case:outline", outline);
    this.lastOutline = outline;
  }
}

export function endSession(socket: CaseSocket, reason: unknown): void {
  socket.emit("session:ended", toFailure(reason));
  socket.disconnect(true);
}
