import { describe, expect, it } from "vitest";
import { failure, useServer } from "../support/server.js";

const host = useServer();
const LEVELS = "levels:reach";

/** Three experts who agree on a over b, differ on b over c, and dispute the order of the weights. */
async function answeredPanel(firstRound = "") {
  const theCase = await host().importCase();
  const act = (call: string) => theCase.mutate(host().admin, call);
  const experts = [];
  for (const name of ["Finance", "Planning", "Safety"]) experts.push(await theCase.invite("EXPERT", name));
  if (firstRound) await act(`openRound(caseId: $caseId, ${firstRound}) { number }`);
  for (const [index, expert] of experts.entries()) {
    const second = ["WEAK", "MODERATE", "EXTREME"][index];
    await theCase.judge(expert, LEVELS, [
      ["a", "b", "WEAK"],
      ["b", "c", second, `Reason ${index}`],
    ]);
    await theCase.judge(expert, "weights", [index === 2 ? ["fit", "reach", "WEAK"] : ["reach", "fit", "WEAK"]]);
  }
  const next = async (settings = "") => {
    const { round } = await theCase.read(host().admin, "round { number }");
    await act(`closeRound(caseId: $caseId, round: ${round.number}) { number }`);
    return act(`openRound(caseId: $caseId ${settings}) { number matrices leftOut { matrix a b } }`);
  };
  const matrix = async (client: any, fields: string, id = LEVELS) =>
    (await theCase.read(client, `matrix(id: "${id}") { ${fields} }`)).matrix;
  return { theCase, experts, act, next, matrix };
}

describe("a moderator's survey of a round", () => {
  it("ranks the disagreements, with disputes about order first", async () => {
    const { theCase } = await answeredPanel();
    const { round } = await theCase.read(
      host().admin,
      "round { survey { disagreements { matrix orderDisputed median { difference } votes { voice { name } } } } }",
    );
    const votes = ["Finance", "Planning", "Safety"].map((name) => ({ voice: { name } }));
    expect(round.survey.disagreements).toEqual([
      { matrix: "weights", orderDisputed: true, median: { difference: "WEAK" }, votes },
      { matrix: LEVELS, orderDisputed: false, median: { difference: "MODERATE" }, votes },
    ]);
  });

  it("is pushed live, with each expert's progress and who is inconsistent", async () => {
    const { theCase, experts } = await answeredPanel();
    const fields = "round { survey { progress { voice { name } asked answered inconsistentMatrices } } }";
    const pushed = theCase.watch(host().admin, `case(caseId: $caseId) { ${fields} }`);
    expect((await pushed()).round.survey.progress[1]).toMatchObject({
      asked: 9,
      answered: 3,
      inconsistentMatrices: [],
    });
    await theCase.judge(experts[1], LEVELS, [["a", "c", "VERY_WEAK"]]);
    expect((await pushed()).round.survey.progress[1]).toEqual({
      voice: { name: "Planning" },
      asked: 9,
      answered: 4,
      inconsistentMatrices: [LEVELS],
    });
  });
});

