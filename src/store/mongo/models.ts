import { type Connection, type Model, Schema } from "mongoose";

/** Text itself or, when it is too long for one document, where to find its parts. */
export type StoredText = string | { text: string; parts: number };

export interface RecordDocument {
  /** The record's collection and id: mongoose reserves both of those names. */
  kind: string;
  key: string;
  owner: string;
  version: number;
  body: StoredText;
}

export interface EntryDocument {
  log: string;
  sequence: number;
  changes: StoredText | null;
  history: StoredText;
  /** Present until the changes are emptied, so that compaction need not walk the whole log. */
  toCompact?: true;
  /** Another server tried to append at this sequence. Release 1.0.0 ignores it, and a backup leaves it out. */
  contested?: true;
}

export interface PartDocument {
  owner: string;
  text: string;
  index: number;
  bytes: Buffer;
}

interface AboutDocument {
  _id: string;
  format: number;
  writes: number;
}

export interface Models {
  records: Model<RecordDocument>;
  entries: Model<EntryDocument>;
  parts: Model<PartDocument>;
  about: Model<AboutDocument>;
}

export const ABOUT = { _id: "birnam" };

export function defineModels(connection: Connection): Models {
  // Nothing is created until the stored format has been checked.
  const options = { versionKey: false, autoIndex: false, autoCreate: false, bufferCommands: false } as const;
  const { Mixed } = Schema.Types;
  const records = new Schema<RecordDocument>(
    { kind: String, key: String, owner: String, version: Number, body: Mixed },
    options,
  )
    .index({ kind: 1, key: 1 }, { unique: true })
    .index({ owner: 1, kind: 1, key: 1 });
  const entries = new Schema<EntryDocument>(
    { log: String, sequence: Number, changes: Mixed, history: Mixed, toCompact: Boolean, contested: Boolean },
    options,
  )
    .index({ log: 1, sequence: 1 }, { unique: true })
    .index({ log: 1, toCompact: 1, sequence: 1 }, { partialFilterExpression: { toCompact: true } });
  const parts = new Schema<PartDocument>({ owner: String, text: String, index: Number, bytes: Buffer }, options)
    .index({ text: 1, index: 1 }, { unique: true })
    .index({ owner: 1 });
  const about = new Schema<AboutDocument>({ _id: String, format: Number, writes: Number }, options);
  return {
    records: connection.model("Record", records, "records"),
    entries: connection.model("Entry", entries, "entries"),
    parts: connection.model("Part", parts, "parts"),
    about: connection.model("About", about, "about"),
  };
}
