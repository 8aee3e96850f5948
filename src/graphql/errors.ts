import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { type ErrorCode, toFailure } from "../model/index.js";

/** Gives every error one of Birnam's codes, and keeps unexpected ones for the log. */
export function formatError(thrown: unknown, onError: (error: unknown) => void): GraphQLFormattedError {
  let cause = thrown;
  while (cause instanceof GraphQLError && cause.originalError !== undefined) cause = cause.originalError;
  const { locations, path } = thrown instanceof GraphQLError ? thrown : { locations: undefined, path: undefined };
  // An error with no path was raised before any resolver ran: the request itself is at fault.
  if (thrown instanceof GraphQLError && path === undefined && cause instanceof GraphQLError) {
    const code: ErrorCode = thrown.extensions.code === "LIMIT_EXCEEDED" ? "LIMIT_EXCEEDED" : "INVALID_INPUT";
    return { message: thrown.message, locations, extensions: { code, problems: [] } };
  }
  const { message, code, problems } = toFailure(cause);
  if (code === "INTERNAL" || code === "UNAVAILABLE") onError(cause);
  return { message, locations, path, extensions: { code, problems } };
}
