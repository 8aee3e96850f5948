import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { failure, useServer } from "../support/server.js";

const host = useServer();
const NAME = "Whistleblower";
const REASON = "a telling reason";
const COMMENT = "a telling comment";

const VOICE = "voice { id name weight }";
const PANEL = `pairs { votes { ${VOICE} judgment { reason } } } experts { ${VOICE} opinion { judgments { reason } } }
  proposal { judgments { more reason } }`;
const EVERYTHING = `
  matrices { panel { ${PANEL} } lastClosedPanel { ${PANEL} } threads { comments { author text } } }
  rounds { survey { progress { ${VOICE} } disagreements { votes { ${VOICE} } } matrices { ${PANEL} } } }`;

/** One expert gives an answer that changes the portfolio, with a reason and a comment, in a round with these settings. */
async function secretAnswer(settings: string) {
  const theCase = await host().importCase();
  const people = {
    moderator: await theCase.invite("MODERATOR"),
    author: await theCase.invite("EXPERT", NAME, "weight: 7.25"),
    expert: await theCase.invite("EXPERT", "Colleague"),
    viewer: await theCase.invite("VIEWER"),
  };
  await theCase.mutate(people.moderator, `openRound(caseId: $caseId, ${settings}) { number }`);
  await theCase.judge(people.author, "weights", [["fit", "reach", "EXTREME", REASON]]);
  await theCase.mutate(people.author, `startThread(caseId: $caseId, matrix: "weights", text: "${COMMENT}") { id }`);
  const close = () => theCase.mutate(people.moderator, "closeRound(caseId: $caseId, round: 1) { number }");
  return { theCase, people, close, sheet: { kind: "expert", round: 1, expert: people.author.id } as const };
}

type Scene = Awaited<ReturnType<typeof secretAnswer>>;

async function download({ theCase }: Scene, client: any, format: string) {
  const file = Buffer.from(
    (await theCase.query(client, `exportFile(caseId: $caseId, format: ${format}) { base64 }`)).base64,
    "base64",
  );
  return format === "XLSX"
    ? Object.values(unzipSync(file)).map((part) => Buffer.from(part).toString())
    : file.toString();
}

/** Every way of learning what an expert said, each with something that it shows when nothing is hidden. */
const PATHS: Record<string, [shows: string, look: (scene: Scene, client: any) => Promise<unknown>]> = {
  query: [REASON, ({ theCase }, client) => theCase.read(client, EVERYTHING)],
  subscription: [REASON, ({ theCase }, client) => theCase.watch(client, `case(caseId: $caseId) { ${EVERYTHING} }`)()],
  comments: [COMMENT, ({ theCase }, client) => theCase.read(client, "threads { comments { author text } }")],
  history: [
    REASON,
    ({ theCase }, client) =>
      theCase.read(client, "history(kinds: [JUDGMENT]) { items { by summary after { reason } } }"),
  ],
  "case file": [
    REASON,
    async ({ theCase }, client) => {
      // Who is on the panel is no secret: what they said is.
      const { panel, ...rest } = JSON.parse(await theCase.query(client, "exportCase(caseId: $caseId)"));
      return [rest, panel.filter(({ judgments }) => judgments.length > 0)];
    },
  ],
  workbook: [REASON, (scene, client) => download(scene, client, "XLSX")],
  "experts' portfolios": [
    '"expert":"',
    ({ theCase }, client) => theCase.query(client, "disagreements(caseId: $caseId) { portfolios { expert name } }"),
  ],
};
const seen = async (scene: Scene, path: string, client: any) => JSON.stringify(await PATHS[path][1](scene, client));

async function presenceSeenBy(scene: Scene, client: any) {
  const [watcher, author] = [await client.join(), await scene.people.author.join()];
  author.focus({ matrix: "weights", pair: ["fit", "reach"] });
  await author.mySheet().ready();
  // The administrator comes last, so a list that has them has everything before.
  await host().admin.join(scene.theCase.id);
  while (!watcher.presence.some(({ name }) => name === "Administrator")) await watcher.next("presence");
  return watcher.presence.filter(({ role, id }) => role === "expert" && id !== client.id);
}

const selected = async ({ theCase }: Scene, client: any) =>
  (await theCase.query(client, "portfolio(caseId: $caseId) { selected }")).selected;

