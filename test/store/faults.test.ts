import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import Database from "libsql";
import mongoose from "mongoose";
import { describe, expect, it, onTestFinished } from "vitest";
import { openStore, restore, SQLITE_FILE, STORE_FORMAT } from "../../src/store/index.js";
import { describeWithoutSecrets } from "../../src/store/secrets.js";
import { describeWith, findProgram } from "../support/needs.js";
import { freePort, mongod, startMongod } from "../support/services.js";
import { ALL, contentsOf, describeOnMongo, entry, fillWithSample, open, record, sqlitePlace, upTo } from "./places.js";

const UNAVAILABLE = { code: "UNAVAILABLE" };

describe("The SQLite file", () => {
  it("keeps every acknowledged entry of a process that is killed while another writes beside it", async () => {
    const place = sqlitePlace();
    const args = [
      "--import",
      import.meta.resolve("tsx"),
      join(import.meta.dirname, "writing-process.ts"),
      place.dataFolder,
    ];
    const writer = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
    onTestFinished(() => void writer.kill("SIGKILL"));
    let output = "";
    writer.stdout.on("data", (chunk) => (output += chunk));
    await once(writer.stdout, "data");
    const store = await open(place);
    for (const sequence of upTo(20)) expect(await store.append("beside", entry(sequence))).toBe(true);
    writer.kill("SIGKILL");
    await once(writer, "close");
    await store.close();
    const reopened = await open(place);
    const acknowledged = output.trim().split("\n").length;
    expect(await reopened.read("killed", { limit: acknowledged })).toEqual(upTo(acknowledged).map((n) => entry(n)));
    expect(await reopened.lastSequence("beside")).toBe(20);
  });

  it("is waited for without holding up the event loop or readers, and takes waiting writes in one commit", async () => {
    const place = sqlitePlace();
    const store = await open(place);
    const other = new Database(join(place.dataFolder, SQLITE_FILE));
    other.exec("PRAGMA wal_checkpoint(TRUNCATE); BEGIN IMMEDIATE");
    const writes = Promise.all(upTo(100).map((log) => store.append(String(log), entry(1))));
    await new Promise(setImmediate);
    expect(await store.lastSequence("1")).toBe(0);
    other.exec("COMMIT");
    expect(await writes).not.toContain(false);
    // Each commit adds at least one page to the write-ahead log.
    expect((other.prepare("PRAGMA wal_checkpoint").all()[0] as any).log).toBeLessThan(20);
    other.close();
  });

  it("is refused and left untouched when its format is newer", async () => {
    const place = sqlitePlace();
    const path = join(place.dataFolder, SQLITE_FILE);
    const newer = new Database(path);
    newer.exec(`CREATE TABLE future (a); PRAGMA user_version = ${STORE_FORMAT + 1}`);
    newer.close();
    const before = readFileSync(path);
    await expect(openStore(place)).rejects.toMatchObject({ code: "NEWER_FORMAT" });
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it("is named in the error, and left untouched, when it is not a database", async () => {
    const place = sqlitePlace();
    const path = join(place.dataFolder, SQLITE_FILE);
    writeFileSync(path, "not a database ".repeat(100));
    await expect(openStore(place)).rejects.toMatchObject({ ...UNAVAILABLE, message: expect.stringContaining(path) });
    await expect(openStore({ dataFolder: path })).rejects.toMatchObject(UNAVAILABLE);
    expect(readFileSync(path, "utf8")).toBe("not a database ".repeat(100));
  });

  it("still opens in format 1, as does a backup", async () => {
    const fixtures = join(import.meta.dirname, "format-1");
    const [copied, restored, fresh] = [sqlitePlace(), sqlitePlace(), await open(sqlitePlace())];
    cpSync(join(fixtures, SQLITE_FILE), join(copied.dataFolder, SQLITE_FILE));
    await restore(join(fixtures, "sample.backup"), restored);
    await fillWithSample(fresh);
    expect(await contentsOf(await open(copied))).toEqual(await contentsOf(fresh));
    expect(await contentsOf(await open(restored))).toEqual(await contentsOf(fresh));
  });
});

// A limit on this process's file size makes the system refuse writes, as a full disk does, and needs no root.
describeWith("prlimit", findProgram("prlimit"), "With no room on the disk, SQLite", () => {
  const limitFiles = (size: string) => void execFileSync("prlimit", [`--pid=${process.pid}`, `--fsize=${size}:`]);

  it("fails writes, still reads, and recovers without being reopened", async () => {
    const store = await open(sqlitePlace());
    await store.append("log", entry(1));
    try {
      limitFiles("1");
      const writes = [
        store.append("log", entry(2)),
        store.put(record("large", { body: "x".repeat(5_000_000) })),
        store.checkWritable(),
      ];
      await Promise.all(writes.map((write) => expect(write).rejects.toMatchObject(UNAVAILABLE)));
      await expect(store.append("log", entry(2))).rejects.toMatchObject(UNAVAILABLE);
      await expect(store.checkWritable()).rejects.toMatchObject(UNAVAILABLE);
      expect(await store.read("log", ALL)).toEqual([entry(1)]);
    } finally {
      limitFiles("unlimited");
    }
    await store.checkWritable();
    expect(await store.append("log", entry(2))).toBe(true);
    expect(await store.put(record("large"))).toBe(true);
    expect(await store.read("log", ALL)).toEqual([entry(1), entry(2)]);
  });
});

describeOnMongo("A MongoDB database", (newPlace) => {
  async function lookInto(place) {
    const connection = await mongoose.createConnection(place.mongodbUri).asPromise();
    onTestFinished(() => connection.close());
    return connection;
  }

  it("is refused and left untouched when its format is newer", async () => {
    const place = newPlace();
    const database = await lookInto(place);
    const about = { _id: "birnam", format: STORE_FORMAT + 1 } as any;
    await database.collection("about").insertOne(about);
    await expect(openStore(place)).rejects.toMatchObject({ code: "NEWER_FORMAT" });
    expect((await database.listCollections()).map(({ name }) => name)).toEqual(["about"]);
    expect(await database.collection("about").find().toArray()).toEqual([about]);
  });

  it.for([
    "journal=false",
    "w=0&J=false&wtimeoutMS=0",
    "readConcernLevel=local",
    "readPreference=secondary&maxStalenessSeconds=90",
  ])("is written and read durably although its URI says %s", async (options) => {
    const place = newPlace();
    const mongodbUri = `${place.mongodbUri}${place.mongodbUri.includes("?") ? "&" : "?"}${options}&appName=kept`;
    const store = await open({ ...place, mongodbUri });
    const { setName } = await (await lookInto(place)).db!.command({ hello: 1 });
    expect((store as any).connection.getClient().options).toMatchObject({
      writeConcern: setName === undefined ? { w: 1, j: true } : { w: "majority", j: true, wtimeout: 4000 },
      readConcern: { level: "majority" },
      readPreference: { mode: "primary" },
      appName: "kept",
    });
    expect([await store.append("log", entry(1)), await store.append("log", entry(1))]).toEqual([true, false]);
  });

  it("keeps no part of a long text that was refused, replaced, removed or compacted", async () => {
    const place = newPlace();
    const [store, parts] = [await open(place), (await lookInto(place)).collection("parts")];
    const long = "x".repeat(4_200_000);
    for (const version of [1, 1, 2, 2]) await store.put(record("a", { version, body: long }));
    for (const sequence of [1, 1]) await store.append("o", entry(sequence, { changes: long }));
    expect(await parts.countDocuments()).toBe(4);
    await store.remove(record("a"));
    await store.compact("o", 1);
    expect(await parts.countDocuments()).toBe(0);
  });
});

describeWith("mongod", mongod, "When MongoDB", () => {
  it.concurrent.for([
    ["kill", "restart"],
    ["freeze", "thaw"],
  ])(
    "suffers a %s, calls fail, and after a %s they work and nothing acknowledged is lost",
    async ([harm, cure], test) => {
      const server = await startMongod();
      const store = await openStore({ mongodbUri: server.url, dataFolder: "unused" });
      test.onTestFinished(() => server.stop().then(() => store.close()));
      for (const sequence of upTo(20)) await store.append("log", entry(sequence));
      await server[harm]();
      const calls = [store.put(record("a")), store.read("log", ALL), store.checkWritable()];
      await Promise.all(calls.map((call) => test.expect(call).rejects.toMatchObject(UNAVAILABLE)));
      await server[cure]();
      await test.expect.poll(() => store.checkWritable().then(() => true), { timeout: 30_000 }).toBe(true);
      expect(await store.append("log", entry(21))).toBe(true);
      expect(await store.read("log", ALL)).toEqual(upTo(21).map((sequence) => entry(sequence)));
    },
  );

  it.concurrent("cannot be reached or its address is malformed, the error has no password", async () => {
    const host = `127.0.0.1:${await freePort()}`;
    for (const [mongodbUri, code] of [
      [`mongodb://user:s3cret@${host}/db`, "UNAVAILABLE"],
      [`mongodb://user:a@s3cret@${host}/db`, "INVALID_INPUT"],
      [`mongodb://user:s3cret%zz@${host}/db`, "INVALID_INPUT"],
      [`mongodb://user:s3cret/x@${host}/db`, "INVALID_INPUT"],
      [`mongo://user:s3cret@${host}/db`, "INVALID_INPUT"],
    ]) {
      const error = await openStore({ mongodbUri, dataFolder: "unused" }).catch((e) => e);
      expect([mongodbUri, error.code]).toEqual([mongodbUri, code]);
      expect(inspect(error, { depth: null })).not.toContain("s3cret");
    }
  });
});

it("An error loses the secrets that it quotes from an address", () => {
  const address = "mongodb://user:p%40ss@localhost/db?tlsCertificateKeyFilePassword=k3y&appName=plans";
  const error = new Error(`${address} refused p@ss, p%40ss and k3y of plans`);
  expect(describeWithoutSecrets(error, address)).toBe("*** refused ***, *** and *** of plans");
});
