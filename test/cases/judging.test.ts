import { describe, expect, it } from "vitest";
import { failure, smallCase, useServer } from "../support/server.js";

const host = useServer();
const LEVELS = "levels:reach";
const CONFLICTING = [
  ["a", "b", "STRONG"],
  ["b", "c", "WEAK"],
  ["a", "c", "WEAK"],
];
const JUDGMENT = "more less difference upTo";

async function expertInCase() {
  const theCase = await host().importCase();
  const expert = await theCase.invite("EXPERT");
  const mine = async (fields: string, matrix = LEVELS) =>
    (await theCase.read(expert, `matrix(id: "${matrix}") { mine { ${fields} } }`)).matrix.mine;
  return { theCase, expert, mine };
}

describe("an expert judging through GraphQL", () => {
  it("gets the basic scale and the values at once", async () => {
    const { theCase, expert } = await expertInCase();
    const judgments = [
      ["a", "b", "MODERATE"],
      ["b", "c", "WEAK"],
      ["c", "d", "VERY_WEAK"],
    ];
    const fields = "asked answered verdict { consistent scale { score } anchoredScale { score } }";
    const { asked, answered, verdict } = await theCase.judge(expert, LEVELS, judgments, fields);
    expect([asked, answered, verdict.consistent]).toEqual([6, 3, true]);
    expect(verdict.scale.map(({ score }) => score)).toEqual([6, 3, 1, 0]);
    expect(verdict.anchoredScale.map(({ score }) => score)).toEqual([1, 1 / 2, 1 / 6, 0]);
  });

  it("has an inconsistent judgment stored, explained by name, and repaired in one action", async () => {
    const { theCase, expert, mine } = await expertInCase();
    await theCase.judge(expert, LEVELS, CONFLICTING);
    const { judgments, verdict, repairs } = await mine(
      `judgments { more } verdict { consistent explanation } repairs { proven options { steps changes { ${JUDGMENT} } } }`,
    );
    expect(judgments).toHaveLength(3);
    expect(verdict).toMatchObject({
      consistent: false,
      explanation: expect.stringMatching(/You judged.*A.*B.*strong/),
    });
    expect(repairs.proven).toBe(true);
    for (const { steps, changes } of repairs.options) {
      expect(steps).toBe(2);
      await theCase.judge(expert, LEVELS, CONFLICTING);
      const text = `mutation ($caseId: ID!, $set: [JudgmentInput!]!) {
        judge(caseId: $caseId, matrix: "${LEVELS}", set: $set) { verdict { consistent } } }`;
      expect((await expert.query(text, { caseId: theCase.id, set: changes })).judge.verdict.consistent).toBe(true);
    }
    expect(repairs.options.length).toBeGreaterThan(1);
  });

  it("is offered a repair that overturns the order of the levels last", async () => {
    const { theCase, expert } = await expertInCase();
    const { repairs } = await theCase.judge(
      expert,
      LEVELS,
      [CONFLICTING[0], ["a", "c", "WEAK"]],
      "repairs { options { changes { more } } }",
    );
    const overturns = repairs.options.map(({ changes }) => changes.some(({ more }) => more === "c"));
    expect(overturns).toEqual([...overturns].sort());
    expect(new Set(overturns).size).toBe(2);
  });

  it("is told which answers would stay consistent, and what to answer next", async () => {
    const { theCase, expert, mine } = await expertInCase();
    await theCase.judge(expert, LEVELS, CONFLICTING.slice(0, 2));
    const { consistentAnswers, guidance } = await mine(
      `consistentAnswers(a: "c", b: "a") { more difference } guidance { question { a b } }`,
    );
    expect(consistentAnswers.map(({ more, difference }) => `${more} ${difference}`).sort()).toEqual([
      "a EXTREME",
      "a STRONG",
      "a VERY_STRONG",
    ]);
    expect(["ab", "bc"]).not.toContain([guidance.question.a, guidance.question.b].sort().join(""));
  });

  it("replaces a pair's judgment whichever way round it is given, and keeps ranges and reasons", async () => {
    const { theCase, expert, mine } = await expertInCase();
    await theCase.judge(expert, "weights", [["reach", "fit", "WEAK"]]);
    const set = `{ more: "fit", less: "reach", difference: WEAK, upTo: STRONG, reason: "<b>Fit</b> first" }`;
    await theCase.mutate(expert, `judge(caseId: $caseId, matrix: "weights", set: [${set}]) { answered }`);
    expect((await mine(`judgments { ${JUDGMENT} reason }`, "weights")).judgments).toEqual([
      { more: "fit", less: "reach", difference: "WEAK", upTo: "STRONG", reason: "<b>Fit</b> first" },
    ]);
  });

  it("can rank against the listed order without becoming inconsistent", async () => {
    const { theCase, expert } = await expertInCase();
    await theCase.judge(expert, LEVELS, [["a", "d", "STRONG"]]);
    const { verdict, judgments } = await theCase.mutate(
      expert,
      `rank(caseId: $caseId, matrix: "${LEVELS}", ranks: [["c"], ["a", "b"], ["d"]]) {
        judgments { ${JUDGMENT} } verdict { scale { score } } }`,
    );
    const [a, b, c, d] = verdict.scale.map(({ score }) => score);
    expect([c > a, a === b, b > d]).toEqual([true, true, true]);
    expect(judgments).toContainEqual({ more: "a", less: "d", difference: "STRONG", upTo: null });
  });

  it.each([
    [`matrix: "nope", set: [{ more: "a", less: "b", difference: WEAK }]`, "NOT_FOUND"],
    [`matrix: "${LEVELS}", set: [{ more: "a", less: "z", difference: WEAK }]`, "NOT_FOUND"],
    [`matrix: "${LEVELS}", set: [{ more: "a", less: "a", difference: WEAK }]`, "INVALID_INPUT"],
    [`matrix: "${LEVELS}", set: [{ more: "a", less: "b", difference: NO, upTo: WEAK }]`, "INVALID_INPUT"],
    [`matrix: "${LEVELS}", set: [{ more: "a", less: "b", difference: STRONG, upTo: WEAK }]`, "INVALID_INPUT"],
    [`matrix: "${LEVELS}", round: 7, set: [{ more: "a", less: "b", difference: WEAK }]`, "NOT_FOUND"],
  ])("is refused %s, and nothing is stored", async (given, code) => {
    const { theCase, expert, mine } = await expertInCase();
    const call = theCase.mutate(expert, `judge(caseId: $caseId, ${given}) { answered }`);
    await expect(call).rejects.toMatchObject(failure(code));
    expect((await mine("judgments { more }")).judgments).toEqual([]);
  });
});

