import { randomBytes } from "node:crypto";
import { type DocumentNode, GraphQLError, validate } from "graphql";
import { CloseCode, handleProtocols, makeServer, type ServerOptions } from "graphql-ws";
import type { WebSocket, WebSocketServer } from "ws";
import { isTurnedAway, type Principal, REQUEST_LIMITS } from "../cases/index.js";
import { toFailure } from "../model/index.js";
import { bearerToken, Context, type GraphqlOptions } from "./context.js";
import { formatError } from "./errors.js";
import { parseWithinLimits } from "./query-limits.js";
import { schema } from "./schema.js";

const PING_MS = 20_000;
const GOING_AWAY = 1001;
const TRY_AGAIN_LATER = 1013;

/** Subscriptions, and any other operation, over graphql-ws. The token comes as `connectionParams.authorization`. */
export function serveGraphqlSockets(sockets: WebSocketServer, options: GraphqlOptions): { close(): Promise<void> } {
  Object.assign(sockets.options, { handleProtocols, maxPayload: REQUEST_LIMITS.messageBytes });
  sockets.on("connection", (socket, request) => new Connection(socket, options.addressOf(request), options).start());
  return {
    close() {
      for (const socket of sockets.clients) socket.close(GOING_AWAY, "Going away");
      return new Promise((resolve) => sockets.close(() => resolve()));
    },
  };
}

/** The library's own adapter is not used: it has no limits, and prints each client's fault outside the log. */
class Connection {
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
          this.checkReader();
          if (socket.readyState !== socket.OPEN) return;
          return new Promise((resolve) => socket.send(data, () => resolve()));
        },
        close: (code, reason) => socket.close(code, reason),
        onMessage: (handle) =>
          socket.on("message", (data: Buffer) => {
            if (socket.readyState === socket.OPEN) handle(data.toString()).catch((error) => this.shut(error));
          }),
      },
      undefined,
    );
    // Such as a message that is too large. The socket closes by itself, with the code that says why.
    socket.on("error", () => {});
    socket.on("ping", () => this.checkReader());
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
        this.admit(bearerToken(connectionParams?.authorization)).catch((error: unknown) => {
          this.shut(error);
          return false;
        }),
      // Left to graphql-ws, a refusal or a syntax error would close the whole connection.
      onSubscribe: async (_, _id, request) => {
        try {
          const { document, contextValue } = await this.begin(request);
          const { operationName, variables } = request;
          const errors = validate(schema, document);
          if (errors.length > 0) return this.refuse(request, errors);
          return { schema, document, contextValue, operationName, variableValues: variables };
        } catch (error) {
          const originalError = error as Error;
          return this.refuse(request, [
            error instanceof GraphQLError ? error : new GraphQLError("", { originalError }),
          ]);
        }
      },
      onNext: (_, _id, _request, _args, result) => result.errors && { ...result, errors: format(result.errors) },
      onError: (_, _id, request, errors) => format(this.refuse(request, errors)),
      onComplete: (_, _id, request) => this.end(request),
    };
  }

  private async admit(token: string | undefined): Promise<boolean> {
    const { socket, options } = this;
    const caller = await options.cases.admit(token, this.address);
    if (socket.readyState !== socket.OPEN) return false;
    const reader = {
      unsentBytes: () => (socket.readyState === socket.OPEN ? socket.bufferedAmount : 0),
      drop: () => socket.terminate(),
    };
    socket.once("close", options.cases.allowances.connect(caller.principal, reader));
    socket.once(
      "close",
      options.cases.followCaller(caller, (reason) => this.shut(reason)),
    );
    [this.token, this.principal] = [token, caller.principal];
    return true;
  }

  private async begin(request: { query: string }): Promise<{ document: DocumentNode; contextValue: Context }> {
    const { cases } = this.options;
    const stop = new AbortController();
    this.operations.set(request, stop);
    // graphql-ws takes no operation before `admit` has succeeded.
    const principal = this.principal as Principal;
    stop.signal.addEventListener("abort", cases.allowances.hold(principal, "operations"));
    await cases.allowances.countRequest(principal);
    const contextValue = new Context(cases, () => cases.tokens.identify(this.token), stop.signal);
    return { document: parseWithinLimits(request.query), contextValue };
  }

  private refuse(request: object, errors: readonly GraphQLError[]): readonly GraphQLError[] {
    this.end(request);
    return errors;
  }

  private end(request: object): void {
    this.operations.get(request)?.abort();
    this.operations.delete(request);
  }

  /** Before it has shown a token, a client is owed next to nothing. */
  private checkReader(): void {
    if (this.principal !== undefined) this.options.cases.allowances.dropSlowReader(this.principal);
    else if (this.socket.bufferedAmount > REQUEST_LIMITS.messageBytes) this.socket.terminate();
  }

  /** The reason is the error's code. graphql-ws clients give up on 4401. */
  private shut(error: unknown): void {
    const { code } = toFailure(error);
    if (code === "INTERNAL") this.options.onError(error);
    this.socket.close(isTurnedAway(error) ? CloseCode.Unauthorized : TRY_AGAIN_LATER, code);
  }
}

/** Only a client that reads can answer, because each ping is different. */
function keepAlive(socket: WebSocket): void {
  let unanswered: Buffer | undefined;
  const timer = setInterval(() => {
    if (unanswered !== undefined) socket.terminate();
    else socket.ping((unanswered = randomBytes(8)));
  }, PING_MS).unref();
  socket.on("pong", (data) => {
    if (unanswered?.equals(data)) unanswered = undefined;
  });
  socket.once("close", () => clearInterval(timer));
}
