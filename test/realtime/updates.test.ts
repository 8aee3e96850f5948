import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as Y from "yjs";
import { cellsOf } from "../../src/protocol/index.js";
import { useServer } from "../support/server.js";
import { until } from "../support/waiting.js";
import { judgment, keyOf, rawExpert } from "./raw.js";

const host = useServer();
const newExpert = async () => rawExpert(await host().importCase());
const documentOf = (clientID: number) => Object.assign(new Y.Doc(), { clientID });

describe("A Yjs update", () => {
  it("that is cut short anywhere is refused and leaves no trace, although Yjs would apply a part of it", async () => {
    const expert = await newExpert();
    const document = new Y.Doc();
    await expert.send(expert.write(document, "ab"));
    const whole = Y.mergeUpdates([expert.write(document, "cd"), expert.write(document, "ab", "strong")]);
    for (let length = 0; length < whole.length; length++) {
      expect([length, await expert.send(whole.slice(0, length))]).toEqual([length, "INVALID_INPUT"]);
    }
    expect(await expert.read()).toEqual({ ab: "weak" });
    expect(await expert.send(whole)).toBe("OK");
    expect(await expert.read()).toEqual({ ab: "strong", cd: "weak" });
  });

  it.each<[string, (document: Y.Doc, cell: any) => unknown]>([
    ["another map", (document, cell) => document.getMap("other").set(keyOf("ab"), cell)],
    ["a list", (document, cell) => document.getArray("judgments").push([cell])],
    ["a nested type", (document) => cellsOf(document).set(keyOf("ab"), new Y.Map() as any)],
    ["a number", (document) => cellsOf(document).set(keyOf("ab"), 7 as any)],
    ["another pair's key", (document, cell) => cellsOf(document).set(keyOf("cd"), cell)],
    ["an unknown category", (document, cell) => cellsOf(document).set(keyOf("ab"), { ...cell, difference: "vast" })],
    ["an unknown field", (document, cell) => cellsOf(document).set(keyOf("ab"), { ...cell, by: "someone" })],
    [
      "a field that is only inherited",
      (document, { meaning, ...cell }) => cellsOf(document).set(keyOf("ab"), { ...cell, ["__proto__"]: { meaning } }),
    ],
  ])("that holds %s is refused whole", async (_, spoil) => {
    const expert = await newExpert();
    const document = new Y.Doc();
    Y.applyUpdate(document, expert.write(new Y.Doc(), "bc"));
    spoil(document, expert.cell("ab"));
    expect(await expert.send(Y.encodeStateAsUpdate(document))).toBe("INVALID_INPUT");
    expect(await expert.read()).toEqual({});
  });

  it("with damaged bytes is either refused, or leaves a sheet that a plain Yjs document agrees with", async () => {
    const expert = await newExpert();
    const oracle = new Y.Doc();
    const damage = fc.array(fc.tuple(fc.oneof(fc.integer({ min: -8, max: 16 }), fc.nat(200)), fc.nat(255)), {
      minLength: 1,
      maxLength: 2,
    });
    const outcomes = new Set();
    let client = 1;
    await fc.assert(
      fc.asyncProperty(fc.constantFrom("ab", "cd"), damage, async (pair, bytes) => {
        const document = documentOf(client++);
        Y.applyUpdate(document, Y.encodeStateAsUpdate(oracle));
        const update = expert.write(document, pair);
        for (const [at, byte] of bytes) update[(at + update.length) % update.length] = byte;
        const outcome = await expert.send(update);
        outcomes.add(outcome);
        if (outcome === "OK") Y.applyUpdate(oracle, update);
        const stored = new Y.Doc();
        Y.applyUpdate(stored, (await expert.open()).update);
        expect(cellsOf(stored).toJSON()).toEqual(cellsOf(oracle).toJSON());
      }),
      { seed: 7, numRuns: 400, endOnFailure: true },
    );
    expect(outcomes).not.toContain("INTERNAL");
    expect([...outcomes]).toEqual(expect.arrayContaining(["OK", "INVALID_INPUT", "OUT_OF_SYNC"]));
  });

  it("that arrives before one it depends on is refused, and hides nothing meanwhile", async () => {
    const expert = await newExpert();
    const document = new Y.Doc();
    const updates = [
      expert.write(document, "ab"),
      expert.write(document, "cd"),
      expert.write(document, "ab", "strong"),
    ];
    await expert.send(updates[0]);
    expect(await expert.send(updates[2])).toBe("OUT_OF_SYNC");
    expect(await expert.read()).toEqual({ ab: "weak" });
    for (const update of updates) expect(await expert.send(update)).toBe("OK");
    expect(await expert.read()).toEqual({ ab: "strong", cd: "weak" });
  });

  it.each([
    ["ab", "strong"],
    ["cd", "weak"],
  ])("that reuses a client id to call %s %s is refused, not silently skipped", async (pair, difference) => {
    const expert = await newExpert();
    await expert.send(expert.write(documentOf(1), "ab"));
    expect(await expert.send(expert.write(documentOf(1), pair, difference))).toBe("OUT_OF_SYNC");
    expect(await expert.read()).toEqual({ ab: "weak" });
  });

  it("that is sent again is acknowledged again, even after its round closed, and stored once", async () => {
    const theCase = await host().importCase();
    const expert = await rawExpert(theCase);
    const document = new Y.Doc();
    const updates = [expert.write(document, "ab"), expert.write(document, "ab", "strong")];
    for (const update of updates) await expert.send(update);
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    const { revision } = await expert.open();
    for (const update of [...updates, Y.encodeStateAsUpdate(document)]) expect(await expert.send(update)).toBe("OK");
    expect([(await expert.open()).revision, await expert.read()]).toEqual([revision, { ab: "strong" }]);
  });

  it("can be a client's step 2 of the sync protocol, made from the server's state vector", async () => {
    const expert = await newExpert();
    const [online, offline] = [new Y.Doc(), new Y.Doc()];
    await expert.send(expert.write(online, "ab"));
    for (const difference of ["weak", "moderate", "strong"]) expert.write(offline, "cd", difference);
    const { update, stateVector } = await expert.open(Y.encodeStateVector(offline));
    Y.applyUpdate(offline, update);
    expect(await expert.send(Y.encodeStateAsUpdate(offline, stateVector))).toBe("OK");
    expect([cellsOf(offline).size, await expert.read()]).toEqual([2, { ab: "weak", cd: "strong" }]);
  });
});

