import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LATEST_FORMAT } from "../../src/model/case-file/formats/index.js";
import { copyOwner } from "../../src/store/backup/copy.js";
import { backUp, openStore, restore } from "../../src/store/index.js";
import { scratchFile, scratchFolder } from "../support/cli.js";
import {
  ALL,
  contentsOf,
  describeOnBoth,
  describeOnMongo,
  entry,
  fillWithSample,
  open,
  record,
  sqlitePlace,
  upTo,
} from "./places.js";

const newFile = () => join(scratchFolder(), "backup");

async function sampleBackup() {
  const [place, file] = [sqlitePlace(), newFile()];
  const store = await open(place);
  await fillWithSample(store);
  await backUp(place, file);
  return { place, file, store };
}

/** Writes as a case does: a record before the entry that refers to it, and a snapshot before compaction. */
function caseWriter(store, owner: string) {
  let [sequence, version] = [0, 0];
  return async function* () {
    for (;;) {
      if (++sequence % 7 === 0) yield await store.put(record(`${owner}/${sequence}`, { owner }));
      yield await store.append(owner, entry(sequence));
      if (sequence % 5 !== 0) continue;
      yield await store.put(record(owner, { owner, version: ++version, body: String(sequence) }));
      yield await store.compact(owner, sequence);
    }
  };
}

function expectLoadable(owner: string, records, entries) {
  const snapshot = Number(records.find(({ id }) => id === owner)?.body ?? 0);
  expect(entries.map(({ sequence }) => sequence)).toEqual(upTo(entries.length));
  expect(snapshot).toBeLessThanOrEqual(entries.length);
  expect(entries.slice(snapshot).filter(({ changes }) => changes === null)).toEqual([]);
  const referredTo = upTo(Math.floor(entries.length / 7)).map((count) => `${owner}/${count * 7}`);
  expect(records.map(({ id }) => id)).toEqual(expect.arrayContaining(referredTo));
}

/** A store on which something else happens before each call. */
const interrupted = (store, meanwhile: () => Promise<unknown>) =>
  new Proxy(store, {
    get:
      (_, call) =>
      (...args) =>
        meanwhile().then(() => store[call](...args)),
  });

describeOnBoth("A backup", (newPlace) => {
  it("holds every acknowledged entry and a matching snapshot, though logs are written and compacted meanwhile", async () => {
    const [place, file, target] = [newPlace(), newFile(), sqlitePlace()];
    const store = await open(place);
    const writers = ["a", "b", "c"].map((owner) => caseWriter(store, owner)());
    await Promise.all(writers.map(async (writer) => Promise.all(upTo(60).map(() => writer.next()))));
    const acknowledged = await store.lastSequence("a");
    const copying = backUp(place, file);
    let done = false;
    const writing = writers.map(async (writer) => {
      for (let writes = 0; !done && writes < 300; writes++) await writer.next();
    });
    await Promise.all([copying.finally(() => (done = true)), ...writing]);
    await restore(file, target);
    const restored = await open(target);
    for (const owner of ["a", "b", "c"]) {
      const entries = await restored.read(owner, ALL);
      expect(entries.length).toBeGreaterThanOrEqual(acknowledged);
      expectLoadable(owner, await restored.list({ collection: "c", owner, ...ALL }), entries);
    }
  });

  it("is never restored over data", async () => {
    const [{ file }, target] = [await sampleBackup(), newPlace()];
    const store = await open(target);
    await store.append("mine", entry(1));
    const before = await contentsOf(store);
    await expect(restore(file, target)).rejects.toThrow("already data");
    expect(await contentsOf(store)).toEqual(before);
  });

  it("is refused where there is no data", async () => {
    const [place, file] = [newPlace(), newFile()];
    await expect(backUp(place, file)).rejects.toThrow("no data to back up");
    expect([readdirSync(dirname(file)), readdirSync(place.dataFolder)]).toEqual([[], []]);
  });
});

