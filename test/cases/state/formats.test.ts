import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { exportCase, OPERATOR } from "../../../src/cases/index.js";
import { CaseLog } from "../../../src/cases/state/case-log.js";
import { UPGRADES } from "../../../src/cases/state/upgrades.js";
import { CASE_FILE_UPGRADES, each, fields, kinds, since, words } from "../../../src/model/case-file/formats/index.js";
import { parseCase, toCaseFile } from "../../../src/model/index.js";
import { BACKUP_UPGRADES } from "../../../src/store/backup/format.js";
import { backUp, restore, SQLITE_FILE } from "../../../src/store/index.js";
import { SqliteStore } from "../../../src/store/sqlite/sqlite-store.js";
import { ALL, contentsOf, describeOnBoth, open, record, sqlitePlace } from "../../store/places.js";
import { scratchFolder } from "../../support/cli.js";
import { outage, startFaultyServer } from "../../support/faulty-store.js";
import { failure, smallCase, startTestServer, TestCase } from "../../support/server.js";

// These tests play a later Birnam, which reads formats 1 to 3 and in which a what-if's `forceOut` needs format 2.
vi.mock("../../../src/model/case-file/formats/versions.js", () => ({
  FORMATS: [1, 2, 3],
  LATEST_FORMAT: 3,
  CASE_FILE_UPGRADES: [],
}));
vi.mock("../../../src/model/case-file/formats/field-formats.js", async (original) => {
  const real = await original<any>();
  return { ...real, fields: (table) => real.fields("forceOut" in table ? { ...table, forceOut: 2 } : table) };
});

afterEach(() => {
  for (const steps of [CASE_FILE_UPGRADES, BACKUP_UPGRADES, ...Object.values(UPGRADES)]) steps.length = 0;
});

const step = (to: number, upgrade: (data: any) => unknown): any => ({ to, upgrade });
const replacing = (to: number, old: string, text: string) =>
  step(to, (data) => JSON.parse(JSON.stringify(data).replaceAll(old, text)));
const save = (theCase: TestCase, whatIf: string) =>
  theCase.mutate(theCase.host.admin, `saveScenario(caseId: $caseId, name: "S", whatIf: ${whatIf}) { id }`);
const LATER = '{ forceOut: ["wide"] }';
const linesIn = (backup: string) => gunzipSync(readFileSync(backup)).toString().split("\n");
const newFile = () => join(scratchFolder(), "backup");
const fixture = (name: string) => join(import.meta.dirname, "../../fixtures/format-1", name);

it("a value needs the highest format among the fields, kinds and words that it uses", () => {
  const formatOf = each(
    kinds<any>({
      old: [
        1,
        {
          id: 1,
          added: 2,
          role: words<any>({ expert: 1, auditor: 3 }),
          inner: since(2 as any, fields<any>({ deep: 3 })),
        },
      ],
      later: [2, {}],
    } as any),
  );
  const uses = [
    {},
    { added: undefined },
    { added: false },
    { role: "expert" },
    { role: "auditor" },
    { inner: {} },
    { inner: { deep: 0 } },
  ];
  expect(uses.map((use) => formatOf([{ kind: "old", id: "a", ...use }]))).toEqual([1, 1, 2, 1, 3, 2, 3]);
  expect(formatOf([{ kind: "old" }, { kind: "later" }])).toBe(2);
  expect([formatOf([null, { kind: "constructor" }]), formatOf("nonsense" as any)]).toEqual([1, 1]);
});

describe("A case file", () => {
  it("goes through the steps after its version, in order", () => {
    CASE_FILE_UPGRADES.push(...[2, 3].map((to) => step(to, (file) => ({ ...file, name: `${file.name} ${to}` }))));
    expect([1, 2, 3].map((version) => parseCase(smallCase({ version, name: "v" })).name)).toEqual([
      "v 2 3",
      "v 3",
      "v",
    ]);
    expect(() => parseCase(smallCase({ version: 4 }))).toThrow("reads up to version 3");
  });

  it("may use later keys under version 1, and is written with the version that it needs", async () => {
    const host = await startFaultyServer();
    const theCase = await host.importCase(smallCase({ scenarios: [{ id: "s", name: "S", whatIf: { forceOut: [] } }] }));
    expect(JSON.parse(await exportCase(await host.server.cases.open(OPERATOR, theCase.id))).version).toBe(2);
    expect(await host.store.readFormat()).toBe(2);
    expect(toCaseFile(parseCase(smallCase())).version).toBe(1);
  });
});

describeOnBoth("A store's format", (newPlace) => {
  it("stays 1 until something needs more, and goes with the data through a backup", async () => {
    const place = newPlace();
    const host = await startTestServer(place);
    onTestFinished(host.stop);
    const theCase = await host.importCase();
    const formats = async () => {
      const [file, copy] = [newFile(), newPlace()];
      await backUp(place, file);
      await restore(file, copy);
      const restored = await open(copy);
      const { scenarios } = await new CaseLog(restored, theCase.id).load();
      const stated = JSON.parse(linesIn(file)[0]).version;
      return [await (await open(place)).readFormat(), stated, await restored.readFormat(), scenarios.length];
    };
    await save(theCase, "{ budget: 5 }");
    expect(await formats()).toEqual([1, 1, 1, 1]);
    await save(theCase, LATER);
    await save(theCase, "{ budget: 6 }");
    expect(await formats()).toEqual([2, 2, 2, 3]);
    const entries = await host.server.store.read(theCase.id, ALL);
    expect(entries.map(({ changes }) => JSON.parse(changes!).format)).toEqual([undefined, undefined, 2, undefined]);
  });

  it("never falls, whoever raises it, and is refused once it is too high", async () => {
    const place = newPlace();
    const [one, other] = [await open(place), await open(place)];
    await one.put(record("a"));
    await Promise.all([one.raiseFormat(3), one.raiseFormat(2), other.raiseFormat(2)]);
    expect([await one.readFormat(), await other.readFormat()]).toEqual([3, 3]);
    await other.raiseFormat(4);
    await expect(open(place)).rejects.toMatchObject(failure("NEWER_FORMAT"));
  });
});

