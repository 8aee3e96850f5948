import { setTimeout as delay } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { BirnamError } from "../../model/index.js";
import { errorToOutcome } from "../outcome.js";
import type { JobRunner } from "../runner.js";
import { LANES } from "../threads/lanes.js";
import { isRefusal, QueuePermissions } from "./permissions.js";
import {
  type QueueResult,
  connect,
  FAIL_FAST,
  type QueueJob,
  PREFIX,
  QUEUE,
  type QueueOptions,
  leaseKey,
  WORKER_HEARTBEAT_KEY,
} from "./redis.js";

const HEARTBEAT_MS = 500;
/**
 * A worker with no heartbeat for this long is presumed dead. Tasks run in threads, so they cannot delay the heartbeat.
 */
const WORKER_TIMEOUT_MS = 4000;
const CLOSE_TIMEOUT_MS = 2000;

const WORKER_OPTIONS = {
  prefix: PREFIX,
  concurrency: LANES.analysis.threads,
  skipVersionCheck: true,
  lockDuration: WORKER_TIMEOUT_MS * 2,
  stalledInterval: WORKER_TIMEOUT_MS / 2,
  maxStalledCount: 1,
  runRetryDelay: HEARTBEAT_MS,
};

export interface QueueWorker {
  /** Aborts the running analyses, which their servers then run themselves. */
  close(): Promise<void>;
}

export async function serveQueue(options: QueueOptions, threads: JobRunner): Promise<QueueWorker> {
  const redis = connect(options, FAIL_FAST);
  // BullMQ needs a connection whose commands wait for Redis to come back.
  const bullConnection = connect({ redisUrl: options.redisUrl }, { maxRetriesPerRequest: null });
  let worker: Worker<QueueJob, QueueResult> | undefined;

  function startWorker(): Worker<QueueJob, QueueResult> {
    return new Worker<QueueJob, QueueResult>(QUEUE, (job) => processJob(job, redis, threads), {
      ...WORKER_OPTIONS,
      connection: bullConnection,
    })
      .on("error", (error) => {
        if (isRefusal(error)) permissions.refuse(error);
        else if (redis.status === "ready") options.onError?.(new Error(`The queue failed: ${error.message}`));
      })
      .on("stalled", () => options.onError?.(new Error("An analysis is run again because its worker stopped.")));
  }

  // BullMQ repeats a refused command without a pause, so its worker exists only while the queue is allowed.
  const permissions = new QueuePermissions(redis, {
    onError: options.onError,
    onAllowed(allowed) {
      worker?.close(true).catch(() => {});
      worker = allowed ? startWorker() : undefined;
    },
  });

  async function sendHeartbeat(): Promise<void> {
    if (!permissions.allowed) return;
    await redis.set(WORKER_HEARTBEAT_KEY, 1, "PX", WORKER_TIMEOUT_MS).catch((error: unknown) => {
      if (isRefusal(error)) permissions.refuse(error);
    });
  }
  await permissions.checked;
  await sendHeartbeat();
  const heartbeat = setInterval(() => void sendHeartbeat(), HEARTBEAT_MS);

  async function close(): Promise<void> {
    clearInterval(heartbeat);
    permissions.close();
    // `pause` waits until the aborted jobs' results are stored, which never happens while Redis is down.
    const paused = worker?.pause().catch(() => {});
    await threads.close();
    await Promise.race([paused, delay(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
    const closed = worker?.close(true).catch(() => {});
    await Promise.race([closed, delay(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
    bullConnection.disconnect();
    redis.disconnect();
  }
  let closing: Promise<void> | undefined;
  return { close: () => (closing ??= close()) };
}

async function processJob(job: Job<QueueJob>, redis: Redis, threads: JobRunner): Promise<QueueResult> {
  const stop = new AbortController();
  const checkLease = async (): Promise<void> => {
    if (!(await redis.exists(leaseKey(job.id ?? "")).catch(() => 0))) stop.abort();
  };
  await checkLease();
  const leaseTimer = setInterval(() => void checkLease(), HEARTBEAT_MS);
  try {
    const output: unknown = await threads.run(job.data.name, job.data.input, {
      lane: "analysis",
      killAfterMs: job.data.killAfterMs,
      signal: stop.signal,
      onProgress: (progress) => void job.updateProgress(progress).catch(() => {}),
    });
    return { output };
  } catch (error) {
    const stopped = error instanceof BirnamError && (error.code === "CANCELLED" || error.code === "UNAVAILABLE");
    return stopped ? { givenUp: true } : errorToOutcome(error);
  } finally {
    clearInterval(leaseTimer);
  }
}
