import { destination, type DestinationStream, type Logger, pino, stdTimeFunctions } from "pino";
import { BirnamError } from "../model/index.js";
import { censored, secretsIn } from "../store/index.js";
import type { Config } from "./config.js";

const QUIET_MS = 60_000;
const MOST_KINDS = 20;
const MOST_UNWRITTEN_BYTES = 2 ** 20;
const MOST_CAUSES = 3;
/** Any word with the length and alphabet of a token. */
const TOKEN = /(?<![\w-])[\w-]{43}(?![\w-])/g;

interface ErrorDetails {
  code?: string;
  message: string;
  stack?: string;
  cause?: ErrorDetails;
}

/** One JSON object a line, on standard error. A failure that keeps happening is written once, and then counted. */
export class Log {
  private readonly logger: Logger;
  private readonly secrets: string[];
  private readonly repeats = new Map<string, number>();
  private quiet?: NodeJS.Timeout;

  constructor({ logLevel, mongodbUri, redisUrl, metricsToken }: Config, output: DestinationStream = standardError()) {
    const formatters = { level: (level: string) => ({ level }) };
    this.logger = pino({ level: logLevel, formatters, timestamp: stdTimeFunctions.isoTime }, output);
    this.secrets = [mongodbUri, redisUrl, metricsToken].flatMap((setting) => secretsIn(setting));
  }

  info(message: string, details: object = {}): void {
    this.logger.info(details, message);
  }

  debug(message: string, details: object): void {
    this.logger.debug(details, message);
  }

  readonly failure = (thrown: unknown): void => {
    const error = this.describe(thrown);
    const isRepeat = this.repeats.has(error.message);
    if (isRepeat || this.repeats.size >= MOST_KINDS) {
      const kind = isRepeat ? error.message : "Other failures.";
      this.repeats.set(kind, (this.repeats.get(kind) ?? 0) + 1);
    } else {
      this.repeats.set(error.message, 0);
      this.logger.error({ error }, error.message);
    }
    this.quiet ??= setTimeout(() => this.reportRepeats(), QUIET_MS).unref();
  };

  fatal(thrown: unknown): void {
    const error = this.describe(thrown);
    this.logger.fatal({ error }, error.message);
  }

  close(): void {
    this.reportRepeats();
    this.info("stopped");
  }

  private reportRepeats(): void {
    for (const [message, repeats] of this.repeats) if (repeats > 0) this.logger.warn({ repeats }, message);
    this.repeats.clear();
    clearTimeout(this.quiet);
    this.quiet = undefined;
  }

  /** Only these parts, because libraries hang requests and settings on their errors. */
  private describe(thrown: unknown, depth = 0): ErrorDetails {
    if (!(thrown instanceof Error)) return { message: this.censor(String(thrown)) };
    const expected = thrown instanceof BirnamError;
    return {
      code: expected ? thrown.code : undefined,
      message: this.censor(thrown.message),
      stack: expected ? undefined : this.censor(thrown.stack ?? ""),
      cause: thrown.cause === undefined || depth === MOST_CAUSES ? undefined : this.describe(thrown.cause, depth + 1),
    };
  }

  private censor(text: string): string {
    return censored(text, this.secrets).replace(TOKEN, "***");
  }
}

/** A log that cannot be written, as on a full disk, must not stop the server. */
function standardError(): DestinationStream {
  return destination({ dest: 2, sync: true, maxLength: MOST_UNWRITTEN_BYTES }).on("error", () => {});
}
