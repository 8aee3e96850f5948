import { parentPort } from "node:worker_threads";
import { Piscina } from "piscina";
import { type TaskOutcome, errorToOutcome } from "../outcome.js";
import type { Progress } from "../runner.js";

export interface WorkerSettings {
  /** The URLs of the modules that export tasks, in the order in which they are searched and loaded. */
  taskModules: string[];
  /** How many of them to load before the first task arrives. */
  preload: number;
}

export interface TaskCall {
  id: number;
  name: string;
  input: unknown;
}

/** "started", then progress. All calls share the thread's port, since a channel for each costs about as much as a verdict. */
export interface WorkerMessage {
  call: number;
  report: "started" | Progress;
}

export interface TaskEnd {
  outcome: TaskOutcome;
  /** How many messages were sent. The outcome goes through another port, and may overtake them. */
  messages: number;
}

type Task = (input: unknown, onProgress: (progress: Progress) => void) => unknown;

const PROGRESS_THROTTLE_MS = 50;

const { taskModules, preload } = Piscina.workerData as WorkerSettings;
const modules = new Map<string, Promise<Record<string, Task | undefined>>>();

function load(url: string): Promise<Record<string, Task | undefined>> {
  const loading = modules.get(url) ?? (import(url) as Promise<Record<string, Task>>);
  modules.set(url, loading);
  return loading;
}

// Load errors are ignored here. They surface in the calls that need the module.
await Promise.allSettled(taskModules.slice(0, preload).map(load));

async function findTask(name: string): Promise<Task> {
  for (const url of taskModules) {
    const task = (await load(url))[name];
    if (task !== undefined) return task;
  }
  throw new Error(`There is no task called ${name}.`);
}

/** Throttles progress messages, but always sends the first and the last of a stage. */
function progressReporter(send: (progress: Progress) => void): (progress: Progress) => void {
  let last: { stage: string; at: number } | undefined;
  return (progress) => {
    const at = performance.now();
    if (progress.stage === last?.stage && progress.done < progress.total && at - last.at < PROGRESS_THROTTLE_MS) return;
    last = { stage: progress.stage, at };
    send(progress);
  };
}

export default async function runTask({ id, name, input }: TaskCall): Promise<TaskEnd> {
  let messages = 0;
  const send = (report: WorkerMessage["report"]): void => {
    parentPort?.postMessage({ call: id, report } satisfies WorkerMessage);
    messages++;
  };
  try {
    const task = await findTask(name);
    send("started");
    const output = await task(input, progressReporter(send));
    return { outcome: { output }, messages };
  } catch (error) {
    return { outcome: errorToOutcome(error), messages };
  }
}
