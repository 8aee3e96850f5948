import { setImmediate as nextTurn, setTimeout as pause } from "node:timers/promises";
import type { RequestHandler } from "express";
import { BirnamError, isServerFault, toFailure } from "../model/index.js";
import { FEED_PATH } from "./feeds.js";
import type { Log } from "./log.js";
import type { Metrics } from "./metrics.js";

const ROUTES = ["/graphql", "/healthz", "/readyz", "/metrics"];

const stoppingError = (): BirnamError => new BirnamError("UNAVAILABLE", "The server is stopping. Try again.");

/** Tracks in-flight HTTP and Socket.IO requests, for metrics and for graceful shutdown. */
export class RequestTracker {
  private inFlight = 0;
  private stopping = false;
  private onIdle = (): void => {};

  constructor(
    private readonly metrics: Metrics,
    private readonly log: Log,
    private readonly onError: (error: unknown) => void,
  ) {}

  readonly trackHttp: RequestHandler = (request, response, next) => {
    // A pipelined request has no socket yet. Wait for one, since until then Node emits no `close` on the response.
    if (response.socket === null) return void response.once("socket", () => this.trackHttp(request, response, next));
    const { method, path } = request;
    if (this.stopping) {
      const { message, ...extensions } = toFailure(stoppingError());
      return void response
        .status(503)
        .set("Connection", "close")
        .json({ errors: [{ message, extensions }] });
    }
    // Never the raw path, which is the caller's own text and must stay out of metrics and logs.
    const route = ROUTES.includes(path) ? path : FEED_PATH.test(path) ? "feed" : "web";
    const finish = this.metrics.httpRequests.startTimer({ route });
    this.inFlight++;
    response.once("close", () => {
      const status = response.writableEnded ? response.statusCode : "abandoned";
      this.log.debug("request", { method, route, status, ms: Math.round(finish({ status }) * 1000) });
      this.finishRequest();
    });
    next();
  };

  readonly trackSocketRequest = async <T>(event: string, work: () => Promise<T>): Promise<T> => {
    if (this.stopping) throw stoppingError();
    this.inFlight++;
    try {
      return await this.metrics.timeSocketRequest(event, work);
    } catch (error) {
      if (isServerFault(toFailure(error).code)) this.onError(error);
      throw error;
    } finally {
      this.finishRequest();
    }
  };

  /** Refuses new requests, and waits until those in flight have been answered or the time is up. */
  async drain(timeoutMs: number): Promise<void> {
    this.stopping = true;
    if (this.inFlight > 0) await waitAtMost(timeoutMs, new Promise<void>((resolve) => (this.onIdle = resolve)));
    // A Socket.IO acknowledgement is sent just after its work has ended.
    await nextTurn();
  }

  private finishRequest(): void {
    if (--this.inFlight === 0) this.onIdle();
  }
}

/** Resolves when the promise does, or after `ms` if that is sooner. */
export async function waitAtMost(ms: number, awaited: Promise<unknown>): Promise<void> {
  await Promise.race([awaited, pause(ms, undefined, { ref: false })]);
}