it("nothing of a later format is written unless the store's format has risen", async () => {
  const host = await startFaultyServer();
  const theCase = await host.importCase();
  host.faults.raiseFormat = outage;
  await expect(save(theCase, LATER)).rejects.toMatchObject(failure("UNAVAILABLE"));
  expect(await host.store.lastSequence(theCase.id)).toBe(1);
});

it("a snapshot states the format that it needs", async () => {
  const host = await startFaultyServer();
  const theCase = await host.importCase();
  await save(theCase, LATER);
  const log = new CaseLog(host.store, theCase.id);
  const state = await log.load();
  await log.compact(state);
  expect(JSON.parse((await host.store.get({ collection: "snapshots", id: theCase.id }))!.body).format).toBe(2);
  UPGRADES.snapshot.push(replacing(2, "Small", "Wrong"), replacing(3, "Small", "Upgraded"));
  expect((await log.load()).definition.name).toBe("Upgraded case");
});

it("data from 1.0.0 is upgraded as it is read, and neither it nor its format is changed", async () => {
  const dataFolder = scratchFolder();
  cpSync(fixture(SQLITE_FILE), join(dataFolder, SQLITE_FILE));
  const { cases } = JSON.parse(readFileSync(fixture("keys.json"), "utf8"));
  UPGRADES.snapshot.push(replacing(2, "Format 1", "Format 2"), replacing(3, "Format 2", "Format 3"));
  UPGRADES.changes.push(replacing(2, "No snapshot", "From the log"));
  UPGRADES.history.push(replacing(2, "Created the", "Made the"));
  const host = await startFaultyServer({}, dataFolder);
  const before = await host.store.read(cases.plain, ALL);
  expect(await new TestCase(host, cases.whole).read(host.admin, "name")).toEqual({ name: "Format 3" });
  const { name, history } = await new TestCase(host, cases.plain).read(
    host.admin,
    "name history { items { summary } }",
  );
  expect([name, history.items.at(-1).summary]).toEqual(["From the log", "Made the case “No snapshot”."]);
  expect(await host.store.read(cases.plain, ALL)).toEqual(before);
  expect(await host.store.readFormat()).toBe(1);
});

describe("A backup", () => {
  it("has its lines upgraded before they are checked", async () => {
    const [place, target, file] = [sqlitePlace(), sqlitePlace(), newFile()];
    await (await open(place)).put(record("a"));
    await backUp(place, file);
    writeFileSync(file, gzipSync(linesIn(file).join("\n").replace('"body"', '"text"')));
    await expect(restore(file, target)).rejects.toMatchObject(failure("INVALID_INPUT"));
    BACKUP_UPGRADES.push(replacing(2, '"text"', '"body"'));
    await restore(file, target);
    expect(await (await open(target)).get(record("a"))).toEqual(record("a"));
  });

  it("states a format that rose while it was being made", async () => {
    const [place, file] = [sqlitePlace(), newFile()];
    const server = await open(place);
    await server.put(record("a"));
    const copying = vi.spyOn(SqliteStore.prototype, "versionsOf").mockImplementationOnce(async (owner) => {
      await server.raiseFormat(2);
      return server.versionsOf(owner);
    });
    onTestFinished(() => copying.mockRestore());
    await backUp(place, file);
    expect(JSON.parse(linesIn(file)[0]).version).toBe(2);
  });
});

describe("A running server", () => {
  const NEWER = JSON.stringify({ format: 4, data: {} });

  it.each([
    ["a newer log entry", NEWER, false, "NEWER_FORMAT"],
    ["a newer snapshot", null, true, "NEWER_FORMAT"],
    ["a change of no known kind", '[{"kind":"unheard-of"}]', false, "UNAVAILABLE"],
  ])("refuses a case with %s, and leaves it untouched", async (_, changes, hasSnapshot, code) => {
    const host = await startFaultyServer({ sweepMs: 3_600_000 });
    const [theCase, other] = [await host.importCase(), await host.importCase()];
    const { id } = theCase;
    const stale = await host.server.cases.open(OPERATOR, id);
    if (hasSnapshot) await host.store.put({ collection: "snapshots", id, owner: id, version: 1, body: NEWER });
    await host.store.append(id, { sequence: 2, changes, history: "[]" });
    const before = await contentsOf(host.store);
    await expect(stale.live.write(() => ({ changes: [{ kind: "deleted" }], history: [] }))).rejects.toMatchObject(
      failure(code),
    );
    await expect(theCase.read(host.admin, "name")).rejects.toMatchObject(failure(code));
    await expect(theCase.mutate(host.admin, "deleteCase(caseId: $caseId)")).rejects.toMatchObject(failure(code));
    expect(await other.read(host.admin, "name")).toEqual({ name: "Small case" });
    expect(await contentsOf(host.store)).toEqual(before);
  });
});
