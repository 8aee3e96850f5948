import type { Log } from "../../server/log.js";
import { EXIT } from "../output.js";

const SHUTDOWN_TIMEOUT_MS = 20_000;

/**
 * Resolves at the first SIGTERM or SIGINT, and forces an exit if the shutdown then takes too long. A forced exit loses
 * nothing: every acknowledged write is already stored.
 */
export function waitForShutdownSignal(log: Log): Promise<void> {
  const crash = (error: unknown): never => {
    log.fatal(error);
    process.exit(EXIT.fault);
  };
  process.on("uncaughtException", crash);
  // Node would print these as plain text, between the log's lines.
  process.removeAllListeners("warning").on("warning", log.failure);
  return new Promise((resolve) => {
    // A second signal does not force an exit, since npm forwards a Ctrl+C that the terminal has already sent.
    const stop = (): void => {
      setTimeout(() => crash(new Error("Stopping took too long.")), SHUTDOWN_TIMEOUT_MS).unref();
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}
