import type { ErrorRequestHandler } from "express";
import { GraphQLError } from "graphql";
import { TooManyRequests } from "../cases/index.js";
import { formatError } from "../graphql/index.js";
import { BirnamError, type ErrorCode } from "../model/index.js";

/** Any other code is answered with 400. */
const HTTP_STATUSES: Partial<Record<ErrorCode, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  LIMIT_EXCEEDED: 413,
  RATE_LIMITED: 429,
  INTERNAL: 500,
  UNAVAILABLE: 503,
};

/** Express and its parsers put a status on their errors. */
type Thrown = { status?: number };

/** Answers any request that fails before or outside GraphQL's execution, in the shape of a GraphQL error. */
export function errorHandler(onError: (error: unknown) => void): ErrorRequestHandler {
  return (thrown: Thrown, _request, response, _next) => {
    const [status, error] = toStatusAndError(thrown);
    const errors = [formatError(error, onError)];
    if (response.headersSent) return void response.destroy();
    if (error instanceof TooManyRequests) response.set("Retry-After", String(error.waitSeconds));
    response.status(status).json({ errors });
  };
}

function toStatusAndError(thrown: Thrown): [status: number, error: unknown] {
  if (thrown instanceof BirnamError) return [HTTP_STATUSES[thrown.code] ?? 400, thrown];
  if (thrown instanceof GraphQLError) return [400, thrown];
  const { status = 500 } = thrown;
  if (status >= 500) return [status, thrown];
  if (status === 404) return [status, new BirnamError("NOT_FOUND", "There is nothing at this address.")];
  return [status, new BirnamError("INVALID_INPUT", "The request cannot be read. Send JSON in UTF-8.")];
}
