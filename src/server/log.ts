import { destination, type DestinationStream, type Logger, pino, stdTimeFunctions } from "pino";
import { BirnamError } from "../model/index.js";
import { redact, secretsIn } from "../store/index.js";
import { MEGABYTE } from "../utils/index.js";
import type { Config } from "./config.js";

const REPEAT_WINDOW_MS = 60_000;
const MAX_DISTINCT_FAILURES = 20;
const MAX_BUFFERED_BYTES = MEGABYTE;
const MAX_CAUSE_DEPTH = 3;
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
  private repeatTimer?: NodeJS.Timeout;

  constructor(config: Config, output: DestinationStream = standardError()) {
    const { logLevel, mongodbUri, redisUrl, metricsToken, smtpUrl } = config;
    const formatters = { level: (level: string) => ({ level }) };
    this.logger = pino({ level: logLevel, formatters, timestamp: stdTimeFunctions.isoTime }, output);
    this.secrets = [mongodbUri, redisUrl, metricsToken, smtpUrl].flatMap((setting) => secretsIn(setting));
  }

  info(message: string, details: object = {}): void {
    this.logger.info(details, message);
  }

  warn(message: string): void {
    this.logger.warn(message);
  }

  debug(message: string, details: object): void {
    this.logger.debug(details, message);
  }

  readonly failure = (thrown: unknown): void => {
    const error = this.describe(thrown);
    const isRepeat = this.repeats.has(error.message);
    if (isRepeat || this.repeats.size >= MAX_DISTINCT_FAILURES) {
      const kind = isRepeat ? error.message : "Other failures.";
      this.repeats.set(kind, (this.repeats.get(kind) ?? 0) + 1);
    } else {
      this.repeats.set(error.message, 0);
      this.logger.error({ error }, error.message);
    }
    this.repeatTimer ??= setTimeout(() => this.reportRepeats(), REPEAT_WINDOW_MS).unref();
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
    clearTimeout(this.repeatTimer);
    this.repeatTimer = undefined;
  }

  /**
   * Copies only these properties, because libraries attach requests and settings, which hold secrets, to their errors.
   */
  private describe(thrown: unknown, depth = 0): ErrorDetails {
    if (!(thrown instanceof Error)) return { message: this.redact(String(thrown)) };
    const expected = thrown instanceof BirnamError;
    return {
      code: expected ? thrown.code : undefined,
      message: this.redact(thrown.message),
      stack: expected ? undefined : this.redact(thrown.stack ?? ""),
      cause:
        thrown.cause === undefined || depth === MAX_CAUSE_DEPTH ? undefined : this.describe(thrown.cause, depth + 1),
    };
  }

  private redact(text: string): string {
    return redact(text, this.secrets).replace(TOKEN, "***");
  }
}

/** A log that cannot be written, as on a full disk, must not stop the server. */
function standardError(): DestinationStream {
  return destination({ dest: 2, sync: true, maxLength: MAX_BUFFERED_BYTES }).on("error", () => {});
}
