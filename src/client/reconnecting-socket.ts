import { io, type Socket } from "socket.io-client";
import { BirnamError, type Failure, toFailure } from "../model/index.js";
import {
  type ClientEvents,
  type Handshake,
  PROTOCOL_VERSION,
  type Reply,
  type Requests,
  type ServerEvents,
} from "../protocol/index.js";
import { Emitter } from "./emitter.js";
import { isTransient, RECONNECT_MS, tooLargeForProxyError, unreachableError } from "./retry.js";

const REPLY_TIMEOUT_MS = 20_000;

/** Whether a connection ended over a message's size: HTTP 413 in long polling, or a WebSocket's close code 1009. */
function endedOverSize(details: unknown): boolean {
  const { description, context } = (details ?? {}) as { description?: unknown; context?: { code?: unknown } };
  return description === 413 || context?.code === 1009;
}

interface ConnectionEvents {
  up: undefined;
  /** The connection was lost, and is being retried. */
  down: BirnamError;
  /** The connection has ended and will not be retried. */
  ended: BirnamError;
}

/** A Socket.IO connection to one case that reconnects until it is closed or the server rejects it. */
export class ReconnectingSocket extends Emitter<ConnectionEvents> {
  readonly socket: Socket<ServerEvents, ClientEvents>;
  ended?: BirnamError;
  private retryTimer?: ReturnType<typeof setTimeout>;
  private lastEndedOverSize = false;

  constructor(origin: string, handshake: Omit<Handshake, "protocol">) {
    super();
    this.socket = io(origin, {
      auth: { ...handshake, protocol: PROTOCOL_VERSION },
      // WebSocket first needs no sticky sessions; polling is for networks that block it.
      transports: ["websocket", "polling"],
      tryAllTransports: true,
      forceNew: true,
      reconnectionDelay: RECONNECT_MS.first,
      reconnectionDelayMax: RECONNECT_MS.max,
    });
    this.socket.on("connect", () => {
      this.lastEndedOverSize = false;
      this.emit("up", undefined);
    });
    // Socket.IO emits this before it fails the requests that were waiting for a reply.
    this.socket.on("disconnect", (_reason, details) => {
      this.lastEndedOverSize = endedOverSize(details);
      this.handleDisconnect(unreachableError());
    });
    this.socket.on("session:ended", (failure) => this.end(BirnamError.from(failure)));
    this.socket.on("connect_error", ({ data }: Error & { data?: Failure }) => {
      if (data === undefined || isTransient(data.code))
        this.handleDisconnect(data ? BirnamError.from(data) : unreachableError());
      else this.end(BirnamError.from(data));
    });
  }

  get connected(): boolean {
    return this.socket.connected;
  }

  /** `onReply` runs before any later event is handled, which a promise would not guarantee. */
  send<Name extends keyof Requests>(
    name: Name,
    request: Requests[Name]["request"],
    onReply: (reply: Reply<Requests[Name]["reply"]>) => void = () => {},
  ): void {
    const acknowledge = (error: Error | null, reply?: Reply<Requests[Name]["reply"]>): void => {
      if (error === null && reply !== undefined) return onReply(reply);
      // Only an edit can be large. Sent again, it would end every new connection and hold up the edits behind it.
      const wasTooLarge = this.lastEndedOverSize && name === "sheet:update";
      onReply({ ok: false, error: toFailure(wasTooLarge ? tooLargeForProxyError() : unreachableError()) });
    };
    if (this.connected) (this.socket as Socket).timeout(REPLY_TIMEOUT_MS).emit(name as string, request, acknowledge);
    else onReply({ ok: false, error: toFailure(unreachableError()) });
  }

  /** Drops the connection and makes a new one, for when the network is known to have changed. */
  reconnect(): void {
    if (this.ended !== undefined) return;
    this.socket.disconnect();
    clearTimeout(this.retryTimer);
    if (this.ended === undefined) this.socket.connect();
  }

  close(): void {
    this.end(new BirnamError("CANCELLED", "The session was closed."));
  }

  end(reason: BirnamError): void {
    if (this.ended !== undefined) return;
    this.ended = reason;
    clearTimeout(this.retryTimer);
    this.socket.disconnect();
    this.emit("ended", reason);
  }

  private handleDisconnect(reason: BirnamError): void {
    if (this.ended !== undefined) return;
    // Socket.IO does not reconnect after the server has rejected or closed the connection, so do it here.
    clearTimeout(this.retryTimer);
    if (!this.socket.active) this.retryTimer = setTimeout(() => this.socket.connect(), RECONNECT_MS.max);
    this.emit("down", reason);
  }
}
