import mongoose, { type ConnectOptions } from "mongoose";
import { BirnamError } from "../../model/index.js";
import { checkFormat } from "../faults.js";
import { describeWithoutSecrets } from "../secrets.js";
import { type CopyableStore, STORE_FORMAT } from "../store.js";
import { ABOUT, defineModels } from "./models.js";
import { MongoStore } from "./mongo-store.js";

/** What the store promises depends on these, so they take the place of any in the URI. */
const SETTINGS: ConnectOptions = {
  writeConcern: { w: "majority", journal: true, wtimeoutMS: 4000 },
  readConcern: { level: "majority" },
  readPreference: "primary",
  serverSelectionTimeoutMS: 3000,
  connectTimeoutMS: 3000,
  socketTimeoutMS: 5000,
  waitQueueTimeoutMS: 5000,
  // A second try would double the wait on a server that has stopped answering. Callers try again anyway.
  retryReads: false,
};

/** The driver lets a URI's parts of a concern or a preference, such as `journal=false`, overrule the whole. */
const PARTS_OF_SETTINGS = /^(w|j|journal|fsync|wtimeout(MS)?|read(Concern|Preference)\w*|maxStalenessSeconds)=/i;

function withoutOwnSettings(uri: string): string {
  return uri.replace(/\?(.*)/s, (_, query: string) => {
    const kept = query.split("&").filter((option) => !PARTS_OF_SETTINGS.test(option));
    return kept.length === 0 ? "" : `?${kept.join("&")}`;
  });
}

export async function openMongo(uri: string): Promise<CopyableStore> {
  const namesDatabase = /^[^/]*\/\/[^/]*\/[^?]/.test(uri);
  const connection = mongoose.createConnection();
  try {
    await connection.openUri(withoutOwnSettings(uri), { ...SETTINGS, ...(namesDatabase ? {} : { dbName: "birnam" }) });
    const models = defineModels(connection);
    const about = await models.about.findOne(ABOUT).lean();
    checkFormat(about?.format ?? STORE_FORMAT, "The MongoDB database");
    // Compare-and-swap rests on the unique indexes.
    await Promise.all([models.records.createIndexes(), models.entries.createIndexes(), models.parts.createIndexes()]);
    if (about === null) await models.about.updateOne(ABOUT, { $max: { format: STORE_FORMAT } }, { upsert: true });
    return new MongoStore(connection, models, uri);
  } catch (error) {
    await connection.destroy().catch(() => {});
    if (error instanceof BirnamError) throw error;
    const code = /Parse|InvalidArgument|URIError/.test((error as Error).name) ? "INVALID_INPUT" : "UNAVAILABLE";
    // A URI that cannot be parsed may be quoted in pieces, and no piece can be told from a password.
    const reason = code === "INVALID_INPUT" ? "it is not a valid MongoDB address." : describeWithoutSecrets(error, uri);
    throw new BirnamError(code, `The database at MONGODB_URI cannot be opened: ${reason}`);
  }
}
