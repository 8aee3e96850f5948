import type { MessagePort } from "node:worker_threads";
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
  name: string;
  input: unknown;
  /** Carries "started", then progress. */
  port: MessagePort;
}

export type WorkerMessage = "started" | Progress;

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
function progressReporter(port: MessagePort): (progress: Progress) => void {
  let last: { stage: string; at: number } | undefined;
  return (progress) => {
    const at = performance.now();
    if (progress.stage === last?.stage && progress.done < progress.total && at - last.at < PROGRESS_THROTTLE_MS) return;
    last = { stage: progress.stage, at };
    port.postMessage(progress);
  };
}

export default async function runTask({ name, input, port }: TaskCall): Promise<TaskOutcome> {
  try {
    const task = await findTask(name);
    port.postMessage("started" satisfies WorkerMessage);
    return { output: await task(input, progressReporter(port)) };
  } catch (error) {
    return errorToOutcome(error);
  } finally {
    port.close();
  }
}
