import { checkText, unavailable } from "../errors.js";
import type {
  CopyableStore,
  LogEntry,
  LogRange,
  RecordKey,
  RecordQuery,
  RecordVersion,
  StoredRecord,
} from "../store.js";
import { type Reader, textColumns } from "./reader.js";
import type { Command, Writer } from "./writer.js";

const RECORDS = `SELECT version, ${textColumns("collection", "id", "owner", "body")} FROM records`;

export class SqliteStore implements CopyableStore {
  private closing?: Promise<void>;
  /** The highest that this process has asked for. */
  private requestedFormat = 0;

  constructor(
    private readonly reader: Reader,
    private readonly writer: Writer,
  ) {}

  async get({ collection, id }: RecordKey): Promise<StoredRecord | undefined> {
    return this.rows<StoredRecord>(`${RECORDS} WHERE records.collection = ? AND records.id = ?`, collection, id)[0];
  }

  async list({ collection, owner, after, limit }: RecordQuery): Promise<StoredRecord[]> {
    const ids = after === undefined ? "records.id >= ?" : "records.id > ?";
    const owned = owner === undefined ? "" : "AND records.owner = ?";
    return this.rows(
      `${RECORDS} WHERE records.collection = ? AND ${ids} ${owned} ORDER BY records.id LIMIT ?`,
      collection,
      after ?? "",
      ...(owner === undefined ? [] : [owner]),
      limit,
    );
  }

  async put(record: StoredRecord): Promise<boolean> {
    const { collection, id, owner, version, body } = record;
    if (version === 1) return this.insert(record);
    checkText(collection, id, owner, body);
    const sql = "UPDATE records SET owner = ?, version = ?, body = ? WHERE collection = ? AND id = ? AND version = ?";
    return this.write([sql, owner, version, body, collection, id, version - 1]);
  }

  async insert({ collection, id, owner, version, body }: StoredRecord): Promise<boolean> {
    checkText(collection, id, owner, body);
    const sql = "INSERT INTO records VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING";
    return this.write([sql, collection, id, owner, version, body]);
  }

  async remove({ collection, id }: RecordKey): Promise<void> {
    await this.write(["DELETE FROM records WHERE collection = ? AND id = ?", collection, id]);
  }

  async append(log: string, { sequence, changes, history }: LogEntry): Promise<boolean> {
    checkText(log, changes, history);
    return this.write([
      "INSERT INTO entries VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
      log,
      sequence,
      history,
      changes,
    ]);
  }

  /** SQLite is for one server, which has nobody to take turns with. */
  async wasContested(): Promise<boolean> {
    return false;
  }

  async read(log: string, range: LogRange): Promise<LogEntry[]> {
    return this.entries(log, range, textColumns("changes", "history"));
  }

  readsRunAhead(): boolean {
    return false;
  }

  async readHistory(log: string, range: LogRange): Promise<Omit<LogEntry, "changes">[]> {
    return this.entries(log, range, textColumns("history"));
  }

  async lastSequence(log: string): Promise<number> {
    const sql = "SELECT sequence FROM entries WHERE log = ? ORDER BY sequence DESC LIMIT 1";
    return this.rows<{ sequence: number }>(sql, log)[0]?.sequence ?? 0;
  }

  async compact(log: string, through: number): Promise<void> {
    const sql = `UPDATE entries INDEXED BY entries_to_compact SET changes = NULL
      WHERE log = ? AND sequence <= ? AND changes IS NOT NULL`;
    await this.write([sql, log, through]);
  }

  async erase(owner: string): Promise<void> {
    await this.write(["DELETE FROM records WHERE owner = ?", owner], ["DELETE FROM entries WHERE log = ?", owner]);
  }

  async owners(): Promise<string[]> {
    const all = "SELECT DISTINCT owner FROM records UNION SELECT DISTINCT log FROM entries";
    return this.rows<{ owner: string }>(`SELECT ${textColumns("owner")} FROM (${all})`).map(({ owner }) => owner);
  }

  async versionsOf(owner: string): Promise<RecordVersion[]> {
    return this.rows(`SELECT version, ${textColumns("collection", "id")} FROM records WHERE owner = ?`, owner);
  }

  async readFormat(): Promise<number> {
    return this.query(() => this.reader.userVersion());
  }

  async raiseFormat(format: number): Promise<void> {
    if (format <= (await this.readFormat())) return;
    // Two requests may share a transaction, in which the reader does not yet see the first.
    this.requestedFormat = Math.max(this.requestedFormat, format);
    await this.transact(() => [[`PRAGMA user_version = ${Math.max(this.requestedFormat, this.reader.userVersion())}`]]);
  }

  async checkWritable(): Promise<void> {
    await this.write(["INSERT INTO probe VALUES (1, 1) ON CONFLICT DO UPDATE SET writes = writes + 1"]);
  }

  close(): Promise<void> {
    // The writer goes first, since a write that is still queued may read.
    return (this.closing ??= this.writer.close().finally(() => this.reader.close()));
  }

  private entries<Entry>(log: string, { after, before, limit, newestFirst }: LogRange, columns: string): Entry[] {
    const sql = `SELECT sequence, ${columns} FROM entries WHERE log = ? AND sequence > ? AND sequence < ?
      ORDER BY sequence ${newestFirst ? "DESC" : "ASC"} LIMIT ?`;
    return this.rows(sql, log, after ?? 0, before ?? Number.MAX_SAFE_INTEGER, limit);
  }

  private rows<Row>(...command: Command): Row[] {
    return this.query(() => this.reader.rows(...command));
  }

  private query<T>(read: () => T): T {
    try {
      this.checkOpen();
      return read();
    } catch (error) {
      throw unavailable(error);
    }
  }

  private write(...commands: Command[]): Promise<boolean> {
    return this.transact(() => commands);
  }

  /** Says whether any row changed. */
  private async transact(commands: () => Command[]): Promise<boolean> {
    try {
      this.checkOpen();
      return (await this.writer.write(commands)) > 0;
    } catch (error) {
      throw unavailable(error);
    }
  }

  // libsql aborts the whole process when a closed connection is used.
  private checkOpen(): void {
    if (this.closing !== undefined) throw new Error("The store is closed.");
  }
}
