import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { WebSocketServer } from "ws";
import { Cases, type CasesOptions } from "../cases/index.js";
import { serveGraphqlSockets, startGraphqlHttp } from "../graphql/index.js";
import { createQueueRunner, createThreadRunner, type JobRunner } from "../jobs/index.js";
import { BirnamError, toFailure } from "../model/index.js";
import { type Realtime, serveRealtime } from "../realtime/index.js";
import { lockDataFolder, openStore, type Store } from "../store/index.js";
import { createApp } from "./app.js";
import { createFeeds } from "./feeds.js";
import { OriginPolicy } from "./origin-policy.js";
import { type Config, localUrl } from "./config.js";
import { Log } from "./log.js";
import { Metrics } from "./metrics.js";
import { createProbes, createReadinessCheck } from "./probes.js";
import { RequestTracker, waitAtMost } from "./request-tracker.js";
import { createSmtpSender } from "./smtp.js";

const DRAIN_MS = 5_000;
const FINAL_DRAIN_MS = 500;
/** Longer than a proxy's idle timeout, so that no proxy reuses a connection just as the server closes it. */
const KEEP_ALIVE_MS = 125_000;
/** Longer than any analysis. It ends a connection whose response is never read. */
const SOCKET_TIMEOUT_MS = 15 * 60_000;

export interface RunningServer {
  /** Where it listens. */
  url: string;
  cases: Cases;
  store: Store;
  /** Shuts down gracefully: in-flight requests have a few seconds to finish. */
  close(): Promise<void>;
}

/** Replacements for the default dependencies. The server closes a store that it is given, but not a runner. */
export interface Overrides extends Pick<CasesOptions, "idleMs" | "sweepMs" | "deliveryTimes"> {
  store?: Store;
  runner?: JobRunner;
  log?: Log;
  webFolder?: string;
}

export async function startServer(config: Config, overrides: Overrides = {}): Promise<RunningServer> {
  const { redisUrl, metricsToken, smtpUrl, mailFrom } = config;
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
    // A computation that is aborted by the shutdown is not a failure.
    if (abandoningWork && toFailure(error).code === "UNAVAILABLE") return;
    metrics.countFailure(error);
    log.failure(error);
  };
  const requests = new RequestTracker(metrics, log, onError);
  const store = overrides.store ?? (await openStore(config));
  const folderLock = await lockDataFolder(config);
  if (folderLock?.shared) log.warn(sharedFolderWarning(config));
  let queueAllowed = overrides.runner !== undefined;
  const onAllowed = (allowed: boolean): void => void (queueAllowed = allowed);
  const runner =
    overrides.runner ?? (redisUrl ? await createQueueRunner({ redisUrl, onError, onAllowed }) : createThreadRunner());
  let url = "";
  const cases: Cases = new Cases({
    ...overrides,
    store,
    limitFactor: config.limitFactor,
    runner: metrics.instrumentRunner(runner),
    onError,
    onStored: (caseId) => realtime.publishChange(caseId),
    publicUrl: () => config.publicUrl ?? url,
    sendMail: smtpUrl && mailFrom ? createSmtpSender({ smtpUrl, mailFrom }, onError) : undefined,
  });

  const isReady = createReadinessCheck(store, onError);
  const probes = createProbes({ isReady, metrics, metricsToken });
  const originPolicy = new OriginPolicy(config);
  const graphqlOptions = { cases, addressOf: originPolicy.addressOf, onError };
  const graphql = await startGraphqlHttp(graphqlOptions);
  const { webFolder } = overrides;
  const app = createApp({
    graphql: graphql.handler,
    feeds: createFeeds(cases, originPolicy),
    originPolicy,
    trackRequest: requests.trackHttp,
    probes,
    onError,
    webFolder,
  });
  const http = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, app).setTimeout(SOCKET_TIMEOUT_MS);
  const realtime: Realtime = await serveRealtime(http, {
    cases,
    originPolicy,
    redisUrl,
    onError,
    trackRequest: requests.trackSocketRequest,
  });
  const subscriptions = serveGraphqlSockets(createGraphqlSocketServer(http, originPolicy), graphqlOptions);
  const connections = trackConnections(http);

  metrics.gauge("ready", "1 while the database can be written.", async () => Number(await isReady()));
  metrics.gauge("sockets", "Connections for live judging.", () => realtime.sockets);
  metrics.gauge("cases_in_memory", "Cases that are in use, or were a moment ago.", () => cases.casesInMemory);
  if (redisUrl) {
    const isUp = (): number => Number(realtime.redisUp && queueAllowed);
    metrics.gauge("redis_up", "1 while Redis can be reached, and allows all that Birnam needs.", isUp);
  }
  if (metricsToken) metrics.collectProcessMetrics();

  const stop = async (): Promise<void> => {
    http.close();
    await requests.drain(DRAIN_MS);
    await cases.stopMail();
    // Close subscriptions before the runner: clients resubscribe after a closed connection, but not after a failed
    // analysis.
    const unsubscribed = subscriptions.close();
    realtime.close();
    abandoningWork = true;
    if (overrides.runner === undefined) await runner.close();
    await Promise.all([requests.drain(FINAL_DRAIN_MS), waitAtMost(FINAL_DRAIN_MS, unsubscribed)]);
    for (const connection of connections) connection.destroy();
    await cases.close();
    await graphql.close();
    await store.close();
    folderLock?.release();
  };
  try {
    await cases.finishErasures();
    // Before listening, so that no answer gets into a round whose deadline passed while the server was down.
    await cases.closeDueRounds().catch(onError);
    await once(http.listen(config.port, config.host), "listening").catch((error: NodeJS.ErrnoException) => {
      throw listenError(config, error);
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

const sharedFolderWarning = ({ dataFolder }: Config): string =>
  `Another Birnam server is running on the folder ${dataFolder}. Nothing is lost, but each shows only its own people, ` +
  "and the other's changes up to 2 seconds late. Stop one, or use MONGODB_URI and REDIS_URL for several servers.";

/** Node's `closeAllConnections` misses those that were upgraded to WebSockets. */
function trackConnections(http: Server): Set<Socket> {
  const connections = new Set<Socket>();
  http.on("connection", (socket) => connections.add(socket.once("close", () => connections.delete(socket))));
  return connections;
}

function createGraphqlSocketServer(http: Server, originPolicy: OriginPolicy): WebSocketServer {
  const sockets = new WebSocketServer({
    noServer: true,
    verifyClient: ({ req }, answer) => answer(originPolicy.allows(req), 403),
  });
  http.on("upgrade", (request, socket, head) => {
    const path = request.url?.split("?")[0];
    if (path === "/graphql")
      sockets.handleUpgrade(request, socket, head, (ws) => sockets.emit("connection", ws, request));
    else if (!path?.startsWith("/socket.io/")) socket.destroy();
  });
  return sockets;
}

function listenError({ host, port }: Config, { code, message }: NodeJS.ErrnoException): BirnamError {
  const cause = code === "EADDRINUSE" ? "it is in use. Choose another with --port or PORT" : message;
  return new BirnamError("INVALID_INPUT", `Birnam cannot listen on port ${port} of ${host}: ${cause}.`);
}
