// Runs the known-answer checks against a folder of reference data, which is not part of this repository.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";

const [folder, ...filters] = process.argv.slice(2);
if (folder === undefined || !existsSync(folder)) {
  console.error("Give the folder of reference data: npm run test:reference -- FOLDER");
  process.exit(2);
}
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "--project", "reference", ...filters],
  { stdio: "inherit", env: { ...process.env, BIRNAM_REFERENCE: resolve(folder) } },
);
process.exit(status ?? 1);
