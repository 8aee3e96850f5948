import { join } from "node:path";
import Database from "libsql";

const LOCK_FILE = "server.lock";

export interface ServerLock {
  /** Another server was already running on the folder. */
  shared: boolean;
  release(): void;
}

/**
 * Finds out whether another server uses the data folder, and marks it as used. Each server keeps a read transaction open
 * on an empty SQLite file. That is a lock of the operating system, so a server that is killed leaves none behind.
 */
export function lockForServer(folder: string): ServerLock {
  let shared = false;
  let file: Database.Database | undefined;
  try {
    file = new Database(join(folder, LOCK_FILE), { timeout: 0 });
    try {
      file.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE; ROLLBACK");
    } catch (error) {
      shared = String(error).includes("locked");
    }
    file.exec("PRAGMA busy_timeout = 1000; BEGIN; SELECT count(*) FROM sqlite_schema");
  } catch {
    // The lock only serves a warning, so a full disk is no reason to stop the start.
  }
  return { shared, release: () => file?.close() };
}
