import { BirnamError } from "../model/index.js";

/** Reads the JSON of a case file or a matrix file. */
export function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new BirnamError("INVALID_INPUT", `This is not JSON: ${(error as Error).message}`);
  }
}
