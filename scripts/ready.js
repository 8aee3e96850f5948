// Makes a checkout ready to run: installs and builds what is missing or stale, and otherwise says nothing.
// It runs before anything is installed, so it uses only Node itself.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const read = (path) => {
  const url = new URL(`../${path}`, import.meta.url);
  return existsSync(url) ? JSON.parse(readFileSync(url, "utf8")) : undefined;
};

function stop(message) {
  console.error(message);
  process.exit(1);
}

const oldestNode = read("package.json").engines.node.replace(">=", "");
if (process.versions.node.localeCompare(oldestNode, "en", { numeric: true }) < 0) {
  stop(`Birnam needs Node.js ${oldestNode} or later, and this is ${process.versions.node}.`);
}
const { fingerprint, ROOT, STAMP } = await import("./build-stamp.js");

// An optional package that is not there is one for some other system. Links and the root have no version to match.
const isInstalled = () =>
  Object.entries(read("package-lock.json").packages).every(([folder, { version, optional, link }]) => {
    const found = read(`${folder || "."}/package.json`);
    if (found === undefined) return optional;
    return folder === "" || link || found.version.replace(/^v/, "") === version;
  });

const isBuilt = () => existsSync(STAMP) && readFileSync(STAMP, "utf8") === fingerprint();

const options = { cwd: ROOT, stdio: ["ignore", 2, 2] };

if (!isInstalled()) {
  console.error("Installing the packages that Birnam needs…");
  // On Windows, npm is a script that only a shell can run.
  const command = "npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error";
  if (spawnSync(command, { ...options, shell: true }).status !== 0) {
    stop("The packages could not be installed. Check your internet connection, and try again.");
  }
}

if (!process.argv.includes("--no-build") && !isBuilt()) {
  console.error("Building Birnam…");
  if (spawnSync(process.execPath, ["scripts/build.js"], options).status !== 0) stop("Birnam could not be built.");
}
