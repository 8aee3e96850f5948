// Compiles src into dist, and the web app into dist/web. Types are checked by `npm run typecheck`, not here.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fingerprint, ROOT, STAMP } from "./build-stamp.js";

// Their output goes to standard error, which leaves standard output to commands such as `npm pack --json`.
function run(tool, ...args) {
  const { status } = spawnSync(process.execPath, [join("node_modules", tool), ...args], {
    cwd: ROOT,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

const builtFrom = fingerprint();
rmSync(join(ROOT, "dist"), { recursive: true, force: true });
run("typescript/bin/tsc", "--project", "tsconfig.json", "--noCheck");
run("vite/bin/vite.js", "build", "--logLevel", "warn");
const { bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
for (const program of Object.values(bin)) chmodSync(join(ROOT, program), 0o755);
writeFileSync(STAMP, builtFrom);
