import type { Log } from "../../server/log.js";
import { EXIT } from "../output.js";

const STOP_WITHIN_MS = 20_000;

/**
 * Resolves at the first SIGTERM or SIGINT, and sees to it that the process then ends. Ending early loses nothing:
 * what was acknowledged is already stored.
 */
export function untilStopped(log: Log): Promise<void> {
  const abandon = (error: unknown): never => {
    log.fatal(error);
    process.exit(EXIT.fault);
  };
  process.on("uncaughtException", abandon);
  // Node would print these as plain text, between the log's lines.
  process.removeAllListeners("warning").on("warning", log.failure);
  return new Promise((resolve) => {
    // A repeated signal changes nothing, since npm passes on a Ctrl+C that the terminal has already sent.
    const stop = (): void => {
      setTimeout(() => abandon(new Error("Stopping took too long.")), STOP_WITHIN_MS).unref();
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}
