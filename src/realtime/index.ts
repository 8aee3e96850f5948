import type { Server as HttpServer } from "node:http";
import { Server } from "socket.io";
import type { Cases, CaseView } from "../cases/index.js";
import { BirnamError, toFailure, validate } from "../model/index.js";
import type { ClientEvents, ServerEvents } from "../protocol/index.js";
import { type CaseSocket, Connection, endSession } from "./connection.js";
import { PresenceBoard } from "./presence.js";
import { handshakeSchema } from "./requests.js";

export interface RealtimeOptions {
  cases: Cases;
  onError: (error: unknown) => void;
}

/** Live judging over Socket.IO, on the HTTP server's port. */
export function serveRealtime(http: HttpServer, { cases, onError }: RealtimeOptions): { close(): void } {
  // GraphQL's sockets share the port, so upgrades to other paths are left alone.
  const io = new Server<ClientEvents, ServerEvents>(http, { destroyUpgrade: false, serveClient: false });
  const surroundings = { cases, presence: new PresenceBoard(), onError };
  const admitted = new WeakMap<CaseSocket, CaseView>();

  io.use((socket, next) => {
    admit(cases, socket.handshake.auth).then(
      (view) => {
        admitted.set(socket, view);
        next();
      },
      (error: unknown) => {
        const data = toFailure(error);
        if (data.code === "INTERNAL" || data.code === "UNAVAILABLE") onError(error);
        next(Object.assign(new Error(data.message), { data }));
      },
    );
  });

  io.on("connection", (socket) => {
    try {
      const view = admitted.get(socket)?.at();
      admitted.delete(socket);
      if (view !== undefined) new Connection(socket, view, surroundings).start();
    } catch (error) {
      endSession(socket, error);
    }
  });

  // Closing the transports, unlike a disconnect, tells clients to come back.
  return { close: () => void io.engine.close() };
}

async function admit(cases: Cases, auth: unknown): Promise<CaseView> {
  const { token, caseId } = validate("The handshake", handshakeSchema, auth);
  const principal = await cases.tokens.identify(token);
  const id = caseId ?? (principal.kind === "member" ? principal.caseId : undefined);
  if (id === undefined) throw new BirnamError("INVALID_INPUT", "caseId: an administrator must name the case.");
  return cases.open(principal, id);
}
