import { setImmediate as nextTurn, setTimeout as pause } from "node:timers/promises";
import type { RequestHandler } from "express";
import { BirnamError, toFailure } from "../model/index.js";
import type { Log } from "./log.js";
import type { Metrics } from "./metrics.js";

const ROUTES = ["/graphql", "/healthz", "/readyz", "/metrics"];

const stoppingError = (): BirnamError => new BirnamError("UNAVAILABLE", "The server is stopping. Try again.");

/** The requests under way, over HTTP and Socket.IO: it times them, and lets them finish before the server stops. */
export class Traffic {
  private underWay = 0;
  private stopping = false;
  private onIdle = (): void => {};

  constructor(
    private readonly metrics: Metrics,
    private readonly log: Log,
    private readonly onError: (error: unknown) => void,
  ) {}

  readonly http: RequestHandler = (request, response, next) => {
    // A request sent before the last was answered waits its turn. Node would never tell it of a closed connection.
    if (response.socket === null) return void response.once("socket", () => this.http(request, response, next));
    const { method, path } = request;
    if (this.stopping) {
      const { message, ...extensions } = toFailure(stoppingError());
      return void response
        .status(503)
        .set("Connection", "close")
        .json({ errors: [{ message, extensions }] });
    }
    // Never the address itself, which is the caller's own text.
    const route = ROUTES.includes(path) ? path : "web";
    const finish = this.metrics.httpRequests.startTimer({ route });
    this.underWay++;
    response.once("close", () => {
      const status = response.writableEnded ? response.statusCode : "abandoned";
      this.log.debug("request", { method, route, status, ms: Math.round(finish({ status }) * 1000) });
      this.leave();
    });
    next();
  };

  readonly socket = async <T>(event: string, work: () => Promise<T>): Promise<T> => {
    if (this.stopping) throw stoppingError();
    this.underWay++;
    try {
      return await this.metrics.timeSocketRequest(event, work);
    } catch (error) {
      if (["INTERNAL", "UNAVAILABLE"].includes(toFailure(error).code)) this.onError(error);
      throw error;
    } finally {
      this.leave();
    }
  };

  /** Refuses new requests, and waits until those under way have been answered or the time is up. */
  async drain(withinMs: number): Promise<void> {
    this.stopping = true;
    if (this.underWay > 0) await within(withinMs, new Promise<void>((resolve) => (this.onIdle = resolve)));
    // A socket's reply is sent just after its work has ended.
    await nextTurn();
  }

  private leave(): void {
    if (--this.underWay === 0) this.onIdle();
  }
}

/** Waits for something, but no longer than this. */
export async function within(ms: number, awaited: Promise<unknown>): Promise<void> {
  await Promise.race([awaited, pause(ms, undefined, { ref: false })]);
}
