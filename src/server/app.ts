import { fileURLToPath } from "node:url";
import compression from "compression";
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from "express";
import { BirnamError, toFailure } from "../model/index.js";
import type { Borders } from "./borders.js";

const WEB_APP = fileURLToPath(new URL("../../dist/web/", import.meta.url));
const STATUSES: Record<string, number> = { FORBIDDEN: 403, UNAVAILABLE: 503 };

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
  const app = express().disable("x-powered-by");
  app.use(borders.headers, monitor, compression(), probes);
  app.use("/graphql", borders.checkOrigin(), graphql);
  // Assets carry a hash in their names. Any other address is a screen of the app, so that it can be reloaded.
  app.use("/assets", express.static(`${webFolder}/assets`, { immutable: true, maxAge: "1y", fallthrough: false }));
  app.use(express.static(webFolder, { index: false }));
  app.get("/{*screen}", (_request, response) => response.sendFile("index.html", { root: webFolder }));
  app.use((_request, _response, next) => next({ status: 404 }));
  app.use(answerFailure(onError));
  return app;
}

function answerFailure(onError: (error: unknown) => void): ErrorRequestHandler {
  return (error: { status?: number }, _request, response, _next) => {
    const status = (error instanceof BirnamError ? STATUSES[error.code] : error.status) ?? 500;
    if (status >= 500) onError(error);
    if (response.headersSent) return void response.destroy();
    const { message, ...extensions } = toFailure(
      error instanceof BirnamError || status >= 500 ? error : refusalOf(status),
    );
    response.status(status).json({ errors: [{ message, extensions }] });
  };
}

function refusalOf(status: number): BirnamError {
  if (status === 404) return new BirnamError("NOT_FOUND", "There is nothing at this address.");
  return new BirnamError("INVALID_INPUT", "The request cannot be read. Send JSON in UTF-8.");
}
