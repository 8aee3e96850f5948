// Records what a build of Birnam stores, and what it answers about that, for test/upgrade to hold later versions to.
// Usage: npm run release:format -- FOLDER [BUILD]. BUILD is the root of a built release, by default this one.
// It needs Chromium, and MongoDB as the tests do.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import Database from "libsql";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { dumpMongo } from "../test/upgrade/mongo-dump.js";
import { useMongo } from "../test/support/services.js";
import { answerOffline, openInBrowser } from "./format-fixture/browser.js";
import { Build, type Client, editCase, type Scene } from "./format-fixture/build.js";
import { planScene } from "./format-fixture/plan-scene.js";
import { portfolioScene } from "./format-fixture/portfolio-scene.js";

const [folder, root = "."] = process.argv.slice(2);
if (folder === undefined || existsSync(folder)) {
  console.error("Name a folder that does not exist yet: a release's record is never rewritten.");
  process.exit(1);
}
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** Accepts mail, but puts off "full@" and refuses "unknown@". */
async function startMailbox() {
  const tokens = new Map<string, string>();
  const refusals: Record<string, number> = { full: 452, unknown: 550 };
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    onRcptTo({ address }, _session, done) {
      const responseCode = refusals[address.split("@")[0]];
      done(responseCode ? Object.assign(new Error("Not taken"), { responseCode }) : null);
    },
    async onData(stream, { envelope }, done) {
      tokens.set(envelope.rcptTo[0].address, /join#([\w-]+)/.exec((await simpleParser(stream)).text)![1]);
      done();
    },
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return { tokens, server, url: `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}` };
}

/** Writes more than a log holds before it is compacted, so that all that went before is in a snapshot. */
async function forceSnapshot(admin: Client, caseId: string) {
  for (const letter of "abcdefghijklmnop") await editCase(admin, caseId, `{ description: "${letter.repeat(9000)}" }`);
  await editCase(admin, caseId, '{ description: "Most of this case is in a snapshot." }');
}

async function recordCase(admin: Client, { caseId, tokens, revokedTokens, results, state }: Scene) {
  const ask = async (field: string) => ({
    field,
    answer: (await admin.query(`query ($caseId: ID!) { answer: ${field} }`, { caseId })).answer,
  });
  return {
    caseId,
    tokens,
    revokedTokens,
    results: await Promise.all(results.map(ask)),
    state: await ask(`case(caseId: $caseId) { ${state} }`),
    file: JSON.parse((await ask("exportCase(caseId: $caseId)")).answer),
  };
}

const scratch = mkdtempSync(join(tmpdir(), "birnam-format-"));
const [data, made] = [join(scratch, "data"), join(scratch, "made")];
const write = (name: string, value: unknown) => writeFileSync(join(made, name), `${JSON.stringify(value, null, 1)}\n`);
const [mailbox, mongo] = await Promise.all([startMailbox(), useMongo()]);
const build = new Build(resolve(root), {
  BIRNAM_DATA: data,
  SMTP_URL: mailbox.url,
  BIRNAM_MAIL_FROM: "panel@example.org",
});
try {
  mkdirSync(made);
  await build.serve();
  const { token } = JSON.parse(build.run(["admin-link", "--json", "--days", "36500"]));
  const admin = await build.client(token);
  const play = () => (version === "1.0.0" ? portfolioScene(build, admin) : planScene(build, admin, mailbox));
  const [inLog, inSnapshot] = [await play(), await play()];
  await forceSnapshot(admin, inSnapshot.caseId);

  const opened = await openInBrowser(build, inLog);
  const { file, ...first } = await recordCase(admin, inLog);
  const { file: _sameButForIds, ...second } = await recordCase(admin, inSnapshot);
  await build.stop();

  write("case.json", file);
  write("browser.json", await answerOffline(build, inLog, opened));
  write("recorded.json", {
    about: `What Birnam ${version} answered about this invented data. The tokens open nothing else.`,
    administrator: token,
    cases: [first, second],
  });
  build.run(["backup", join(made, "birnam.backup")]);
  const MONGODB_URI = mongo.newDatabase();
  build.run(["restore", join(made, "birnam.backup")], { MONGODB_URI });
  writeFileSync(join(made, "mongodb.json.gz"), gzipSync(await dumpMongo(MONGODB_URI)));
  // Without its free pages, the file is several times smaller.
  const database = new Database(join(data, "birnam.db"));
  database.exec("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)");
  database.close();
  writeFileSync(join(made, "birnam.db.gz"), gzipSync(readFileSync(join(data, "birnam.db"))));
  cpSync(made, folder, { recursive: true });
} finally {
  await build.stop();
  mailbox.server.close();
  await mongo.stop();
  rmSync(scratch, { recursive: true, force: true });
}
