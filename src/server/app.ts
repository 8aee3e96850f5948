import { fileURLToPath } from "node:url";
import compression from "compression";
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from "express";
import { BirnamError, toFailure } from "../model/index.js";

const WEB_APP = fileURLToPath(new URL("../../dist/web/", import.meta.url));
const MOST_BODY_BYTES = 64 * 2 ** 20;

export interface AppOptions {
  graphql: RequestHandler;
  /** Sees every request first. */
  monitor: RequestHandler;
  /** Liveness, readiness and metrics. */
  probes: RequestHandler;
  onError: (error: unknown) => void;
  /** The built web app. Default: the package's own. */
  webFolder?: string;
}

export function createApp({ graphql, monitor, probes, onError, webFolder = WEB_APP }: AppOptions): Express {
  const app = express().disable("x-powered-by");
  app.use(monitor, compression(), probes);
  app.use("/graphql", express.json({ limit: MOST_BODY_BYTES }), withBody, graphql);
  // Assets carry a hash in their names. Any other address is a screen of the app, so that it can be reloaded.
  app.use("/assets", express.static(`${webFolder}/assets`, { immutable: true, maxAge: "1y", fallthrough: false }));
  app.use(express.static(webFolder, { index: false }));
  app.get("/{*screen}", (_request, response) => response.sendFile("index.html", { root: webFolder }));
  app.use(answerFailure(onError));
  return app;
}

/** Express leaves the body undefined when there is none, which Apollo takes for a fault of the server. */
const withBody: RequestHandler = (request, _response, next) => {
  request.body ??= {};
  next();
};

function answerFailure(onError: (error: unknown) => void): ErrorRequestHandler {
  return (error: { status?: number; code?: string }, _request, response, _next) => {
    const status = error.code === "UNAVAILABLE" ? 503 : (error.status ?? 500);
    if (status >= 500) onError(error);
    if (response.headersSent) return void response.destroy();
    const { message, ...extensions } = toFailure(status >= 500 ? error : refusalOf(status));
    response.status(status).json({ errors: [{ message, extensions }] });
  };
}

function refusalOf(status: number): BirnamError {
  if (status === 404) return new BirnamError("NOT_FOUND", "There is nothing at this address.");
  if (status !== 413) return new BirnamError("INVALID_INPUT", "The request cannot be read. Send JSON in UTF-8.");
  return new BirnamError("LIMIT_EXCEEDED", `A request may be at most ${MOST_BODY_BYTES / 2 ** 20} MB.`);
}