it("A sheet that was opened before its round turned blind is silent until the round closes", async () => {
  const theCase = await host().importCase();
  const expert = await rawExpert(theCase);
  const viewer = await (await theCase.invite("VIEWER")).join();
  const [watched, agreed] = await Promise.all([viewer.sheet(expert.sheet).ready(), viewer.agreedSheet().ready()]);
  await theCase.mutate(host().admin, "openRound(caseId: $caseId, blind: true) { number }");
  await expert.send(expert.write(new Y.Doc(), "ab"));
  // Events come in order, so the expert's judgment would have arrived before this one.
  await theCase.judge(host().admin, "weights", [["fit", "reach", "WEAK"]]);
  await until(agreed, "change", () => agreed.judgments.length === 1);
  expect([watched.judgments, watched.verdict("levels:reach")]).toEqual([[], undefined]);

  await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
  await until(watched, "change", () => watched.judgments.length > 0);
  expect(watched.judgments).toEqual([judgment("ab")]);
});

it("Only one copy of Yjs is installed, since two would not recognise each other's items", () => {
  const { packages } = JSON.parse(readFileSync(new URL("../../package-lock.json", import.meta.url), "utf8"));
  expect(Object.keys(packages).filter((path) => path.endsWith("node_modules/yjs"))).toEqual(["node_modules/yjs"]);
});
