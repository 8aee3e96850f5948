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
import { isTransient, RECONNECT_MS, unreachableError } from "./retry.js";

const REPLY_TIMEOUT_MS = 20_000;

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
    this.socket.on("connect", () => this.emit("up", undefined));
    this.socket.on("disconnect", () => this.handleDisconnect(unreachableError()));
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
    const acknowledge = (error: Error | null, reply?: Reply<Requests[Name]["reply"]>): void =>
      onReply(error === null && reply !== undefined ? reply : { ok: false, error: toFailure(unreachableError()) });
    if (this.connected) (this.socket as Socket).timeout(REPLY_TIMEOUT_MS).emit(name as string, request, acknowledge);
    else acknowledge(unreachableError());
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