describe("rounds", () => {
  it("let the first be chosen until someone answers, and then only one be open", async () => {
    const { theCase, act } = await answeredPanel("blind: true");
    expect((await theCase.read(host().admin, "rounds { number blind }")).rounds).toEqual([{ number: 1, blind: true }]);
    await expect(act("openRound(caseId: $caseId) { number }")).rejects.toMatchObject(failure("ROUND_OPEN"));
  });

  it("start from each expert's last answers, and leave the closed round as it was", async () => {
    const { theCase, experts, next, matrix } = await answeredPanel();
    const firstRound = "panel(round: 1) { agreement pairs { votes { judgment { difference reason } } } }";
    const before = await matrix(host().admin, firstRound);
    await next();
    expect((await matrix(experts[2], "mine { judgments { difference reason } }")).mine.judgments).toEqual([
      { difference: "WEAK", reason: null },
      { difference: "EXTREME", reason: "Reason 2" },
    ]);
    await theCase.judge(experts[2], LEVELS, [["b", "c", "MODERATE"]]);
    const late = `judge(caseId: $caseId, matrix: "${LEVELS}", round: 1, clear: [{ a: "a", b: "b" }]) { answered }`;
    await expect(theCase.mutate(experts[2], late)).rejects.toMatchObject(failure("ROUND_CLOSED"));

    expect(await matrix(host().admin, firstRound)).toEqual(before);
    const seen = await matrix(experts[2], "myLastAnswers { difference } lastClosedPanel { round }");
    expect(seen).toEqual({
      myLastAnswers: [{ difference: "WEAK" }, { difference: "EXTREME" }],
      lastClosedPanel: { round: 1 },
    });
    const { panel } = await matrix(
      host().admin,
      "panel { agreement previousAgreement movement { compared changed steps } }",
    );
    expect(panel.movement).toEqual({ compared: 6, changed: 1, steps: 3 });
    expect(panel.previousAgreement).toBe(before.panel.agreement);
    expect(panel.agreement).toBeGreaterThan(panel.previousAgreement);
  });

  it.each([
    ["", "", [0, 0, 1]],
    ["anonymous: true", "anonymous: true", [null, null, null]],
    ["", "anonymous: true", [null, null, null]],
    ["anonymous: true", "", [null, null, null]],
  ])("tell who changed their answers from round {%s} to round {%s}: %j", async (first, second, changed) => {
    const { theCase, experts, next } = await answeredPanel(first);
    await next(second);
    await theCase.judge(experts[2], LEVELS, [["b", "c", "MODERATE"]]);
    const { round } = await theCase.read(host().admin, "round { survey { progress { movement { changed } } } }");
    expect(round.survey.progress.map(({ movement }) => movement?.changed ?? null)).toEqual(changed);
  });

  it("can leave out settled pairs, whose answers still count", async () => {
    const { experts, next, matrix } = await answeredPanel();
    expect((await next("settledAgreement: 1")).leftOut).toEqual([{ matrix: LEVELS, a: "a", b: "b" }]);
    const { mine } = await matrix(experts[0], "mine { asked answered judgments { more } }");
    expect(mine).toEqual({ asked: 5, answered: 1, judgments: [{ more: "a" }, { more: "b" }] });
  });

  it("can be about some matrices, while the others keep their last answers", async () => {
    const { theCase, experts, next, matrix } = await answeredPanel();
    expect((await next('matrices: ["weights"]')).matrices).toEqual(["weights"]);
    await expect(theCase.judge(experts[0], LEVELS, [["c", "d", "WEAK"]])).rejects.toMatchObject(failure("FORBIDDEN"));
    expect(await matrix(experts[0], "mine { asked } panel { round }")).toEqual({ mine: null, panel: { round: 1 } });
    await next();
    expect((await matrix(experts[0], "mine { answered }")).mine.answered).toBe(2);
  });

  it("put anonymous answers under a name only when the expert asks", async () => {
    const { theCase, experts, next, matrix } = await answeredPanel("anonymous: true");
    await next();
    expect((await matrix(host().admin, "panel { pairs { a } }")).panel.pairs).toEqual([]);
    await theCase.judge(experts[0], LEVELS, [["a", "b", "STRONG"]]);
    await theCase.mutate(experts[0], "carryOverAnswers(caseId: $caseId) { id }");
    const { mine } = await matrix(experts[0], "mine { judgments { difference } }");
    expect(mine.judgments).toEqual([{ difference: "STRONG" }, { difference: "WEAK" }]);
  });

  it("keep a revoked expert's answers, but do not carry them on", async () => {
    const { experts, act, next, matrix } = await answeredPanel();
    await act(`revokeAccess(caseId: $caseId, member: "${experts[0].id}") { id }`);
    const voices = async () => (await matrix(host().admin, "panel { experts { voice { name } } }")).panel.experts;
    expect(await voices()).toHaveLength(3);
    await next();
    expect(await voices()).toEqual([{ voice: { name: "Planning" } }, { voice: { name: "Safety" } }]);
  });
});
