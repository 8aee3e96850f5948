import type { Socket } from "socket.io";
import type { Cases, Principal } from "../cases/index.js";
import { BirnamError } from "../model/index.js";

const counted = new WeakSet<Socket["conn"]>();

/**
 * Counts a socket against its owner's connection limit until its transport closes. Engine.IO queues packets without
 * limit while a transport is busy, so their size is tracked too, to drop a slow consumer.
 */
export function applyConnectionLimits(
  { conn }: Pick<Socket, "conn">,
  { rateLimits: allowances }: Cases,
  principal: Principal,
): void {
  if (conn.readyState !== "open") return;
  if (counted.has(conn)) throw new BirnamError("INVALID_INPUT", "A connection takes one handshake. Open another.");
  let queued = 0;
  // The size of the last batch flushed, which is unsent until the transport is writable again.
  let flushed = 0;
  const release = allowances.connect(principal, {
    unsentBytes: () => (conn.readyState === "closed" ? 0 : queued + (conn.transport.writable ? 0 : flushed)),
    drop() {
      conn.close(true);
      // A WebSocket would keep its buffer while it waits for the closing handshake.
      if (conn.request.headers.upgrade !== undefined) conn.request.socket.destroy();
    },
  });
  counted.add(conn);
  conn.once("close", release);
  conn.on("flush", () => {
    flushed = queued;
    queued = 0;
  });
  conn.on("packetCreate", ({ data }: { data?: string | Uint8Array }) => {
    allowances.dropSlowConsumer(principal);
    queued += data?.length ?? 0;
  });
}
