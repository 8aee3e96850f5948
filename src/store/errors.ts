import { BirnamError } from "../model/index.js";

/** The message may reach any user, so the driver's error goes in the cause, for the log. */
export function unavailable(cause: unknown): BirnamError {
  if (cause instanceof BirnamError) return cause;
  return new BirnamError("UNAVAILABLE", "The database cannot be reached or written just now.", [], { cause });
}

/** Both databases hold UTF-8, which would quietly replace half of a surrogate pair. JSON text never has one. */
export function checkText(...texts: (string | null)[]): void {
  if (texts.some((text) => text !== null && /\p{Surrogate}/u.test(text))) {
    throw new BirnamError("INVALID_INPUT", "Text with half of a Unicode character cannot be stored.");
  }
}
