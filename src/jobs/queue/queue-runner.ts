import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { Calls } from "../calls.js";
import { outputOf } from "../outcome.js";
import type { JobRunner, Progress, RunOptions } from "../runner.js";
import type { TaskInput, TaskName, TaskOutput } from "../tasks/index.js";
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

const POLL_MS = 100;
const WANTED_FOR_MS = 30_000;
/** Callers remove their jobs. This is for those whose caller has died. */
const KEEP_ANSWERS = { age: 300 };

/** Hands analyses to workers when it can. Tasks change nothing, so one that was cut short is simply done again here. */
export class QueueRunner implements JobRunner {
  private readonly calls = new Calls();
  private readonly redis: Redis;
  private readonly connected: Promise<void>;
  private readonly withdrawals = new Set<Promise<unknown>>();

  constructor(
    private readonly options: QueueOptions,
    private readonly local: JobRunner,
  ) {
    this.redis = connect(options, IMPATIENT);
    this.connected = firstAttempt(this.redis);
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
      const answer = await this.ask({ name, input, killAfterMs: options.killAfterMs }, signal, onProgress);
      signal.throwIfAborted();
      if (answer === undefined || "givenUp" in answer) {
        if (answer !== undefined) onProgress({ stage: "Starting again after an interruption", done: 0, total: 1 });
        return this.local.run(name, input, { ...options, signal });
      }
      return outputOf(answer) as TaskOutput<Name>;
    });
  }

  async close(): Promise<void> {
    await Promise.all([this.calls.close(), this.local.close()]);
    await Promise.allSettled(this.withdrawals);
    this.redis.disconnect();
  }

  /** Undefined when there is no worker to ask. */
  private async ask(
    order: Order,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void,
  ): Promise<Answer | undefined> {
    await this.connected;
    if (!(await this.redis.exists(WORKER_ALIVE).catch(() => 0)) || signal.aborted) return undefined;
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
      await this.redis.set(wantedKey(jobId), 1, "PX", WANTED_FOR_MS);
      await queue.add(order.name, order, { jobId, removeOnComplete: KEEP_ANSWERS, removeOnFail: KEEP_ANSWERS });
      return await this.follow(queue, jobId, signal, onProgress);
    } catch (error) {
      if (!signal.aborted)
        this.options.onTrouble?.(new Error(`An analysis left the queue: ${(error as Error).message}`));
      return { givenUp: true };
    } finally {
      const withdrawal: Promise<unknown> = Promise.allSettled([this.redis.del(wantedKey(jobId)), queue.remove(jobId)])
        .then(() => queue.close())
        .catch(() => {})
        .then(() => this.withdrawals.delete(withdrawal));
      this.withdrawals.add(withdrawal);
    }
  }

  /** Asks rather than listens: an event can be lost with a connection, and then its caller would wait for ever. */
  private async follow(
    queue: Queue,
    jobId: string,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void,
  ): Promise<Answer> {
    for (let lastProgress = null; ;) {
      await delay(POLL_MS, undefined, { signal });
      const [[queuedAt, progress, answer, failedReason], workerAlive] = await Promise.all([
        this.redis.hmget(queue.toKey(jobId), "timestamp", "progress", "returnvalue", "failedReason"),
        this.redis.exists(WORKER_ALIVE),
        this.redis.pexpire(wantedKey(jobId), WANTED_FOR_MS),
      ]);
      if (progress && progress !== lastProgress) onProgress(JSON.parse(progress) as Progress);
      lastProgress = progress;
      if (answer) return JSON.parse(answer) as Answer;
      // It may be this very job that kills them, so it is not brought home to the server.
      if (failedReason) return { failure: { code: "UNAVAILABLE", message: WORKERS_DIED, problems: [] } };
      if (!queuedAt) throw new Error("Redis has lost the job.");
      if (!workerAlive) throw new Error("No worker is left.");
    }
  }
}

const WORKERS_DIED = "Two workers in turn stopped while running this analysis. Try again, or try a smaller one.";
