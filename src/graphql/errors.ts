import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { toFailure } from "../model/index.js";

const MESSAGE_ENDS = 500;

/** Gives every error one of Birnam's codes, and keeps unexpected ones for the log. */
export function formatError(thrown: unknown, onError: (error: unknown) => void): GraphQLFormattedError {
  let cause = thrown;
  while (cause instanceof GraphQLError && cause.originalError !== undefined) cause = cause.originalError;
  const { locations, path } = thrown instanceof GraphQLError ? thrown : { locations: undefined, path: undefined };
  // An error with no path was raised before any resolver ran: the request itself is at fault.
  if (thrown instanceof GraphQLError && path === undefined && cause instanceof GraphQLError) {
    return { message: shortened(thrown.message), locations, extensions: { code: "INVALID_INPUT", problems: [] } };
  }
  const { message, code, problems } = toFailure(cause);
  if (code === "INTERNAL" || code === "UNAVAILABLE") onError(cause);
  return { message, locations, path, extensions: { code, problems } };
}

/** GraphQL quotes a wrong variable whole, which may be a file. The cause comes after it. */
const shortened = (message: string): string =>
  message.length > 2 * MESSAGE_ENDS ? `${message.slice(0, MESSAGE_ENDS)}…${message.slice(-MESSAGE_ENDS)}` : message;
