import type * as cycleTasks from "./cycles.js";
import type * as fileTasks from "./files.js";
import type * as interviewTasks from "./interview.js";
import type * as matrixTasks from "./matrix.js";
import type * as portfolioTasks from "./portfolio.js";
import type * as ratingTasks from "./ratings.js";

/** A task is an exported function `(input, onProgress) => output` of these modules, with plain JSON in and out. */
type Tasks = typeof matrixTasks &
  typeof portfolioTasks &
  typeof fileTasks &
  typeof interviewTasks &
  typeof cycleTasks &
  typeof ratingTasks;

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
