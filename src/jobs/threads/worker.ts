import type { MessagePort } from "node:worker_threads";
import { Piscina } from "piscina";
import { type Outcome, outcomeOfError } from "../outcome.js";
import type { Progress } from "../runner.js";

export interface WorkerSettings {
  /** The URLs of the modules that export tasks, in the order in which they are searched and loaded. */
  taskModules: string[];
  /** How many of them to load before the first task arrives. */
  preload: number;
}

export interface Call {
  name: string;
  input: unknown;
  /** Carries "started", then progress. */
  port: MessagePort;
}

export type Notice = "started" | Progress;

type Task = (input: unknown, onProgress: (progress: Progress) => void) => unknown;

const PROGRESS_EVERY_MS = 50;

const { taskModules, preload } = Piscina.workerData as WorkerSettings;
const modules = new Map<string, Promise<Record<string, Task | undefined>>>();

function load(url: string): Promise<Record<string, Task | undefined>> {
  const loading = modules.get(url) ?? (import(url) as Promise<Record<string, Task>>);
  modules.set(url, loading);
  return loading;
}

// A module that fails to load fails the calls that need it, which is where someone will see why.
await Promise.allSettled(taskModules.slice(0, preload).map(load));

async function findTask(name: string): Promise<Task> {
  for (const url of taskModules) {
    const task = (await load(url))[name];
    if (task !== undefined) return task;
  }
  throw new Error(`There is no task called ${name}.`);
}

/** Passes on each new stage and each stage's end, and otherwise no more than anyone could watch. */
function progressReporter(port: MessagePort): (progress: Progress) => void {
  let last: { stage: string; at: number } | undefined;
  return (progress) => {
    const at = performance.now();
    if (progress.stage === last?.stage && progress.done < progress.total && at - last.at < PROGRESS_EVERY_MS) return;
    last = { stage: progress.stage, at };
    port.postMessage(progress);
  };
}

export default async function perform({ name, input, port }: Call): Promise<Outcome> {
  try {
    const task = await findTask(name);
    port.postMessage("started" satisfies Notice);
    return { output: await task(input, progressReporter(port)) };
  } catch (error) {
    return outcomeOfError(error);
  } finally {
    port.close();
  }
}
