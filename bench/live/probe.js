// Preloaded into a server that is being measured. On SIGUSR2 it prints what the process has used.
import { isMainThread } from "node:worker_threads";

function report() {
  const { user, system } = process.cpuUsage();
  const { rss } = process.memoryUsage();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  const collected = process.cpuUsage();
  const usage = {
    cpuMs: (user + system - collecting) / 1000,
    residentMb: rss / 2 ** 20,
    peakMb: process.resourceUsage().maxRSS / 2 ** 10,
    liveMb: (heapUsed + external) / 2 ** 20,
  };
  collecting += collected.user + collected.system - user - system;
  console.log(`usage ${JSON.stringify(usage)}`);
}

let collecting = 0;
if (isMainThread) process.on("SIGUSR2", report);
