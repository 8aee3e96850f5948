import { startQueueWorker } from "../../jobs/index.js";
import { BirnamError } from "../../model/index.js";
import { readConfig } from "../../server/config.js";
import { Log } from "../../server/log.js";
import { print } from "../output.js";
import { waitForShutdownSignal } from "./shutdown.js";

export async function runWorker(): Promise<void> {
  const config = readConfig({});
  if (config.redisUrl === undefined) {
    throw new BirnamError("INVALID_INPUT", "A worker needs REDIS_URL, the same as its servers'.");
  }
  const log = new Log(config);
  const stopping = waitForShutdownSignal(log);
  const worker = await startQueueWorker({ redisUrl: config.redisUrl, onError: log.failure });
  log.info("started");
  print("The Birnam worker is taking analyses. Press Ctrl+C to stop.");
  await stopping;
  await worker.close();
  log.close();
}
