import { readFile, stat } from "node:fs/promises";
import { parseJson } from "../files/json.js";
import { checkSize, FILE_LIMITS } from "../files/limits.js";
import { fileError } from "../files/system-errors.js";
import { type Archive, BirnamError, type Matrix, parseArchive, parseMatrix } from "../model/index.js";

/** Reads a user's file, and names it in any error. */
export async function readInput<T>(path: string, parse: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
  try {
    checkSize((await stat(path)).size, FILE_LIMITS.jsonBytes);
    return await parse(await readFile(path));
  } catch (error) {
    throw error instanceof BirnamError
      ? new BirnamError(error.code, `${path}: ${error.message}`, error.problems)
      : fileError(path, error);
  }
}

export const readArchive = (path: string): Promise<Archive> =>
  readInput(path, (bytes) => parseArchive(parseJson(bytes)));

export const readMatrix = (path: string): Promise<Matrix> => readInput(path, (bytes) => parseMatrix(parseJson(bytes)));
