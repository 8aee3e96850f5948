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
  /** Tasks that one person may have queued in the portfolio lane, and as many in the analysis lane. */
  waitingSolves: 20,
  /** The same for the verdict and search lanes. One survey queues a task for each expert and matrix. */
  waitingMatrices: 50_000,
} as const;

/** Multiplied by the server's `limitFactor`. Each is per person, unless it says otherwise. */
export const RATE_LIMITS = {
  requestsPerMinute: 6_000,
  /** Requests under way and open subscriptions. */
  operations: 500,
  connections: 100,
  /** Requests under way that are larger than a message. */
  uploads: 3,
  /** Requests without a valid token, per IP address. */
  unauthenticatedPerMinute: 600,
  /** Requests for a lost link, per IP address. */
  lostLinksPerHour: 30,
  /** The same, per e-mail address, whether or not a member has it. */
  lostLinksPerAddressPerHour: 3,
} as const;

/** Multiplies an administrator's limits, since their programs act for whole panels. */
export const ADMINISTRATOR_FACTOR = 10;
