import { setTimeout as delay } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { BirnamError } from "../../model/index.js";
import { outcomeOfError } from "../outcome.js";
import type { JobRunner } from "../runner.js";
import { LANES } from "../threads/lanes.js";
import {
  type Answer,
  connect,
  firstAttempt,
  IMPATIENT,
  type Order,
  PREFIX,
  QUEUE,
  type QueueOptions,
  wantedKey,
  WORKER_ALIVE,
} from "./redis.js";

const BEAT_MS = 500;
/** A worker that is silent this long is taken for dead. Its tasks run in threads, so nothing else silences it. */
const SILENCE_MS = 4000;
const CLOSE_WITHIN_MS = 2000;

export interface QueueWorker {
  /** Stops the analyses in hand and gives them back to their callers. */
  close(): Promise<void>;
}

export async function serveQueue(options: QueueOptions, threads: JobRunner): Promise<QueueWorker> {
  const redis = connect(options, IMPATIENT);
  // BullMQ needs a connection whose commands wait for Redis to come back.
  const patient = connect({ redisUrl: options.redisUrl }, { maxRetriesPerRequest: null });
  const worker = new Worker<Order, Answer>(QUEUE, (job) => perform(job, redis, threads), {
    connection: patient,
    prefix: PREFIX,
    concurrency: LANES.analysis.threads,
    skipVersionCheck: true,
    lockDuration: SILENCE_MS * 2,
    stalledInterval: SILENCE_MS / 2,
    maxStalledCount: 1,
    runRetryDelay: BEAT_MS,
  });
  worker.on("error", (error) => {
    if (redis.status === "ready") options.onTrouble?.(new Error(`The queue failed: ${error.message}`));
  });
  worker.on("stalled", () => options.onTrouble?.(new Error("An analysis is run again because its worker stopped.")));

  const beat = (): Promise<unknown> => redis.set(WORKER_ALIVE, 1, "PX", SILENCE_MS).catch(() => {});
  await firstAttempt(redis);
  await beat();
  const heartbeat = setInterval(() => void beat(), BEAT_MS);

  async function close(): Promise<void> {
    clearInterval(heartbeat);
    // Pausing waits until the stopped jobs have been answered, which takes for ever if Redis is down.
    const answered = worker.pause().catch(() => {});
    await threads.close();
    await Promise.race([answered, delay(CLOSE_WITHIN_MS, undefined, { ref: false })]);
    const closed = worker.close(true).catch(() => {});
    await Promise.race([closed, delay(CLOSE_WITHIN_MS, undefined, { ref: false })]);
    patient.disconnect();
    redis.disconnect();
  }
  let closing: Promise<void> | undefined;
  return { close: () => (closing ??= close()) };
}

async function perform(job: Job<Order>, redis: Redis, threads: JobRunner): Promise<Answer> {
  const stop = new AbortController();
  const checkWanted = async (): Promise<void> => {
    if (!(await redis.exists(wantedKey(job.id ?? "")).catch(() => 0))) stop.abort();
  };
  await checkWanted();
  const watch = setInterval(() => void checkWanted(), BEAT_MS);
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
    return stopped ? { givenUp: true } : outcomeOfError(error);
  } finally {
    clearInterval(watch);
  }
}
