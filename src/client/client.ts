import { BirnamError } from "../model/index.js";
import type { CaseOutline } from "../protocol/index.js";
import { GraphqlTransport, type Operation, type SubscribeOptions } from "./graphql.js";
import { Line } from "./line.js";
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

/** One person's way to a Birnam server. Every failure is a `BirnamError` with a stable `code`. */
export class BirnamClient {
  private readonly origin: string;
  private readonly token: string;
  private readonly storage: ClientStorage;
  private readonly graphql: GraphqlTransport;
  private readonly lines = new Set<Line>();

  constructor({ url, token, storage = memoryStorage() }: ClientOptions) {
    const { origin, hash } = parseAddress(url);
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
   * Connects to a case for live judging. Only an administrator needs to name it.
   * If the server cannot be reached but the storage remembers the case, the session starts offline.
   */
  join(caseId?: string): Promise<Session> {
    const line = new Line(this.origin, { token: this.token, caseId });
    this.lines.add(line);
    const key = `birnam:outline:${fingerprint(this.token)}:${caseId ?? ""}`;
    line.socket.on("case:outline", (outline) => writeJson(this.storage, key, outline));
    line.on("ended", ({ code }) => {
      this.lines.delete(line);
      if (code !== "CANCELLED") this.storage.removeItem(key);
    });

    return new Promise((resolve, reject) => {
      const start = (outline: CaseOutline): void => {
        line.socket.off("case:outline", start);
        stopWaiting();
        resolve(new Session(line, outline, this.storage));
      };
      const stopWaiting = line.on("down", (reason) => {
        const remembered = readJson<CaseOutline>(this.storage, key);
        if (remembered === undefined) line.end(reason);
        else start(remembered);
      });
      line.on("ended", reject);
      line.socket.on("case:outline", start);
    });
  }

  async close(): Promise<void> {
    for (const line of this.lines) line.close();
    await this.graphql.close();
  }
}

function parseAddress(url: string): URL {
  try {
    if (/^\s*https?:/i.test(url)) return new URL(url);
  } catch {
    // Refused below, without repeating an address that may hold a token.
  }
  throw new BirnamError("INVALID_INPUT", "url: give a whole address, such as https://birnam.example.");
}

/** Tells apart two people who share a browser, without storing a token. */
function fingerprint(token: string): string {
  let hash = 0;
  for (const character of token) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0;
  return hash.toString(36);
}
