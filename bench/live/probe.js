// Preloaded into a server that is being measured. On a signal it prints what the process has used.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { isMainThread } from "node:worker_threads";

const pauses = monitorEventLoopDelay({ resolution: 20 });

function report() {
  const { user, system } = process.cpuUsage();
  const { rss, heapUsed, external } = process.memoryUsage();
  const usage = {
    cpuMs: (user + system) / 1000,
    residentMb: rss / 2 ** 20,
    peakMb: process.resourceUsage().maxRSS / 2 ** 10,
    heapMb: (heapUsed + external) / 2 ** 20,
    longestPauseMs: pauses.max / 1e6,
  };
  pauses.reset();
  console.log(`usage ${JSON.stringify(usage)}`);
}

if (isMainThread) {
  pauses.enable();
  process.on("SIGUSR2", report);
  process.on("SIGURG", () => {
    // The first may only finish a collection that was under way.
    globalThis.gc();
    globalThis.gc();
    report();
  });
}
