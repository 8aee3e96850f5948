import type { Socket } from "socket.io";
import type { Cases, Principal } from "../cases/index.js";
import { BirnamError } from "../model/index.js";

const counted = new WeakSet<Socket["conn"]>();

/**
 * Counts a socket among a person's connections until its transport closes. Engine.IO queues packets without limit
 * while a transport is busy, so their size is kept here too.
 */
export function countConnection({ conn }: Pick<Socket, "conn">, { allowances }: Cases, principal: Principal): void {
  if (conn.readyState !== "open") return;
  if (counted.has(conn)) throw new BirnamError("INVALID_INPUT", "A connection takes one handshake. Open another.");
  let [queued, handedOver] = [0, 0];
  const release = allowances.connect(principal, {
    unsentBytes: () => (conn.readyState === "closed" ? 0 : queued + (conn.transport.writable ? 0 : handedOver)),
    drop() {
      conn.close(true);
      // A WebSocket would wait for the other side to agree, with all that it holds.
      if (conn.request.headers.upgrade !== undefined) conn.request.socket.destroy();
    },
  });
  counted.add(conn);
  conn.once("close", release);
  conn.on("flush", () => ([handedOver, queued] = [queued, 0]));
  conn.on("packetCreate", ({ data }: { data?: string | Uint8Array }) => {
    allowances.dropSlowReader(principal);
    queued += data?.length ?? 0;
  });
}
