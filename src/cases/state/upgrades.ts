import type { UpgradeStep } from "../../model/case-file/formats/index.js";

export type StoredKind =
  "changes" | "history" | "snapshot" | "listing" | "grant" | "mailDue" | "decisionInputs" | "decisionWarnings";

/** The upgrade steps for each kind of stored JSON, in order. `changes` and `history` are the two halves of a log entry. */
export const UPGRADES: Record<StoredKind, UpgradeStep[]> = {
  changes: [],
  history: [],
  snapshot: [],
  listing: [],
  grant: [],
  mailDue: [],
  decisionInputs: [],
  decisionWarnings: [],
};
