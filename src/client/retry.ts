import { BirnamError, type ErrorCode } from "../model/index.js";

/** The bounds of the exponential backoff between attempts to connect, on either kind of socket. */
export const RECONNECT_MS = { first: 250, max: 3_000 };

export const unreachableError = (): BirnamError => new BirnamError("UNAVAILABLE", "The server cannot be reached.");

/** The fault is not in the request, so the same request may succeed later. */
export const isTransient = (code: ErrorCode): boolean => ["UNAVAILABLE", "RATE_LIMITED", "INTERNAL"].includes(code);

/**
 * Whether an edit stays pending after this failure, instead of being refused. An update that is out of sync is rebuilt
 * from a fresh copy of the sheet, and an edit whose link has ended can still be sent with a new link.
 */
export const shouldRetry = (code: ErrorCode): boolean =>
  isTransient(code) || code === "OUT_OF_SYNC" || code === "UNAUTHENTICATED";
