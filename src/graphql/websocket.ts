import { randomBytes } from "node:crypto";
import { type DocumentNode, GraphQLError, validate } from "graphql";
import { CloseCode, handleProtocols, makeServer, type ServerOptions } from "graphql-ws";
import type { WebSocket, WebSocketServer } from "ws";
import { isAuthenticationFailure, type Principal, REQUEST_LIMITS, tokenInParameters } from "../cases/index.js";
import { toFailure } from "../model/index.js";
import { Context, type GraphqlOptions } from "./context.js";
import { formatError } from "./errors.js";
import { parseWithinLimits } from "./query-limits.js";
import { schema } from "./schema.js";

const PING_MS = 20_000;
const GOING_AWAY = 1001;
const TRY_AGAIN_LATER = 1013;

/** Subscriptions, and any other operation, over graphql-ws. The token comes as `connectionParams.authorization`. */
export function serveGraphqlSockets(sockets: WebSocketServer, options: GraphqlOptions): { close(): Promise<void> } {
  Object.assign(sockets.options, { handleProtocols, maxPayload: REQUEST_LIMITS.messageBytes });
  sockets.on("connection", (socket, request) =>
    new GraphqlConnection(socket, options.addressOf(request), options).start(),
  );
  return {
    close() {
      for (const socket of sockets.clients) socket.close(GOING_AWAY, "Going away");
      return new Promise((resolve) => sockets.close(() => resolve()));
    },
  };
}

/**
 * One graphql-ws connection. The library's `ws` adapter is not used: it has no limits, and prints clients' errors to
 * the console instead of the log.
 */
class GraphqlConnection {
  private token?: string;
  private principal?: Principal;
  /** Keyed by the request, since a client may use an id again while its last operation is still ending. */
  private readonly operations = new Map<object, AbortController>();

  constructor(
    private readonly socket: WebSocket,
    private readonly address: string,
    private readonly options: GraphqlOptions,
  ) {}

  start(): void {
    const { socket } = this;
    const closed = makeServer(this.hooks()).opened(
      {
        protocol: socket.protocol,
        send: (data) => {
          this.dropIfSlowConsumer();
          if (socket.readyState !== socket.OPEN) return;
          return new Promise((resolve) => socket.send(data, () => resolve()));
        },
        close: (code, reason) => socket.close(code, reason),
        onMessage: (handle) =>
          socket.on("message", (data: Buffer) => {
            if (socket.readyState === socket.OPEN) handle(data.toString()).catch((error) => this.closeWithError(error));
          }),
      },
      undefined,
    );
    // After an error, such as an oversized message, `ws` closes the socket itself with the matching code.
    socket.on("error", () => {});
    socket.on("ping", () => this.dropIfSlowConsumer());
    socket.once("close", (code, reason) => {
      for (const stop of this.operations.values()) stop.abort();
      closed(code, reason.toString()).catch(this.options.onError);
    });
    keepAlive(socket);
  }

  private hooks(): ServerOptions {
    const format = (errors: readonly unknown[]): ReturnType<GraphQLError["toJSON"]>[] =>
      errors.map((error) => formatError(error, this.options.onError));
    return {
      schema,
      onConnect: ({ connectionParams }) =>
        this.authenticate(tokenInParameters(connectionParams)).catch((error: unknown) => {
          this.closeWithError(error);
          return false;
        }),
      // Catch errors here: graphql-ws would close the whole connection on a refusal or a syntax error.
      onSubscribe: async (_, _id, request) => {
        try {
          const { document, contextValue } = await this.beginOperation(request);
          const { operationName, variables } = request;
          const errors = validate(schema, document);
          if (errors.length > 0) return this.failOperation(request, errors);
          return { schema, document, contextValue, operationName, variableValues: variables };
        } catch (error) {
          const originalError = error as Error;
          return this.failOperation(request, [
            error instanceof GraphQLError ? error : new GraphQLError("", { originalError }),
          ]);
        }
      },
      onNext: (_, _id, _request, _args, result) => result.errors && { ...result, errors: format(result.errors) },
      onError: (_, _id, request, errors) => format(this.failOperation(request, errors)),
      onComplete: (_, _id, request) => this.endOperation(request),
    };
  }

  private async authenticate(token: string | undefined): Promise<boolean> {
    const { socket, options } = this;
    const caller = await options.cases.authenticate(token, this.address);
    if (socket.readyState !== socket.OPEN) return false;
    const reader = {
      unsentBytes: () => (socket.readyState === socket.OPEN ? socket.bufferedAmount : 0),
      drop: () => socket.terminate(),
    };
    socket.once("close", options.cases.rateLimits.connect(caller.principal, reader));
    socket.once(
      "close",
      options.cases.followCaller(caller, (reason) => this.closeWithError(reason)),
    );
    this.token = token;
    this.principal = caller.principal;
    return true;
  }

  private async beginOperation(request: { query: string }): Promise<{ document: DocumentNode; contextValue: Context }> {
    const { cases } = this.options;
    const stop = new AbortController();
    this.operations.set(request, stop);
    // graphql-ws accepts no operation before `authenticate` has succeeded.
    const principal = this.principal as Principal;
    stop.signal.addEventListener("abort", cases.rateLimits.acquire(principal, "operations"));
    await cases.rateLimits.countRequest(principal);
    const contextValue = new Context(cases, () => cases.tokens.identify(this.token), stop.signal, this.address);
    return { document: parseWithinLimits(request.query), contextValue };
  }

  private failOperation(request: object, errors: readonly GraphQLError[]): readonly GraphQLError[] {
    this.endOperation(request);
    return errors;
  }

  private endOperation(request: object): void {
    this.operations.get(request)?.abort();
    this.operations.delete(request);
  }

  /** An unauthenticated client is sent almost nothing, so it may have at most one message's worth buffered. */
  private dropIfSlowConsumer(): void {
    if (this.principal !== undefined) this.options.cases.rateLimits.dropSlowConsumer(this.principal);
    else if (this.socket.bufferedAmount > REQUEST_LIMITS.messageBytes) this.socket.terminate();
  }

  /** The close reason is the error's code. graphql-ws clients do not reconnect after 4401. */
  private closeWithError(error: unknown): void {
    const { code } = toFailure(error);
    if (code === "INTERNAL") this.options.onError(error);
    this.socket.close(isAuthenticationFailure(error) ? CloseCode.Unauthorized : TRY_AGAIN_LATER, code);
  }
}

/** Each ping has a random payload, so a client that has stopped reading cannot stay alive with unsolicited pongs. */
function keepAlive(socket: WebSocket): void {
  let unanswered: Buffer | undefined;
  const timer = setInterval(() => {
    if (unanswered !== undefined) return socket.terminate();
    unanswered = randomBytes(8);
    socket.ping(unanswered);
  }, PING_MS).unref();
  socket.on("pong", (data) => {
    if (unanswered?.equals(data)) unanswered = undefined;
  });
  socket.once("close", () => clearInterval(timer));
}
