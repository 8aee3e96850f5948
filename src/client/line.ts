import { io, type Socket } from "socket.io-client";
import { BirnamError, type ErrorCode, type Failure, toFailure } from "../model/index.js";
import {
  type ClientEvents,
  type Handshake,
  PROTOCOL_VERSION,
  type Reply,
  type Requests,
  type ServerEvents,
} from "../protocol/index.js";
import { Emitter } from "./emitter.js";

const REPLY_WITHIN_MS = 20_000;
const RECONNECT_MS = { first: 250, most: 3_000 };

/** Failures that say nothing against the request, which is worth making again. */
export const isPassing = (code: ErrorCode): boolean => ["UNAVAILABLE", "RATE_LIMITED", "INTERNAL"].includes(code);

export const unreachable = (): BirnamError => new BirnamError("UNAVAILABLE", "The server cannot be reached.");

interface LineEvents {
  up: undefined;
  /** It is trying again. */
  down: BirnamError;
  /** For good. */
  ended: BirnamError;
}

/** A socket to one case that reconnects until it is closed or turned away. */
export class Line extends Emitter<LineEvents> {
  readonly socket: Socket<ServerEvents, ClientEvents>;
  ended?: BirnamError;
  private retry?: ReturnType<typeof setTimeout>;

  constructor(origin: string, handshake: Omit<Handshake, "protocol">) {
    super();
    this.socket = io(origin, {
      auth: { ...handshake, protocol: PROTOCOL_VERSION },
      // WebSocket first needs no sticky sessions; polling is for networks that block it.
      transports: ["websocket", "polling"],
      tryAllTransports: true,
      forceNew: true,
      reconnectionDelay: RECONNECT_MS.first,
      reconnectionDelayMax: RECONNECT_MS.most,
    });
    this.socket.on("connect", () => this.emit("up", undefined));
    this.socket.on("disconnect", () => this.dropped(unreachable()));
    this.socket.on("session:ended", (failure) => this.end(BirnamError.from(failure)));
    this.socket.on("connect_error", ({ data }: Error & { data?: Failure }) => {
      if (data === undefined || isPassing(data.code)) this.dropped(data ? BirnamError.from(data) : unreachable());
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
    const answer = (error: Error | null, reply?: Reply<Requests[Name]["reply"]>): void =>
      onReply(error === null && reply !== undefined ? reply : { ok: false, error: toFailure(unreachable()) });
    if (this.connected) (this.socket as Socket).timeout(REPLY_WITHIN_MS).emit(name as string, request, answer);
    else answer(unreachable());
  }

  /** Drops the connection and makes a new one, for when the network is known to have changed. */
  reconnect(): void {
    if (this.ended !== undefined) return;
    this.socket.disconnect();
    clearTimeout(this.retry);
    if (this.ended === undefined) this.socket.connect();
  }

  close(): void {
    this.end(new BirnamError("CANCELLED", "The session was closed."));
  }

  end(reason: BirnamError): void {
    if (this.ended !== undefined) return;
    this.ended = reason;
    clearTimeout(this.retry);
    this.socket.disconnect();
    this.emit("ended", reason);
  }

  private dropped(reason: BirnamError): void {
    if (this.ended !== undefined) return;
    // Socket.IO reconnects by itself only when the server did not turn it away.
    clearTimeout(this.retry);
    if (!this.socket.active) this.retry = setTimeout(() => this.socket.connect(), RECONNECT_MS.most);
    this.emit("down", reason);
  }
}
