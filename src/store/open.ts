import { BirnamError } from "../model/index.js";
import type { ServerLock } from "./sqlite/server-lock.js";
import type { CopyableStore, RecordKey } from "./store.js";

export interface StoreOptions {
  /** With none, the data is kept in a SQLite file in the data folder. */
  mongodbUri?: string;
  dataFolder: string;
}

export const describeStore = ({ mongodbUri, dataFolder }: StoreOptions): string =>
  mongodbUri ? "the database at MONGODB_URI" : `the folder ${dataFolder}`;

/** A record that exists while a restore is under way, so that a half-filled database is never opened. */
export const RESTORE_MARKER: RecordKey = { collection: "@restore", id: "@restore" };

/** Marks a SQLite folder as served, and says whether it already was. Undefined for MongoDB, which servers may share. */
export async function lockDataFolder({ mongodbUri, dataFolder }: StoreOptions): Promise<ServerLock | undefined> {
  return mongodbUri ? undefined : (await import("./sqlite/server-lock.js")).lockForServer(dataFolder);
}

/**
 * Opens the database, and creates it if need be. Only the driver in use is loaded.
 * @throws BirnamError NEWER_FORMAT, UNAVAILABLE, or INVALID_INPUT for a malformed URI.
 */
export async function openStore({ mongodbUri, dataFolder }: StoreOptions): Promise<CopyableStore> {
  const store = mongodbUri
    ? await (await import("./mongo/open.js")).openMongo(mongodbUri)
    : await (await import("./sqlite/open.js")).openSqlite(dataFolder);
  try {
    if ((await store.get(RESTORE_MARKER)) === undefined) return store;
    throw new BirnamError(
      "UNAVAILABLE",
      "A restore into this database has not finished, so its data is incomplete. " +
        "If that restore is no longer running, restore again into a new folder or database.",
    );
  } catch (error) {
    await store.close();
    throw error;
  }
}
