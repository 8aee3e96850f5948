import { readFileSync } from "node:fs";
import { join } from "node:path";

export function referencePath(path: string): string {
  const folder = process.env.BIRNAM_REFERENCE;
  if (folder === undefined) throw new Error("Run these checks with: npm run test:reference -- FOLDER");
  return join(folder, path);
}

export function referenceJson(path: string): any {
  return JSON.parse(readFileSync(referencePath(path), "utf8"));
}

/** The checks of a .jsonl file, each with its line number. */
export function referenceLines(path: string): any[] {
  const lines = readFileSync(referencePath(path), "utf8").trim().split("\n");
  return lines.map((text, index) => ({ line: index + 1, ...JSON.parse(text) }));
}
