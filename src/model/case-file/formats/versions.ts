// Case files, stored data and backups share one series of format numbers: docs/operation.md, "Formats and upgrades".
// Data is written in the lowest format that holds it, and is upgraded in memory each time it is read.

/** Every format that this Birnam reads. Release 1.0.0 reads only 1. */
export const FORMATS = [1, 2] as const;
export type Format = (typeof FORMATS)[number];

export const LATEST_FORMAT: number = Math.max(...FORMATS);

/** Turns JSON of format `to − 1` into JSON of format `to`. A format that only adds optional fields needs no step. */
export interface UpgradeStep {
  to: Format;
  upgrade(data: unknown): unknown;
}

/** In order. A file may use later keys and still say `"version": 1`, so a step must leave those keys as they are. */
export const CASE_FILE_UPGRADES: UpgradeStep[] = [];
