import { describe, expect, it } from "vitest";
import * as Y from "yjs";
import { seedExamples } from "../../../src/server/index.js";
import { judgment, matrix, rawExpert } from "../../realtime/raw.js";
import { gate, outage, startFaultyServer } from "../../support/faulty-store.js";
import { failure, TestCase } from "../../support/server.js";
import { eventually, until } from "../../support/waiting.js";

const BRIEFLY = { idleMs: 200, sweepMs: 20 };
/** This server hears of nothing that it does not ask for. */
const UNINFORMED = { sweepMs: 3_600_000 };

const leavesMemory = (host) => eventually(() => expect(host.server.cases.casesInMemory).toBe(0));

async function twoServers(secondOverrides: object = UNINFORMED) {
  const first = await startFaultyServer();
  const second = await startFaultyServer(secondOverrides, first.dataFolder);
  const here = await first.importCase();
  return { first, second, here, there: new TestCase(second, here.id) };
}

describe("Loading a case", () => {
  it.each(["get", "read"] as const)("is not remembered as an empty one when %s fails", async (method) => {
    const { first, second, here, there } = await twoServers();
    await here.judge(first.admin, matrix, [["a", "b", "WEAK"]]);
    second.faults[method] = (call, key) =>
      key.collection === "tokens" || key.collection === "cases" ? call() : outage();
    await expect(there.judge(second.admin, matrix, [["b", "c", "WEAK"]])).rejects.toMatchObject(failure("UNAVAILABLE"));
    expect(second.server.cases.casesInMemory).toBe(0);
    delete second.faults[method];
    expect(await there.judge(second.admin, matrix, [["c", "d", "WEAK"]])).toEqual({ answered: 2 });
  });

  it("is finished before anyone is told that they are in sync", async () => {
    const { first, second, here } = await twoServers();
    await here.judge(first.admin, matrix, [["a", "b", "WEAK"]]);
    const { hold, reached, open } = gate();
    second.faults.read = hold;
    let joined = 0;
    const sheets = [1, 2].map(async () => {
      const session = await second.admin.join(here.id);
      joined++;
      return (await session.agreedSheet().ready()).judgments;
    });
    await reached;
    await second.admin.query("{ __typename }");
    expect(joined).toBe(0);
    open();
    expect(await Promise.all(sheets)).toEqual([[judgment("ab")], [judgment("ab")]]);
  });

  it("fails loudly when the log has a gap that no snapshot covers", async () => {
    const { first, second, here, there } = await twoServers();
    await first.store.compact(here.id, 1);
    await expect(there.read(second.admin, "name")).rejects.toMatchObject(failure("UNAVAILABLE"));
  });

  it("adds the examples once, however often the server starts", async () => {
    const first = await startFaultyServer();
    await seedExamples(first.server.cases, first.store);
    const before = await first.admin.query("{ cases { items { id } } }");
    await first.stop();
    const second = await startFaultyServer({}, first.dataFolder);
    await seedExamples(second.server.cases, second.store);
    expect(before.cases.items).toHaveLength(3);
    expect(await second.admin.query("{ cases { items { id } } }")).toEqual(before);
  });
});

describe("A second server that has heard nothing", () => {
  it("serves no stale sheet, and takes an update that depends on the first server's", async () => {
    const { first, second, here } = await twoServers();
    const expert = await here.invite("EXPERT");
    const stale = await second.client(expert.token).join();
    await (await expert.join()).mySheet().judge(judgment("ab"));
    expect((await stale.mySheet().ready()).judgments).toEqual([judgment("ab")]);

    const raw = await rawExpert(here, second);
    const document = new Y.Doc();
    const { cases } = first.server;
    const view = await cases.open(await cases.tokens.identify(first.adminToken), here.id);
    const update = raw.write(document, "ab");
    await view.live.write(() => ({ changes: [{ kind: "sheet", sheet: raw.sheet, update }], history: [] }));
    expect(await raw.send(raw.write(document, "ab", "strong"))).toBe("OK");
  });

  it("refuses a judgment after the round closed, or after its writer was revoked", async () => {
    const { first, second, here } = await twoServers();
    const [late, revoked] = [await rawExpert(here, second), await rawExpert(here, second)];
    await here.mutate(first.admin, `revokeAccess(caseId: $caseId, member: "${revoked.sheet.expert}") { id }`);
    await expect(revoked.send(revoked.write(new Y.Doc(), "ab"))).rejects.toThrow("disconnected");
    await here.mutate(first.admin, "closeRound(caseId: $caseId, round: 1) { number }");
    expect(await late.send(late.write(new Y.Doc(), "ab"))).toBe("ROUND_CLOSED");
    expect((await here.read(first.admin, "history(kinds: [JUDGMENT]) { items { by } }")).history.items).toEqual([]);
  });
});

