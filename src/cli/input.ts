import { readFile, stat } from "node:fs/promises";
import { InvalidArgumentError } from "commander";
import { parseJson } from "../files/json.js";
import { checkSize, FILE_LIMITS } from "../files/limits.js";
import { BirnamError, type Case, type Matrix, parseCase, parseMatrix } from "../model/index.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "you are not allowed to read this file",
};

/** Reads a user's file, and names it in any error. */
export async function readInput<T>(path: string, parse: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
  const unreadable = (error: NodeJS.ErrnoException): never => {
    throw new BirnamError("INVALID_INPUT", CAUSES[error.code ?? ""] ?? error.message);
  };
  try {
    checkSize((await stat(path).catch(unreadable)).size, FILE_LIMITS.jsonBytes);
    return await parse(await readFile(path).catch(unreadable));
  } catch (error) {
    throw error instanceof BirnamError
      ? new BirnamError(error.code, `${path}: ${error.message}`, error.problems)
      : error;
  }
}

export const readCase = (path: string): Promise<Case> => readInput(path, (bytes) => parseCase(parseJson(bytes)));

export const readMatrix = (path: string): Promise<Matrix> => readInput(path, (bytes) => parseMatrix(parseJson(bytes)));

/** A flag's value as a plain decimal number. `Number` alone would take "" as 0 and "0x10" as 16. */
export function numberFlag(text: string): number {
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) || !Number.isFinite(Number(text))) {
    throw new InvalidArgumentError("Give a number such as 1250.5, without separators.");
  }
  return Number(text);
}

export function positiveFlag(text: string): number {
  if (numberFlag(text) <= 0) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}

export function countFlag(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

/** For a flag that may be given several times. */
export const repeatedFlag = (text: string, earlier: string[] = []): string[] => [...earlier, text];
