import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { destination, pino } from "pino";
import { WebSocketServer } from "ws";
import { Cases, type CasesOptions } from "../cases/index.js";
import { serveGraphqlSockets, startGraphqlHttp } from "../graphql/index.js";
import { createThreadRunner, type JobRunner } from "../jobs/index.js";
import { BirnamError } from "../model/index.js";
import { serveRealtime } from "../realtime/index.js";
import { openStore, type Store } from "../store/index.js";
import { createApp } from "./app.js";
import { type Config, localUrl } from "./config.js";

export interface RunningServer {
  /** Where it listens. */
  url: string;
  cases: Cases;
  store: Store;
  close(): Promise<void>;
}

/** Parts that tests put in place of the usual ones. The server closes a store, but not a runner, that it is given. */
export interface Overrides extends Pick<CasesOptions, "idleMs" | "sweepMs"> {
  store?: Store;
  runner?: JobRunner;
  webFolder?: string;
}

export async function startServer(config: Config, overrides: Overrides = {}): Promise<RunningServer> {
  const log = pino({ level: config.logLevel }, destination({ fd: process.stderr.fd, sync: true }));
  const onError = (error: unknown): void => log.error({ err: error }, "failure");
  const store = overrides.store ?? (await openStore(config));
  const runner = overrides.runner ?? createThreadRunner();
  let url = "";
  const cases = new Cases({ ...overrides, store, runner, onError, publicUrl: () => config.publicUrl ?? url });

  const graphql = await startGraphqlHttp({ cases, onError });
  const http = createServer(createApp({ graphql: graphql.handler, onError, webFolder: overrides.webFolder }));
  const realtime = serveRealtime(http, { cases, onError });
  const subscriptions = serveGraphqlSockets(graphqlSocketsOf(http), { cases, onError });

  const close = async (): Promise<void> => {
    http.close();
    realtime.close();
    await subscriptions.close();
    await cases.close();
    http.closeAllConnections();
    await graphql.close();
    if (overrides.runner === undefined) await runner.close();
    await store.close();
  };
  try {
    await once(http.listen(config.port, config.host), "listening");
  } catch (error) {
    await close();
    throw cannotListen(config, error as NodeJS.ErrnoException);
  }
  url = localUrl({ host: config.host, port: (http.address() as AddressInfo).port });
  return { url, cases, store, close };
}

function graphqlSocketsOf(http: Server): WebSocketServer {
  const sockets = new WebSocketServer({ noServer: true });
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