describe("A save", () => {
  it("that fails is shown to nobody, and does not keep the case in memory", async () => {
    const host = await startFaultyServer(BRIEFLY);
    const theCase = await host.importCase();
    const session = await (await theCase.invite("EXPERT")).join();
    const chair = await host.admin.join(theCase.id);
    const watched = await chair.sheet(session.mySheet().id).ready();
    host.faults.append = outage;
    void session.mySheet().judge(judgment("ab"));
    await until(session, "status", () => session.trouble);
    await chair.agreedSheet().ready();
    expect(watched.judgments).toEqual([]);
    for (const open of [session, chair]) open.close();
    await leavesMemory(host);
  });

  it("that happened although it was reported as failed is stored once, and reaches those who watch", async () => {
    const host = await startFaultyServer(UNINFORMED);
    const theCase = await host.importCase();
    const session = await (await theCase.invite("EXPERT")).join();
    const watched = await (await host.admin.join(theCase.id)).sheet(session.mySheet().id).ready();
    host.faults.append = (call) =>
      call()
        .then(() => delete host.faults.append)
        .then(outage);
    await session.mySheet().judge(judgment("ab"));
    await until(watched, "change", () => watched.judgments.length === 1);
    expect((await theCase.read(host.admin, "history(kinds: [JUDGMENT]) { items { by } }")).history.items).toHaveLength(
      1,
    );
  });
});

it("A case stays in memory while it is watched, leaves when it is idle, and comes back whole", async () => {
  const host = await startFaultyServer(BRIEFLY);
  const [watched, idle] = [await host.importCase(), await host.importCase()];
  const session = await host.admin.join(watched.id);
  await idle.judge(host.admin, matrix, [["a", "b", "WEAK"]]);
  await eventually(() => expect(host.server.cases.casesInMemory).toBe(1));
  await session.agreedSheet().judge(judgment("cd"));
  session.close();
  await leavesMemory(host);
  for (const theCase of [watched, idle]) {
    expect(await theCase.judge(host.admin, matrix, [["b", "c", "WEAK"]])).toEqual({ answered: 2 });
  }
});

describe("A log that reads shorter than the case in memory", () => {
  async function watchedCase() {
    const host = await startFaultyServer(UNINFORMED);
    const theCase = await host.importCase();
    const session = await (await theCase.invite("EXPERT")).join();
    return { host, theCase, session, sheet: await session.mySheet().ready() };
  }

  it("for a moment is not taken for a deletion", async () => {
    const { host, theCase, sheet } = await watchedCase();
    host.faults.lastSequence = async (call) => {
      delete host.faults.lastSequence;
      return (await call()) - 1;
    };
    expect(await theCase.read(host.admin, "name")).toEqual({ name: "Small case" });
    await sheet.judge(judgment("ab"));
  });

  it("for longer is reported, and is not written to, which would leave a gap", async () => {
    const { host, theCase, session, sheet } = await watchedCase();
    const stored = await host.store.lastSequence(theCase.id);
    host.faults.lastSequence = async () => stored - 1;
    await expect(theCase.read(host.admin, "name")).rejects.toThrow("restart the server");
    const saved = sheet.judge(judgment("ab"));
    await until(session, "status", () => session.trouble);
    expect(await host.store.lastSequence(theCase.id)).toBe(stored);
    delete host.faults.lastSequence;
    await saved;
  });
});

describe("A deleted case", () => {
  it("ends the sessions of a server that heard nothing until it was erased", async () => {
    const { first, second, here, there } = await twoServers();
    const session = await second.admin.join(here.id);
    await here.mutate(first.admin, "deleteCase(caseId: $caseId)");
    await expect(there.read(second.admin, "name")).rejects.toMatchObject(failure("NOT_FOUND"));
    await until(session, "status", () => session.status === "ended");
  });

  it("is not kept alive by a server that missed the deletion and wrote to it", async () => {
    const { first, second, here } = await twoServers({ sweepMs: 20 });
    const session = await second.admin.join(here.id);
    const sheet = await session.agreedSheet().ready();
    const { hold, reached, open } = gate();
    const blind = gate();
    second.faults.lastSequence = blind.hold;
    second.faults.append = hold;
    const written = sheet.judge(judgment("ab")).catch(() => {});
    await reached;
    await here.mutate(first.admin, "deleteCase(caseId: $caseId)");
    open();
    await written;
    blind.open();
    await until(session, "status", () => session.status === "ended");
    await eventually(async () => expect(await first.store.owners()).not.toContain(here.id));
  });

  it("is erased at the next start if its erasure was cut short", async () => {
    const first = await startFaultyServer();
    const theCase = await first.importCase();
    first.faults.erase = outage;
    await expect(theCase.mutate(first.admin, "deleteCase(caseId: $caseId)")).rejects.toMatchObject(
      failure("UNAVAILABLE"),
    );
    expect(await first.store.owners()).toContain(theCase.id);
    const second = await startFaultyServer({}, first.dataFolder);
    expect(await second.store.owners()).toEqual(["@administrators"]);
  });
});
