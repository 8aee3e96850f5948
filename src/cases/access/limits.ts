import { MEGABYTE } from "../../utils/index.js";
import { MESSAGE_BYTES } from "../../protocol/index.js";

/** What one request, or one person, may ask of a server. Each is well above real use. */
export const REQUEST_LIMITS = {
  /** The body of a request, or one message on either kind of socket. */
  messageBytes: MESSAGE_BYTES,
  /** The body of a request from a moderator or an administrator, which may hold a file in base64. */
  uploadBytes: 64 * MEGABYTE,
  queryCharacters: 100_000,
  queryTokens: 3_000,
  queryDepth: 20,
  queryAliases: 30,
  queryCost: 5_000,
  /** On one connection. */
  openSheets: 200,
  /** Waiting to be sent to one person, over all their sockets and requests. */
  unsentBytes: 64 * MEGABYTE,
  /** Portfolios, and again long analyses, that one person may have waiting for their turn. */
  waitingSolves: 20,
  /** The same for verdicts and searches, of which one survey needs one for each expert and matrix. */
  waitingMatrices: 50_000,
} as const;

/** The limits that a server's setting multiplies. Each is for one person, but the last. */
export const ALLOWANCES = {
  requestsAMinute: 6_000,
  /** Requests under way and open subscriptions. */
  operations: 500,
  connections: 100,
  /** Requests under way that are larger than a message. */
  uploads: 3,
  /** For one address, of requests that have no valid token. */
  strangersAMinute: 600,
} as const;

/** An administrator's programs act for whole panels. */
export const ADMINISTRATOR_FACTOR = 10;
