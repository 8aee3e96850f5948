import { afterEach, expect, it, onTestFinished, vi } from "vitest";
import { scratchFolder } from "../support/cli.js";
import { failure, startTestServer, TestCase, type TestServer } from "../support/server.js";
import { describeWith } from "../support/needs.js";
import { hasMongo, useMongo } from "../support/services.js";
import { eventually } from "../support/waiting.js";

const HOUR = 3_600_000;
const inHours = (hours: number) => `deadline: "${new Date(Date.now() + hours * HOUR).toISOString()}"`;
const passHours = (hours: number) =>
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + hours * HOUR, shouldAdvanceTime: true });
afterEach(() => void vi.useRealTimers());

const update = (theCase: TestCase, given: string) =>
  theCase.mutate(theCase.host.admin, `updateRound(caseId: $caseId round: 1 ${given}) { closesAtDeadline }`);
const isClosed = async (theCase: TestCase) =>
  (await theCase.read(theCase.host.admin, "round { closedAt }")).round.closedAt !== null;

async function start(...settings: Parameters<typeof startTestServer>): Promise<TestServer> {
  const host = await startTestServer(...settings);
  onTestFinished(() => host.stop());
  return host;
}

it("closes only rounds that are set to, at the deadline as it last stood, and before a restarted server listens", async () => {
  const dataFolder = scratchFolder();
  const first = await startTestServer({ dataFolder });
  const cases = await Promise.all(Array.from({ length: 5 }, () => first.importCase()));
  const [due, shown, extended, cleared, deleted] = cases;
  await expect(update(due, "closesAtDeadline: true")).rejects.toThrow(/no deadline/);
  for (const theCase of cases) await update(theCase, `${inHours(1)} closesAtDeadline: ${theCase !== shown}`);
  expect(await update(extended, inHours(3))).toEqual({ closesAtDeadline: true });
  expect(await update(cleared, "clearDeadline: true")).toEqual({ closesAtDeadline: false });
  cases[4] = await first.importCase(await due.query(first.admin, "exportCase(caseId: $caseId)"));
  await deleted.mutate(first.admin, "deleteCase(caseId: $caseId)");
  const { token } = await due.invite("EXPERT");
  await first.stop();

  passHours(2);
  const second = await start({ dataFolder }, { sweepMs: HOUR });
  const reopened = cases.map(({ id }) => new TestCase(second, id));
  expect(await Promise.all(reopened.map(isClosed))).toEqual([true, false, false, false, true]);
  const late = reopened[0].judge(second.client(token), "weights", [["reach", "fit", "WEAK"]]);
  await expect(late).rejects.toMatchObject(failure("ROUND_CLOSED"));
  await expect(update(reopened[1], "closesAtDeadline: true")).rejects.toThrow(/in the future/);
  expect(await second.server.store.list({ collection: "closings", limit: 10 })).toMatchObject([{ owner: extended.id }]);
});

describeWith("MongoDB", hasMongo, "two servers", () => {
  it("close a round once between them", async () => {
    const mongo = await useMongo();
    onTestFinished(() => mongo.stop());
    const mongodbUri = mongo.newDatabase();
    const [one, other] = [await start({ mongodbUri }, { sweepMs: 20 }), await start({ mongodbUri }, { sweepMs: 20 })];
    const theCase = await one.importCase();
    await update(theCase, `${inHours(1)} closesAtDeadline: true`);
    const session = await other.admin.join(theCase.id);
    passHours(1);
    await eventually(() => expect(session.round.closedAt).toBeDefined());
    await Promise.all([one, other].map(({ server }) => server.cases.closeDueRounds()));
    const { history } = await theCase.read(one.admin, "history { items { by summary } }");
    expect(history.items.filter(({ summary }) => summary.startsWith("Closed"))).toEqual([
      { by: "Birnam", summary: "Closed round 1 at its deadline." },
    ]);
  });
});
