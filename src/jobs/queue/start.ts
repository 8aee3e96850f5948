import type { JobRunner } from "../runner.js";
import { createThreadRunner, type ThreadRunnerOptions } from "../threads/thread-runner.js";
import type { QueueWorker } from "./queue-worker.js";
import type { QueueOptions } from "./redis.js";

// The imports are dynamic, so that BullMQ and ioredis are loaded only when Redis is configured.

/** Sends the analysis lane to `birnam worker` processes while there are any, and runs everything else in threads. */
export async function createQueueRunner(options: QueueOptions & ThreadRunnerOptions): Promise<JobRunner> {
  const { QueueRunner } = await import("./queue-runner.js");
  return new QueueRunner(options, createThreadRunner(options));
}

/** Takes analyses from the queue until closed. If Redis is down, it reports that to `onError` and keeps trying. */
export async function startQueueWorker(options: QueueOptions & ThreadRunnerOptions): Promise<QueueWorker> {
  const { serveQueue } = await import("./queue-worker.js");
  return serveQueue(options, createThreadRunner({ warm: [], ...options }));
}
