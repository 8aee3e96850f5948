import type { Server as HttpServer, IncomingMessage, ServerResponse } from "node:http";
import { Server } from "socket.io";
import { type Cases, type CaseView, REQUEST_LIMITS, tokenInParameters } from "../cases/index.js";
import { BirnamError, isServerFault, toFailure, validate } from "../model/index.js";
import type { ClientEvents, ServerEvents } from "../protocol/index.js";
import { type CaseSocket, Connection, endSession, type ConnectionDeps } from "./connection.js";
import type { ServerPubSub } from "./pub-sub.js";
import { PresenceTracker } from "./presence.js";
import { applyConnectionLimits } from "./connection-limits.js";
import { handshakeSchema } from "./requests.js";

/** How long a connection may take to authenticate. */
const HANDSHAKE_TIMEOUT_MS = 20_000;

export interface RealtimeOptions extends Omit<ConnectionDeps, "presence"> {
  /** For pub/sub with other servers, if there are any. */
  redisUrl?: string;
  originPolicy: {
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
  publishChange(caseId: string): void;
  close(): void;
}

/** Live judging over Socket.IO, on the HTTP server's port. */
export async function serveRealtime(
  http: HttpServer,
  { redisUrl, originPolicy, ...options }: RealtimeOptions,
): Promise<Realtime> {
  const { cases, onError } = options;
  const io = new Server<ClientEvents, ServerEvents>(http, {
    // GraphQL's sockets share the port, so upgrades to other paths are left alone.
    destroyUpgrade: false,
    serveClient: false,
    maxHttpBufferSize: REQUEST_LIMITS.messageBytes,
    connectTimeout: HANDSHAKE_TIMEOUT_MS,
    cors: { origin: originPolicy.origins },
    allowRequest: (request, answer) => answer(null, originPolicy.allows(request)),
  });
  io.engine.use(originPolicy.headers);
  const presence = new PresenceTracker((room) => pubSub?.publishPresence(room));
  const pubSub: ServerPubSub | undefined = redisUrl
    ? new (await import("./pub-sub.js")).ServerPubSub({ redisUrl, cases, presence, onError })
    : undefined;
  const deps = { ...options, presence };
  const authenticated = new WeakMap<CaseSocket, CaseView>();

  const handshake = async (socket: CaseSocket): Promise<CaseView> => {
    const view = await authenticate(cases, socket.handshake.auth, originPolicy.addressOf(socket.request));
    applyConnectionLimits(socket, cases, view.principal);
    return view;
  };

  io.use((socket, next) => {
    handshake(socket).then(
      (view) => {
        authenticated.set(socket, view);
        next();
      },
      (error: unknown) => {
        const data = toFailure(error);
        if (isServerFault(data.code)) onError(error);
        next(Object.assign(new Error(data.message), { data }));
      },
    );
  });

  io.on("connection", (socket) => {
    try {
      const view = authenticated.get(socket)?.at();
      authenticated.delete(socket);
      if (view !== undefined) new Connection(socket, view, deps).start();
    } catch (error) {
      endSession(socket, error);
    }
  });

  return {
    get sockets() {
      return io.sockets.sockets.size;
    },
    get redisUp() {
      return pubSub?.connected;
    },
    publishChange: (caseId) => pubSub?.publishChange(caseId),
    close() {
      pubSub?.close();
      // Clients reconnect after their transport closes, but not after a Socket.IO disconnect.
      io.engine.close();
    },
  };
}

async function authenticate(cases: Cases, auth: unknown, address: string): Promise<CaseView> {
  const { token, caseId } = validate("The handshake", handshakeSchema, auth);
  const { principal, view } = await cases.authenticate(token || tokenInParameters(auth), address);
  if (view !== undefined && (caseId ?? view.id) === view.id) return view;
  if (caseId === undefined) throw new BirnamError("INVALID_INPUT", "caseId: an administrator must name the case.");
  return cases.open(principal, caseId);
}
