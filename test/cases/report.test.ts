import { describe, expect, it } from "vitest";
import { proceedingsOfArchive } from "../../src/cases/files/archive-proceedings.js";
import { writeReport } from "../../src/files/report/report.js";
import { parseArchive } from "../../src/model/index.js";
import { reportText, sectionsOf } from "../support/report.js";
import { failure, type TestCase, useServer } from "../support/server.js";

const host = useServer();
const STORY = "sections: [PANEL, ROUNDS, REASONS, DISSENT]";

async function reportFor(theCase: TestCase, client: any, request = STORY): Promise<string> {
  const { base64 } = await theCase.query(client, `exportFile(caseId: $caseId, format: REPORT, ${request}) { base64 }`);
  return Buffer.from(base64, "base64").toString();
}

/** Three experts answer in a first round, two against one, and the one explains. */
async function firstRound(settings: string) {
  const theCase = await host().importCase();
  const moderator = await theCase.invite("MODERATOR", "Chair");
  const viewer = await theCase.invite("VIEWER");
  const planner = await theCase.invite("EXPERT", "Planner", 'group: "Head office"');
  const engineer = await theCase.invite("EXPERT", "Engineer", 'group: "Field staff"');
  const ecologist = await theCase.invite("EXPERT", "Ecologist", 'group: "Field staff"');
  await theCase.invite("EXPERT", "Absentee");
  const open = (given: string) => theCase.mutate(moderator, `openRound(caseId: $caseId, ${given}) { number }`);
  const close = (round: number) => theCase.mutate(moderator, `closeRound(caseId: $caseId, round: ${round}) { number }`);
  const say = (client: any, text: string) =>
    theCase.mutate(client, `startThread(caseId: $caseId, matrix: "weights", text: "${text}") { id }`);
  await open(settings);
  await theCase.judge(planner, "weights", [["reach", "fit", "STRONG"]]);
  await theCase.judge(engineer, "weights", [["reach", "fit", "WEAK"]]);
  await theCase.judge(ecologist, "weights", [["fit", "reach", "EXTREME", "Fit outlasts reach"]]);
  await say(ecologist, "We should visit the site");
  return { theCase, moderator, viewer, planner, engineer, ecologist, open, close, say };
}

/** In a second round one expert comes round, one keeps their answer and one stays away. */
async function secondRound(scene: Awaited<ReturnType<typeof firstRound>>) {
  const { theCase, engineer, planner, open, close } = scene;
  await close(1);
  await open("blind: false, anonymous: false");
  await theCase.judge(engineer, "weights", [["reach", "fit", "STRONG", "Persuaded later"]]);
  await theCase.mutate(planner, "finishRound(caseId: $caseId, round: 2) { number }");
}

