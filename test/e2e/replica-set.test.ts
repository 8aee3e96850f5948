import { join } from "node:path";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { backUp, openStore, restore } from "../../src/store/index.js";
import { both, callsOn, ratedCase, ratedPanel } from "../ratings/rated-case.js";
import { judgment } from "../realtime/raw.js";
import { scratchFolder } from "../support/cli.js";
import { describeWith } from "../support/needs.js";
import { type ReplicaSet, startReplicaSet } from "../support/replica-set.js";
import { failure, startTestServer, TestCase, type TestServer } from "../support/server.js";
import { mongod } from "../support/services.js";
import { eventually, until } from "../support/waiting.js";

/** "OK", or the code of the failure. */
const outcomeOf = (call: Promise<unknown>): Promise<string> =>
  call.then(
    () => "OK",
    (error) => error.code ?? error.message,
  );

describeWith("mongod", mongod, "Two servers on a replica set", () => {
  let set: ReplicaSet, first: TestServer, second: TestServer;
  beforeAll(async () => {
    set = await startReplicaSet();
    const config = { mongodbUri: set.uri, logLevel: "silent", limitFactor: 100 } as const;
    first = await startTestServer(config, { sweepMs: 200 });
    second = await startTestServer(config, { sweepMs: 200 });
  }, 120_000);
  afterAll(async () => {
    await Promise.all([first?.stop(), second?.stop()]);
    await set?.stop();
  });

  it("store ratings made at once on both, and show the same results", async () => {
    const projects = ["p0", "p1", "p2", "p3"];
    const here = await ratedPanel(first, 2, ratedCase(projects.length));
    const there = callsOn(new TestCase(second, here.theCase.id));
    const changes = new TestCase(second, here.theCase.id).watch(
      second.admin,
      "ratingChanges(caseId: $caseId) { projects { project progress { given } } }",
    );
    await changes();
    const sessions = [await here.panel[0].join(), await second.client(here.panel[1].token).join()];
    const [high, low] = await Promise.all(sessions.map((session) => session.mySheet().ready()));
    await Promise.all(projects.flatMap((id) => [high.rate(...both(id, "top")), low.rate(...both(id, "fair"))]));
    await changes((update) =>
      update.projects.some(({ project, progress }) => project === "p3" && progress.given === 4),
    );
    await there.call(second.admin, "agreeRatings", 'ratings: [{ project: "p0" concern: "fit" level: "none" }]');
    for (const { values } of [here, there]) expect(await values()).toEqual([0.325, 0.65, 0.65, 0.65]);

    await here.call(first.admin, "closeRound", "round: 1");
    await expect(low.rate(...both("p1", "top"))).rejects.toMatchObject(failure("ROUND_CLOSED"));
    for (const session of sessions) session.close();
  });

  it("trust no link to a primary that has lost its majority, and may have been replaced", async () => {
    const secondaries = set.members.slice(1);
    await Promise.all(secondaries.map((member) => member.freeze()));
    const outcome = await outcomeOf(first.admin.query("{ cases { items { id } } }"));
    for (const member of secondaries) member.thaw();
    expect(outcome).toBe("UNAVAILABLE");
    await eventually(() => first.admin.query("{ cases { items { id } } }"));
  });

  it("give no old answer and end no session while a new primary's reads lag", { timeout: 120_000 }, async () => {
    const [oldPrimary, successor] = set.members;
    const theCase = await first.importCase();
    const [expert, revoked] = [await theCase.invite("EXPERT", "Staying"), await theCase.invite("EXPERT", "Leaving")];
    const session = await expert.join();
    const sheet = await session.mySheet().ready();
    const { token } = await first.server.cases.administratorLink();
    const { tokenHash } = await first.server.cases.tokens.identify(token);
    await set.catchUp(successor, oldPrimary, "majorityOpTime");

    // From here on the successor copies every write, but its majority reads stay where they are.
    await successor.failPoint("disableSnapshotting", "alwaysOn");
    await sheet.judge(judgment("ab"));
    await theCase.mutate(first.admin, `revokeAccess(caseId: $caseId, member: "${revoked.id}") { id }`);
    await first.server.store.remove({ collection: "tokens", id: tokenHash });
    const newcomer = await theCase.invite("EXPERT", "New");
    const newCase = await first.importCase();
    const newSession = await first.admin.join(newCase.id);
    await newSession.agreedSheet().judge(judgment("ab"));
    let revision = await first.server.store.lastSequence(theCase.id);
    // A member that lacks the last write could not win the election.
    await set.catchUp(successor, oldPrimary, "opTime");
    await oldPrimary.kill();
    await set.elect(successor);

    const backup = join(scratchFolder(), "lagging.backup");
    const askAll = async () => {
      const questions = {
        liveCase: theCase.read(expert, "name"),
        revokedMember: theCase.read(second.client(revoked.token), "name"),
        revokedAdministrator: second.client(token).query("{ cases { items { id } } }"),
        newLink: theCase.read(second.client(newcomer.token), "name"),
        newCase: newCase.read(second.admin, "name"),
        caseList: second.server.store
          .list({ collection: "cases", owner: newCase.id, limit: 1 })
          .then((listed) => expect(listed).toHaveLength(1)),
        log: second.server.store.lastSequence(theCase.id).then((last) => expect(last).toBe(revision)),
        backup: backUp({ mongodbUri: set.uri, dataFolder: "" }, backup),
      };
      const outcomes = Object.entries(questions).map(async ([name, call]) => [name, await outcomeOf(call)]);
      return Object.fromEntries(await Promise.all(outcomes));
    };
    const lagging = await askAll();
    expect(lagging).toEqual(Object.fromEntries(Object.keys(lagging).map((name) => [name, "UNAVAILABLE"])));

    const saved = sheet.judge(judgment("bc"));
    await successor.failPoint("disableSnapshotting", "off");
    await saved;
    revision = await first.server.store.lastSequence(theCase.id);
    expect(await askAll()).toEqual({
      liveCase: "OK",
      revokedMember: "UNAUTHENTICATED",
      revokedAdministrator: "UNAUTHENTICATED",
      newLink: "OK",
      newCase: "OK",
      caseList: "OK",
      log: "OK",
      backup: "OK",
    });
    await newSession.agreedSheet().judge(judgment("bc"));
    const elsewhere = await (await second.client(expert.token).join()).mySheet().ready();
    await until(elsewhere, "change", () => elsewhere.judgments.length === 2);

    const restored = { dataFolder: scratchFolder() };
    await restore(backup, restored);
    const copy = await openStore(restored);
    onTestFinished(() => copy.close());
    expect(await copy.lastSequence(theCase.id)).toBe(revision);
  });
});
