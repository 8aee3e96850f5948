import { BirnamError, type ErrorCode } from "../model/index.js";

/** The bounds of the exponential backoff between attempts to connect, on either kind of socket. */
export const RECONNECT_MS = { first: 250, max: 3_000 };

export const unreachableError = (): BirnamError => new BirnamError("UNAVAILABLE", "The server cannot be reached.");

export const tooLargeForProxyError = (): BirnamError =>
  new BirnamError(
    "LIMIT_EXCEEDED",
    "A proxy in front of the server refused this as too large. Send less at once, or ask whoever runs the server to " +
      "raise the proxy's limit.",
  );

/** For an HTTP response that is not Birnam's, and so comes from something in front of it. */
export function proxyError(status: number): BirnamError {
  if (status === 413) return tooLargeForProxyError();
  if (status === 429) {
    return new BirnamError("RATE_LIMITED", "A proxy in front of the server is limiting requests. Wait a moment.");
  }
  if (status === 504) {
    return new BirnamError("UNAVAILABLE", "A proxy in front of the server stopped waiting for its answer (HTTP 504).");
  }
  if (status < 400 || status >= 500) return unreachableError();
  return new BirnamError("UNAVAILABLE", `A proxy in front of the server refused the request (HTTP ${status}).`);
}

/** The fault is not in the request, so the same request may succeed later. */
export const isTransient = (code: ErrorCode): boolean => ["UNAVAILABLE", "RATE_LIMITED", "INTERNAL"].includes(code);

/**
 * Whether an edit stays pending after this failure, instead of being refused. An update that is out of sync is rebuilt
 * from a fresh copy of the sheet, and an edit whose link has ended can still be sent with a new link.
 */
export const shouldRetry = (code: ErrorCode): boolean =>
  isTransient(code) || code === "OUT_OF_SYNC" || code === "UNAUTHENTICATED";
