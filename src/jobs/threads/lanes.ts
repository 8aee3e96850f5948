import { availableParallelism, totalmem } from "node:os";
import { MEGABYTE } from "../../utils/index.js";
import type { Lane } from "../runner.js";

export interface LaneSettings {
  threads: number;
  /** How many task modules one thread keeps loaded at all times. With 0, threads come and go with the work. */
  preload: number;
  /** How much lower than the server's its threads' priority is. */
  niceness: number;
}

const cores = availableParallelism();
const between = (least: number, most: number, wanted: number): number =>
  Math.max(least, Math.min(most, Math.floor(wanted)));

/** Lanes with slow tasks have at least two threads, so that one slow task does not keep everyone else waiting. */
export const LANES: Record<Lane, LaneSettings> = {
  verdict: { threads: between(1, 4, cores / 2), preload: 1, niceness: 0 },
  portfolio: { threads: between(2, 4, cores / 2), preload: 2, niceness: 0 },
  search: { threads: between(2, 4, cores / 2), preload: 0, niceness: 2 },
  analysis: { threads: between(2, 8, cores - 1), preload: 0, niceness: 5 },
};

// A container's limit, where there is one. Without one, Node reports nothing, 0 or an enormous number.
const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** A task that outgrows this is stopped before the system stops the whole server. */
export const HEAP_LIMIT_MB = between(256, 4096, memory / MEGABYTE / 3);
