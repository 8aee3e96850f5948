import { GraphQLError, parse, validate } from "graphql";
import { CloseCode } from "graphql-ws";
import { useServer } from "graphql-ws/use/ws";
import type { WebSocket, WebSocketServer } from "ws";
import { type Failure, toFailure } from "../model/index.js";
import { bearerToken, Context } from "./context.js";
import { formatError } from "./errors.js";
import type { GraphqlOptions } from "./http.js";
import { schema } from "./schema.js";

interface Connection extends Record<PropertyKey, unknown> {
  token?: string;
  operations: Map<string, AbortController>;
}

/** Subscriptions, and any other operation, over graphql-ws. The token comes as `connectionParams.authorization`. */
export function serveGraphqlSockets(
  sockets: WebSocketServer,
  { cases, onError }: GraphqlOptions,
): { close(): Promise<void> } {
  const format = (errors: readonly unknown[]): ReturnType<GraphQLError["toJSON"]>[] =>
    errors.map((error) => formatError(error, onError));

  const server = useServer<Record<string, unknown>, Connection>(
    {
      schema,
      async onConnect({ connectionParams, extra }) {
        const operations = new Map<string, AbortController>();
        Object.assign(extra, { token: bearerToken(connectionParams?.authorization), operations });
        extra.socket.once("close", () => operations.forEach((operation) => operation.abort()));
        try {
          const principal = await cases.tokens.identify(extra.token);
          if (principal.kind === "administrator") return true;
          const view = await cases.open(principal, principal.caseId);
          if (extra.socket.readyState !== extra.socket.OPEN) return false;
          extra.socket.once("close", cases.follow(view, { onEnd: (reason) => shut(extra.socket, reason) }));
          return true;
        } catch (error) {
          if (toFailure(error).code === "INTERNAL") onError(error);
          shut(extra.socket, toFailure(error));
          return false;
        }
      },
      // Left to graphql-ws, a syntax error would close the whole connection.
      onSubscribe(_context, _id, { query, operationName, variables }) {
        try {
          const document = parse(query);
          const errors = validate(schema, document);
          return errors.length > 0 ? errors : { schema, document, operationName, variableValues: variables };
        } catch (error) {
          if (error instanceof GraphQLError) return [error];
          throw error;
        }
      },
      context({ extra }, id) {
        const operation = new AbortController();
        extra.operations?.set(id, operation);
        return new Context(cases, extra.token, operation.signal);
      },
      onNext: (_context, _id, _payload, _args, result) => result.errors && { ...result, errors: format(result.errors) },
      onError: (_context, _id, _payload, errors) => format(errors),
      onComplete({ extra }, id) {
        extra.operations?.get(id)?.abort();
        extra.operations?.delete(id);
      },
    },
    sockets,
  );
  return { close: async () => server.dispose() };
}

const TRY_AGAIN_LATER = 1013;

/** The reason is the error's code. graphql-ws clients give up on 4401. */
function shut(socket: WebSocket, { code }: Pick<Failure, "code">): void {
  socket.close(code === "UNAUTHENTICATED" || code === "NOT_FOUND" ? CloseCode.Unauthorized : TRY_AGAIN_LATER, code);
}
