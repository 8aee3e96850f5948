import { expect, it, onTestFinished, vi } from "vitest";
import { BirnamError } from "../../../src/model/index.js";
import { Log, readConfig } from "../../../src/server/index.js";
import { contentsOf, describeOnBoth, sqlitePlace } from "../../store/places.js";
import { startServerProcess } from "../../support/process.js";
import { Host, TestCase } from "../../support/server.js";
import { smtpError } from "../../support/smtp.js";
import { eventually } from "../../support/waiting.js";
import { call, invite, mailbox, mailScene, membersIn, person, queueEmptied, serverWith } from "./scene.js";

const panelOf = (size: number) => Array.from({ length: size }, (_, index) => person(`Seat${index}`));

describeOnBoth("The mail queue", (newPlace) => {
  it("gives each person one mail and a link of their own, however many servers send", async () => {
    const place = newPlace();
    const { box, theCase } = await mailScene(place);
    const second = place.mongodbUri ? await serverWith({ ...place, ...box.config }) : theCase.host;
    const panel = panelOf(18);
    expect((await invite(theCase, panel)).queued).toBe(18);
    await queueEmptied(theCase);
    expect(box.mails.map(({ to }) => to).sort()).toEqual(panel.map(({ email }) => email).sort());
    expect(new Set(box.mails.map(({ url }) => new URL(url).origin))).toEqual(new Set([theCase.host.url, second.url]));
    for (const { name, email } of panel) {
      const { you } = await theCase.read(second.client(box.mailsTo(email)[0].token), "you { name role }");
      expect(you).toEqual({ name, role: "EXPERT" });
    }
  });

  it("retries, shows a failure beside its person, and keeps tokens out of the store and the log", async () => {
    const lines: string[] = [];
    const log = new Log(readConfig({}, { BIRNAM_LOG_LEVEL: "debug" }), { write: (line) => void lines.push(line) });
    const { box, host, theCase } = await mailScene(newPlace(), { log });
    const tokens: string[] = [];
    box.hooks.onRecipient = (address) => {
      if (address.startsWith("gone")) throw smtpError(550, `No mailbox ${address}`);
    };
    let slowTries = 0;
    box.hooks.onMail = ({ to, url, token }) => {
      tokens.push(token);
      if (to.startsWith("slow") && ++slowTries < 3) throw smtpError(451, "Greylisted");
      if (to.startsWith("full")) throw smtpError(452, "Mailbox full");
      if (to.startsWith("strict")) throw smtpError(554, `Suspect link ${url}`);
    };
    await invite(theCase, [person("Gone"), person("Slow"), person("Full"), person("Strict")]);
    await queueEmptied(theCase);
    expect((await membersIn(theCase, "mail { status error }")).map(({ mail }) => mail)).toEqual([
      { status: "FAILED", error: "The mail server answered: 550 No mailbox gone@example.org" },
      { status: "SENT", error: null },
      { status: "FAILED", error: "The mail server answered: 452 Mailbox full" },
      { status: "FAILED", error: "The mail server answered: 554 Suspect link ***" },
    ]);
    expect(box.mails.map(({ to }) => to)).toEqual(["slow@example.org"]);
    expect(tokens).toHaveLength(3 + 3 + 1);
    const kept = JSON.stringify(await contentsOf(host.server.store)) + lines.join();
    expect(tokens.filter((token) => kept.includes(token))).toEqual([]);
    expect(lines.join()).toContain("550 to RCPT TO");
    expect(lines.join()).not.toContain("example.org");
  });

  it("keeps mail through a restart, and does not send it again after the next", async () => {
    const place = newPlace();
    const { box, host, theCase } = await mailScene(place, {
      deliveryTimes: { retryMs: Array(999).fill(50), claimMs: 60_000 },
    });
    box.hooks.onRecipient = () => Promise.reject(smtpError(421, "Try later"));
    await invite(theCase, panelOf(4));
    await eventually(async () => expect(JSON.stringify(await membersIn(theCase, "mail { error }"))).toContain("421"));
    await host.stop();
    delete box.hooks.onRecipient;
    const again = await serverWith({ ...place, ...box.config });
    // Nothing asks for the case here: the server has to find it by itself.
    await eventually(() => expect(box.mails).toHaveLength(4));
    await again.stop();
    const third = new TestCase(await serverWith({ ...place, ...box.config }), theCase.id);
    await invite(third, [person("Last")]);
    await queueEmptied(third);
    expect(box.mails).toHaveLength(5);
  });
});