describe("judgments when the case changes", () => {
  const reach = (change: (concern: any) => void) => {
    const concern = { ...smallCase().concerns[0], kind: "QUANTITATIVE" };
    change(concern);
    return { save: { concerns: [concern] } };
  };
  const states = async (mine: any, matrix = LEVELS) => {
    const { judgments, setAside } = await mine("judgments { more less review } setAside { more less }", matrix);
    return [
      ...judgments.map(({ more, less, review }) => `${more}>${less}${review ? "?" : ""}`),
      ...setAside.map(({ more, less }) => `(${more}>${less})`),
    ];
  };
  async function judged() {
    const made = await expertInCase();
    await made.theCase.judge(made.expert, LEVELS, CONFLICTING);
    await made.theCase.judge(made.expert, "weights", [
      ["reach", "fit", "WEAK"],
      ["fit", "@none", "WEAK"],
    ]);
    return made;
  }

  it("stay as they are when a level or concern is renamed", async () => {
    const { theCase, mine } = await judged();
    await theCase.edit(reach((concern) => ([concern.name, concern.levels[0].name] = ["Coverage", "Top"])));
    expect(await states(mine)).toEqual(["a>b", "a>c", "b>c"]);
    expect(await states(mine, "weights")).toEqual(["fit>@none", "reach>fit"]);
    expect((await mine("verdict { explanation }")).verdict.explanation).toContain("Top");
  });

  it("are set aside when a level is removed, and return with it", async () => {
    const { theCase, mine } = await judged();
    await theCase.edit(reach((concern) => concern.levels.splice(1, 1)));
    expect(await states(mine)).toEqual(["a>c", "(a>b)", "(b>c)"]);
    expect((await mine("verdict { consistent }")).verdict.consistent).toBe(true);
    await theCase.edit(reach(() => {}));
    expect(await states(mine)).toEqual(["a>b", "a>c", "b>c"]);
  });

  it("are marked for review when a level's number changes, until they are confirmed", async () => {
    const { theCase, expert, mine } = await judged();
    await theCase.edit(reach((concern) => (concern.levels[1].at = 25)));
    expect(await states(mine)).toEqual(["a>b?", "a>c", "b>c?"]);
    expect(await states(mine, "weights")).toEqual(["fit>@none", "reach>fit"]);
    await theCase.judge(expert, LEVELS, [CONFLICTING[0]]);
    expect(await states(mine)).toEqual(["a>b", "a>c", "b>c?"]);
  });

  it("on a swing are marked for review when its reference level changes", async () => {
    const { theCase, mine } = await judged();
    await theCase.edit(reach((concern) => (concern.upper = "b")));
    expect(await states(mine)).toEqual(["a>b", "a>c", "b>c"]);
    expect(await states(mine, "weights")).toEqual(["fit>@none", "reach>fit?"]);
  });
});
