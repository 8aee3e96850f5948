import type { AnalysisProgress } from "../portfolio/index.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks/index.js";

/** Each lane is a separate thread pool, so that slow tasks never delay fast ones. */
export type Lane = "verdict" | "search" | "portfolio" | "analysis";

export type Progress = AnalysisProgress;

export interface RunOptions {
  lane: Lane;
  /** A task still running this long after it started is killed, and fails with TIMED_OUT. */
  killAfterMs: number;
  /** Stops the task, which fails with CANCELLED. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Runs tasks off the event loop. A BirnamError thrown by a task reaches the caller with its code and problems. */
export interface JobRunner {
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, options: RunOptions): Promise<TaskOutput<Name>>;
  close(): Promise<void>;
}
