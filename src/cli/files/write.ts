import { realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { fileError } from "../../files/system-errors.js";
import { BirnamError } from "../../model/index.js";

/** Writes a file atomically, by renaming a temporary one, and never over the file that it was made from. */
export async function writeOutput(path: string, content: Uint8Array | string, source?: string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  if (source !== undefined && target === (await realpath(source).catch(() => undefined))) {
    throw new BirnamError("INVALID_INPUT", `${path}: this is the file being read. Give the output another name.`);
  }
  const existing = await stat(target).catch(() => undefined);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    // A pipe or a device cannot be replaced.
    if (existing?.isFile() === false) return await writeFile(path, content);
    await writeFile(temporary, content, { flush: true, mode: existing?.mode });
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw fileError(path, error);
  }
}
