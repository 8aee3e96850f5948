import { request } from "node:http";
import { describe, expect, it, vi } from "vitest";
import { failure } from "../../support/server.js";
import { smtpError } from "../../support/smtp.js";
import { call, invite, mailScene, membersIn, person, queueEmptied, serverWith } from "./scene.js";

/** Asks with no token, and with headers that name another host. */
function askForLink(url: string, email: string): Promise<string> {
  const headers = { "content-type": "application/json", host: "other.example", "x-forwarded-host": "other.example" };
  const query = `mutation { requestLink(email: ${JSON.stringify(email)}) }`;
  return new Promise((resolve) => {
    request(`${url}/graphql`, { method: "POST", headers }, async (response) => {
      resolve(`${response.statusCode} ${Buffer.concat(await response.toArray())}`.trim());
    }).end(JSON.stringify({ query }));
  });
}
const YES = '200 {"data":{"requestLink":true}}';

describe("A lost link", () => {
  it("is mailed for each case, to those who still have access, and for no longer than they have it", async () => {
    const { box, host, theCase } = await mailScene();
    const other = await host.importCase();
    const expiresAt = "2099-01-01T00:00:00.000Z";
    const { members } = await invite(theCase, [person("Finance"), person("Former")], `expiresAt: "${expiresAt}"`);
    await invite(other, [person("Finance")]);
    await Promise.all([theCase, other].map(queueEmptied));
    await call(theCase, "revokeAccess", `member: "${members[1].id}"`);
    for (const email of ["former@example.org", "nobody@example.org", " FINANCE@example.org"]) {
      expect(await askForLink(host.url, email)).toBe(YES);
    }
    await box.mailTo("finance@example.org", 4);
    expect(box.mails).toHaveLength(5);
    const mails = box.mailsTo("finance@example.org");
    expect(mails.map(({ url }) => new URL(url).origin)).toEqual(Array(4).fill(host.url));
    const cases = await Promise.all(mails.map(({ token }) => host.client(token).query("{ me { caseId } }")));
    expect(cases.map(({ me }) => me.caseId).sort()).toEqual([theCase.id, theCase.id, other.id, other.id].sort());
    expect((await membersIn(theCase, "links { expiresAt } mail { kind }"))[0]).toEqual({
      links: [{ expiresAt }],
      mail: { kind: "INVITATION" },
    });
  });

  it("is answered before anything is looked up, and is limited alike for members and strangers", async () => {
    const { host, theCase } = await mailScene({}, { sweepMs: 3_600_000 });
    await invite(theCase, [person("Finance")]);
    await queueEmptied(theCase);
    const reads = vi.spyOn(host.server.store, "list");
    const answersFor = async (email: string) => {
      const answers: string[] = [];
      while (answers.length < 4) answers.push(await askForLink(host.url, email));
      return answers;
    };
    const ofMember = await answersFor("finance@example.org");
    expect(ofMember).toEqual([YES, YES, YES, expect.stringContaining("RATE_LIMITED")]);
    expect(await answersFor("nobody@example.org")).toEqual(ofMember);
    expect(reads).not.toHaveBeenCalled();
    for (let asked = 8; asked < 30; asked++) expect(await askForLink(host.url, `n${asked}@example.org`)).toBe(YES);
    expect(await askForLink(host.url, "last@example.org")).toContain("RATE_LIMITED");
  });

  it("cannot be asked of a server that sends no mail", async () => {
    const host = await serverWith({});
    expect(await host.client("").query("{ mailEnabled }")).toEqual({ mailEnabled: false });
    expect(await askForLink(host.url, "finance@example.org")).toContain("cannot send mail");
  });
});

describe("A mailed link", () => {
  it("outlasts any number of later ones, and ends when the address changes", async () => {
    const { box, host, theCase } = await mailScene();
    const [{ id }] = (await invite(theCase, [person("Finance")])).members;
    const first = host.client((await box.mailTo("finance@example.org")).token);
    for (let turn = 0; turn < 21; turn++) await theCase.link(id);
    await theCase.read(first, "name");
    await call(theCase, "updateMember", `member: "${id}" name: "Money"`);
    await call(theCase, "updateMember", `member: "${id}" email: "FINANCE@example.org"`);
    await theCase.read(first, "name");
    await call(theCase, "updateMember", `member: "${id}" email: "money@example.org"`);
    await expect(theCase.read(first, "name")).rejects.toMatchObject(failure("UNAUTHENTICATED"));
  });
});

