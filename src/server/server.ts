import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { WebSocketServer } from "ws";
import { Cases, type CasesOptions } from "../cases/index.js";
import { serveGraphqlSockets, startGraphqlHttp } from "../graphql/index.js";
import { createQueueRunner, createThreadRunner, type JobRunner } from "../jobs/index.js";
import { BirnamError, toFailure } from "../model/index.js";
import { type Realtime, serveRealtime } from "../realtime/index.js";
import { openStore, type Store } from "../store/index.js";
import { createApp } from "./app.js";
import { Borders } from "./borders.js";
import { type Config, localUrl } from "./config.js";
import { Log } from "./log.js";
import { Metrics } from "./metrics.js";
import { createProbes, readinessOf } from "./probes.js";
import { Traffic, within } from "./traffic.js";

const DRAIN_MS = 5_000;
const LAST_WORDS_MS = 500;
/** Longer than proxies keep an idle connection, so that none sends a request down one that is just being closed. */
const KEEP_ALIVE_MS = 125_000;
/** Longer than any analysis. It ends a connection whose answer is never read. */
const SILENCE_MS = 15 * 60_000;

export interface RunningServer {
  /** Where it listens. */
  url: string;
  cases: Cases;
  store: Store;
  /** Lets requests under way finish, for a few seconds at most, and stops. */
  close(): Promise<void>;
}

/** Parts to put in place of the usual ones. The server closes a store, but not a runner, that it is given. */
export interface Overrides extends Pick<CasesOptions, "idleMs" | "sweepMs"> {
  store?: Store;
  runner?: JobRunner;
  log?: Log;
  webFolder?: string;
}

export async function startServer(config: Config, overrides: Overrides = {}): Promise<RunningServer> {
  const { redisUrl, metricsToken } = config;
  if (redisUrl !== undefined && config.mongodbUri === undefined) {
    throw new BirnamError(
      "INVALID_INPUT",
      "REDIS_URL needs MONGODB_URI: servers that share work must share their data.",
    );
  }
  const log = overrides.log ?? new Log(config);
  const metrics = new Metrics();
  let abandoningWork = false;
  const onError = (error: unknown): void => {
    // A computation that the server itself cuts short, in order to stop, has not failed.
    if (abandoningWork && toFailure(error).code === "UNAVAILABLE") return;
    metrics.countFailure(error);
    log.failure(error);
  };
  const traffic = new Traffic(metrics, log, onError);
  const store = overrides.store ?? (await openStore(config));
  const runner =
    overrides.runner ?? (redisUrl ? await createQueueRunner({ redisUrl, onTrouble: onError }) : createThreadRunner());
  let url = "";
  const cases: Cases = new Cases({
    ...overrides,
    store,
    limitFactor: config.limitFactor,
    readsRunAhead: config.mongodbUri !== undefined,
    runner: metrics.timeTasksOf(runner),
    onError,
    onStored: (caseId) => realtime.announce(caseId),
    publicUrl: () => config.publicUrl ?? url,
  });

  const isReady = readinessOf(store, onError);
  const probes = createProbes({ isReady, metrics, metricsToken });
  const borders = new Borders(config);
  const doors = { cases, addressOf: borders.addressOf, onError };
  const graphql = await startGraphqlHttp(doors);
  const { webFolder } = overrides;
  const app = createApp({ graphql: graphql.handler, borders, monitor: traffic.http, probes, onError, webFolder });
  const http = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, app).setTimeout(SILENCE_MS);
  const realtime: Realtime = await serveRealtime(http, { cases, borders, redisUrl, onError, attend: traffic.socket });
  const subscriptions = serveGraphqlSockets(graphqlSocketsOf(http, borders), doors);
  const connections = connectionsOf(http);

  metrics.gauge("ready", "1 while the database can be written.", async () => Number(await isReady()));
  metrics.gauge("sockets", "Connections for live judging.", () => realtime.sockets);
  metrics.gauge("cases_in_memory", "Cases that are in use, or were a moment ago.", () => cases.casesInMemory);
  if (redisUrl) metrics.gauge("redis_up", "1 while Redis can be reached.", () => Number(realtime.redisUp));
  if (metricsToken) metrics.watchProcess();

  const stop = async (): Promise<void> => {
    http.close();
    await traffic.drain(DRAIN_MS);
    // Clients subscribe again elsewhere after a closed connection, but not after an analysis that has failed.
    const unsubscribed = subscriptions.close();
    realtime.close();
    abandoningWork = true;
    if (overrides.runner === undefined) await runner.close();
    await Promise.all([traffic.drain(LAST_WORDS_MS), within(LAST_WORDS_MS, unsubscribed)]);
    for (const connection of connections) connection.destroy();
    await cases.close();
    await graphql.close();
    await store.close();
  };
  try {
    await cases.finishErasures();
    await once(http.listen(config.port, config.host), "listening").catch((error: NodeJS.ErrnoException) => {
      throw cannotListen(config, error);
    });
  } catch (error) {
    await stop();
    throw error;
  }
  http.on("error", onError);
  url = localUrl({ host: config.host, port: (http.address() as AddressInfo).port });
  log.info("started", { url, database: config.mongodbUri ? "mongodb" : "sqlite", redis: redisUrl !== undefined });
  let closing: Promise<void> | undefined;
  return { url, cases, store, close: () => (closing ??= stop().then(() => log.close())) };
}

/** Node's own list leaves out connections that have become WebSockets. */
function connectionsOf(http: Server): Set<Socket> {
  const connections = new Set<Socket>();
  http.on("connection", (socket) => connections.add(socket.once("close", () => connections.delete(socket))));
  return connections;
}

function graphqlSocketsOf(http: Server, borders: Borders): WebSocketServer {
  const sockets = new WebSocketServer({
    noServer: true,
    verifyClient: ({ req }, answer) => answer(borders.allows(req), 403),
  });
  http.on("upgrade", (request, socket, head) => {
    const path = request.url?.split("?")[0];
    if (path === "/graphql")
      sockets.handleUpgrade(request, socket, head, (ws) => sockets.emit("connection", ws, request));
    else if (!path?.startsWith("/socket.io/")) socket.destroy();
  });
  return sockets;
}

function cannotListen({ host, port }: Config, { code, message }: NodeJS.ErrnoException): BirnamError {
  const cause = code === "EADDRINUSE" ? "it is in use. Choose another with --port or PORT" : message;
  return new BirnamError("INVALID_INPUT", `Birnam cannot listen on port ${port} of ${host}: ${cause}.`);
}
