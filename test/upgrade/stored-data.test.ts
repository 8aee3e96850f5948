import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CHANGE_FORMATS } from "../../src/cases/state/stored-formats.js";
import { parseArchive } from "../../src/model/index.js";
import { reviewDecision } from "../../src/portfolio/index.js";
import { restore } from "../../src/store/index.js";
import { contentsOf, describeOnBoth, open } from "../store/places.js";
import { failure, TestCase, type TestClient, useServer } from "../support/server.js";
import { FORMAT_1, FORMAT_2, nearly, serve } from "./recorded.js";

async function expectSameResults(theCase: TestCase, client: TestClient, results: any[]) {
  for (const { field, answer } of results) expect(await theCase.query(client, field), field).toEqual(nearly(answer));
  const decisions = await theCase.query(
    client,
    "decisions(caseId: $caseId) { id list { by } result { value selected } }",
  );
  expect(decisions.length).toBeGreaterThan(1);
  for (const { id, list, result } of decisions) {
    const review = `decisionReview(caseId: $caseId, decision: "${id}") { reproduced recomputed { value selected } }`;
    const { reproduced, recomputed } = await theCase.query(client, review);
    expect(reproduced).toBe(true);
    // A decision by a list need not be the optimum.
    if (list === null) expect(recomputed).toEqual(nearly(result));
  }
}

const exported = async (theCase: TestCase) =>
  JSON.parse(await theCase.query(theCase.host.admin, "exportCase(caseId: $caseId)"));

describe.each([
  { format: 1, recording: FORMAT_1 },
  { format: 2, recording: FORMAT_2 },
])("What the first release of format $format wrote:", ({ format, recording }) => {
  describeOnBoth("its data", (newPlace) => {
    it("opens whole, with its links, and gives the same results and decisions", async () => {
      const place = await recording.copyTo(newPlace());
      const host = await serve(place);
      const admin = host.client(recording.administrator);
      for (const [index, { caseId, tokens, revokedTokens, state, results }] of recording.cases.entries()) {
        const theCase = new TestCase(host, caseId);
        expect(await theCase.query(admin, state.field)).toEqual(state.answer);
        await expectSameResults(theCase, admin, results);
        if (index === 0) expect(await exported(theCase)).toMatchObject(recording.json("case.json"));
        for (const token of Object.values<string>(tokens)) await theCase.read(host.client(token), "name");
        for (const token of revokedTokens) {
          await expect(theCase.read(host.client(token), "name")).rejects.toMatchObject(failure("UNAUTHENTICATED"));
        }
      }
      // So the release that wrote it could still open it.
      expect(await (await open(place)).readFormat()).toBe(format);
    });

    it("is the same when restored from its backup", async () => {
      const [copied, restored] = [await recording.copyTo(newPlace()), newPlace()];
      await restore(recording.path("birnam.backup"), restored);
      const [expected, store] = [await contentsOf(await open(copied)), await open(restored)];
      expect(expected.map(({ owner }) => owner)).toContain(recording.cases[0].caseId);
      expect([await contentsOf(store), await store.readFormat()]).toEqual([expected, format]);
    });
  });

  describe("its case file", () => {
    const host = useServer();

    it("is imported whole, and gives the same results and decisions", async () => {
      const file = recording.json("case.json");
      const theCase = await host().importCase(file);
      await expectSameResults(theCase, host().admin, recording.cases[0].results);
      expect(await exported(theCase)).toMatchObject(file);
    });
  });

  it("one of its two cases is read from a snapshot", () => {
    const backup = recording.unzip("birnam.backup").toString();
    const snapshots = backup.split("\n").filter((line) => line.includes('"snapshots"'));
    expect(snapshots.map((line) => JSON.parse(line).id)).toEqual([recording.cases[1].caseId]);
  });
});

it("a decision that 1.0.0 made on a proposal is reproduced although proposals are now worked out differently", async () => {
  const file = parseArchive(FORMAT_1.json("case.json"));
  const { reproduced, changes } = await reviewDecision(file.decisions[0], file);
  expect([reproduced, changes.map(({ part }) => part)]).toEqual([true, expect.arrayContaining(["method"])]);
});

// Once format 2 is released, this fails for anything that claims it in place of format 3.
it("the fixture of format 2 holds every kind of change, field and word that the tables give that format", () => {
  const tables = [
    "model/case-file/formats/model-formats.ts",
    "cases/state/stored-formats.ts",
    "cases/access/tokens.ts",
    "cases/cycles/types.ts",
    "cases/mail/types.ts",
  ].map((path) => readFileSync(new URL(`../../src/${path}`, import.meta.url), "utf8"));
  const names = [...tables.join().matchAll(/([\w-]+)"?: (?:2\b|\[2,|since\(2)/g)].map(([, name]) => name);
  const kinds = Object.keys(CHANGE_FORMATS).filter((kind) => CHANGE_FORMATS[kind][0] === 2);
  expect(names).toEqual(expect.arrayContaining([...kinds, "phasing", "ranges"]));

  const stored = FORMAT_2.unzip("birnam.backup").toString().replaceAll("\\", "");
  const file = JSON.stringify(FORMAT_2.json("case.json"));
  expect(kinds.filter((kind) => !stored.includes(`"kind":"${kind}"`))).toEqual([]);
  // Only a race between two writers or with the mail queue makes these two.
  const wanted = names.filter((name) => !["superseded", "cancelled"].includes(name));
  expect(wanted.filter((name) => !`${stored}${file}`.includes(`"${name}"`))).toEqual([]);
});