describeOnMongo("Moving data", (newPlace) => {
  it("from SQLite to MongoDB and back changes nothing", async () => {
    const { place, store } = await sampleBackup();
    await store.put(record("long", { body: "é\n".repeat(2_000_000) }));
    const [mongo, back, there, home] = [newPlace(), sqlitePlace(), newFile(), newFile()];
    await backUp(place, there);
    await restore(there, mongo);
    await backUp(mongo, home);
    await restore(home, back);
    const original = await contentsOf(store);
    expect(await contentsOf(await open(mongo))).toEqual(original);
    expect(await contentsOf(await open(back))).toEqual(original);
  });
});

describe("Copying a case", () => {
  it("gives a loadable one wherever writes fall between its reads", async () => {
    const store = await open(sqlitePlace());
    let run = 0;
    const property = fc.asyncProperty(fc.array(fc.nat(9), { maxLength: 16, size: "max" }), async (bursts) => {
      const owner = `case ${run++}`;
      const writer = caseWriter(store, owner)();
      const schedule = [...bursts];
      const busy = interrupted(store, () => Promise.all(upTo(schedule.shift() ?? 0).map(() => writer.next())));
      const [records, entries] = [new Map(), [] as any[]];
      for await (const step of copyOwner(busy, owner)) {
        if (step.step === "entry") entries.push(step);
        else if (step.step === "record") records.set(step.id, step);
        else if (step.step === "remove") records.delete(step.id);
      }
      expectLoadable(owner, [...records.values()], entries);
    });
    await fc.assert(property, { seed: 7, numRuns: 25 });
  });

  it("takes back what it has copied of one that is deleted meanwhile", async () => {
    const store = await open(sqlitePlace());
    await store.put(record("a"));
    await store.append("o", entry(1));
    const steps: string[] = [];
    for await (const { step } of copyOwner(store, "o")) {
      steps.push(step);
      await store.erase("o");
    }
    expect(steps).toEqual(["record", "erase"]);
  });
});

describe("A backup file", () => {
  const rewritten = (file: string, change: (lines: string[]) => string[]) =>
    scratchFile("changed", gzipSync(change(gunzipSync(readFileSync(file)).toString().split("\n")).join("\n")));

  it("is private, and never replaces another file", async () => {
    const { place, file } = await sampleBackup();
    if (process.platform !== "win32") expect(statSync(file).mode & 0o777).toBe(0o600);
    writeFileSync(file, "precious");
    await expect(backUp(place, file)).rejects.toThrow("already exists");
    expect(readFileSync(file, "utf8")).toBe("precious");
    await expect(backUp(place, join(scratchFolder(), "no", "backup"))).rejects.toThrow("no such file or folder");
  });

  it("is refused before anything is written when it is cut short, damaged, newer or something else", async () => {
    const { file } = await sampleBackup();
    const bytes = readFileSync(file);
    const cuts = [0, 1, 20, bytes.length >> 1, bytes.length - 9, bytes.length - 1];
    const flips = [30, bytes.length >> 1, bytes.length - 6];
    const bad = [
      ...cuts.map((length) => scratchFile("cut", bytes.subarray(0, length))),
      ...flips.map((at) => scratchFile("flipped", bytes.with(at, bytes[at] ^ 1))),
      rewritten(file, (lines) => lines.toSpliced(-2, 1)),
      rewritten(file, (lines) => lines.toSpliced(2, 1)),
      scratchFile("case.json", { format: "birnam-case" }),
      scratchFolder(),
      newFile(),
    ];
    const target = { dataFolder: join(scratchFolder(), "data") };
    for (const path of bad) {
      await expect(restore(path, target)).rejects.toMatchObject({
        code: "INVALID_INPUT",
        message: expect.stringContaining(path),
      });
    }
    const newer = rewritten(file, (lines) =>
      lines.with(0, lines[0].replace('"version":1', `"version":${LATEST_FORMAT + 1}`)),
    );
    await expect(restore(newer, target)).rejects.toMatchObject({ code: "NEWER_FORMAT" });
    expect(existsSync(target.dataFolder)).toBe(false);
  });

  it("leaves data that no server will open when its restore fails half-way", async () => {
    const twice = rewritten((await sampleBackup()).file, (lines) => lines.with(2, lines[1]));
    const target = sqlitePlace();
    await expect(restore(twice, target)).rejects.toMatchObject({ code: "VERSION_CONFLICT" });
    await expect(openStore(target)).rejects.toThrow("restore into this database has not finished");
  });
});
