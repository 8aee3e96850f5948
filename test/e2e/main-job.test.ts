import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { describeWith } from "../support/needs.js";
import { type Environment, startServerProcess } from "../support/process.js";
import { example, Host, TestCase } from "../support/server.js";
import { hasMongo, type Mongo, useMongo } from "../support/services.js";

const linkAs = (stdout: string, label: string) => new RegExp(`${label}.*?(http\\S+#(\\S+))`).exec(stdout)!.slice(1);

async function firstRun(settings: Environment) {
  const server = await startServerProcess(settings, []);
  const host = new Host(server.url, linkAs(server.stdout, "Administrator")[1]);
  onTestFinished(() => host.closeClients().then(() => server.stop()));
  return { server, host };
}

async function mainJob(settings: Environment) {
  const { server, host } = await firstRun(settings);
  const [moderator, viewer] = ["as moderator", "as viewer"].map((label) =>
    host.client(linkAs(server.stdout, label)[1]),
  );
  const theCase = new TestCase(host, (await viewer.query("{ me { caseId } }")).me.caseId);
  const { panel } = example("panel");
  await theCase.mutate(moderator, "closeRound(caseId: $caseId, round: 1) { number }");
  await theCase.mutate(moderator, 'openRound(caseId: $caseId, matrices: ["weights"], startEmpty: true) { number }');

  // Five experts judge at the same time, one judgment after another.
  const weigh = (more: string, less: string, difference: any) => ({ matrix: "weights", more, less, difference });
  const sound = [weigh("Ead", "Epa", "moderate"), weigh("Epa", "Irr", "weak"), weigh("Ead", "Irr", "strong")];
  const sheets = await Promise.all(panel.map(async ({ id }) => (await (await theCase.link(id)).join()).mySheet()));
  await Promise.all(sheets.map(async (sheet) => Promise.all(sound.map((judgment) => sheet.judge(judgment)))));

  // One of them contradicts themselves, and is told so without asking.
  const told = sheets[4].next("verdict", ({ consistent }) => !consistent);
  await sheets[4].judge(weigh("Ead", "Irr", "very-weak"));
  expect((await told).explanation).toMatch(/You judged.*very weak/);
  expect((await told).conflict).toContainEqual({ more: "Ead", less: "Irr", difference: "very-weak" });

  // The moderator agrees on weights, and the dashboard follows when they change.
  const agreed = (await moderator.join()).agreedSheet();
  await agreed.judge(weigh("Ead", "Epa", "extreme"));
  const FIELDS = "status value selected provisional";
  const asked = await theCase.query(viewer, `portfolio(caseId: $caseId) { ${FIELDS} }`);
  expect(asked.status).toBe("OPTIMAL");
  expect(asked.provisional).not.toContain("weights");
  const pushed = theCase.watch(viewer, `portfolio(caseId: $caseId) { result { ${FIELDS} } }`);
  expect((await pushed()).result).toEqual(asked);
  await agreed.judge(weigh("Epa", "Ead", "extreme"));
  const { result: changed } = await pushed();
  expect(changed.selected).not.toEqual(asked.selected);

  // After a restart everything is there, and nothing is seeded twice.
  const before = await theCase.query(moderator, "exportCase(caseId: $caseId)");
  expect(JSON.parse(before).rounds[1].sheets.map(({ judgments }) => judgments.length)).toEqual([3, 3, 3, 3, 3]);
  expect(await server.kill("SIGTERM")).toBe(0);
  await server.restart();
  expect(await theCase.query(moderator, "exportCase(caseId: $caseId)")).toBe(before);
  expect(await theCase.query(viewer, `portfolio(caseId: $caseId) { ${FIELDS} }`)).toEqual(changed);
  expect((await host.admin.query("{ cases { items { id } } }")).cases.items).toHaveLength(3);

  // Open clients find their way back by themselves.
  await agreed.judge(weigh("Ead", "Epa", "extreme"));
  await pushed(({ result }) => result.value === asked.value);
}

describe("the main job, on the embedded database", () => {
  it("takes a panel's live judgments through to a dashboard, and survives a restart", () => mainJob({}), 120_000);

  it("is shown by examples/live-panel.js", async () => {
    const { server } = await firstRun({});
    const script = ["examples/live-panel.js", linkAs(server.stdout, "Administrator")[0]];
    const { stdout } = await promisify(execFile)(process.execPath, script);
    expect(stdout.match(/: consistent/g)).toHaveLength(4);
    expect(stdout).toMatch(/Outreach: inconsistent\. You judged/);
    expect(stdout).toMatch(/Portfolio: Sterile unit.*\n.*\nPortfolio: Mobile clinic/);
  });
});

describeWith("MongoDB", hasMongo, "the main job, on MongoDB", () => {
  let mongo: Mongo;
  beforeAll(async () => void (mongo = await useMongo()));
  afterAll(() => mongo?.stop());

  it(
    "takes a panel's live judgments through to a dashboard, and survives a restart",
    () => mainJob({ MONGODB_URI: mongo.newDatabase() }),
    120_000,
  );
});
