import type { Connection } from "mongoose";
import { checkText, unavailable } from "../errors.js";
import { describeWithoutSecrets } from "../secrets.js";
import type {
  CopyableStore,
  LogEntry,
  LogRange,
  RecordKey,
  RecordQuery,
  RecordVersion,
  StoredRecord,
} from "../store.js";
import { LongTexts, TextReplaced } from "./long-texts.js";
import { ABOUT, type EntryDocument, type Models, type RecordDocument } from "./models.js";
import type { ReadBarrier } from "./read-barrier.js";

const DUPLICATE_KEY = 11000;
const READ_ATTEMPTS = 10;
/** Longer than the sum of the driver's own timeouts. */
const DEADLINE_MS = 20_000;
/** Entries removed by one command, so that none outlasts the time limit. */
const ERASE_STEP = 10_000;

export class MongoStore implements CopyableStore {
  private readonly texts: LongTexts;
  private readonly running = new Set<Promise<unknown>>();
  private closing?: Promise<void>;
  /** The stored format is at least this. */
  private knownFormat = 1;

  constructor(
    private readonly connection: Connection,
    private readonly models: Models,
    private readonly uri: string,
    /** Left out for a standalone server, whose reads never lag. */
    private readonly barrier?: ReadBarrier,
  ) {
    this.texts = new LongTexts(models.parts);
  }

  get({ collection, id }: RecordKey): Promise<StoredRecord | undefined> {
    return this.readingLatest(async () => {
      const found = await this.models.records.findOne({ kind: collection, key: id }).lean();
      return found === null ? undefined : this.toRecord(found);
    });
  }

  list({ collection, owner, after, limit }: RecordQuery): Promise<StoredRecord[]> {
    return this.reading(async () => {
      // To MongoDB a limit of 0 means none.
      if (limit === 0) return [];
      const query = this.models.records.find({ kind: collection, ...(owner === undefined ? {} : { owner }) });
      if (after !== undefined) query.find({ key: { $gt: after } });
      const found = await query.sort({ key: 1 }).limit(limit).lean();
      return Promise.all(found.map((document) => this.toRecord(document)));
    });
  }

  async put(record: StoredRecord): Promise<boolean> {
    const { collection, id, owner, version } = record;
    if (version === 1) return this.insert(record);
    checkText(collection, id, owner, record.body);
    return this.attempt(async () => {
      const body = await this.texts.save(owner, record.body);
      const replaced = await this.models.records
        .findOneAndUpdate({ kind: collection, key: id, version: version - 1 }, { $set: { owner, version, body } })
        .select("body.text")
        .lean();
      await this.texts.drop(replaced === null ? body : replaced.body);
      return replaced !== null;
    });
  }

  async insert({ collection, id, owner, version, body: text }: StoredRecord): Promise<boolean> {
    checkText(collection, id, owner, text);
    return this.attempt(async () => {
      const body = await this.texts.save(owner, text);
      const written = await insertUnlessDuplicate(
        this.models.records.create({ kind: collection, key: id, owner, version, body }),
      );
      if (!written) await this.texts.drop(body);
      return written;
    });
  }

  remove({ collection, id }: RecordKey): Promise<void> {
    return this.attempt(async () => {
      const query = this.models.records.findOneAndDelete({ kind: collection, key: id });
      await this.texts.drop((await query.select("body.text").lean())?.body);
    });
  }

  async append(log: string, entry: LogEntry): Promise<boolean> {
    checkText(log, entry.changes, entry.history);
    return this.attempt(async () => {
      const changes = entry.changes === null ? null : await this.texts.save(log, entry.changes);
      const history = await this.texts.save(log, entry.history);
      const document: EntryDocument = { log, sequence: entry.sequence, changes, history };
      if (changes !== null) document.toCompact = true;
      if (await insertUnlessDuplicate(this.models.entries.create(document))) return true;
      this.markContested(log, entry.sequence);
      await this.texts.drop(changes, history);
      return false;
    });
  }

  wasContested(log: string, from: number): Promise<boolean> {
    const marked = { log, sequence: { $gte: from }, contested: true } as const;
    return this.attempt(async () => (await this.models.entries.exists(marked)) !== null);
  }

  read(log: string, range: LogRange): Promise<LogEntry[]> {
    return this.entries(log, range, "sequence changes history", async ({ sequence, changes, history }) => ({
      sequence,
      changes: changes === null ? null : await this.texts.load(changes),
      history: await this.texts.load(history),
    }));
  }

  /** A replica set's majority reads show only what a majority has journaled. */
  readsRunAhead(): boolean {
    return this.barrier === undefined;
  }

  readHistory(log: string, range: LogRange): Promise<Omit<LogEntry, "changes">[]> {
    return this.entries(log, range, "sequence history", async ({ sequence, history }) => ({
      sequence,
      history: await this.texts.load(history),
    }));
  }

  lastSequence(log: string): Promise<number> {
    return this.reading(() => this.findLastSequence(log));
  }

