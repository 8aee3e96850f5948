import { startQueueWorker } from "../../src/jobs/index.js";

const taskModules = [new URL("sample-tasks.ts", import.meta.url).href];
const worker = await startQueueWorker({ redisUrl: process.argv[2], taskModules });
process.once("SIGTERM", () => void worker.close());
console.log("ready");
