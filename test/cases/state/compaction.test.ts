import { setTimeout as pause } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import * as Y from "yjs";
import { cellsOf, writeCells } from "../../../src/protocol/index.js";
import { Sheet } from "../../../src/cases/state/sheet.js";
import { historyOf } from "../../e2e/busy-panel.js";
import { judgment } from "../../realtime/raw.js";
import { outage, startFaultyServer } from "../../support/faulty-store.js";
import { until } from "../../support/waiting.js";

const PAIRS = ["ab", "ac", "ad", "bc", "bd", "cd"];
const TURNS = 48;
/** Long reasons fill the log quickly. */
const judgmentAt = (turn: number) => ({
  ...judgment(PAIRS[turn % PAIRS.length]),
  reason: String(turn).padEnd(2_000, "."),
});
const LAST = PAIRS.map((_, index) => judgmentAt(TURNS - PAIRS.length + index));

describe("Compacting a log while two servers write to it", () => {
  it.each([
    ["nothing goes wrong", {}],
    ["every other snapshot cannot be stored", { put: true }],
    ["every other emptying of the log fails", { compact: true }],
  ])("loses nothing when %s", async (_, failing: any) => {
    const first = await startFaultyServer();
    const hosts = [first, await startFaultyServer({}, first.dataFolder)];
    const laggard = await startFaultyServer({ sweepMs: 3_600_000 }, first.dataFolder);
    const theCase = await first.importCase();
    const join = async (index: number) => hosts[index % 2].client((await theCase.invite("EXPERT")).token).join();
    const sheets = (await Promise.all([0, 1, 2, 3].map(join))).map((session) => session.mySheet());
    const chair = await laggard.admin.join(theCase.id);
    const watched = await Promise.all(sheets.map(({ id }) => chair.sheet(id).ready()));
    let calls = 0;
    for (const method of Object.keys(failing)) {
      for (const { faults } of hosts) faults[method] = (call) => (calls++ % 2 === 0 ? outage() : call());
    }

    await Promise.all(
      sheets.flatMap((sheet) => Array.from({ length: TURNS }, (_, turn) => sheet.judge(judgmentAt(turn)))),
    );
    const entries = await first.store.read(theCase.id, { limit: 1_000 });
    expect(entries.filter(({ changes }) => changes === null).length).toBeGreaterThan(entries.length / 2);
    expect((await historyOf(theCase)).filter(({ after }) => after)).toHaveLength(4 * TURNS);

    const reader = await (await startFaultyServer({}, first.dataFolder)).admin.join(theCase.id);
    for (const { id } of sheets) expect((await reader.sheet(id).ready()).judgments).toEqual(LAST);
    // The changes that this server missed are gone, so it has to jump to the snapshot.
    laggard.server.cases.refresh(theCase.id);
    for (const sheet of watched) await until(sheet, "change", () => sheet.judgments.length > 0);
    expect(watched.map(({ judgments }) => judgments)).toEqual(sheets.map(() => LAST));
  });
});

describe("A sheet", () => {
  const cell = (pair: string) => ({ ...judgment(pair), meaning: "" });

  it("is the same after a snapshot, even if an update held another copy of an item", () => {
    const [honest, other, third] = [1, 1, 2].map((clientID) => Object.assign(new Y.Doc(), { clientID }));
    const original = writeCells(honest, [["ab", cell("ab")]]);
    for (const value of [cell("ab"), null]) writeCells(other, [["ab", value]]);
    Y.applyUpdate(other, writeCells(third, [["cd", cell("cd")]]));
    // Without its delete set, this holds an emptied copy of the first item, which Yjs skips.
    const whole = Y.encodeStateAsUpdate(other);
    const deleteSet = Y.diffUpdate(whole, Y.encodeStateVector(other)).length - 1;
    const sheet = new Sheet().with(original).with(Uint8Array.of(...whole.slice(0, -deleteSet), 0));
    expect(Object.fromEntries(sheet.cells)).toEqual({ ab: cell("ab"), cd: cell("cd") });
    expect(new Map(new Sheet([sheet.encode()]).cells)).toEqual(new Map(sheet.cells));
  });

  it("lets go of its Yjs document when it is idle, and builds it again when needed", async () => {
    setFlagsFromString("--expose-gc");
    // The cache remembers the time until a real timer of a millisecond has run.
    await pause(2);
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    const sheet = new Sheet().with(writeCells(new Y.Doc(), [["ab", cell("ab")]]));
    const document = new WeakRef(sheet.document);
    const isInMemory = async () => {
      await new Promise(setImmediate);
      runInNewContext("gc")();
      return document.deref() !== undefined;
    };
    expect(await isInMemory()).toBe(true);

    const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 120_000);
    vi.advanceTimersByTime(120_000);
    clock.mockRestore();
    expect(await isInMemory()).toBe(false);
    expect(cellsOf(sheet.document).toJSON()).toEqual({ ab: cell("ab") });
  });
});
