import type { IncomingMessage } from "node:http";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type Cases, type CaseView, type Principal, watchCase, type WatchOptions } from "../cases/index.js";

export interface GraphqlOptions {
  cases: Cases;
  /** The client's IP address, for rate limiting unauthenticated requests. */
  addressOf: (request: IncomingMessage) => string;
  onError: (error: unknown) => void;
}

/** One request or subscription. Nothing about a case can be reached except through `open`. */
export class Context {
  constructor(
    readonly cases: Cases,
    /** Rejects for an unauthenticated caller, who may only introspect the schema. */
    readonly principal: () => Promise<Principal>,
    /** Aborts when the caller disconnects. */
    readonly signal: AbortSignal,
    /** The caller's IP address. */
    readonly address: string,
  ) {}

  async open(caseId: string): Promise<CaseView> {
    const view = await this.cases.open(await this.principal(), caseId);
    // Yield to the event loop, so that concurrent responses are built one at a time and are not all in memory at once.
    await nextTurn();
    return view.at();
  }

  /** The source of a subscription: the case now, and again as it changes. */
  async watch(caseId: string, options: WatchOptions): Promise<AsyncIterableIterator<CaseView>> {
    const views = watchCase(this.cases, await this.open(caseId), options);
    // graphql-ws never ends a subscription whose id is reused too soon, so end it on the signal too.
    const end = (): void => void views.return?.();
    if (this.signal.aborted) end();
    else this.signal.addEventListener("abort", end);
    return views;
  }
}
