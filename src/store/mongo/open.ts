import mongoose, { type Connection, type ConnectOptions } from "mongoose";
import { BirnamError } from "../../model/index.js";
import { checkFormat } from "../../model/case-file/formats/index.js";
import { describeWithoutSecrets } from "../secrets.js";
import type { CopyableStore } from "../store.js";
import { failWritesOnClose } from "./driver-fix.js";
import { ABOUT, defineModels } from "./models.js";
import { MongoStore } from "./mongo-store.js";
import { ReadBarrier } from "./read-barrier.js";

/** The store's durability and timeouts depend on these, so they override any in the URI. */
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
  ...failWritesOnClose(),
};

/** MongoDB 8 leaves a majority write's wait for the journal to replication, so a standalone server skips the wait. */
const STANDALONE_SETTINGS: ConnectOptions = { writeConcern: { w: 1, journal: true } };

/** URI options such as `journal=false`, which the driver would let override a whole concern or read preference above. */
const OVERRIDING_OPTIONS = /^(w|j|journal|fsync|wtimeout(MS)?|read(Concern|Preference)\w*|maxStalenessSeconds)=/i;

function withoutOverridingOptions(uri: string): string {
  return uri.replace(/\?(.*)/s, (_, query: string) => {
    const kept = query.split("&").filter((option) => !OVERRIDING_OPTIONS.test(option));
    return kept.length === 0 ? "" : `?${kept.join("&")}`;
  });
}

async function isStandalone(connection: Connection): Promise<boolean> {
  const hello = await connection.getClient().db("admin").command({ hello: 1 });
  const isRouter = hello.msg === "isdbgrid";
  return hello.setName === undefined && !isRouter;
}

async function connect(connection: Connection, uri: string): Promise<{ standalone: boolean }> {
  const namesDatabase = /^[^/]*\/\/[^/]*\/[^?]/.test(uri);
  const settings = { ...SETTINGS, ...(namesDatabase ? {} : { dbName: "birnam" }) };
  await connection.openUri(uri, settings);
  if (!(await isStandalone(connection))) return { standalone: false };
  // A client's write concern is fixed when it connects.
  await connection.close();
  await connection.openUri(uri, { ...settings, ...STANDALONE_SETTINGS });
  return { standalone: true };
}

export async function openMongo(uri: string): Promise<CopyableStore> {
  const connection = mongoose.createConnection();
  try {
    const { standalone } = await connect(connection, withoutOverridingOptions(uri));
    const models = defineModels(connection);
    const barrier = standalone ? undefined : new ReadBarrier(connection, models.about);
    await barrier?.confirm();
    const about = await models.about.findOne(ABOUT).lean();
    checkFormat(about?.format ?? 1, "The MongoDB database");
    // Compare-and-swap relies on the unique indexes.
    await Promise.all([models.records.createIndexes(), models.entries.createIndexes(), models.parts.createIndexes()]);
    if (about === null) await models.about.updateOne(ABOUT, { $max: { format: 1 } }, { upsert: true });
    return new MongoStore(connection, models, uri, barrier);
  } catch (error) {
    await connection.destroy().catch(() => {});
    if (error instanceof BirnamError) throw error;
    const code = /Parse|InvalidArgument|URIError/.test((error as Error).name) ? "INVALID_INPUT" : "UNAVAILABLE";
    // A URI that cannot be parsed may be quoted in pieces, and no piece can be told from a password.
    const reason = code === "INVALID_INPUT" ? "it is not a valid MongoDB address." : describeWithoutSecrets(error, uri);
    throw new BirnamError(code, `The database at MONGODB_URI cannot be opened: ${reason}`);
  }
}
