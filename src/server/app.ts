import { fileURLToPath } from "node:url";
import compression from "compression";
import express, { type Express, type RequestHandler } from "express";
import type { OriginPolicy } from "./origin-policy.js";
import { errorHandler } from "./error-handler.js";
import { standInForMissingAsset } from "./missing-assets.js";

const WEB_APP = fileURLToPath(new URL("../../dist/web/", import.meta.url));
/** A file's size and date can be the same after an upgrade, so ETag and Last-Modified would validate a stale copy. */
const NO_CACHE_VALIDATORS = { etag: false, lastModified: false };

export interface AppOptions {
  graphql: RequestHandler;
  /** Tables for dashboards. */
  feeds: RequestHandler;
  originPolicy: OriginPolicy;
  /** Sees every request first. */
  trackRequest: RequestHandler;
  /** Liveness, readiness and metrics. */
  probes: RequestHandler;
  onError: (error: unknown) => void;
  /** The built web app. Default: the package's own. */
  webFolder?: string;
}

export function createApp({
  graphql,
  feeds,
  originPolicy,
  trackRequest,
  probes,
  onError,
  webFolder = WEB_APP,
}: AppOptions): Express {
  const app = express().disable("x-powered-by").disable("etag");
  app.use(originPolicy.headers, trackRequest, compression(), probes);
  app.use("/graphql", originPolicy.corsMiddleware(), graphql);
  app.use(feeds);
  // Assets have a content hash in their names. Any other path gets index.html, so that the app's routes can be
  // reloaded.
  app.use("/assets", express.static(`${webFolder}/assets`, { immutable: true, maxAge: "1y" }), standInForMissingAsset);
  app.use(express.static(webFolder, { index: false, ...NO_CACHE_VALIDATORS }));
  app.get("/{*screen}", (_request, response) =>
    response.sendFile("index.html", { root: webFolder, ...NO_CACHE_VALIDATORS }),
  );
  app.use((_request, _response, next) => next({ status: 404 }));
  app.use(errorHandler(onError));
  return app;
}
