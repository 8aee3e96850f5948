import { createRequire } from "node:module";
import { Redis, type RedisOptions } from "ioredis";
import { BirnamError } from "../../model/index.js";
import type { Outcome } from "../outcome.js";
import type { TaskInput, TaskName } from "../tasks/index.js";

const { version } = createRequire(import.meta.url)("../../../package.json") as { version: string };

/** During an upgrade, a server gets its answers only from workers of its own version. */
export const PREFIX = `birnam:${version}`;
export const QUEUE = "analysis";

/** Workers keep renewing this key, so it exists while at least one is alive. */
export const WORKER_ALIVE = `${PREFIX}:worker-alive`;
/** A job's caller keeps renewing this key. Once it is gone, by cancelling or by a crash, the job is stopped. */
export const wantedKey = (jobId: string): string => `${PREFIX}:wanted:${jobId}`;

export interface Order {
  name: TaskName;
  input: TaskInput<TaskName>;
  killAfterMs: number;
}

export type Answer = Outcome | { givenUp: true };

export interface QueueOptions {
  redisUrl: string;
  /** Told of each trouble that is being worked around, for the log. */
  onTrouble?: (error: Error) => void;
}

/** Commands fail within seconds instead of waiting for Redis to come back. */
export const IMPATIENT: RedisOptions = { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: 3000 };

/** Keeps reconnecting, and reports each outage once. */
export function connect({ redisUrl, onTrouble }: QueueOptions, options: RedisOptions): Redis {
  if (!/^rediss?:\/\//.test(redisUrl) || !URL.canParse(redisUrl)) {
    throw new BirnamError("INVALID_INPUT", "REDIS_URL must be an address such as redis://localhost:6379.");
  }
  const redis = new Redis(redisUrl, { connectTimeout: 3000, retryStrategy: () => 500, ...options });
  let reported = false;
  redis.on("ready", () => (reported = false));
  redis.on("error", (error) => {
    // Only the message: the error of a refused login carries the password.
    if (!reported) onTrouble?.(new Error(`Redis cannot be reached: ${error.message}`));
    reported = true;
  });
  return redis;
}

/** Resolves once the first attempt to connect has ended, either way. */
export function firstAttempt(redis: Redis): Promise<void> {
  return new Promise((resolve) => {
    redis
      .once("ready", resolve)
      .once("close", resolve)
      .once("error", () => resolve());
  });
}
