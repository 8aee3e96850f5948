import { availableParallelism, totalmem } from "node:os";
import { MEGABYTE } from "../../utils/index.js";
import type { Lane } from "../runner.js";

export interface LaneSettings {
  threads: number;
  /** How many task modules one thread keeps loaded at all times. With 0, threads come and go with the work. */
  preload: number;
  /** The increment to its threads' nice value: higher means a lower priority than the server's. */
  niceness: number;
}

const cores = availableParallelism();
const clampedFloor = (min: number, max: number, value: number): number =>
  Math.max(min, Math.min(max, Math.floor(value)));

/** Lanes with slow tasks have at least two threads, so that one slow task does not keep everyone else waiting. */
export const LANES: Record<Lane, LaneSettings> = {
  verdict: { threads: clampedFloor(1, 4, cores / 2), preload: 1, niceness: 0 },
  portfolio: { threads: clampedFloor(2, 4, cores / 2), preload: 3, niceness: 0 },
  search: { threads: clampedFloor(2, 4, cores / 2), preload: 0, niceness: 2 },
  analysis: { threads: clampedFloor(2, 8, cores - 1), preload: 0, niceness: 5 },
};

// A container's limit, where there is one. Without one, Node reports nothing, 0 or an enormous number.
const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** A task that outgrows this is stopped before the system stops the whole server. */
export const HEAP_LIMIT_MB = clampedFloor(256, 4096, memory / MEGABYTE / 3);
