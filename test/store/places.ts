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
