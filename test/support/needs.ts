import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, it } from "vitest";

export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** A suite that needs something beyond Node. Without it, the suite is visibly skipped; in CI it fails instead. */
export function describeWith(need: string, available: unknown, title: string, suite: () => void): void {
  if (available) {
    describe(title, suite);
  } else if (process.env.BIRNAM_SKIP_NOTHING) {
    it(title, () => {
      throw new Error(`This suite needs ${need}, and nothing may be skipped.`);
    });
  } else {
    process.stderr.write(`SKIPPED: "${title}" needs ${need}.\n`);
    it.skip(`${title} (needs ${need})`);
  }
}
