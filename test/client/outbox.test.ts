import { describe, expect, it } from "vitest";
import { memoryStorage } from "../../src/client/storage.js";
import { judgment, matrix } from "../realtime/raw.js";
import { gate, outage, startFaultyServer } from "../support/faulty-store.js";
import { failure } from "../support/server.js";
import { eventually, until } from "../support/waiting.js";

async function setUp(storage = memoryStorage()) {
  const host = await startFaultyServer();
  const theCase = await host.importCase();
  const expert = await theCase.invite("EXPERT");
  const session = await host.client(expert.token, storage).join();
  const stored = async () => (await (await expert.join()).mySheet().ready()).judgments;
  return { host, theCase, expert, session, sheet: await session.mySheet().ready(), storage, stored };
}

describe("An unsent judgment", () => {
  it("is still delivered when the browser's storage is cleared under it", async () => {
    const { host, session, sheet, storage, stored } = await setUp();
    host.faults.append = outage;
    const written = [sheet.judge(judgment("ab")), sheet.judge(judgment("cd"))];
    await until(session, "status", () => session.trouble);
    while (storage.length > 0) storage.removeItem(storage.key(0)!);
    delete host.faults.append;
    await Promise.all(written);
    expect(await stored()).toEqual([judgment("ab"), judgment("cd")]);
  });

  it("is delivered from memory when the storage is full, which the session admits", async () => {
    const setItem = () => {
      throw new Error("The quota is exceeded.");
    };
    const { session, sheet, stored } = await setUp(Object.assign(memoryStorage(), { setItem }));
    const written = sheet.judge(judgment("ab"));
    expect(session.durable).toBe(false);
    await written;
    expect([session.durable, await stored()]).toEqual([true, [judgment("ab")]]);
  });

  it("that another tab delivered through another server never wins over a later one", async () => {
    const first = await startFaultyServer({ sweepMs: 3_600_000 });
    const second = await startFaultyServer({}, first.dataFolder);
    const theCase = await first.importCase();
    // Between two concurrent writes, Yjs tosses a coin.
    const race = async () => {
      const [{ token }, storage] = [await theCase.invite("EXPERT"), memoryStorage()];
      const session = await first.client(token, storage).join();
      await session.mySheet().ready();
      return { token, storage, session };
    };
    const people = await Promise.all(Array.from({ length: 12 }, race));
    first.faults.append = outage;
    for (const { session } of people) void session.mySheet().judge(judgment("ab", "weak"));
    for (const { token, storage } of people) {
      const tab = await second.client(token, storage).join();
      await tab.saved();
      tab.close();
    }
    const written = people.map(({ session }) => session.mySheet().judge(judgment("ab", "strong")));
    await eventually(() => expect(people.map(({ session }) => session.unsent)).toEqual(people.map(() => 1)));
    delete first.faults.append;
    await Promise.all(written);
    for (const { session } of people) expect(session.mySheet().judgments).toEqual([judgment("ab", "strong")]);
  });

  it("that a closed tab left behind goes before a later one from a tab that stayed open", async () => {
    const { host, expert, sheet, storage, stored } = await setUp();
    const tab = await host.client(expert.token, storage).join();
    void tab.mySheet().judge(judgment("ab", "weak"));
    tab.close();
    await sheet.judge(judgment("ab", "strong"));
    await (await host.client(expert.token, storage).join()).saved();
    expect(await stored()).toEqual([judgment("ab", "strong")]);
  });

  it("that was refused, and then discarded in another tab, cannot be sent again from this one", async () => {
    const { host, theCase, expert, session, sheet, storage, stored } = await setUp();
    await theCase.mutate(host.admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await expect(sheet.judge(judgment("ab"))).rejects.toMatchObject(failure("ROUND_CLOSED"));
    await theCase.mutate(host.admin, "openRound(caseId: $caseId) { number }");
    await until(session, "outline", () => session.round.number === 2);
    const [{ id }] = session.refused;
    (await host.client(expert.token, storage).join()).discard(id);
    await expect(session.resubmit(id)).rejects.toMatchObject(failure("NOT_FOUND"));
    expect([session.refused, await stored()]).toEqual([[], []]);
  });

  it("that is too large for one message is refused, and does not hold up the next", async () => {
    const { session, sheet, stored } = await setUp();
    const written = sheet.judge({ ...judgment("ab"), reason: "x".repeat(1_100_000) });
    await expect(written).rejects.toMatchObject(failure("LIMIT_EXCEEDED"));
    await sheet.judge(judgment("cd"));
    expect([session.refused.length, await stored()]).toEqual([1, [judgment("cd")]]);
  });
});

it("A verdict on judgments that were cleared while the client was away is dropped", async () => {
  const { host, theCase, expert, session, sheet } = await setUp();
  await sheet.judge(judgment("ab"));
  await until(sheet, "verdict", () => sheet.verdict(matrix));
  const { hold, reached, open } = gate();
  host.faults.get = hold;
  session.reconnect();
  await reached;
  delete host.faults.get;
  await theCase.mutate(expert, `judge(caseId: $caseId, matrix: "${matrix}", clear: [{ a: "a", b: "b" }]) { answered }`);
  open();
  await until(sheet, "change", () => sheet.judgments.length === 0);
  expect(sheet.verdict(matrix)).toBeUndefined();
});
