import Database from "libsql";
import { BUSY_TIMEOUT_MS, type Command } from "./writer.js";

/** A connection of its own, which sees only what is committed and never waits for a writer. */
export class Reader {
  private readonly connection: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();

  constructor(path: string) {
    this.connection = new Database(path, { timeout: BUSY_TIMEOUT_MS });
  }

  /** libsql cuts text short at a NUL character, so select text as a BLOB: it is decoded here. */
  rows<Row>(...[sql, ...values]: Command): Row[] {
    const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
    this.statements.set(sql, statement);
    const rows = statement.all(values) as Record<string, unknown>[];
    for (const row of rows) {
      for (const [column, value] of Object.entries(row)) {
        if (typeof value === "object" && value !== null) row[column] = Buffer.from(value as ArrayBuffer).toString();
      }
    }
    return rows as Row[];
  }

  /** SQLite's `user_version`, which holds the store's format. It is 0 in a new file. */
  userVersion(): number {
    return this.rows<{ user_version: number }>("PRAGMA user_version")[0]?.user_version ?? 0;
  }

  close(): void {
    this.statements.clear();
    this.connection.close();
  }
}

export const textColumns = (...names: string[]): string =>
  names.map((name) => `CAST(${name} AS BLOB) AS ${name}`).join(", ");