  compact(log: string, through: number): Promise<void> {
    return this.attempt(async () => {
      const { entries } = this.models;
      const due = { log, toCompact: true, sequence: { $lte: through } } as const;
      const long = await entries.find({ ...due, "changes.text": { $exists: true } }, "changes").lean();
      await entries.updateMany(due, { $set: { changes: null }, $unset: { toCompact: true } });
      await this.texts.drop(...long.map(({ changes }) => changes));
    });
  }

  /** Records go first: if this is cut short, what is left is a log that nothing refers to. */
  erase(owner: string): Promise<void> {
    // It reads how much is left.
    return this.reading(async () => {
      await this.models.records.deleteMany({ owner });
      for (let last; (last = await this.findLastSequence(owner)) > 0;) {
        await this.models.entries.deleteMany({ log: owner, sequence: { $gt: last - ERASE_STEP } });
      }
      await this.models.parts.deleteMany({ owner });
    });
  }

  owners(): Promise<string[]> {
    return this.readingLatest(async () => {
      const { records, entries } = this.models;
      return [...new Set([...(await records.distinct("owner")), ...(await entries.distinct("log"))])];
    });
  }

  versionsOf(owner: string): Promise<RecordVersion[]> {
    return this.reading(async () => {
      const found = await this.models.records.find({ owner }, "kind key version").lean();
      return found.map(({ kind, key, version }) => ({ collection: kind, id: key, version }));
    });
  }

  readFormat(): Promise<number> {
    return this.readingLatest(async () => (await this.models.about.findOne(ABOUT).lean())?.format ?? 1);
  }

  async raiseFormat(format: number): Promise<void> {
    if (format <= this.knownFormat) return;
    await this.attempt(async () => {
      // Counted as a write, so that it waits for the journal even if another server has just set the same format.
      await this.models.about.updateOne(ABOUT, { $max: { format }, $inc: { writes: 1 } }, { upsert: true });
    });
    this.knownFormat = Math.max(this.knownFormat, format);
  }

  checkWritable(): Promise<void> {
    return this.attempt(async () => {
      await this.models.about.updateOne(ABOUT, { $inc: { writes: 1 } });
    });
  }

  close(): Promise<void> {
    return (this.closing ??= Promise.allSettled(this.running).then(() => this.connection.destroy()));
  }

  /** Not awaited, so that it adds no round trip to a lost append. If it fails, the next lost append marks another entry. */
  private markContested(log: string, sequence: number): void {
    const mark = (): Promise<unknown> =>
      this.models.entries.updateOne({ log, sequence }, { $set: { contested: true } }).exec();
    this.attempt(mark).catch(() => {});
  }

  private async findLastSequence(log: string): Promise<number> {
    return (await this.models.entries.findOne({ log }, "sequence -_id").sort({ sequence: -1 }).lean())?.sequence ?? 0;
  }

  private entries<Entry>(
    log: string,
    { after = 0, before = Number.MAX_SAFE_INTEGER, limit, newestFirst }: LogRange,
    fields: string,
    convert: (document: EntryDocument) => Promise<Entry>,
  ): Promise<Entry[]> {
    return this.reading(async () => {
      if (limit === 0) return [];
      const query = this.models.entries.find({ log, sequence: { $gt: after, $lt: before } }, fields);
      const found = await query
        .sort({ sequence: newestFirst ? -1 : 1 })
        .limit(limit)
        .lean();
      return Promise.all(found.map(convert));
    });
  }

  private async toRecord({ kind, key, owner, version, body }: RecordDocument): Promise<StoredRecord> {
    return { collection: kind, id: key, owner, version, body: await this.texts.load(body) };
  }

  private reading<T>(work: () => Promise<T>): Promise<T> {
    return this.attempt(() => this.barrier?.read(work) ?? work());
  }

  private readingLatest<T>(work: () => Promise<T>): Promise<T> {
    return this.attempt(async () => {
      await this.barrier?.confirm();
      return this.barrier?.read(work) ?? work();
    });
  }

  private async attempt<T>(work: () => Promise<T>): Promise<T> {
    for (let attempts = 1; ; attempts++) {
      const running =
        this.closing === undefined ? withDeadline(work()) : Promise.reject(new Error("The store is closed."));
      this.running.add(running);
      try {
        return await running;
      } catch (error) {
        if (error instanceof TextReplaced && attempts < READ_ATTEMPTS) continue;
        // The driver's error is not kept, because it carries the connection's settings and the refused document.
        throw unavailable(new Error(describeWithoutSecrets(error, this.uri)));
      } finally {
        this.running.delete(running);
      }
    }
  }
}

/** A last resort behind driver-fix.ts: one call that never settled would hold up every later write to its case. */
function withDeadline<T>(call: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("MongoDB did not answer in time.")), DEADLINE_MS);
    void call.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function insertUnlessDuplicate(insertion: Promise<unknown>): Promise<boolean> {
  try {
    await insertion;
    return true;
  } catch (error) {
    if ((error as { code?: unknown }).code === DUPLICATE_KEY) return false;
    throw error;
  }
}
