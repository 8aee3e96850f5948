import { describe, expect, it } from "vitest";
import { LATEST_FORMAT } from "../../src/model/case-file/formats/index.js";
import { example, failure, smallCase, type TestCase, useServer } from "../support/server.js";

const host = useServer();
const exported = (theCase: TestCase) => theCase.query(host().admin, "exportCase(caseId: $caseId)");

/** A case that has used every part of the file. */
async function wellUsedCase() {
  const theCase = await host().importCase(example("panel"));
  const act = (call: string, client = host().admin) => theCase.mutate(client, call);
  const finance = await theCase.link("finance");
  const { concerns } = await theCase.read(host().admin, "concerns { id name kind upper lower levels { id name at } }");
  const concern = concerns.find(({ id }) => id === "Irr");
  const [removed, moved] = concern.levels.filter(({ id }) => id !== concern.upper && id !== concern.lower);
  const { agreedScale } = (
    await theCase.read(host().admin, 'matrix(id: "levels:Irr") { agreedScale { scores { element score } } }')
  ).matrix;
  const scores = agreedScale.scores.map(({ element, score }) => `{ element: "${element}", score: ${score} }`);
  await act(`setScores(caseId: $caseId, matrix: "levels:Irr", scores: [${scores}]) { id }`);
  await act('saveScenario(caseId: $caseId, name: "Lean", whatIf: { budget: 700 }) { id }');
  await act('recordDecision(caseId: $caseId, name: "First") { id }');
  await act("closeRound(caseId: $caseId, round: 1) { number }");
  await act('openRound(caseId: $caseId, anonymous: true, matrices: ["weights"], settledAgreement: 0.9) { number }');
  await theCase.judge(finance, "weights", [["Ead", "Epa", "EXTREME", "Second thoughts"]]);
  await act('startThread(caseId: $caseId, matrix: "weights", text: "A question") { id }', finance);
  await theCase.invite("EXPERT", "Latecomer");
  moved.at += 1;
  await theCase.edit({
    save: { concerns: [{ ...concern, levels: concern.levels.filter((level) => level !== removed) }] },
  });
  return { theCase, finance };
}

describe("a case file", () => {
  it("comes out the same after export, import and export, with the same portfolio and no secrets", async () => {
    const { theCase, finance } = await wellUsedCase();
    const text = await exported(theCase);
    const copy = await host().importCase(text);
    expect(await exported(copy)).toBe(text);

    const { rounds, threads, scenarios, decisions, setAside, agreed } = JSON.parse(text);
    expect([rounds, threads, scenarios, decisions].map(({ length }) => length)).toEqual([2, 1, 1, 1]);
    expect(setAside.judgments).not.toEqual([]);
    expect(Object.keys(setAside.scores)).toEqual(["levels:Irr"]);
    expect(agreed.judgments.some(({ review }) => review)).toBe(true);
    expect(text).toContain("Second thoughts");
    expect(text).not.toContain(finance.token);
    expect(text).not.toMatch(/"(links|secret|writer)"/);

    const portfolio = (of: TestCase) => of.query(host().admin, "portfolio(caseId: $caseId) { status value selected }");
    expect(await portfolio(copy)).toEqual({ ...(await portfolio(theCase)), status: "OPTIMAL" });
  });

  it("is refused when its panel was edited but its rounds were not", async () => {
    const file = JSON.parse(await exported(await host().importCase(example("panel"))));
    file.panel[1].judgments.pop();
    await expect(host().importCase(file)).rejects.toMatchObject({
      problems: [{ place: 'panel["finance"].judgments' }],
    });
    await expect(host().importCase({ ...file, rounds: undefined })).resolves.toBeDefined();
  });

  it("from a newer version is refused as such", async () => {
    await expect(host().importCase(smallCase({ version: LATEST_FORMAT + 1 }))).rejects.toMatchObject(
      failure("NEWER_FORMAT"),
    );
  });
});
