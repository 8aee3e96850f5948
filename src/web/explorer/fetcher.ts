import type { GraphiQLProps } from "graphiql";
import { getOperationAST, type OperationDefinitionNode, parse } from "graphql";
import { createClient } from "graphql-ws";

type Fetcher = GraphiQLProps["fetcher"];
type Response = Awaited<ReturnType<Fetcher>>;

/** Parses the query afresh, because GraphiQL's own parse lags behind an edit or a change of tab. */
function parseOperation({ query, operationName }: Parameters<Fetcher>[0]): OperationDefinitionNode | null | undefined {
  try {
    const document = parse(query);
    return getOperationAST(document, operationName) ?? getOperationAST(document);
  } catch {
    // The server will report the syntax error.
    return undefined;
  }
}

/**
 * Sends the token only in a header or the socket's first message, so GraphiQL never holds it.
 * It passes on the server's whole response, errors included, which Birnam's own client does not.
 */
export function createFetcher(token: string): { fetcher: Fetcher; close(): void } {
  const authorization = `Bearer ${token}`;
  const sockets = createClient({
    url: `${location.origin.replace(/^http/, "ws")}/graphql`,
    connectionParams: { authorization },
  });
  const fetcher: Fetcher = async (params) => {
    const operation = parseOperation(params);
    const request = { ...params, operationName: operation ? operation.name?.value : params.operationName };
    if (operation?.operation === "subscription") return sockets.iterate(request) as Response;
    const headers = { "content-type": "application/json", authorization };
    const response = await fetch("/graphql", { method: "POST", headers, body: JSON.stringify(request) });
    // A proxy's error page is not JSON.
    const notJson = { errors: [{ message: `The answer was HTTP ${response.status}, with no GraphQL result.` }] };
    return (await response.json().catch(() => notJson)) as Response;
  };
  // Disposing fails when the socket never connected, which leaves nothing to close.
  return { fetcher, close: () => void Promise.resolve(sockets.dispose()).catch(() => {}) };
}
