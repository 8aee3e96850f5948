import { BirnamError } from "../model/index.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EEXIST: "this file already exists",
  EISDIR: "this is a folder, not a file",
  EACCES: "you are not allowed to use this file",
  EBUSY: "it is open in another program",
  ENOSPC: "the disk is full",
};

/** Turns a file-system error (ENOENT and the like) into a BirnamError in plain words. Returns any other as it is. */
export function fileError(path: string, error: unknown): unknown {
  const { syscall, code = "", message } = error as NodeJS.ErrnoException;
  return syscall === undefined ? error : new BirnamError("INVALID_INPUT", `${path}: ${CAUSES[code] ?? message}`);
}
