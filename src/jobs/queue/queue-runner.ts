import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { ActiveCalls } from "../active-calls.js";
import { unwrapOutcome } from "../outcome.js";
import type { JobRunner, Progress, RunOptions } from "../runner.js";
import type { TaskInput, TaskName, TaskOutput } from "../tasks/index.js";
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

const POLL_MS = 100;
const LEASE_MS = 30_000;
/** In seconds. Callers remove their own jobs, so this applies only when a caller has crashed. */
const RESULT_RETENTION = { age: 300 };

/**
 * Sends analyses to BullMQ workers when there are any. Tasks have no side effects, so an interrupted one is run again
 * locally.
 */
export class QueueRunner implements JobRunner {
  private readonly calls = new ActiveCalls();
  private readonly redis: Redis;
  private readonly permissions: QueuePermissions;
  private readonly cleanups = new Set<Promise<unknown>>();

  constructor(
    private readonly options: QueueOptions,
    private readonly local: JobRunner,
  ) {
    this.redis = connect(options, FAIL_FAST);
    this.permissions = new QueuePermissions(this.redis, options);
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, options: RunOptions): Promise<TaskOutput<Name>> {
    if (options.lane !== "analysis") return this.local.run(name, input, options);
    return this.calls.run(options.signal, async (stop): Promise<TaskOutput<Name>> => {
      const { signal } = stop;
      const onProgress = (progress: Progress): void => {
        try {
          if (!signal.aborted) options.onProgress?.(progress);
        } catch (error) {
          stop.abort(error);
        }
      };
      const result = await this.runOnWorker({ name, input, killAfterMs: options.killAfterMs }, signal, onProgress);
      signal.throwIfAborted();
      if (result === undefined || "givenUp" in result) {
        if (result !== undefined) onProgress({ stage: "Starting again after an interruption", done: 0, total: 1 });
        return this.local.run(name, input, { ...options, signal });
      }
      return unwrapOutcome(result) as TaskOutput<Name>;
    });
  }

  async close(): Promise<void> {
    this.permissions.close();
    await Promise.all([this.calls.close(), this.local.close()]);
    await Promise.allSettled(this.cleanups);
    this.redis.disconnect();
  }

  /** Undefined when no worker is alive, or the queue may not be used. */
  private async runOnWorker(
    job: QueueJob,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void,
  ): Promise<QueueResult | undefined> {
    await this.permissions.checked;
    if (!this.permissions.allowed) return undefined;
    if (!(await this.redis.exists(WORKER_HEARTBEAT_KEY).catch(() => 0)) || signal.aborted) return undefined;
    const jobId = randomUUID();
    // A Queue that starts while Redis is down stays broken, so each job has its own, on the shared connection.
    const queue = new Queue(QUEUE, {
      connection: this.redis,
      prefix: PREFIX,
      skipVersionCheck: true,
      skipWaitingForReady: true,
      streams: { events: { maxLen: 1 } },
    }).on("error", () => {});
    try {
      await this.redis.set(leaseKey(jobId), 1, "PX", LEASE_MS);
      await queue.add(job.name, job, { jobId, removeOnComplete: RESULT_RETENTION, removeOnFail: RESULT_RETENTION });
      return await this.pollResult(queue, jobId, signal, onProgress);
    } catch (error) {
      if (isRefusal(error)) this.permissions.refuse(error);
      else if (!signal.aborted)
        this.options.onError?.(new Error(`An analysis left the queue: ${(error as Error).message}`));
      return { givenUp: true };
    } finally {
      const cleanup: Promise<unknown> = Promise.allSettled([this.redis.del(leaseKey(jobId)), queue.remove(jobId)])
        .then(() => queue.close())
        .catch(() => {})
        .then(() => this.cleanups.delete(cleanup));
      this.cleanups.add(cleanup);
    }
  }

  /**
   * Polls for the result and renews the job's lease. An event could be lost with a connection, leaving the caller
   * waiting for ever.
   */
  private async pollResult(
    queue: Queue,
    jobId: string,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void,
  ): Promise<QueueResult> {
    for (let lastProgress = null; ;) {
      await delay(POLL_MS, undefined, { signal });
      const [[queuedAt, progress, result, failedReason], workerAlive] = await Promise.all([
        this.redis.hmget(queue.toKey(jobId), "timestamp", "progress", "returnvalue", "failedReason"),
        this.redis.exists(WORKER_HEARTBEAT_KEY),
        this.redis.pexpire(leaseKey(jobId), LEASE_MS),
      ]);
      if (progress && progress !== lastProgress) onProgress(JSON.parse(progress) as Progress);
      lastProgress = progress;
      if (result) return JSON.parse(result) as QueueResult;
      // This job may be what crashed the workers, so it is not retried on the server.
      if (failedReason) return { failure: { code: "UNAVAILABLE", message: WORKERS_DIED, problems: [] } };
      if (!queuedAt) throw new Error("Redis has lost the job.");
      if (!workerAlive) throw new Error("No worker is left.");
    }
  }
}

const WORKERS_DIED = "Two workers in turn stopped while running this analysis. Try again, or try a smaller one.";