describe("Links by mail only", () => {
  it("end the links that a moderator has seen, and leave no way to get an expert's", async () => {
    const { box, host, theCase } = await mailScene();
    const finance = await theCase.invite("EXPERT", "Finance");
    const member = `member: "${finance.id}"`;
    const switchTo = (on: boolean) => call(theCase, "setMailSettings", `linksByMailOnly: ${on}`);
    await expect(switchTo(true)).rejects.toThrow("Give an address to “Finance” first");
    await call(theCase, "updateMember", `${member} email: "finance@example.org"`);
    await switchTo(true);
    await expect(theCase.read(finance, "name")).rejects.toMatchObject(failure("UNAUTHENTICATED"));
    const { text, token } = await box.mailTo("finance@example.org");
    expect(text).toContain("any that a moderator gave you has ended");
    await queueEmptied(theCase);
    await switchTo(false);
    await switchTo(true);
    await call(theCase, "openRound", "anonymous: true notify: false");
    expect(await theCase.read(host.client(token), "linksByMailOnly")).toEqual({ linksByMailOnly: true });

    const attempts = [
      () => theCase.link(finance.id),
      () => theCase.invite("EXPERT"),
      () => invite(theCase, [{ name: "No address" }]),
      () => invite(theCase, [{ name: "Finance", email: "chair@example.org", member: finance.id }]),
      () => call(theCase, "updateMember", `${member} email: "chair@example.org"`),
      () => call(theCase, "updateMember", `${member} email: ""`),
      () => switchTo(false),
    ];
    for (const attempt of attempts) await expect(attempt()).rejects.toMatchObject(failure("FORBIDDEN"));
    await call(theCase, "revokeAccess", member);
    for (const attempt of [attempts[0], attempts[4]])
      await expect(attempt()).rejects.toMatchObject(failure("FORBIDDEN"));
    const again = await call(
      theCase,
      "mailMembers",
      `kind: INVITATION members: ["${finance.id}"]`,
      "queued drafts { url }",
    );
    expect(again).toEqual({ queued: 1, drafts: [] });
    await theCase.invite("VIEWER");
  });

  it("let an address be corrected until it has worked", async () => {
    const { box, theCase } = await mailScene();
    await call(theCase, "setMailSettings", "linksByMailOnly: true");
    box.hooks.onRecipient = (address) => address.startsWith("typo") && Promise.reject(smtpError(550, "Unknown"));
    const [{ id }] = (await invite(theCase, [person("Typo")])).members;
    await queueEmptied(theCase);
    await call(theCase, "updateMember", `member: "${id}" email: "finance@example.org"`);
    await call(theCase, "mailMembers", "kind: INVITATION");
    await box.mailTo("finance@example.org");
  });

  it("need a mail server", async () => {
    const theCase = await (await serverWith({})).importCase();
    await expect(call(theCase, "setMailSettings", "linksByMailOnly: true")).rejects.toThrow("cannot send mail");
  });
});

describe("A display name", () => {
  const rename = (client, name: string) =>
    client.query("mutation ($name: String!) { setMyName(name: $name) { name } }", { name });

  it("is a member's own to set, but never to someone else's or to an alias", async () => {
    const theCase = await (await serverWith({})).importCase();
    const [finance, safety] = [await theCase.invite("EXPERT", "Finance"), await theCase.invite("EXPERT", "Safety")];
    expect(await rename(finance, " Head of\nFinance ")).toEqual({ setMyName: { name: "Head of Finance" } });
    expect((await membersIn(theCase, "name invitedAs"))[0]).toEqual({ name: "Head of Finance", invitedAs: "Finance" });
    const taken = ["head-of finance", "Fin\u200bance.", "Ｆinancé", "Fin\u0430nce", "administrator"];
    for (const name of [...taken, "Expert 3F2A", "An expert", "Chair (you)", "\u3164", " ", "x".repeat(101)]) {
      await expect(rename(safety, name), name).rejects.toMatchObject(failure("INVALID_INPUT"));
    }
    await call(theCase, "openRound", "anonymous: true");
    await expect(rename(safety, "Head of Safety")).rejects.toMatchObject(failure("ROUND_OPEN"));
  });

  it("of an administrator goes with their link, and into what they do afterwards", async () => {
    const host = await serverWith({});
    const theCase = await host.importCase();
    await rename(host.admin, "Planning office");
    await call(theCase, "closeRound", "round: 1");
    const { you, history } = await theCase.read(host.admin, "you { name } history { items { by } }");
    expect([you.name, ...history.items.map(({ by }) => by)]).toEqual([
      "Planning office",
      "Planning office",
      "Administrator",
    ]);
    const other = host.client((await host.server.cases.administratorLink()).token);
    expect(await other.query("{ me { name } }")).toEqual({ me: { name: "Administrator" } });
  });
});
