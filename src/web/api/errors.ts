import { BirnamError } from "../../client/index.js";

/** Someone else changed what a request rested on. */
export const isVersionConflict = (error: unknown): boolean =>
  error instanceof BirnamError && error.code === "VERSION_CONFLICT";
