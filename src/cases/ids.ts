import { createHash, randomBytes } from "node:crypto";

export const newId = (): string => randomBytes(8).toString("hex");

/** Sorts by the time it was made, so that lists of cases come oldest first. */
export const newCaseId = (): string => Date.now().toString(36).padStart(9, "0") + randomBytes(6).toString("hex");

export const newSecret = (): string => randomBytes(32).toString("base64url");

export const now = (): string => new Date().toISOString();

/** The SHA-256 hash of a JSON value, for cache keys and fingerprints. */
export const digest = (value: unknown): string =>
  createHash("sha256").update(JSON.stringify(value)).digest("base64url");
