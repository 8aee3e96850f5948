export { createQueueRunner, startQueueWorker } from "./queue/start.js";
export type * from "./runner.js";
export type * from "./tasks/index.js";
export { createThreadRunner } from "./threads/thread-runner.js";
export { LANES } from "./threads/lanes.js";
