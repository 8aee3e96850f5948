import { setImmediate as nextTurn } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import type { JobRunner, Progress, RunOptions, TaskInput, TaskName, TaskOutput } from "../jobs/index.js";
import { type Requester, cancelled, FairScheduler } from "./access/fair-scheduler.js";

type Cache = LRUCache<string, { value: unknown }>;

const MOST_RESULT_CHARACTERS = 32 * 2 ** 20;
const MOST_VERDICT_CHARACTERS = 4 * 2 ** 20;

const createCache = (mostCharacters: number): Cache =>
  new LRUCache({ maxSize: mostCharacters, sizeCalculation: (entry, key) => JSON.stringify(entry).length + key.length });

export interface TaskRequest<Name extends TaskName> extends RunOptions {
  task: Name;
  /** The cache key. Equal keys must mean equal inputs. */
  key: string;
  /** Called only on a cache miss. */
  input: () => TaskInput<Name>;
}

interface RunningTask {
  result: Promise<unknown>;
  stop: AbortController;
  callers: Set<RunOptions>;
  progress?: Progress;
}

/** An LRU cache of task results, with single flight: concurrent requests for one key share one run. */
export class TaskCache {
  private readonly running = new Map<string, RunningTask>();
  private readonly scheduler = new FairScheduler();
  private readonly results = createCache(MOST_RESULT_CHARACTERS);
  /** A separate cache, since every judgment adds a verdict, and those would evict results that took minutes. */
  private readonly verdicts = createCache(MOST_VERDICT_CHARACTERS);

  constructor(private readonly runner: JobRunner) {}

  /** A result that is cached, or is being computed for someone else, does not count against the requester's quota. */
  async get<Name extends TaskName>(request: TaskRequest<Name>, requester: Requester): Promise<TaskOutput<Name>> {
    const key = `${request.task}:${request.key}`;
    let answer = this.join(key, request);
    if (answer === undefined) {
      await this.scheduler.schedule(requester, { ...request, key }, () => {
        answer = this.join(key, request);
        if (answer !== undefined) return undefined;
        const running = this.start(key, request);
        answer = this.follow(key, running, request);
        return running.result;
      });
    }
    const result = await answer;
    // Yield to the event loop, so that callers who shared a run serialise their responses one at a time.
    await nextTurn();
    return result as TaskOutput<Name>;
  }

  private join(key: string, caller: RunOptions): Promise<unknown> | undefined {
    const known = this.results.get(key) ?? this.verdicts.get(key);
    if (known !== undefined) return Promise.resolve(known.value);
    if (caller.signal?.aborted) throw cancelled();
    const running = this.running.get(key);
    return running && this.follow(key, running, caller);
  }

  private start<Name extends TaskName>(
    key: string,
    { task, input, lane, killAfterMs, signal }: TaskRequest<Name>,
  ): RunningTask {
    const stop = new AbortController();
    const onProgress = (progress: Progress): void => {
      running.progress = progress;
      for (const caller of running.callers) caller.onProgress?.(progress);
    };
    // A caller without a signal never cancels, so the task needs none. In Node 20 a signal is costly to make and to collect.
    const result = this.runner
      .run(task, input(), { lane, killAfterMs, signal: signal && stop.signal, onProgress })
      .then((value) => {
        (task === "verdict" ? this.verdicts : this.results).set(key, { value });
        return value;
      })
      .finally(() => this.forget(key, running));
    const running: RunningTask = { result, stop, callers: new Set() };
    this.running.set(key, running);
    return running;
  }

  /** A task stops only when everyone who asked for it has cancelled. */
  private follow(key: string, running: RunningTask, caller: RunOptions): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        running.callers.delete(caller);
        reject(cancelled());
        if (running.callers.size > 0) return;
        this.forget(key, running);
        running.stop.abort();
      };
      running.callers.add(caller);
      if (running.progress !== undefined) caller.onProgress?.(running.progress);
      caller.signal?.addEventListener("abort", leave, { once: true });
      void running.result.then(resolve, reject).finally(() => caller.signal?.removeEventListener("abort", leave));
    });
  }

  private forget(key: string, running: RunningTask): void {
    if (this.running.get(key) === running) this.running.delete(key);
  }
}
