import { fileURLToPath } from "node:url";
import compression from "compression";
import express, { type Express, type RequestHandler } from "express";
import type { Borders } from "./borders.js";
import { answerFailure } from "./failures.js";

const WEB_APP = fileURLToPath(new URL("../../dist/web/", import.meta.url));
/** A file's size and date can both survive an upgrade, so neither may tell a browser that its copy is still good. */
const ALWAYS_FRESH = { etag: false, lastModified: false };

export interface AppOptions {
  graphql: RequestHandler;
  borders: Borders;
  /** Sees every request first. */
  monitor: RequestHandler;
  /** Liveness, readiness and metrics. */
  probes: RequestHandler;
  onError: (error: unknown) => void;
  /** The built web app. Default: the package's own. */
  webFolder?: string;
}

export function createApp({ graphql, borders, monitor, probes, onError, webFolder = WEB_APP }: AppOptions): Express {
  const app = express().disable("x-powered-by").disable("etag");
  app.use(borders.headers, monitor, compression(), probes);
  app.use("/graphql", borders.checkOrigin(), graphql);
  // Assets carry a hash in their names. Any other address is a screen of the app, so that it can be reloaded.
  app.use("/assets", express.static(`${webFolder}/assets`, { immutable: true, maxAge: "1y", fallthrough: false }));
  app.use(express.static(webFolder, { index: false, ...ALWAYS_FRESH }));
  app.get("/{*screen}", (_request, response) => response.sendFile("index.html", { root: webFolder, ...ALWAYS_FRESH }));
  app.use((_request, _response, next) => next({ status: 404 }));
  app.use(answerFailure(onError));
  return app;
}
