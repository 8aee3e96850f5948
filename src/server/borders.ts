import type { IncomingMessage } from "node:http";
import cors from "cors";
import { type RequestHandler, Router } from "express";
import helmet from "helmet";
import { BirnamError } from "../model/index.js";
import type { Config } from "./config.js";

const SELF = "'self'";
const NONE = "'none'";
const PREFLIGHT_SECONDS = 600;

/** No `upgrade-insecure-requests`, which would break plain HTTP on a local network. */
const POLICY = {
  defaultSrc: [NONE],
  scriptSrc: [SELF],
  workerSrc: [SELF],
  connectSrc: [SELF],
  fontSrc: [SELF],
  // Mantine sets styles inline, and GraphiQL's style sheet holds its icons.
  styleSrc: [SELF, "'unsafe-inline'"],
  imgSrc: [SELF, "data:"],
  baseUri: [NONE],
  formAction: [SELF],
  frameAncestors: [NONE],
};

/** What the server believes of where a request comes from, and what it tells browsers. */
export class Borders {
  /** Besides that of the request's own host. */
  readonly origins: string[];
  readonly headers: ReturnType<typeof helmet>;

  constructor(private readonly config: Pick<Config, "publicUrl" | "allowedOrigins" | "trustedProxies">) {
    const { publicUrl, allowedOrigins = [] } = config;
    this.origins = publicUrl === undefined ? allowedOrigins : [publicUrl, ...allowedOrigins];
    const secure = publicUrl?.startsWith("https:") ?? false;
    this.headers = helmet({
      contentSecurityPolicy: { useDefaults: false, directives: POLICY },
      strictTransportSecurity: secure && { includeSubDomains: false },
      // Over plain HTTP, browsers ignore these with a complaint.
      crossOriginOpenerPolicy: secure,
      originAgentCluster: secure,
      xFrameOptions: { action: "deny" },
    });
  }

  /** A program sends no origin. A page cannot leave it out, or choose it. */
  readonly allows = ({ headers: { origin, host } }: IncomingMessage): boolean =>
    origin === undefined || this.origins.includes(origin) || (URL.canParse(origin) && new URL(origin).host === host);

  /** Each proxy adds the address that it was reached from, so only the last few can be believed. */
  readonly addressOf = ({ headers, socket }: IncomingMessage): string => {
    const forwarded = headers["x-forwarded-for"]?.toString().split(",") ?? [];
    const chain = [...forwarded, socket.remoteAddress ?? ""];
    return chain[Math.max(0, chain.length - 1 - (this.config.trustedProxies ?? 0))]?.trim() ?? "";
  };

  /** For the API: refuses other pages' requests, and lets the allowed ones read their answers. */
  checkOrigin(): RequestHandler {
    return Router().use(
      (request, _response, next) => {
        if (this.allows(request)) return next();
        const message = "Pages of this origin may not use this server. See BIRNAM_ALLOWED_ORIGINS.";
        next(new BirnamError("FORBIDDEN", message));
      },
      cors({ origin: this.origins, methods: "POST", exposedHeaders: "Retry-After", maxAge: PREFLIGHT_SECONDS }),
    );
  }
}
