import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { type DocumentNode, type FormattedExecutionResult, type GraphQLFormattedError, print } from "graphql";
import { type Client, createClient, type SubscribePayload } from "graphql-ws";
import { BirnamError, type Failure } from "../model/index.js";
import { MESSAGE_BYTES } from "../protocol/index.js";
import { formatMegabytes, isObject } from "../utils/index.js";
import { proxyError, RECONNECT_MS, unreachableError } from "./retry.js";

/** GraphQL text, or a document that carries its types, as gql.tada and GraphQL Code Generator make. */
export type Operation<Data, Variables> = string | TypedDocumentNode<Data, Variables>;

export interface SubscribeOptions {
  /** The connection was lost, or could not be made. The last answer may be out of date until the next one comes. */
  onOffline?: () => void;
}

const operationText = (operation: string | DocumentNode): string =>
  typeof operation === "string" ? operation : print(operation);

function toBirnamError({ message, extensions }: GraphQLFormattedError): BirnamError {
  const { code = "INTERNAL", problems = [] } = (extensions ?? {}) as Partial<Failure>;
  return new BirnamError(code, message, problems);
}

/** A proxy's error page may be JSON too. */
const isGraphqlResult = (body: unknown): body is FormattedExecutionResult =>
  isObject(body) && ("data" in body || Array.isArray(body.errors));

/** Throws the first error, even when there is partial data. */
function unwrapResult<Data>({ data, errors }: FormattedExecutionResult<unknown, unknown>): Data {
  if (errors?.[0] !== undefined) throw toBirnamError(errors[0]);
  if (data === undefined || data === null) throw unreachableError();
  return data as Data;
}

const CLOSED_NORMALLY = 1000;
const CLOSED_UNAUTHORIZED = 4401;
const PING_MS = 20_000;

/** An upper bound on the size of graphql-ws's message envelope. */
const ENVELOPE_BYTES = 200;

const fitsInMessage = (payload: object): boolean =>
  new TextEncoder().encode(JSON.stringify(payload)).length + ENVELOPE_BYTES <= MESSAGE_BYTES;

const tooLargeError = (): BirnamError =>
  new BirnamError("LIMIT_EXCEEDED", `A subscription may be at most ${formatMegabytes(MESSAGE_BYTES)}.`);

function subscriptionError(error: unknown): BirnamError {
  if (error instanceof BirnamError) return error;
  if (Array.isArray(error)) return toBirnamError(error[0] as GraphQLFormattedError);
  if ((error as { code?: unknown }).code !== CLOSED_UNAUTHORIZED) return unreachableError();
  return new BirnamError("UNAUTHENTICATED", "This link is not valid. It may have expired or been revoked.");
}

interface SubscriptionResults {
  next(): Promise<IteratorResult<FormattedExecutionResult<unknown, unknown>>>;
  stop(): Promise<void>;
}

function startSubscription(
  client: Client,
  payload: SubscribePayload,
  { onOffline }: SubscribeOptions,
): SubscriptionResults {
  const stopListening = client.on("closed", (event) => {
    const { code } = event as { code: number };
    if (code !== CLOSED_NORMALLY && code !== CLOSED_UNAUTHORIZED) onOffline?.();
  });
  const results = client.iterate(payload);
  // Call `next` at once: graphql-ws hangs if an error arrives before the first call.
  let first: ReturnType<SubscriptionResults["next"]> | undefined = results.next();
  first.catch(() => {});
  return {
    next() {
      const result = first ?? results.next();
      first = undefined;
      return result;
    },
    async stop() {
      stopListening();
      await results.return?.();
    },
  };
}

/** Queries and mutations over HTTP, and subscriptions over one WebSocket that reconnects by itself. */
export class GraphqlTransport {
  private readonly endpoint: string;
  private readonly authorization: string;
  private socketClient?: Promise<Client>;

  constructor(url: string, token: string) {
    this.endpoint = new URL("/graphql", url).href;
    this.authorization = `Bearer ${token}`;
  }

  async query<Data, Variables>(
    operation: Operation<Data, Variables>,
    variables?: Variables,
    signal?: AbortSignal,
  ): Promise<Data> {
    const body = JSON.stringify({ query: operationText(operation), variables });
    const headers = { "content-type": "application/json", authorization: this.authorization };
    const response = await fetch(this.endpoint, { method: "POST", headers, body, signal }).catch(() => undefined);
    const result: unknown = await response?.json().catch(() => undefined);
    if (isGraphqlResult(result)) return unwrapResult(result);
    if (signal?.aborted) throw new BirnamError("CANCELLED", "The request was cancelled.");
    throw response === undefined ? unreachableError() : proxyError(response.status);
  }

  subscribe<Data, Variables>(
    operation: Operation<Data, Variables>,
    variables?: Variables,
    options: SubscribeOptions = {},
  ): AsyncIterableIterator<Data> {
    const payload = { query: operationText(operation), variables: variables as Record<string, unknown> | undefined };
    // graphql-ws does not reconnect after a message that was too large, so that would end every other subscription.
    const results = fitsInMessage(payload)
      ? this.connect().then((client) => startSubscription(client, payload, options))
      : undefined;
    let stopped = false;
    const stop = async (): Promise<IteratorResult<Data>> => {
      stopped = true;
      await (await results)?.stop();
      return { done: true, value: undefined };
    };
    return {
      async next() {
        if (results === undefined) throw tooLargeError();
        if (stopped) return stop();
        try {
          const result = await (await results).next();
          return result.done || stopped ? stop() : { done: false, value: unwrapResult<Data>(result.value) };
        } catch (error) {
          await stop();
          throw subscriptionError(error);
        }
      },
      return: stop,
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  async close(): Promise<void> {
    // Disposing fails when the socket never connected, which leaves nothing to close.
    await this.socketClient?.then((client) => client.dispose()).catch(() => {});
  }

  private connect(): Promise<Client> {
    this.socketClient ??= webSocketClass().then((webSocketImpl) => {
      let pongTimer: ReturnType<typeof setTimeout> | undefined;
      const client = createClient({
        url: this.endpoint.replace(/^http/, "ws"),
        webSocketImpl,
        connectionParams: { authorization: this.authorization },
        retryAttempts: Infinity,
        shouldRetry: () => true,
        retryWait: (tries) =>
          new Promise((resolve) => setTimeout(resolve, Math.min(RECONNECT_MS.first * 2 ** tries, RECONNECT_MS.max))),
        // Pings detect a half-open connection, which would otherwise leave a stale result looking current.
        keepAlive: PING_MS,
        on: {
          ping(received) {
            if (!received) pongTimer = setTimeout(() => client.terminate(), PING_MS);
          },
          pong: (received) => void (received && clearTimeout(pongTimer)),
          closed: () => clearTimeout(pongTimer),
        },
      });
      return client;
    });
    return this.socketClient;
  }
}

/** Node 20 has no global `WebSocket`. */
async function webSocketClass(): Promise<unknown> {
  return (globalThis as { WebSocket?: unknown }).WebSocket ?? (await import("ws")).default;
}
