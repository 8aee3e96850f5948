import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fingerprint, ROOT, STAMP } from "../../scripts/build-stamp.js";

// Processes and threads start several times faster from the build, so they use it whenever it is up to date.
const isBuilt = existsSync(STAMP) && readFileSync(STAMP, "utf8") === fingerprint();

/** Node's arguments for running the command line. */
export const BIRNAM = isBuilt
  ? [join(ROOT, "dist/cli/main.js")]
  : ["--import", import.meta.resolve("tsx"), join(ROOT, "src/cli/main.ts")];

export const WORKER = isBuilt ? pathToFileURL(join(ROOT, "dist/jobs/threads/worker.js")).href : undefined;
