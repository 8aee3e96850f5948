import type { Server as HttpServer, IncomingMessage, ServerResponse } from "node:http";
import { Server } from "socket.io";
import { type Cases, type CaseView, REQUEST_LIMITS } from "../cases/index.js";
import { BirnamError, toFailure, validate } from "../model/index.js";
import type { ClientEvents, ServerEvents } from "../protocol/index.js";
import { type CaseSocket, Connection, endSession, type Surroundings } from "./connection.js";
import type { Peers } from "./peers.js";
import { PresenceBoard } from "./presence.js";
import { countConnection } from "./reader.js";
import { handshakeSchema } from "./requests.js";

/** How long a connection may take to show its token. */
const HANDSHAKE_MS = 20_000;

export interface RealtimeOptions extends Omit<Surroundings, "presence"> {
  /** Where to reach other servers, if there are any. */
  redisUrl?: string;
  borders: {
    origins: string[];
    allows(request: IncomingMessage): boolean;
    addressOf(request: IncomingMessage): string;
    headers(request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): void;
  };
}

export interface Realtime {
  /** How many sockets are connected. */
  readonly sockets: number;
  /** Undefined without Redis. */
  readonly redisUp: boolean | undefined;
  /** Tells the other servers that a case has changed. */
  announce(caseId: string): void;
  close(): void;
}

/** Live judging over Socket.IO, on the HTTP server's port. */
export async function serveRealtime(
  http: HttpServer,
  { redisUrl, borders, ...options }: RealtimeOptions,
): Promise<Realtime> {
  const { cases, onError } = options;
  const io = new Server<ClientEvents, ServerEvents>(http, {
    // GraphQL's sockets share the port, so upgrades to other paths are left alone.
    destroyUpgrade: false,
    serveClient: false,
    maxHttpBufferSize: REQUEST_LIMITS.messageBytes,
    connectTimeout: HANDSHAKE_MS,
    cors: { origin: borders.origins },
    allowRequest: (request, answer) => answer(null, borders.allows(request)),
  });
  io.engine.use(borders.headers);
  const presence = new PresenceBoard((room) => peers?.tellPresence(room));
  const peers: Peers | undefined = redisUrl
    ? new (await import("./peers.js")).Peers(io as Server, { redisUrl, cases, presence, onError })
    : undefined;
  const surroundings = { ...options, presence };
  const admitted = new WeakMap<CaseSocket, CaseView>();

  const enter = async (socket: CaseSocket): Promise<CaseView> => {
    const view = await admit(cases, socket.handshake.auth, borders.addressOf(socket.request));
    countConnection(socket, cases, view.principal);
    return view;
  };

  io.use((socket, next) => {
    enter(socket).then(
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

  return {
    get sockets() {
      return io.sockets.sockets.size;
    },
    get redisUp() {
      return peers?.connected;
    },
    announce: (caseId) => peers?.announce(caseId),
    close() {
      peers?.close();
      // Closing the transports, unlike a disconnect, tells clients to come back.
      io.engine.close();
    },
  };
}

async function admit(cases: Cases, auth: unknown, address: string): Promise<CaseView> {
  const { token, caseId } = validate("The handshake", handshakeSchema, auth);
  const { principal, view } = await cases.admit(token, address);
  if (view !== undefined && (caseId ?? view.id) === view.id) return view;
  if (caseId === undefined) throw new BirnamError("INVALID_INPUT", "caseId: an administrator must name the case.");
  return cases.open(principal, caseId);
}
