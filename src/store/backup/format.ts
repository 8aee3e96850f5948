import { z } from "zod";
import type { UpgradeStep } from "../../model/case-file/formats/index.js";
import type { RecordKey } from "../store.js";

/** A backup is gzipped JSON Lines: a header, lines that rebuild the data in order, and an end line that counts them. */
export const BACKUP_FORMAT = "birnam-backup";

/** In order. Each upgrades one line after the header. Bodies and changes state their own format, and are left alone. */
export const BACKUP_UPGRADES: UpgradeStep[] = [];

export const headerSchema = z.object({ format: z.literal(BACKUP_FORMAT), version: z.int().min(1), made: z.string() });

const key = { collection: z.string(), id: z.string() };
const ordinal = z.int().min(1);

export const lineSchema = z.discriminatedUnion("step", [
  z.strictObject({ step: z.literal("record"), ...key, owner: z.string(), version: ordinal, body: z.string() }),
  z.strictObject({
    step: z.literal("entry"),
    log: z.string(),
    sequence: ordinal,
    changes: z.string().nullable(),
    history: z.string(),
  }),
  // These two undo earlier lines, for data that changed on the server after it was copied.
  z.strictObject({ step: z.literal("remove"), ...key }),
  z.strictObject({ step: z.literal("erase"), owner: z.string() }),
  z.strictObject({ step: z.literal("end"), steps: z.int() }),
]);

export type BackupLine = z.infer<typeof lineSchema>;

export const keyText = ({ collection, id }: RecordKey): string => JSON.stringify([collection, id]);
