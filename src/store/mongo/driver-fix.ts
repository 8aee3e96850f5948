// Works round a fault in the MongoDB driver (7.9.1, `writeCommand` in cmap/connection.ts). When `socket.write` returns
// false, the driver waits for the socket's `drain` or `error` event, but not for `close`. A socket that the server has
// just closed, or that the driver destroys at its own timeout, emits only `close`. The call then never settles, and its
// connection never returns to the pool. No option bounds that wait: `timeoutMS` has no effect in this driver.
import { createRequire } from "node:module";
import type { Duplex } from "node:stream";
import mongoose from "mongoose";

type ConnectionClass = new (socket: Duplex, options: unknown) => object;

/** Undefined if the driver no longer has these internal parts. The store's deadline is then the only guard. */
function findConnectionClass(): ConnectionClass | undefined {
  try {
    const require = createRequire(createRequire(import.meta.url).resolve("mongoose"));
    const { OPTIONS } = require("mongodb/lib/connection_string.js") as { OPTIONS: object };
    const { Connection } = require("mongodb/lib/cmap/connection.js") as { Connection?: ConnectionClass };
    return "connectionType" in OPTIONS ? Connection : undefined;
  } catch {
    return undefined;
  }
}

/** Options for the driver that make a waiting write fail when its socket closes. */
export function failWritesOnClose(): object {
  const Connection = findConnectionClass();
  if (Connection === undefined) return {};
  class ClosingConnection extends Connection {
    constructor(socket: Duplex, options: unknown) {
      super(socket, options);
      socket.once("close", () => {
        if (socket.listenerCount("drain") === 0) return;
        socket.emit(
          "error",
          new mongoose.mongo.MongoNetworkError("The connection closed before the command was sent."),
        );
      });
    }
  }
  return { connectionType: ClosingConnection };
}
