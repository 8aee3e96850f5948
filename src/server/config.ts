import { z } from "zod";
import { BirnamError, validate } from "../model/index.js";
import { isSender } from "./smtp.js";

export interface Config {
  port: number;
  host: string;
  /** Holds the SQLite database, when there is no MongoDB. */
  dataFolder: string;
  mongodbUri?: string;
  /** For pub/sub with other servers, and the queue of analyses for workers. */
  redisUrl?: string;
  /** The bearer token for /metrics. Without one, the metrics are not served. */
  metricsToken?: string;
  /** Where people reach the server. Default: its own address. */
  publicUrl?: string;
  /** Other sites whose pages may use the API. */
  allowedOrigins?: string[];
  /** How many proxies stand in front, each adding to X-Forwarded-For. Default: none. */
  trustedProxies?: number;
  /** Multiplies the rate and concurrency limits. Default: 1. */
  limitFactor?: number;
  /** The mail server. With `mailFrom`, it switches mail on. */
  smtpUrl?: string;
  mailFrom?: string;
  logLevel: string;
}

/** Birnam is served from the root of its host, so a link with a path would lead nowhere. */
const isOrigin = (url: string): boolean => /^https?:\/\/[^/?#@]+\/?$/.test(url) && URL.canParse(url);

const origin = z
  .string()
  .refine(isOrigin, "expected an address such as https://example.org, with no path")
  .transform((url) => new URL(url).origin);

const wholeNumber = z.string().regex(/^\d+$/, "expected a whole number").transform(Number);

const environmentSchema = z.object({
  PORT: wholeNumber.pipe(z.int().max(65_535)).default(4000),
  BIRNAM_HOST: z.string().default("127.0.0.1"),
  BIRNAM_DATA: z.string().default("data"),
  MONGODB_URI: z
    .string()
    .regex(/^mongodb(\+srv)?:\/\//, "expected a URI that starts with mongodb:// or mongodb+srv://")
    .optional(),
  REDIS_URL: z
    .url({ protocol: /^rediss?$/, hostname: /./, error: "expected an address such as redis://localhost:6379" })
    .optional(),
  BIRNAM_PUBLIC_URL: origin.optional(),
  BIRNAM_ALLOWED_ORIGINS: z
    .string()
    .transform((list) => list.split(",").map((url) => url.trim()))
    .refine(
      (urls) => urls.every((url) => isOrigin(url) && !url.includes("*")),
      "expected addresses such as https://example.org, with commas between",
    )
    .pipe(z.array(origin))
    .optional(),
  BIRNAM_TRUSTED_PROXIES: wholeNumber.optional(),
  BIRNAM_LIMIT_FACTOR: z.coerce.number("expected a number").positive().optional(),
  BIRNAM_METRICS_TOKEN: z
    .string()
    .regex(/^[!-~]{16,}$/, "expected at least 16 ASCII characters and no spaces")
    .optional(),
  SMTP_URL: z
    .url({ protocol: /^smtps?$/, hostname: /./, error: "expected an address such as smtp://localhost:25" })
    .refine((url) => !/[?&](logger|debug)=/.test(url), "leave out logger and debug, which would write links to the log")
    .refine((url) => !/[?&]pool=/.test(url), "leave out pool, whose idle connections would keep Birnam from stopping")
    .optional(),
  BIRNAM_MAIL_FROM: z.string().refine(isSender, "expected one sender, such as Birnam <panel@example.org>").optional(),
  BIRNAM_LOG_LEVEL: z.enum(["silent", "error", "warn", "info", "debug"]).optional(),
});

/** Settings from the environment, where an empty variable counts as unset. Flags take precedence. */
export function readConfig(
  flags: { port?: string; host?: string; data?: string },
  environment: NodeJS.ProcessEnv = process.env,
): Config {
  const given = [
    ...Object.entries(environment),
    ["PORT", flags.port],
    ["BIRNAM_HOST", flags.host],
    ["BIRNAM_DATA", flags.data],
  ];
  const settings = validate(
    "The configuration",
    environmentSchema,
    Object.fromEntries(given.filter(([, value]) => value)),
  );
  // During a move between databases both exist, and a guess could pick the wrong one.
  if (flags.data && settings.MONGODB_URI !== undefined) {
    throw new BirnamError("INVALID_INPUT", "Both --data and MONGODB_URI name a database. Leave out one of them.");
  }
  if ((settings.SMTP_URL === undefined) !== (settings.BIRNAM_MAIL_FROM === undefined)) {
    throw new BirnamError("INVALID_INPUT", "Mail needs both SMTP_URL and BIRNAM_MAIL_FROM. Set both, or neither.");
  }
  return {
    smtpUrl: settings.SMTP_URL,
    mailFrom: settings.BIRNAM_MAIL_FROM,
    port: settings.PORT,
    host: settings.BIRNAM_HOST,
    dataFolder: settings.BIRNAM_DATA,
    mongodbUri: settings.MONGODB_URI,
    redisUrl: settings.REDIS_URL,
    metricsToken: settings.BIRNAM_METRICS_TOKEN,
    publicUrl: settings.BIRNAM_PUBLIC_URL,
    allowedOrigins: settings.BIRNAM_ALLOWED_ORIGINS,
    trustedProxies: settings.BIRNAM_TRUSTED_PROXIES,
    limitFactor: settings.BIRNAM_LIMIT_FACTOR,
    // At a terminal the start is already printed in words, so its `info` line is left out.
    logLevel: settings.BIRNAM_LOG_LEVEL ?? (process.stderr.isTTY ? "warn" : "info"),
  };
}

/** The address that a browser on this machine would use. */
export function localUrl({ host, port }: Pick<Config, "host" | "port">): string {
  const name = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}