describe("the report of a live case", () => {
  it("tells who took part, how they moved, who dissents and why, as the case's file does", async () => {
    const scene = await firstRound("blind: false, anonymous: false");
    const { theCase, moderator, viewer } = scene;
    await secondRound(scene);
    await scene.close(2);
    await theCase.judge(moderator, "weights", [["reach", "fit", "MODERATE", "Reach is our mandate"]]);
    const html = await reportFor(theCase, moderator);
    expect(sectionsOf(html)).toEqual(["summary", "panel", "rounds", "reasons", "dissent"]);
    expect(reportText(html, "panel")).toMatch(
      /3 experts took part, from 2 groups.*Planner Head office 1, 2 1 Engineer Field staff 1, 2 1 Ecologist Field staff 1 1 $/,
    );
    expect(reportText(html, "rounds")).toMatch(
      /2 rounds\. Of 3 experts, 1 changed an answer in round 2.*named 3 0% .*named 2 of 4 .* 2 1 1 1 Of 3, 1 changed and 1 kept /,
    );
    expect(reportText(html, "reasons")).toContain("Reach is our mandate");
    expect(reportText(html, "dissent")).toMatch(
      /Fit outlasts reach Ecologist · fit ahead, extreme.*Reach is our mandate The moderator.*visit the site Ecologist/i,
    );
    expect(await reportFor(theCase, viewer)).not.toMatch(/Head office|Field staff|Absentee| of 4/);

    const archive = parseArchive(JSON.parse(await theCase.query(moderator, "exportCase(caseId: $caseId)")));
    const proceedings = proceedingsOfArchive(archive);
    const fromFile = await writeReport(archive, { proceedings, sections: ["panel", "rounds", "dissent"] });
    for (const section of ["summary", "panel", "rounds", "dissent"]) {
      expect(reportText(fromFile.html, section)).toBe(reportText(html, section));
    }
  });

  it("holds an open blind round only for a moderator, who is told not to pass it on", async () => {
    const { theCase, moderator, viewer, planner, close } = await firstRound("blind: true");
    const SECRETS = /Fit outlasts reach|visit the site|Ecologist/;
    expect(reportText(await reportFor(theCase, moderator))).toMatch(/Not for circulation.*Fit outlasts reach/);
    for (const client of [viewer, planner]) {
      const text = reportText(await reportFor(theCase, client));
      expect(text).not.toMatch(SECRETS);
      expect(text).toContain("No answers of experts can be shown while the round is blind.");
    }
    await close(1);
    expect(await reportFor(theCase, viewer)).toMatch(/Fit outlasts reach.*visit the site/s);
    expect(await reportFor(theCase, moderator)).not.toContain("Not for circulation");
  });

  it("quotes an anonymous round with no name, alias or group, for a moderator too", async () => {
    const { theCase, moderator, viewer, close } = await firstRound("anonymous: true");
    await close(1);
    const archive = parseArchive(JSON.parse(await theCase.query(moderator, "exportCase(caseId: $caseId)")));
    const fromFile = await writeReport(archive, { proceedings: proceedingsOfArchive(archive) });
    for (const html of [await reportFor(theCase, moderator, ""), await reportFor(theCase, viewer), fromFile.html]) {
      expect(reportText(html)).toMatch(/anonymous 3 .*Fit outlasts reach An expert.*visit the site An expert/);
      expect(html).not.toMatch(/Planner|Engineer|Ecologist|Absentee|Field staff|Expert [0-9A-F]{4}|anonymous-/);
    }
  });

  it("of a decision stays as it was, whatever is judged, said and edited later", async () => {
    const scene = await firstRound("blind: false, anonymous: false");
    const { theCase, moderator, ecologist, say } = scene;
    await secondRound(scene);
    const { id } = await theCase.mutate(moderator, 'recordDecision(caseId: $caseId, name: "Spring") { id }');
    const request = `${STORY}, decision: "${id}"`;
    const before = await reportFor(theCase, moderator, request);
    expect(reportText(before)).toMatch(/the last was open when the decision was recorded.*Persuaded later/);

    await theCase.judge(ecologist, "weights", [["reach", "fit", "STRONG", "An afterthought"]]);
    await say(ecologist, "A late remark");
    await scene.close(2);
    await scene.open("blind: false");
    await theCase.judge(await theCase.invite("EXPERT", "Latecomer"), "weights", [["fit", "reach", "WEAK"]]);
    await theCase.mutate(moderator, `revokeAccess(caseId: $caseId, member: "${ecologist.id}") { id }`);
    const today = reportText(await reportFor(theCase, moderator));
    expect(today).toMatch(
      /today's figures, not the decision's\. “Spring” was decided.*Last decision.*Latecomer.*A late remark/,
    );
    await theCase.edit({ remove: { concerns: ["fit"] } });
    expect(await reportFor(theCase, moderator, request)).toBe(before);
  });

  it("always has its summary, and takes sections with no other file", async () => {
    const theCase = await host().importCase();
    await theCase.judge(await theCase.invite("MODERATOR"), "weights", [["reach", "fit", "WEAK"]]);
    expect(sectionsOf(await reportFor(theCase, host().admin, "sections: [METHOD]"))).toEqual(["summary", "method"]);
    const workbook = theCase.query(host().admin, "exportFile(caseId: $caseId, format: XLSX, sections: []) { name }");
    await expect(workbook).rejects.toMatchObject(failure("INVALID_INPUT"));
  });
});
