import { afterAll, beforeAll, describe, onTestFinished } from "vitest";
import { openStore, type StoreOptions } from "../../src/store/index.js";
import { scratchFolder } from "../support/cli.js";
import { describeWith } from "../support/needs.js";
import { hasMongo, type Mongo, useMongo } from "../support/services.js";

export type NewPlace = () => StoreOptions;

export const sqlitePlace: NewPlace = () => ({ dataFolder: scratchFolder() });

export function describeOnMongo(title: string, suite: (newPlace: NewPlace) => void) {
  describeWith("MongoDB", hasMongo, title, () => {
    let mongo: Mongo;
    beforeAll(async () => void (mongo = await useMongo()));
    afterAll(() => mongo.stop());
    suite(() => ({ mongodbUri: mongo.newDatabase(), dataFolder: scratchFolder() }));
  });
}

export function describeOnBoth(title: string, suite: (newPlace: NewPlace) => void) {
  describe(`${title} on SQLite`, () => suite(sqlitePlace));
  describeOnMongo(`${title} on MongoDB`, suite);
}

/** A store that is closed when the test ends. */
export async function open(place: StoreOptions) {
  const store = await openStore(place);
  onTestFinished(() => store.close());
  return store;
}

export const record = (id: string, rest = {}) => ({ collection: "c", id, owner: "o", version: 1, body: id, ...rest });
export const entry = (sequence: number, rest = {}) => ({
  sequence,
  changes: `c${sequence}`,
  history: `h${sequence}`,
  ...rest,
});
export const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
export const ALL = { limit: 1_000_000 };

export async function contentsOf(store) {
  const owners = (await store.owners()).sort().map(async (owner) => {
    const records = await Promise.all((await store.versionsOf(owner)).map((key) => store.get(key)));
    records.sort((a, b) => `${a.collection}/${a.id}`.localeCompare(`${b.collection}/${b.id}`));
    return { owner, records, entries: await store.read(owner, ALL) };
  });
  return Promise.all(owners);
}

/** The stored fixtures hold exactly this, so it must not change. */
export async function fillWithSample(store) {
  await store.put(record("plain"));
  await store.put(record("plain", { version: 2, body: "two\nlines\u2028\0😀" }));
  await store.put(record("__proto__", { collection: "other", owner: "no log" }));
  await Promise.all(upTo(250).map((sequence) => store.append("o", entry(sequence))));
  await store.compact("o", 100);
  await store.append("no records", entry(1));
}
