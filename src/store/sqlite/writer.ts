import Database from "libsql/promise";

export type Value = string | number | null;

interface Statement {
  run(values: Value[]): { changes: number };
}

/** The part of libsql's untyped promise interface that is used here. */
interface Connection {
  exec(sql: string): Promise<void>;
  prepare(sql: string): Promise<Statement>;
  close(): void;
}

/** How long to wait for another process that is writing to the same file. */
export const BUSY_TIMEOUT_MS = 4000;

export type Command = [sql: string, ...values: Value[]];

interface Write {
  commands: () => Command[];
  resolve: (changes: number) => void;
  reject: (error: unknown) => void;
}

/**
 * Group commit: all the writes that arrive while one transaction is being synced to the disk share the next.
 * Waiting for the lock and for the disk happens on libsql's threads, so a slow disk never stops the event loop.
 */
export class Writer {
  private readonly connection: Connection;
  private readonly statements = new Map<string, Statement>();
  private waiting: Write[] = [];
  private draining?: Promise<void>;

  constructor(path: string) {
    this.connection = new Database(path, { timeout: BUSY_TIMEOUT_MS }) as unknown as Connection;
  }

  exec(sql: string): Promise<void> {
    return this.connection.exec(sql);
  }

  /**
   * Runs the commands, all or none, and resolves to the number of rows they changed once that is on the disk.
   * `commands` is called while the write lock is held, so no other process can change what it reads.
   */
  write(commands: () => Command[]): Promise<number> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ commands, resolve, reject });
      this.draining ??= this.drain();
    });
  }

  async close(): Promise<void> {
    await this.draining;
    // Checkpoints the write-ahead log into the main file. If that fails, the next opening reads the log instead.
    await this.exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)").catch(() => {});
    this.statements.clear();
    this.connection.close();
  }

  private async drain(): Promise<void> {
    while (this.waiting.length > 0) {
      let group: Write[] | undefined;
      try {
        await this.exec("BEGIN IMMEDIATE");
        group = this.waiting.splice(0);
        const changes: number[] = [];
        for (const { commands } of group) changes.push(await this.run(commands()));
        await this.exec("COMMIT");
        group.forEach(({ resolve }, index) => resolve(changes[index] ?? 0));
      } catch (error) {
        // After some errors SQLite has rolled back by itself, and refuses to do so again.
        await this.exec("ROLLBACK").catch(() => {});
        for (const { reject } of group ?? this.waiting.splice(0)) reject(error);
      }
    }
    this.draining = undefined;
  }

  private async run(commands: Command[]): Promise<number> {
    let changes = 0;
    for (const [sql, ...values] of commands) {
      const statement = this.statements.get(sql) ?? (await this.connection.prepare(sql));
      this.statements.set(sql, statement);
      changes += statement.run(values).changes;
    }
    return changes;
  }
}
