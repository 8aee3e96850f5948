import { parse } from "csv-parse/sync";
import readXlsxFile from "read-excel-file/node";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { mailtoUrl } from "../../../src/utils/email.js";
import { failure, smallCase, TestCase } from "../../support/server.js";
import { smtpError } from "../../support/smtp.js";
import { sqlitePlace } from "../../store/places.js";
import { call, invite, mailScene, membersIn, person, queueEmptied, serverWith } from "./scene.js";

const HOUR_MS = 3_600_000;
const inHours = (hours: number) => JSON.stringify(new Date(Date.now() + hours * HOUR_MS));

function advanceClock(hours: number) {
  const now = Date.now() + hours * HOUR_MS;
  vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true }).setSystemTime(now);
  onTestFinished(() => void vi.useRealTimers());
}

describe("An invitation", () => {
  it("has the message, the deadline, the minutes and a link to the public address", async () => {
    const { box, theCase } = await mailScene({ publicUrl: "https://panel.example.org" });
    await call(theCase, "openRound", 'deadline: "2099-07-03T15:00:00Z"');
    const members = [person("Finance", { group: "Office" }), person("Board", { role: "VIEWER" })];
    await invite(theCase, members, 'message: "We decide in July." timeZone: "Europe/Berlin"');
    const { subject, text, url } = await box.mailTo("finance@example.org");
    expect(subject).toBe("Invitation: Small case");
    expect(text).toMatch(
      /^Dear Finance,\n\nYou are invited to give your judgment on “Small case”.\n\nWe decide in July./,
    );
    expect(text).toMatch(
      /It takes about \d+ minutes?, .*\nThe deadline is Friday,? 3 July 2099 at 17:00 CEST \(Berlin time\)\./,
    );
    expect(url).toMatch(/^https:\/\/panel\.example\.org\/join#/);
    expect((await box.mailTo("board@example.org")).text).not.toMatch(/deadline|minute/);
    expect(await membersIn(theCase, "group")).toEqual([{ group: "Office" }, { group: null }]);
  });

  it("keeps names and messages as text, in headers and in the body", async () => {
    const { box, host } = await mailScene();
    const theCase = await host.importCase(smallCase({ name: "Plan\r\nBcc: other@example.org =?utf-8?q?x?=" }));
    const name = 'Lead" <other@example.org>,\r\nCc: <b>Água</b>';
    const message = "<a href=x>Hello</a>\r\n.\r\nRCPT TO:<other@example.org>\n{{name}} $& =3D";
    await invite(theCase, [{ name, email: "lead@example.org" }], `message: ${JSON.stringify(message)}`);
    await queueEmptied(theCase);
    const [{ to, subject, text, parsed }, ...others] = box.mails;
    expect([to, others]).toEqual(["lead@example.org", []]);
    expect(parsed.to.value).toEqual([{ name: name.replace("\r\n", " "), address: "lead@example.org" }]);
    expect([parsed.cc, parsed.bcc, parsed.replyTo, parsed.html]).toEqual([undefined, undefined, undefined, false]);
    expect(subject).toBe("Invitation: Plan Bcc: other@example.org = ?utf-8?q?x?=");
    expect(text).toContain(message.replaceAll("\r", ""));
  });

  it("adds everyone or nobody, and nobody twice", async () => {
    const { box, theCase } = await mailScene();
    for (const email of [
      "a@example.org, b@example.org",
      "a@example.org\r\nBcc: b@example.org",
      "FINANCE@example.org",
    ]) {
      await expect(invite(theCase, [person("Finance"), { name: "Other", email }])).rejects.toThrow("members[1].email");
    }
    expect(await membersIn(theCase, "id")).toEqual([]);
    await invite(theCase, [person("Finance")]);
    await box.mailTo("finance@example.org");
    await invite(theCase, [{ name: "Money", email: "Finance@Example.org", group: "Office" }]);
    await box.mailTo("finance@example.org", 2);
    const [{ id, ...member }, second] = await membersIn(theCase, "id name group");
    expect([member, second]).toEqual([{ name: "Finance", group: "Office" }, undefined]);
    await expect(invite(theCase, [person("Finance", { role: "MODERATOR" })])).rejects.toThrow("already a member");
    await call(theCase, "revokeAccess", `member: "${id}"`);
    await expect(invite(theCase, [person("Finance")])).rejects.toThrow("revoked");
  });

  it("previews a list, and finds in it the experts of an imported panel", async () => {
    const { box, host } = await mailScene();
    const theCase = await host.importCase(smallCase({ panel: [{ id: "fin", name: "Finance", judgments: [] }] }));
    const base64 = btoa("finance <finance@example.org>; Safety <safety@example>");
    const preview = `previewMembers(caseId: $caseId, file: { base64: "${base64}" }) { people { problem member { id } } }`;
    expect((await theCase.query(host.admin, preview)).people).toEqual([
      { problem: null, member: { id: "fin" } },
      { problem: "“safety@example” is not an e-mail address.", member: null },
    ]);
    await invite(theCase, [person("Finance", { member: "fin" })]);
    const expert = host.client((await box.mailTo("finance@example.org")).token);
    expect(await theCase.read(expert, "you { id }")).toEqual({ you: { id: "fin" } });
    const seen = [
      await theCase.query(expert, "exportCase(caseId: $caseId)"),
      await theCase.read(expert, "history { items { summary } }"),
    ];
    expect(JSON.stringify(seen)).not.toContain("@example.org");
  });
});

describe("With no mail server", () => {
  it("there are drafts and a mail-merge file, in which text stays text", async () => {
    const host = await serverWith({});
    const theCase = await host.importCase();
    const name = '=HYPERLINK("x")&bcc=other@example.org';
    const fields = "queued drafts { url subject body } xlsx: mailMergeFile csv: mailMergeFile(format: CSV)";
    const made = await invite(
      theCase,
      [{ name, email: "r&d@example.org" }, { name: "Safety" }],
      'message: "+1, #2"',
      fields,
    );
    expect(made.queued).toBe(0);
    const [{ url, subject, body }] = made.drafts;
    expect(await theCase.read(host.client(url.split("#")[1]), "you { name }")).toEqual({ you: { name } });

    const csv = parse(Buffer.from(made.csv, "base64"), { bom: true, columns: true });
    expect(csv).toMatchObject([
      { Name: `'${name}`, Link: url, Message: "'+1, #2", Body: body },
      { Name: "Safety", Email: "" },
    ]);
    const [{ data }] = await readXlsxFile(Buffer.from(made.xlsx, "base64"));
    expect(data[1].slice(0, 4)).toEqual([name, "r&d@example.org", null, url]);

    const mailto = new URL(mailtoUrl("r&d@example.org", subject, body));
    expect(mailto.pathname).toBe("r%26d@example.org");
    expect(Object.fromEntries(mailto.searchParams)).toEqual({ subject, body: body.replaceAll("\n", "\r\n") });
  });

  it("drafts of reminders never end an earlier link, nor name the unfinished of an anonymous round", async () => {
    const host = await serverWith({});
    const theCase = await host.importCase();
    const [finance] = [await theCase.invite("EXPERT", "Finance"), await theCase.invite("EXPERT", "Safety")];
    const remind = async () => (await call(theCase, "mailMembers", "kind: REMINDER", "drafts { body }")).drafts;
    for (let turn = 0; turn < 22; turn++) await remind();
    await call(theCase, "finishRound", "round: 1", "number", finance);
    expect((await remind()).map(({ body }) => body.split("\n")[0])).toEqual(["Dear Safety,"]);
    await call(theCase, "closeRound", "round: 1");
    await expect(remind()).rejects.toMatchObject(failure("ROUND_CLOSED"));
    await call(theCase, "openRound", "anonymous: true");
    await call(theCase, "finishRound", "round: 2", "number", finance);
    expect((await remind()).map(({ body }) => /If you have finished/.test(body))).toEqual([true, true]);
  });
});

describe("A round", () => {
  async function panelOfTwo(config = {}) {
    const scene = await mailScene(config);
    await invite(scene.theCase, [person("Finance"), person("Safety")], 'message: "About the plan."');
    await queueEmptied(scene.theCase);
    await call(scene.theCase, "closeRound", "round: 1");
    const finance = scene.host.client((await scene.box.mailTo("finance@example.org")).token);
    const subjectsTo = (name: string) =>
      scene.box.mailsTo(`${name}@example.org`).map(({ subject }) => subject.split(":")[0]);
    return { ...scene, finance, subjectsTo };
  }

  it("is announced, and reminds the unfinished once before its deadline, across a restart", async () => {
    const place = sqlitePlace();
    const { box, host, theCase, finance, subjectsTo } = await panelOfTwo(place);
    await call(theCase, "openRound", `deadline: ${inHours(240)} message: "Once more, please."`);
    await queueEmptied(theCase);
    expect((await box.mailTo("safety@example.org", 2)).text).toMatch(/Once more, please.*The deadline is/s);
    await call(theCase, "finishRound", "round: 2", "number", finance);
    const { mail, round } = await theCase.read(host.admin, "mail { nextReminderAt } round { deadline }");
    expect(Date.parse(round.deadline) - Date.parse(mail.nextReminderAt)).toBe(48 * HOUR_MS);
    await host.stop();

    advanceClock(193);
    const later = new TestCase(await serverWith({ ...place, ...box.config }), theCase.id);
    expect((await box.mailTo("safety@example.org", 3)).text).toMatch(/waiting for you to finish.*About the plan/s);
    await invite(later, [person("Legal")]);
    await queueEmptied(later);
    expect(["finance", "safety", "legal"].map(subjectsTo)).toEqual([
      ["Invitation", "Round 2 is open"],
      ["Invitation", "Round 2 is open", "Reminder"],
      ["Invitation"],
    ]);
  });

  it("reminds at half-time when a deadline that is set later leaves little time", async () => {
    const { box, theCase, subjectsTo } = await panelOfTwo();
    await call(theCase, "openRound", "notify: false");
    advanceClock(1);
    await call(theCase, "updateRound", `round: 2 deadline: ${inHours(9)}`);
    advanceClock(5);
    await box.mailTo("safety@example.org", 2);
    expect(subjectsTo("safety")).toEqual(["Invitation", "Reminder"]);
  });

  it("that is anonymous reminds only the unfinished, and shows the moderator the same of everyone", async () => {
    const { box, host, theCase, finance, subjectsTo } = await panelOfTwo();
    await call(theCase, "openRound", "anonymous: true notify: false");
    await call(theCase, "finishRound", "round: 2", "number", finance);
    const shown = "mail { kind status error } links { via expiresAt }";
    const remind = async () => {
      expect(await call(theCase, "mailMembers", "kind: REMINDER", "queued")).toEqual({ queued: 2 });
      await queueEmptied(theCase);
      const [one, other] = await membersIn(theCase, shown);
      expect(one).toEqual(other);
      expect(one.mail.status).toBe("UNDISCLOSED");
    };
    await remind();
    expect(["finance", "safety"].map(subjectsTo)).toEqual([["Invitation"], ["Invitation", "Reminder"]]);
    box.hooks.onRecipient = () => Promise.reject(smtpError(550, "Gone"));
    await remind();
    expect((await theCase.read(host.admin, "mail { remindable }")).mail.remindable).toHaveLength(2);
  });
});
