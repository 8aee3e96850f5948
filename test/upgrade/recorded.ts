// Fixtures that scripts/record-format.ts made. When a test of one fails, it is the code that has to change: they stand
// for data that users have.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished } from "vitest";
import { SQLITE_FILE, type StoreOptions } from "../../src/store/index.js";
import { startTestServer, type TestServer } from "../support/server.js";
import { loadMongo } from "./mongo-dump.js";

export class Recording {
  readonly administrator: string;
  /** The same scene twice: all in the log, and nearly all in a snapshot. */
  readonly cases: any[];

  constructor(readonly name: string) {
    ({ administrator: this.administrator, cases: this.cases } = this.json("recorded.json"));
  }

  path(file: string): string {
    return join(import.meta.dirname, "../fixtures", this.name, file);
  }

  json(file: string): any {
    return JSON.parse(readFileSync(this.path(file), "utf8"));
  }

  unzip(file: string): Buffer {
    return gunzipSync(readFileSync(this.path(file)));
  }

  /** Puts the database there as the release left it. */
  async copyTo(place: StoreOptions): Promise<StoreOptions> {
    if (place.mongodbUri) await loadMongo(place.mongodbUri, this.unzip("mongodb.json.gz").toString());
    else writeFileSync(join(place.dataFolder, SQLITE_FILE), this.unzip("birnam.db.gz"));
    return place;
  }
}

export const FORMAT_1 = new Recording("format-1-results");
export const FORMAT_2 = new Recording("format-2");

export async function serve(place: StoreOptions): Promise<TestServer> {
  const host = await startTestServer(place);
  onTestFinished(host.stop);
  return host;
}

/** For `toMatchObject`: the same value, but for rounding. */
export function nearly(value: unknown): any {
  if (typeof value === "number") return expect.closeTo(value, 9);
  if (Array.isArray(value)) return value.map(nearly);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, nearly(inner)]));
}
