import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..");
/** Written last, so that a build that was cut short never passes for a finished one. */
export const STAMP = join(ROOT, "dist", ".built-from");

const SOURCES = ["src", "package.json", "package-lock.json", "tsconfig.json", "vite.config.ts", "scripts/build.js"];

function filesAt(path) {
  if (!existsSync(join(ROOT, path))) return [];
  if (!statSync(join(ROOT, path)).isDirectory()) return [path];
  return readdirSync(join(ROOT, path)).flatMap((name) => filesAt(`${path}/${name}`));
}

/** Goes by content, because git and copying both change files' times. */
export function fingerprint() {
  const hash = createHash("sha256");
  for (const path of SOURCES.flatMap(filesAt).sort()) hash.update(`\0${path}\0`).update(readFileSync(join(ROOT, path)));
  return hash.digest("hex");
}
