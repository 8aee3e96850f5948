import { describe, expect, it, onTestFinished } from "vitest";
import { BirnamClient } from "../../src/client/index.js";
import { memoryStorage } from "../../src/client/storage.js";
import { scratchFolder } from "../support/cli.js";
import { failure, Host, startTestServer, TestCase, useServer } from "../support/server.js";
import { until } from "../support/waiting.js";

const host = useServer();
const matrix = "levels:reach";
const judgment = (more: string, less: string, difference: any) => ({ matrix, more, less, difference });

describe("a live session", () => {
  it("shows a judgment at once, stores it, and sends it and its verdict to a watching moderator", async () => {
    const theCase = await host().importCase();
    const expert = await theCase.invite("EXPERT");
    const session = await expert.join();
    const watched = await (await host().admin.join(theCase.id)).sheet(session.mySheet().id).ready();

    const stored = session.mySheet().judge(judgment("a", "b", "strong"), judgment("a", "c", "weak"));
    expect([session.status, session.mySheet().judgments.length]).toEqual(["saving", 2]);
    await stored;
    expect(session.status).toBe("saved");
    await until(watched, "verdict", () => watched.verdict(matrix));
    expect(watched.judgments).toEqual(session.mySheet().judgments);
    expect(watched.verdict(matrix)).toMatchObject({ consistent: false, scale: [] });
  });

  it("sees judgments made through GraphQL, and changes to the case", async () => {
    const theCase = await host().importCase();
    const session = await (await theCase.invite("VIEWER")).join();
    const agreed = await session.agreedSheet().ready();
    await theCase.judge(host().admin, "weights", [["fit", "reach", "WEAK"]]);
    await until(agreed, "change", () => agreed.judgments.length === 1);
    await theCase.edit({ remove: { concerns: ["fit"] } });
    await until(agreed, "change", () => agreed.setAside.length === 1);
    expect(session.outline.matrices.at(-1)?.elements.map(({ id }) => id)).toEqual(["reach", "@none"]);
  });

  it("lets two moderators edit the agreed sheet together and end up with the same", async () => {
    const theCase = await host().importCase();
    const join = async () => (await (await theCase.invite("MODERATOR")).join()).agreedSheet().ready();
    const [one, other] = [await join(), await join()];
    await Promise.all([
      one.judge(judgment("a", "b", "weak"), judgment("c", "d", "weak")),
      other.judge(judgment("b", "a", "strong"), judgment("b", "c", "weak")),
    ]);
    for (const sheet of [one, other]) await until(sheet, "change", () => sheet.judgments.length === 3);
    expect(one.judgments).toEqual(other.judgments);
    const { history } = await theCase.read(host().admin, "history(kinds: [JUDGMENT]) { items { after { more } } }");
    expect(history.items).toHaveLength(4);
  });

  it("shows who is here and where they are looking", async () => {
    const theCase = await host().importCase();
    const moderator = await (await theCase.invite("MODERATOR", "Chair")).join();
    const expert = await (await theCase.invite("EXPERT", "Finance")).join();
    expert.focus({ matrix, pair: ["a", "b"] });
    await until(moderator, "presence", () => moderator.presence.some(({ pair }) => pair));
    expect(moderator.presence).toMatchObject([{ name: "Chair" }, { name: "Finance", role: "expert", matrix }]);
    expert.close();
    await until(moderator, "presence", () => moderator.presence.length === 1);
  });

  it("keeps an edit that arrives after its round closed, and can offer it to the next", async () => {
    const theCase = await host().importCase();
    const session = await (await theCase.invite("EXPERT")).join();
    const first = session.mySheet();
    await first.judge(judgment("a", "b", "weak"));
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");

    await expect(first.judge(judgment("b", "c", "strong"))).rejects.toMatchObject(failure("ROUND_CLOSED"));
    expect(first.judgments).toEqual([judgment("a", "b", "weak")]);
    expect(session.refused).toMatchObject([{ set: [judgment("b", "c", "strong")], reason: { code: "ROUND_CLOSED" } }]);

    await theCase.mutate(host().admin, "openRound(caseId: $caseId) { number }");
    await until(session, "outline", () => session.round.number === 2);
    await session.resubmit(session.refused[0].id);
    expect(session.mySheet().judgments).toEqual([judgment("a", "b", "weak"), judgment("b", "c", "strong")]);
    expect(session.refused).toEqual([]);
  });

  it("carries on after a refusal, since later edits never depend on a refused one", async () => {
    const theCase = await host().importCase();
    const expert = await theCase.invite("EXPERT");
    const sheet = (await expert.join()).mySheet();
    const outcomes = await Promise.allSettled([
      sheet.judge(judgment("a", "b", "weak")),
      sheet.judge(judgment("a", "b", "enormous")),
      sheet.judge(judgment("a", "b", "strong")),
    ]);
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
    const stored = await theCase.read(expert, `matrix(id: "${matrix}") { mine { judgments { difference } } }`);
    expect(stored.matrix.mine.judgments).toEqual([{ difference: "STRONG" }]);
  });

  it("does not rank over stored answers that it has yet to see", async () => {
    const theCase = await host().importCase();
    const expert = await theCase.invite("EXPERT");
    await theCase.judge(expert, matrix, [["a", "b", "STRONG"]]);
    const sheet = (await expert.join()).mySheet();
    await expect(sheet.rank(matrix, [["a"], ["b"]])).rejects.toMatchObject(failure("UNAVAILABLE"));
    await (await sheet.ready()).rank(matrix, [["a"], ["b"]]);
    expect(sheet.judgments).toEqual([judgment("a", "b", "strong")]);
  });

  it("never starts once its client has been closed", async () => {
    const expert = await (await host().importCase()).invite("EXPERT");
    const refused = expect(expert.join()).rejects.toMatchObject(failure("CANCELLED"));
    await expert.close();
    await refused;
  });

  it.each(["birnam.example", "localhost:4000"])("says that %s is not a server's address", (url) => {
    expect(() => new BirnamClient({ url })).toThrow(expect.objectContaining(failure("INVALID_INPUT")));
  });

  it("is turned away with a wrong token, and ended when its link is revoked", async () => {
    await expect(host().client("wrong").join()).rejects.toMatchObject(failure("UNAUTHENTICATED"));
    const theCase = await host().importCase();
    const expert = await theCase.invite("EXPERT");
    const session = await expert.join();
    await theCase.mutate(host().admin, `revokeAccess(caseId: $caseId, member: "${expert.id}") { id }`);
    await until(session, "status", () => session.status === "ended");
    expect(session.trouble).toMatchObject(failure("UNAUTHENTICATED"));
  });
});

