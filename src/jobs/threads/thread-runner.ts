import { extname } from "node:path";
import { Piscina } from "piscina";
import { BirnamError } from "../../model/index.js";
import { ActiveCalls, timeoutError } from "../active-calls.js";
import { type TaskOutcome, unwrapOutcome } from "../outcome.js";
import type { JobRunner, Lane, RunOptions } from "../runner.js";
import type { TaskInput, TaskName, TaskOutput } from "../tasks/index.js";
import { HEAP_LIMIT_MB, LANES } from "./lanes.js";
import { Semaphore } from "./semaphore.js";
import type { TaskCall, TaskEnd, WorkerMessage, WorkerSettings } from "./worker.js";

export interface ThreadRunnerOptions {
  /** Lanes that keep a thread ready. Default: verdict and portfolio. */
  warm?: Lane[];
  /** The URL of the module that threads run. Default: `worker` beside this file. */
  workerModule?: string;
  /** The URLs of the modules that export the tasks. Default: those that belong with the worker. */
  taskModules?: string[];
  /** The most that one thread's JavaScript heap may take. Default: a third of the machine's memory, up to 4 GB. */
  heapLimitMb?: number;
}

/** Resolves a path against a module's URL, keeping its extension: .ts when running from source, .js when built. */
const resolveModule = (url: string, path: string): string => new URL(path + extname(url), url).href;

/** For running from source. On Node 20, `--import tsx` does nothing in a thread, so tsx is registered by hand. */
function typeScriptFlags(): string[] {
  const code = `import { register } from ${JSON.stringify(import.meta.resolve("tsx/esm/api"))}; register();`;
  // Piscina's failed `require` of a .ts file would print a misleading warning about package.json.
  return ["--no-warnings", "--import", `data:text/javascript,${encodeURIComponent(code)}`];
}

/**
 * Piscina tries `require` on the worker before `import`. If a thread is stopped while `require` links an ES module,
 * Node 20 aborts the whole process.
 */
const IMPORT_ONLY = ["--no-experimental-require-module"].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

const IDLE_THREAD_MS = 60_000;
const START_TIMEOUT_MS = 60_000;
const YOUNG_GENERATION_MB = 24;
/** `setTimeout` fires at once for any longer delay. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Runs tasks in worker threads. A task's unexpected error, or its thread's crash, rejects that call with a plain Error. */
export function createThreadRunner(options: ThreadRunnerOptions = {}): JobRunner {
  return new ThreadRunner(options);
}

/** By call, what takes its thread's messages. */
const listeners = new Map<number, (report: WorkerMessage["report"]) => void>();
let lastCall = 0;

interface Pool {
  threads: Piscina<TaskCall, TaskEnd>;
  semaphore: Semaphore;
}

class ThreadRunner implements JobRunner {
  private readonly pools = new Map<Lane, Pool>();
  private readonly calls = new ActiveCalls();
  private readonly warm: Lane[];

  constructor(private readonly options: ThreadRunnerOptions) {
    this.warm = options.warm ?? ["verdict", "portfolio"];
    for (const lane of this.warm) this.ensurePool(lane);
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, options: RunOptions): Promise<TaskOutput<Name>> {
    return this.calls.run(options.signal, async (stop): Promise<TaskOutput<Name>> => {
      const { threads, semaphore } = this.ensurePool(options.lane);
      const outcome = await semaphore.withPermit(stop.signal, () =>
        runInThread(threads, { name, input }, options, stop),
      );
      return unwrapOutcome(outcome) as TaskOutput<Name>;
    });
  }

  async close(): Promise<void> {
    await this.calls.close();
    await Promise.all([...this.pools.values()].map(({ threads }) => threads.destroy()));
  }

  private ensurePool(lane: Lane): Pool {
    const pool = this.pools.get(lane) ?? {
      threads: this.startThreads(lane),
      semaphore: new Semaphore(LANES[lane].threads),
    };
    this.pools.set(lane, pool);
    return pool;
  }

  private startThreads(lane: Lane): Piscina<TaskCall, TaskEnd> {
    const { threads, preload, niceness } = LANES[lane];
    const filename = this.options.workerModule ?? resolveModule(import.meta.url, "./worker");
    const taskModules =
      this.options.taskModules ??
      ["matrix", "interview", "portfolio", "ratings", "files", "cycles"].map((name) =>
        resolveModule(filename, `../tasks/${name}`),
      );
    const pool = new Piscina<TaskCall, TaskEnd>({
      filename,
      execArgv: [...IMPORT_ONLY, ...(extname(filename) === ".ts" ? typeScriptFlags() : [])],
      workerData: { taskModules, preload } satisfies WorkerSettings,
      minThreads: this.warm.includes(lane) ? 1 : 0,
      maxThreads: threads,
      idleTimeout: IDLE_THREAD_MS,
      // Only on Linux has a thread a priority of its own. Elsewhere this would slow the whole server.
      niceIncrement: process.platform === "linux" ? niceness : 0,
      resourceLimits: {
        maxOldGenerationSizeMb: this.options.heapLimitMb ?? HEAP_LIMIT_MB,
        maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
      },
      recordTiming: false,
      // With Atomics, an idle thread blocks its event loop, so it never runs the garbage collector's own tasks.
      atomics: "disabled",
    });
    // A thread that dies between tasks fails no call, and Piscina replaces it.
    pool.on("error", (error: Error) => process.emitWarning(`A thread of the ${lane} lane failed: ${error.stack}`));
    pool.on("message", ({ call, report }: WorkerMessage) => listeners.get(call)?.(report));
    return pool;
  }
}

async function runInThread(
  threads: Piscina<TaskCall, TaskEnd>,
  call: Omit<TaskCall, "id">,
  { killAfterMs, onProgress }: RunOptions,
  stop: AbortController,
): Promise<TaskOutcome> {
  const id = ++lastCall;
  let received = 0;
  let onReceived = (): void => {};
  let timer = setTimeout(() => stop.abort(new Error("A worker thread did not start.")), START_TIMEOUT_MS);
  listeners.set(id, (message) => {
    received++;
    onReceived();
    if (message === "started") {
      clearTimeout(timer);
      timer = setTimeout(() => stop.abort(timeoutError(killAfterMs)), Math.min(killAfterMs, MAX_TIMER_MS));
      return;
    }
    try {
      if (!stop.signal.aborted) onProgress?.(message);
    } catch (error) {
      stop.abort(error);
    }
  });
  try {
    const { outcome, messages } = await threads.run({ ...call, id }, { signal: stop.signal });
    // The outcome may overtake the last progress messages, so wait for them, within the call's time limit.
    while (received < messages) {
      stop.signal.throwIfAborted();
      await new Promise<void>((resolve) => {
        onReceived = resolve;
        stop.signal.onabort = () => resolve();
      });
    }
    return outcome;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    throw new BirnamError("LIMIT_EXCEEDED", "The computation needs more memory than this machine allows it.");
  } finally {
    clearTimeout(timer);
    listeners.delete(id);
  }
}
