import { extname } from "node:path";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { Piscina } from "piscina";
import { BirnamError } from "../../model/index.js";
import { Calls, timedOut } from "../calls.js";
import { type Outcome, outputOf } from "../outcome.js";
import type { JobRunner, Lane, RunOptions } from "../runner.js";
import type { TaskInput, TaskName, TaskOutput } from "../tasks/index.js";
import { HEAP_LIMIT_MB, LANES } from "./lanes.js";
import { Turns } from "./turns.js";
import type { Call, Notice, WorkerSettings } from "./worker.js";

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

/** The URL of a module near another, as source if that is source. */
const moduleNear = (url: string, path: string): string => new URL(path + extname(url), url).href;

/** For running from source. On Node 20, `--import tsx` does nothing in a thread, so tsx is registered by hand. */
function typeScriptFlags(): string[] {
  const code = `import { register } from ${JSON.stringify(import.meta.resolve("tsx/esm/api"))}; register();`;
  return ["--import", `data:text/javascript,${encodeURIComponent(code)}`];
}

const IDLE_THREAD_MS = 60_000;
const START_WITHIN_MS = 60_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Runs tasks in worker threads. A task's unexpected error, or its thread's crash, rejects that call with a plain Error. */
export function createThreadRunner(options: ThreadRunnerOptions = {}): JobRunner {
  return new ThreadRunner(options);
}

interface Pool {
  threads: Piscina<Call, Outcome>;
  turns: Turns;
}

class ThreadRunner implements JobRunner {
  private readonly pools = new Map<Lane, Pool>();
  private readonly calls = new Calls();
  private readonly warm: Lane[];

  constructor(private readonly options: ThreadRunnerOptions) {
    this.warm = options.warm ?? ["verdict", "portfolio"];
    for (const lane of this.warm) this.poolOf(lane);
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, options: RunOptions): Promise<TaskOutput<Name>> {
    return this.calls.run(options.signal, async (stop): Promise<TaskOutput<Name>> => {
      const { threads, turns } = this.poolOf(options.lane);
      const outcome = await turns.take(stop.signal, () => perform(threads, { name, input }, options, stop));
      return outputOf(outcome) as TaskOutput<Name>;
    });
  }

  async close(): Promise<void> {
    await this.calls.close();
    await Promise.all([...this.pools.values()].map(({ threads }) => threads.destroy()));
  }

  private poolOf(lane: Lane): Pool {
    const pool = this.pools.get(lane) ?? { threads: this.startThreads(lane), turns: new Turns(LANES[lane].threads) };
    this.pools.set(lane, pool);
    return pool;
  }

  private startThreads(lane: Lane): Piscina<Call, Outcome> {
    const { threads, preload, niceness } = LANES[lane];
    const filename = this.options.workerModule ?? moduleNear(import.meta.url, "./worker");
    const taskModules =
      this.options.taskModules ??
      ["matrix", "portfolio", "files"].map((name) => moduleNear(filename, `../tasks/${name}`));
    const pool = new Piscina<Call, Outcome>({
      filename,
      execArgv: extname(filename) === ".ts" ? typeScriptFlags() : [],
      workerData: { taskModules, preload } satisfies WorkerSettings,
      minThreads: this.warm.includes(lane) ? 1 : 0,
      maxThreads: threads,
      idleTimeout: IDLE_THREAD_MS,
      // Only on Linux has a thread a priority of its own. Elsewhere this would slow the whole server.
      niceIncrement: process.platform === "linux" ? niceness : 0,
      resourceLimits: {
        maxOldGenerationSizeMb: this.options.heapLimitMb ?? HEAP_LIMIT_MB,
        maxYoungGenerationSizeMb: 24,
      },
      recordTiming: false,
      // By default a thread waits without turning its event loop, so it never frees the port that each call closes.
      atomics: "disabled",
    });
    // A thread that dies between tasks costs no call, and is replaced.
    pool.on("error", (error: Error) => process.emitWarning(`A thread of the ${lane} lane failed: ${error.stack}`));
    return pool;
  }
}

async function perform(
  threads: Piscina<Call, Outcome>,
  call: Omit<Call, "port">,
  { killAfterMs, onProgress }: RunOptions,
  stop: AbortController,
): Promise<Outcome> {
  const { port1: notices, port2: port } = new MessageChannel();
  let timer = setTimeout(() => stop.abort(new Error("A worker thread did not start.")), START_WITHIN_MS);
  const take = (notice: Notice): void => {
    if (notice === "started") {
      clearTimeout(timer);
      timer = setTimeout(() => stop.abort(timedOut(killAfterMs)), Math.min(killAfterMs, LONGEST_TIMER_MS));
      return;
    }
    try {
      if (!stop.signal.aborted) onProgress?.(notice);
    } catch (error) {
      stop.abort(error);
    }
  };
  notices.on("message", take);
  try {
    const outcome = await threads.run({ ...call, port }, { transferList: [port], signal: stop.signal });
    // The outcome comes by another port, and may overtake the last progress.
    for (let late; (late = receiveMessageOnPort(notices));) take(late.message as Notice);
    return outcome;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    throw new BirnamError("LIMIT_EXCEEDED", "The computation needs more memory than this machine allows it.");
  } finally {
    clearTimeout(timer);
    notices.off("message", take).close();
  }
}
