import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { exportCase, OPERATOR } from "../../../src/cases/index.js";
import { matricesOf, parseCase } from "../../../src/model/index.js";
import { restore, SQLITE_FILE, type StoreOptions } from "../../../src/store/index.js";
import { historyOf } from "../../e2e/busy-panel.js";
import { judgment, matrix } from "../../realtime/raw.js";
import { scratchFolder } from "../../support/cli.js";
import { describeWith } from "../../support/needs.js";
import { failure, smallCase, startTestServer, TestCase } from "../../support/server.js";
import { hasMongo, useMongo } from "../../support/services.js";

// When this test fails, it is the code that has to change: the files stand for data that users have.
const fixture = (name: string) => join(import.meta.dirname, "../../fixtures/format-1", name);
const readJson = (name: string) => JSON.parse(readFileSync(fixture(name), "utf8"));
const { cases, tokens } = readJson("keys.json");

async function expectToOpenWhole(place: StoreOptions) {
  const host = await startTestServer(place);
  onTestFinished(host.stop);
  const kindsIn = async (id: string) =>
    (await host.server.store.read(id, { limit: 1_000 })).flatMap(({ changes }) =>
      changes === null ? ["in the snapshot"] : JSON.parse(changes).map(({ kind }) => kind),
    );
  expect([...new Set([...(await kindsIn(cases.whole)), ...(await kindsIn(cases.deleted))])].sort().join(", ")).toBe(
    "comment, created, decision, deleted, edited, in the snapshot, member, round, scenario, scenario-removed, scores, scores-outdated, sheet, thread",
  );

  const exported = JSON.parse(await exportCase(await host.server.cases.open(OPERATOR, cases.whole)));
  expect(exported).toMatchObject(readJson("export.json"));
  expect(JSON.stringify(exported)).not.toContain('"review"');
  const theCase = new TestCase(host, cases.whole);
  const admin = host.client(tokens.administrator);
  expect(await theCase.query(admin, "portfolio(caseId: $caseId) { selected }")).toEqual({ selected: ["wide"] });
  const history = (await historyOf(theCase)).map(({ summary }) => summary);
  expect([history[0], history.at(-1)]).toEqual(["Opened round 3, blind and named.", "Created the case “Format 1”."]);
  expect(await new TestCase(host, cases.plain).read(admin, "name")).toEqual({ name: "No snapshot" });
  await expect(new TestCase(host, cases.deleted).read(admin, "name")).rejects.toMatchObject(failure("NOT_FOUND"));
  for (const token of [tokens.revoked1, tokens.revoked2]) {
    await expect(host.client(token).join()).rejects.toMatchObject(failure("UNAUTHENTICATED"));
  }

  const finance = await host.client(tokens.Finance).join();
  const planning = await host.client(tokens.Planning).join();
  for (const [index, session] of [finance, planning].entries()) {
    expect((await session.mySheet(index + 1).ready()).judgments).toEqual([
      { ...judgment("ab", ["moderate", "strong"]), reason: `Ré${index + 1} 理由` },
      judgment("cd", "very-weak"),
    ]);
  }
  await finance.mySheet().judge(judgment("bc"));
  expect(await theCase.judge(admin, matrix, [["a", "d", "EXTREME"]])).toEqual({ answered: 4 });
}

describe("Data of format 1 opens whole, and can be added to", () => {
  it("from a SQLite file", async () => {
    const dataFolder = scratchFolder();
    cpSync(fixture(SQLITE_FILE), join(dataFolder, SQLITE_FILE));
    await expectToOpenWhole({ dataFolder });
  });

  it("from a backup", async () => {
    const place = { dataFolder: scratchFolder() };
    await restore(fixture("birnam.backup"), place);
    await expectToOpenWhole(place);
  });

  describeWith("MongoDB", hasMongo, "in MongoDB", () => {
    it("from a backup", async () => {
      const mongo = await useMongo();
      onTestFinished(() => mongo.stop());
      const place = { dataFolder: scratchFolder(), mongodbUri: mongo.newDatabase() };
      await restore(fixture("birnam.backup"), place);
      await expectToOpenWhole(place);
    });
  });
});

it("What an element means is written as in format 1, or every stored judgment would need review", () => {
  const references = { upper: "a", lower: "b" };
  const levels = [
    { id: "a", at: 2.5 },
    { id: "b", at: 0 },
  ];
  const concerns = [
    { id: "words", kind: "qualitative", levels: [{ id: "a" }, { id: "b" }], ...references },
    { id: "land", kind: "equivalent", unit: "ha", levels, ...references, types: [{ id: "t" }], referenceType: "t" },
    { id: "money", kind: "npv", levels, ...references },
    { id: "score", kind: "direct" },
  ];
  const matrices = matricesOf(parseCase(smallCase({ concerns, projects: [] })));
  expect(Object.fromEntries(matrices.map(({ id, elements }) => [id, elements.map(({ meaning }) => meaning)]))).toEqual({
    "levels:words": ['["a"]', '["b"]'],
    "types:land": ["", ""],
    "levels:land": ['[2.5,"ha","t"]', '[0,"ha","t"]'],
    "levels:money": ['[2.5,"",""]', '[0,"",""]'],
    weights: ['["b"]["a"]', '[0,"ha","t"][2.5,"ha","t"]', '[0,"",""][2.5,"",""]', "", ""],
  });
});
