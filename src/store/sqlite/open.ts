import { mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { BirnamError } from "../../model/index.js";
import { checkFormat } from "../../model/case-file/formats/index.js";
import { type CopyableStore, SQLITE_FILE } from "../store.js";
import { Reader } from "./reader.js";
import { SqliteStore } from "./sqlite-store.js";
import { BUSY_TIMEOUT_MS, Writer } from "./writer.js";

const SCHEMA = `
  BEGIN IMMEDIATE;
  CREATE TABLE IF NOT EXISTS records (
    collection TEXT NOT NULL, id TEXT NOT NULL, owner TEXT NOT NULL, version INTEGER NOT NULL, body TEXT NOT NULL,
    PRIMARY KEY (collection, id)
  );
  CREATE INDEX IF NOT EXISTS records_by_owner ON records (owner, collection, id);
  CREATE TABLE IF NOT EXISTS entries (
    log TEXT NOT NULL, sequence INTEGER NOT NULL, history TEXT NOT NULL, changes TEXT,
    PRIMARY KEY (log, sequence)
  );
  CREATE INDEX IF NOT EXISTS entries_to_compact ON entries (log, sequence) WHERE changes IS NOT NULL;
  CREATE TABLE IF NOT EXISTS probe (id INTEGER PRIMARY KEY, writes INTEGER NOT NULL);
  COMMIT;`;

const LOCK_RETRY_MS = 20;

// On macOS only fullfsync reaches the disk itself.
const SETTINGS = "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA journal_size_limit = 16777216";

export async function openSqlite(folder: string): Promise<CopyableStore> {
  const path = resolve(join(folder, SQLITE_FILE));
  let reader: Reader | undefined;
  let writer: Writer | undefined;
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    reader = new Reader(path);
    const format = reader.userVersion();
    checkFormat(format, `The data in ${folder}`);
    writer = new Writer(path);
    await useWriteAheadLog(writer);
    await writer.exec(SETTINGS);
    const store = new SqliteStore(reader, writer);
    if (format === 0) {
      await writer.exec(SCHEMA);
      await store.raiseFormat(1);
    }
    return store;
  } catch (error) {
    reader?.close();
    await writer?.close();
    if (error instanceof BirnamError) throw error;
    throw new BirnamError("UNAVAILABLE", `${path} cannot be opened: ${(error as Error).message}`);
  }
}

/** When two processes make this switch at once, SQLite refuses one of them without waiting. */
async function useWriteAheadLog(writer: Writer): Promise<void> {
  const deadline = Date.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      return await writer.exec("PRAGMA journal_mode = WAL");
    } catch (error) {
      if (Date.now() > deadline || !String(error).includes("locked")) throw error;
      await delay(LOCK_RETRY_MS);
    }
  }
}