it("takes over a mail whose server was killed while sending it", async () => {
  const { dataFolder } = sqlitePlace();
  const box = await mailbox();
  const reached = new Promise((resolve) => (box.hooks.onRecipient = () => new Promise(() => resolve(true))));
  const env = { SMTP_URL: box.config.smtpUrl, BIRNAM_MAIL_FROM: box.config.mailFrom };
  const killed = await startServerProcess({ BIRNAM_DATA: dataFolder, ...env });
  onTestFinished(() => killed.stop());
  const host = new Host(killed.url, await killed.adminToken());
  const theCase = await host.importCase();
  await invite(theCase, [person("Finance", { role: "VIEWER" })]);
  await reached;
  await killed.kill();
  delete box.hooks.onRecipient;

  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 121_000, shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  const after = new TestCase(await serverWith({ dataFolder, ...box.config }), theCase.id);
  await box.mailTo("finance@example.org");
  await queueEmptied(after);
  expect(box.mails).toHaveLength(1);
}, 180_000);

it("does not repeat a mail that went out just as the database failed", async () => {
  const { box, host, theCase } = await mailScene();
  box.hooks.onMail = () =>
    vi.spyOn(host.server.store, "append").mockRejectedValueOnce(new BirnamError("UNAVAILABLE", "The disk is full."));
  await invite(theCase, [person("Finance")]);
  await queueEmptied(theCase);
  expect(box.mails).toHaveLength(1);
});

it("logs in with the URL's password, and tells a moderator of a wrong one without showing it", async () => {
  const box = await mailbox({
    authOptional: false,
    allowInsecureAuth: true,
    onAuth: ({ password }, _, done) =>
      password === "p@ss" ? done(null, { user: 1 }) : done(new Error(`Not ${password}`)),
  });
  const outcomeWith = async (password: string) => {
    const smtpUrl = box.config.smtpUrl.replace("//", `//birnam:${password}@`);
    const theCase = await (await serverWith({ ...box.config, smtpUrl })).importCase();
    await invite(theCase, [person("Finance")]);
    await queueEmptied(theCase);
    return (await membersIn(theCase, "mail { status error }"))[0].mail;
  };
  expect(await outcomeWith("p%40ss")).toEqual({ status: "SENT", error: null });
  expect(await outcomeWith("wrong")).toEqual({
    status: "FAILED",
    error: "The mail server refused Birnam's login or sender.",
  });
});

it("keeps a mail waiting when the server asks for a login only once it has the recipient", async () => {
  const { box, theCase } = await mailScene({}, { deliveryTimes: { retryMs: Array(999).fill(30), claimMs: 60_000 } });
  box.hooks.onRecipient = () => {
    box.hooks.onRecipient = undefined;
    throw smtpError(530, "Authentication required");
  };
  await invite(theCase, [person("Finance")]);
  await queueEmptied(theCase);
  expect(box.mails).toHaveLength(1);
});

it("sends nothing to someone who was revoked while their mail waited", async () => {
  const { box, theCase } = await mailScene({}, { deliveryTimes: { retryMs: Array(999).fill(30), claimMs: 60_000 } });
  box.hooks.onRecipient = () => Promise.reject(smtpError(451, "Try later"));
  const { members } = await invite(theCase, [person("Finance")]);
  await call(theCase, "revokeAccess", `member: "${members[0].id}"`);
  await queueEmptied(theCase);
  expect(box.mails).toEqual([]);
});

it("refuses half a mail setting, or one that is not valid, without quoting the password", () => {
  const good = {
    SMTP_URL: "smtps://user:secret@127.0.0.1:2465",
    BIRNAM_MAIL_FROM: '"Panel, Office" <panel@example.org>',
  };
  expect(readConfig({}, good)).toMatchObject({ smtpUrl: good.SMTP_URL, mailFrom: good.BIRNAM_MAIL_FROM });
  expect(readConfig({}, { SMTP_URL: "", BIRNAM_MAIL_FROM: "" }).smtpUrl).toBeUndefined();
  expect(() => readConfig({}, { ...good, BIRNAM_MAIL_FROM: "" })).toThrow("Set both");
  expect(() => readConfig({}, { ...good, SMTP_URL: "http://user:secret@127.0.0.1" })).toThrow(
    /^(?!.*secret).*SMTP_URL/s,
  );
  expect(() => readConfig({}, { ...good, SMTP_URL: `${good.SMTP_URL}?logger=true` })).toThrow("links to the log");
  expect(() => readConfig({}, { ...good, SMTP_URL: `${good.SMTP_URL}?pool=true` })).toThrow("leave out pool");
  for (const BIRNAM_MAIL_FROM of ["Birnam", "a@example.org, b@example.org", "a@example.org\nBcc: b@example.org"]) {
    expect(() => readConfig({}, { ...good, BIRNAM_MAIL_FROM })).toThrow("expected one sender");
  }
});
