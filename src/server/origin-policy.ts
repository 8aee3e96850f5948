import type { IncomingMessage } from "node:http";
import cors from "cors";
import { type RequestHandler, Router } from "express";
import helmet from "helmet";
import { BirnamError } from "../model/index.js";
import type { Config } from "./config.js";

const SELF = "'self'";
const NONE = "'none'";
const PREFLIGHT_MAX_AGE_SECONDS = 600;

/** No `upgrade-insecure-requests`, which would break plain HTTP on a local network. */
const CONTENT_SECURITY_POLICY = {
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

/** CORS and origin checks, security headers, and the client's address behind trusted proxies. */
export class OriginPolicy {
  /** The allowed origins, besides that of the request's own host. */
  readonly origins: string[];
  readonly headers: ReturnType<typeof helmet>;

  constructor(private readonly config: Pick<Config, "publicUrl" | "allowedOrigins" | "trustedProxies">) {
    const { publicUrl, allowedOrigins = [] } = config;
    this.origins = publicUrl === undefined ? allowedOrigins : [publicUrl, ...allowedOrigins];
    const secure = publicUrl?.startsWith("https:") ?? false;
    this.headers = helmet({
      contentSecurityPolicy: { useDefaults: false, directives: CONTENT_SECURITY_POLICY },
      strictTransportSecurity: secure && { includeSubDomains: false },
      // Over plain HTTP, browsers ignore these two headers and log a warning.
      crossOriginOpenerPolicy: secure,
      originAgentCluster: secure,
      xFrameOptions: { action: "deny" },
    });
  }

  /** A request with no `Origin` comes from a program: a web page can neither omit nor forge the header. */
  readonly allows = ({ headers: { origin, host } }: IncomingMessage): boolean =>
    origin === undefined || this.origins.includes(origin) || (URL.canParse(origin) && new URL(origin).host === host);

  /**
   * Each proxy appends its client's address to X-Forwarded-For, so only the last `trustedProxies` entries are reliable.
   */
  readonly addressOf = ({ headers, socket }: IncomingMessage): string => {
    const forwarded = headers["x-forwarded-for"]?.toString().split(",") ?? [];
    const chain = [...forwarded, socket.remoteAddress ?? ""];
    return chain[Math.max(0, chain.length - 1 - (this.config.trustedProxies ?? 0))]?.trim() ?? "";
  };

  /** Rejects API requests from other origins, and adds CORS headers for the allowed ones. */
  corsMiddleware(): RequestHandler {
    return Router().use(
      (request, _response, next) => {
        if (this.allows(request)) return next();
        const message = "Pages of this origin may not use this server. See BIRNAM_ALLOWED_ORIGINS.";
        next(new BirnamError("FORBIDDEN", message));
      },
      cors({
        origin: this.origins,
        methods: "POST",
        exposedHeaders: "Retry-After,ETag",
        maxAge: PREFLIGHT_MAX_AGE_SECONDS,
      }),
    );
  }
}
