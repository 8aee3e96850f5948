import { createRequire } from "node:module";
import { Redis, type RedisOptions } from "ioredis";
import { BirnamError } from "../../model/index.js";
import type { TaskOutcome } from "../outcome.js";
import type { TaskInput, TaskName } from "../tasks/index.js";

const { version } = createRequire(import.meta.url)("../../../package.json") as { version: string };

/** Includes the version, so that during an upgrade a server uses only workers of its own version. */
export const PREFIX = `birnam:${version}`;
export const QUEUE = "analysis";

/** Workers keep renewing this key, so it exists while at least one is alive. */
export const WORKER_HEARTBEAT_KEY = `${PREFIX}:worker-alive`;
/**
 * A lease that the job's caller keeps renewing. Once it is gone, by cancellation or a crash, the worker aborts the job.
 */
export const leaseKey = (jobId: string): string => `${PREFIX}:wanted:${jobId}`;

export interface QueueJob {
  name: TaskName;
  input: TaskInput<TaskName>;
  killAfterMs: number;
}

export type QueueResult = TaskOutcome | { givenUp: true };

export interface QueueOptions {
  redisUrl: string;
  /** Called, for the log, with each error that is being recovered from. */
  onError?: (error: Error) => void;
  /** Called when Redis begins or ceases to allow the queue's commands. At first it is taken not to. */
  onAllowed?: (allowed: boolean) => void;
}

/** Commands fail within seconds instead of waiting for Redis to come back. */
export const FAIL_FAST: RedisOptions = { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: 3000 };

/** Keeps reconnecting, and reports each outage once. */
export function connect({ redisUrl, onError }: QueueOptions, options: RedisOptions): Redis {
  if (!/^rediss?:\/\//.test(redisUrl) || !URL.canParse(redisUrl)) {
    throw new BirnamError("INVALID_INPUT", "REDIS_URL must be an address such as redis://localhost:6379.");
  }
  const redis = new Redis(redisUrl, { connectTimeout: 3000, retryStrategy: () => 500, ...options });
  let reported = false;
  redis.on("ready", () => (reported = false));
  redis.on("error", (error) => {
    // Only the message: the error of a refused login carries the password.
    if (!reported) onError?.(new Error(`Redis cannot be reached: ${error.message}`));
    reported = true;
  });
  return redis;
}

/** Resolves once the first attempt to connect has ended, either way. */
export function waitForFirstAttempt(redis: Redis): Promise<void> {
  return new Promise((resolve) => {
    redis
      .once("ready", resolve)
      .once("close", resolve)
      .once("error", () => resolve());
  });
}
