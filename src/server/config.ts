import { z } from "zod";
import { validate } from "../model/index.js";

export interface Config {
  port: number;
  host: string;
  /** Holds the SQLite database, when there is no MongoDB. */
  dataFolder: string;
  mongodbUri?: string;
  /** Where people reach the server. Default: its own address. */
  publicUrl?: string;
  logLevel: string;
}

const environmentSchema = z.object({
  PORT: z.string().regex(/^\d+$/, "expected a whole number").transform(Number).pipe(z.int().max(65_535)).default(4000),
  BIRNAM_HOST: z.string().default("127.0.0.1"),
  BIRNAM_DATA: z.string().default("data"),
  MONGODB_URI: z
    .string()
    .regex(/^mongodb(\+srv)?:\/\//, "expected a URI that starts with mongodb:// or mongodb+srv://")
    .optional(),
  BIRNAM_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: "expected an address such as https://example.org" })
    .optional(),
  BIRNAM_LOG_LEVEL: z.enum(["silent", "error", "warn", "info", "debug"]).default("info"),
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
  return {
    port: settings.PORT,
    host: settings.BIRNAM_HOST,
    dataFolder: settings.BIRNAM_DATA,
    mongodbUri: settings.MONGODB_URI,
    publicUrl: settings.BIRNAM_PUBLIC_URL,
    logLevel: settings.BIRNAM_LOG_LEVEL,
  };
}

/** The address that a browser on this machine would use. */
export function localUrl({ host, port }: Pick<Config, "host" | "port">): string {
  const name = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}
