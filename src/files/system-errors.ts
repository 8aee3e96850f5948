import { BirnamError } from "../model/index.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EEXIST: "this file already exists",
  EISDIR: "this is a folder, not a file",
  EACCES: "you are not allowed to use this file",
  EBUSY: "it is open in another program",
  ENOSPC: "the disk is full",
};

/** Puts what the system said of a file in words, and leaves any other error as it is. */
export function fileError(path: string, error: unknown): unknown {
  const { syscall, code = "", message } = error as NodeJS.ErrnoException;
  return syscall === undefined ? error : new BirnamError("INVALID_INPUT", `${path}: ${CAUSES[code] ?? message}`);
}
