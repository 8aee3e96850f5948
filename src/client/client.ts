import { BirnamError } from "../model/index.js";
import type { CaseOutline } from "../protocol/index.js";
import { GraphqlTransport, type Operation, type SubscribeOptions } from "./graphql.js";
import { ReconnectingSocket } from "./reconnecting-socket.js";
import { Session } from "./session.js";
import { type ClientStorage, memoryStorage, readJson, writeJson } from "./storage.js";

export interface ClientOptions {
  /** The server's address, or a whole invitation link. */
  url: string;
  /** By default, the one in the invitation link. */
  token?: string;
  /** Keeps unsent judgments across restarts. In a browser, pass `localStorage`. Default: memory. */
  storage?: ClientStorage;
}

/** One person's client for a Birnam server. Every failure is a `BirnamError` with a stable `code`. */
export class BirnamClient {
  private readonly origin: string;
  private readonly token: string;
  private readonly storage: ClientStorage;
  private readonly graphql: GraphqlTransport;
  private readonly connections = new Set<ReconnectingSocket>();

  constructor({ url, token, storage = memoryStorage() }: ClientOptions) {
    const { origin, hash } = parseUrl(url);
    this.origin = origin;
    this.token = token ?? hash.slice(1);
    this.storage = storage;
    this.graphql = new GraphqlTransport(origin, this.token);
  }

  /** Runs a GraphQL query or mutation. */
  query<Data = unknown, Variables = Record<string, unknown>>(
    operation: Operation<Data, Variables>,
    variables?: NoInfer<Variables>,
    options: { signal?: AbortSignal } = {},
  ): Promise<Data> {
    return this.graphql.query(operation, variables, options.signal);
  }

  /** Runs a GraphQL subscription, for use with `for await`. Leaving the loop ends it. */
  subscribe<Data = unknown, Variables = Record<string, unknown>>(
    operation: Operation<Data, Variables>,
    variables?: NoInfer<Variables>,
    options?: SubscribeOptions,
  ): AsyncIterableIterator<Data> {
    return this.graphql.subscribe(operation, variables, options);
  }

  /**
   * Connects to a case for live judging. Only an administrator needs to name it. If the server cannot be reached but
   * the storage has the case's outline cached, the session starts offline.
   */
  join(caseId?: string): Promise<Session> {
    const connection = new ReconnectingSocket(this.origin, { token: this.token, caseId });
    this.connections.add(connection);
    const key = `birnam:outline:${hashToken(this.token)}:${caseId ?? ""}`;
    connection.socket.on("case:outline", (outline) => writeJson(this.storage, key, outline));
    connection.on("ended", ({ code }) => {
      this.connections.delete(connection);
      if (code !== "CANCELLED") this.storage.removeItem(key);
    });

    return new Promise((resolve, reject) => {
      const start = (outline: CaseOutline): void => {
        connection.socket.off("case:outline", start);
        stopWaiting();
        resolve(new Session(connection, outline, this.storage));
      };
      const stopWaiting = connection.on("down", (reason) => {
        const cached = readJson<CaseOutline>(this.storage, key);
        if (cached === undefined) connection.end(reason);
        else start(cached);
      });
      connection.on("ended", reject);
      connection.socket.on("case:outline", start);
    });
  }

  async close(): Promise<void> {
    for (const connection of this.connections) connection.close();
    await this.graphql.close();
  }
}

function parseUrl(url: string): URL {
  try {
    if (/^\s*https?:/i.test(url)) return new URL(url);
  } catch {
    // The error below does not quote the URL, which may hold a token.
  }
  throw new BirnamError("INVALID_INPUT", "url: give a whole address, such as https://birnam.example.");
}

/** Tells apart two people who share a browser, without storing a token. */
function hashToken(token: string): string {
  let hash = 0;
  for (const character of token) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0;
  return hash.toString(36);
}