describe("a blind round", () => {
  it.each(Object.keys(PATHS))("hides answers from experts and viewers until it closes: %s", async (path) => {
    const scene = await secretAnswer("blind: true");
    const { moderator, expert, viewer } = scene.people;
    const [shows] = PATHS[path];
    expect(await seen(scene, path, moderator)).toContain(shows);
    for (const client of [expert, viewer]) expect(await seen(scene, path, client)).not.toContain(shows);
    await scene.close();
    for (const client of [expert, viewer]) expect(await seen(scene, path, client)).toContain(shows);
  });

  it("refuses its panel when asked for by number, and other people's sheets", async () => {
    const { theCase, people, sheet, close } = await secretAnswer("blind: true");
    const byNumber = theCase.read(people.expert, 'matrix(id: "weights") { panel(round: 1) { agreement } }');
    await expect(byNumber).rejects.toMatchObject(failure("FORBIDDEN"));
    const session = await people.expert.join();
    await expect(session.sheet(sheet).ready()).rejects.toMatchObject(failure("FORBIDDEN"));
    expect((await (await people.moderator.join()).sheet(sheet).ready()).judgments).toHaveLength(1);
    await close();
    while (!session.sheet(sheet).loaded) await session.sheet(sheet).next("change");
    expect(session.sheet(sheet).judgments).toHaveLength(1);
  });

  it("hides experts' presence from one another", async () => {
    const scene = await secretAnswer("blind: true");
    expect(await presenceSeenBy(scene, scene.people.expert)).toEqual([]);
  });

  it("stays out of others' portfolios, reports and recorded decisions, and cannot be adopted", async () => {
    const scene = await secretAnswer("blind: true");
    const { theCase, people } = scene;
    expect(await selected(scene, people.moderator)).toEqual(["apt"]);
    expect(await selected(scene, people.viewer)).toEqual(["wide"]);
    expect(await selected(scene, people.author)).toEqual(["wide"]);
    expect(await download(scene, people.viewer, "REPORT")).not.toContain(NAME);
    await theCase.mutate(people.moderator, 'recordDecision(caseId: $caseId, name: "Early") { id }').catch(() => {});
    expect(await seen(scene, "case file", people.viewer)).not.toContain(REASON);
    const adopting = theCase.mutate(people.moderator, 'adoptProposal(caseId: $caseId, matrix: "weights") { id }');
    await expect(adopting).rejects.toMatchObject(failure("ROUND_OPEN"));

    const pushed = theCase.watch(people.viewer, "portfolio(caseId: $caseId) { result { selected } }");
    expect((await pushed()).result.selected).toEqual(["wide"]);
    await scene.close();
    expect((await pushed()).result.selected).toEqual(["apt"]);
  });
});

describe("an anonymous round", () => {
  it.each(Object.keys(PATHS))("shows answers, but never whose they are, even to a moderator: %s", async (path) => {
    const scene = await secretAnswer("anonymous: true");
    const { moderator, viewer, author } = scene.people;
    await scene.close();
    for (const client of [moderator, viewer]) {
      const text = await seen(scene, path, client);
      expect(text).toContain(PATHS[path][0]);
      for (const clue of [NAME, author.id, "7.25"]) expect(text).not.toContain(clue);
    }
  });

  it("shows no alias before its expert answers, so that inviting someone does not give theirs away", async () => {
    const { theCase, people } = await secretAnswer("anonymous: true");
    const voices = async () => {
      const { rounds } = await theCase.read(people.moderator, `rounds { survey { progress { answered ${VOICE} } } }`);
      return rounds[0].survey.progress;
    };
    const latecomer = await theCase.invite("EXPERT", "Latecomer");
    const invited = await voices();
    await theCase.judge(latecomer, "weights", [["fit", "reach", "WEAK"]]);
    const answered = (await voices()).filter(({ answered }) => answered > 0).map(({ voice }) => voice);
    expect(invited.map(({ answered }) => answered)).toEqual([1, 0, 0]);
    const seenBefore = answered.filter(({ id }) => invited.some(({ voice }) => voice.id === id));
    expect([answered.length, seenBefore]).toEqual([2, [invited[0].voice]]);
    expect(invited.slice(1).map(({ voice }) => voice.name)).toEqual(["Not yet answered", "Not yet answered"]);
  });

  it("keeps each sheet to its expert, for good", async () => {
    const { people, sheet, close } = await secretAnswer("anonymous: true");
    await close();
    await expect((await people.moderator.join()).sheet(sheet).ready()).rejects.toMatchObject(failure("FORBIDDEN"));
    expect((await (await people.author.join()).sheet(sheet).ready()).judgments).toHaveLength(1);
  });

  it("shows that an expert is present, but not who or where", async () => {
    const scene = await secretAnswer("anonymous: true");
    expect(await presenceSeenBy(scene, scene.people.moderator)).toEqual([{ name: "An expert", role: "expert" }]);
  });

  it("keeps names out of the report and of a recorded decision", async () => {
    const scene = await secretAnswer("anonymous: true");
    const { theCase, people } = scene;
    const { id } = await theCase.mutate(people.moderator, 'recordDecision(caseId: $caseId, name: "Final") { id }');
    const inputs = await theCase.query(people.moderator, `decisionFile(caseId: $caseId, decision: "${id}")`);
    expect(inputs).toContain(REASON);
    expect(inputs + (await download(scene, people.moderator, "REPORT"))).not.toContain(NAME);
  });
});
