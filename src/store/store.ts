/** The highest format that this Birnam opens. A store with a higher one is refused and left untouched. */
export { LATEST_FORMAT as STORE_FORMAT } from "../model/case-file/formats/index.js";

export interface RecordKey {
  collection: string;
  id: string;
}

export interface StoredRecord extends RecordKey {
  /** Whose record this is, so that an owner's records can be listed and removed together. */
  owner: string;
  /** 1 when created, and one more at each write. */
  version: number;
  body: string;
}

export interface RecordQuery {
  collection: string;
  owner?: string;
  /** Only ids that sort after this one. */
  after?: string;
  limit: number;
}

export interface LogEntry {
  /** 1 for a log's first entry, with no gaps after it. */
  sequence: number;
  /** What the entry does. Compaction empties it to null. */
  changes: string | null;
  /** The entry's lines in the case's history, which compaction keeps. */
  history: string;
}

export interface LogRange {
  /** Both ends are exclusive. */
  after?: number;
  before?: number;
  limit: number;
  /** Default: oldest first. */
  newestFirst?: boolean;
}

/**
 * Records written by compare-and-swap, and append-only logs. Text may be of any length.
 * A write that has resolved survives a crash. When the database cannot be reached or written,
 * a call rejects within seconds with UNAVAILABLE, and a write may or may not have happened.
 *
 * `get` reflects every write that was acknowledged before it began, on any server. Other reads reflect at least what
 * this store has read or written before. They can miss another server's write while a replica set has two primaries.
 */
export interface Store {
  get(key: RecordKey): Promise<StoredRecord | undefined>;
  /** In order of id. */
  list(query: RecordQuery): Promise<StoredRecord[]>;
  /** Writes only if the stored version is `record.version - 1` (or there is none, for version 1), and says whether. */
  put(record: StoredRecord): Promise<boolean>;
  remove(key: RecordKey): Promise<void>;

  /** Writes only if the log has no entry with this sequence, and says whether. */
  append(log: string, entry: LogEntry): Promise<boolean>;
  /** Whether an append was lately refused at this sequence or a later one. It is only a hint, for taking turns. */
  wasContested(log: string, from: number): Promise<boolean>;
  read(log: string, range: LogRange): Promise<LogEntry[]>;
  /**
   * Whether `read` can show an entry before it is on the disk, as a standalone MongoDB does. To build on one that a
   * crash then takes back would leave a gap in the log.
   */
  readsRunAhead(): boolean;
  /** As `read`, without fetching the changes. */
  readHistory(log: string, range: LogRange): Promise<Omit<LogEntry, "changes">[]>;
  /** 0 for a log with no entries. */
  lastSequence(log: string): Promise<number>;
  /** Empties the changes up to a sequence, inclusive. The entries stay, so no sequence can be written twice. */
  compact(log: string, through: number): Promise<void>;

  /**
   * Raises the store's format to at least this, so that a Birnam too old for it refuses to open the store. Call it
   * before writing data of that format. A new store has format 1, and a format never falls.
   */
  raiseFormat(format: number): Promise<void>;

  /** Removes the owner's records and the log of the same name. */
  erase(owner: string): Promise<void>;
  /** Rejects unless the database can be written now. */
  checkWritable(): Promise<void>;
  close(): Promise<void>;
}

export type RecordVersion = Pick<StoredRecord, "collection" | "id" | "version">;

/** What backing up and restoring need beyond `Store`. */
export interface CopyableStore extends Store {
  /** Read afresh, since another server may have raised it. */
  readFormat(): Promise<number>;
  /** Everyone who has a record or a log, in no particular order. */
  owners(): Promise<string[]>;
  /** The owner's records in all collections, without their bodies. */
  versionsOf(owner: string): Promise<RecordVersion[]>;
  /** Writes a record at whatever version it has, unless its key is taken, and says whether. */
  insert(record: StoredRecord): Promise<boolean>;
}

/** The embedded database's name within the data folder. */
export const SQLITE_FILE = "birnam.db";
