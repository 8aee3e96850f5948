// A MongoDB database as text, with its documents and indexes exactly as a release left them.
import mongoose from "mongoose";

const { EJSON } = mongoose.mongo.BSON;

async function withDatabase<T>(uri: string, work: (database: mongoose.mongo.Db) => Promise<T>): Promise<T> {
  const connection = await mongoose.createConnection(uri).asPromise();
  return work(connection.db!).finally(() => connection.close());
}

export function dumpMongo(uri: string): Promise<string> {
  return withDatabase(uri, async (database) => {
    const collections = (await database.collections()).map(async (collection) => ({
      name: collection.collectionName,
      indexes: await collection.indexes(),
      documents: await collection.find().toArray(),
    }));
    return EJSON.stringify(await Promise.all(collections));
  });
}

export function loadMongo(uri: string, dump: string): Promise<void> {
  return withDatabase(uri, async (database) => {
    for (const { name, indexes, documents } of EJSON.parse(dump)) {
      const collection = await database.createCollection(name);
      await collection.createIndexes(indexes);
      if (documents.length > 0) await collection.insertMany(documents);
    }
  });
}
