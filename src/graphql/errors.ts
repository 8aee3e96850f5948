import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { isServerFault, toFailure } from "../model/index.js";

const KEPT_CHARACTERS_PER_END = 500;

/** Gives every error one of Birnam's codes, and passes server faults to `onError` for the log. */
export function formatError(thrown: unknown, onError: (error: unknown) => void): GraphQLFormattedError {
  let cause = thrown;
  while (cause instanceof GraphQLError && cause.originalError !== undefined) cause = cause.originalError;
  const { locations, path } = thrown instanceof GraphQLError ? thrown : { locations: undefined, path: undefined };
  // An error with no path was raised before any resolver ran: the request itself is at fault.
  if (thrown instanceof GraphQLError && path === undefined && cause instanceof GraphQLError) {
    return { message: truncateMiddle(thrown.message), locations, extensions: { code: "INVALID_INPUT", problems: [] } };
  }
  const { message, code, problems } = toFailure(cause);
  if (isServerFault(code)) onError(cause);
  return { message, locations, path, extensions: { code, problems } };
}

/** GraphQL's message quotes an invalid variable in full, which may be a file, and gives the cause after it. */
const truncateMiddle = (message: string): string =>
  message.length > 2 * KEPT_CHARACTERS_PER_END
    ? `${message.slice(0, KEPT_CHARACTERS_PER_END)}…${message.slice(-KEPT_CHARACTERS_PER_END)}`
    : message;