describe("judging while the server is away", () => {
  it("survives a restart of the client, and is delivered in order when the server returns", async () => {
    const dataFolder = scratchFolder();
    const first = await startTestServer({ dataFolder });
    const { id: caseId } = await first.importCase();
    const { token } = await new TestCase(first, caseId).invite("EXPERT");
    const storage = memoryStorage();
    const people = new Host(first.url, first.adminToken);
    onTestFinished(() => people.closeClients());

    const before = await people.client(token, storage).join();
    await before.mySheet().judge(judgment("c", "d", "weak"));
    await first.stop();
    await until(before, "status", () => before.status === "offline");
    void before.mySheet().judge(judgment("a", "b", "weak"));
    void before.mySheet().judge(judgment("a", "b", "strong"));
    void before.mySheet().clear({ matrix, a: "d", b: "c" });
    before.close();

    const after = await people.client(token, storage).join();
    expect([after.status, after.unsent]).toEqual(["offline", 3]);
    expect(after.mySheet().judgments).toEqual([judgment("a", "b", "strong")]);
    const second = await startTestServer({ dataFolder, port: Number(new URL(first.url).port) });
    onTestFinished(second.stop);
    await after.saved();
    const stored = await (await people.client(token).join()).mySheet().ready();
    expect(stored.judgments).toEqual([judgment("a", "b", "strong")]);
  });
});
