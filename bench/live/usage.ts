import { setTimeout as pause } from "node:timers/promises";

export interface Usage {
  /** On all threads, since the process started. */
  cpuMs: number;
  residentMb: number;
  peakMb: number;
  /** The main thread's, with its garbage. */
  heapMb: number;
  /** Of its event loop, since the last report. It is sampled, and never reads under 20. */
  longestPauseMs: number;
}

/** A child process that was started with `PROBED`. */
export interface Probed {
  readonly pid: number;
  readonly stdout: string;
}

export const PROBED = {
  NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} --expose-gc --import ${new URL("probe.js", import.meta.url).href}`,
};

export async function waitFor(what: string, isDone: () => boolean, withinMs = 120_000): Promise<void> {
  for (const deadline = performance.now() + withinMs; !isDone(); await pause(10)) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
  }
}

export async function usageOf(server: Probed, signal = "SIGUSR2"): Promise<Usage> {
  const from = server.stdout.length;
  const answer = (): string | undefined => /usage (.*)\n/.exec(server.stdout.slice(from))?.[1];
  process.kill(server.pid, signal);
  await waitFor("the server's usage", () => answer() !== undefined);
  return JSON.parse(answer()!) as Usage;
}

/** What the main thread holds after a full collection. Forcing one during a run would flatter its memory. */
export const liveMbOf = async (server: Probed): Promise<number> => (await usageOf(server, "SIGURG")).heapMb;
