import { getPriority } from "node:os";
import { MessageChannel, threadId } from "node:worker_threads";
import { BirnamError } from "../../src/model/errors.js";

export const echo = (input) => input;

export const whereAmI = () => ({ pid: process.pid, threadId, priority: getPriority() });

export function count(total, onProgress) {
  for (let done = 1; done <= total; done++) onProgress({ stage: "Counting", done, total });
  return total;
}

export function spin(_input, onProgress) {
  onProgress({ stage: "Spinning", done: 0, total: 1 });
  for (;;);
}

/** Never ends in the given processes, and says where it ran. */
export function stickIn(pids, onProgress) {
  onProgress({ stage: `In ${process.pid}`, done: 0, total: 1 });
  if (pids.includes(process.pid)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  return process.pid;
}

export function refuse() {
  throw new BirnamError("INCOMPLETE", "Something is missing.", [{ place: "projects", message: "Add one." }]);
}

export function fail() {
  throw new TypeError("A slip in the task.");
}

let portsFreed = 0;

/** How many ports of earlier calls this thread has got round to freeing. */
export function openAndClosePort() {
  new MessageChannel().port1.once("close", () => portsFreed++).close();
  return portsFreed;
}

export const exit = () => process.exit(1);

export function hoard() {
  for (const kept: number[][] = []; ;) kept.push(new Array(10_000).fill(0.5));
}
