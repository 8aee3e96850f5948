import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/model/index.js";
import { failure, smallCase, type TestCase, useServer } from "../support/server.js";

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

  it("is offered no repair that overturns the order of numeric levels", async () => {
    const { theCase, expert } = await expertInCase();
    const { repairs } = await theCase.judge(
      expert,
      LEVELS,
      [CONFLICTING[0], ["a", "c", "WEAK"]],
      "repairs { options { changes { more } } }",
    );
    const changes = repairs.options.flatMap(({ changes }) => changes);
    expect(changes.length).toBeGreaterThan(1);
    expect(changes.filter(({ more }) => more !== "a")).toEqual([]);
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

  it("on numbers and their swing are marked for review while the unit differs from the one judged in", async () => {
    const { theCase, mine } = await judged();
    await theCase.edit(reach((concern) => (concern.unit = "thousand homes")));
    expect(await states(mine)).toEqual(["a>b?", "a>c?", "b>c?"]);
    expect(await states(mine, "weights")).toEqual(["fit>@none", "reach>fit?"]);
    await theCase.edit(reach(() => {}));
    expect(await states(mine)).toEqual(["a>b", "a>c", "b>c"]);
  });

  it("are taken when ids and units are as long as they may be", async () => {
    const long = (start: string, length: number) => start.padEnd(length, '"');
    const concern = (id: string) => ({
      id,
      kind: "equivalent",
      unit: long("", LIMITS.nameLength),
      levels: [1, 0].map((at) => ({ id: `${at}`, at })),
      upper: "1",
      lower: "0",
      types: [{ id: long("", LIMITS.idLength) }],
      referenceType: long("", LIMITS.idLength),
    });
    const theCase = await host().importCase(smallCase({ concerns: ["x", "y"].map(concern), projects: [] }));
    expect(await theCase.judge(host().admin, "weights", [["x", "y", "WEAK"]])).toEqual({ answered: 1 });
  });
});

describe("Scores set by hand", () => {
  const scores = { [LEVELS]: { a: 100, b: 70, c: 20, d: 0 }, weights: { reach: 3, fit: 1 } };
  const scored = () => host().importCase(smallCase({ agreed: { scores } }));
  const editReach = (theCase: TestCase, changes: object) =>
    theCase.edit({ save: { concerns: [{ ...smallCase().concerns[0], kind: "QUANTITATIVE", ...changes }] } });
  async function toReview(theCase: TestCase) {
    const { matrices } = await theCase.read(host().admin, "matrices { id agreedScale { review } }");
    const { warnings } = await theCase.query(host().admin, "portfolio(caseId: $caseId) { warnings { code } }");
    const marked = matrices.filter(({ agreedScale }) => agreedScale.review).map(({ id }) => id);
    expect(warnings.filter(({ code }) => code === "SCORES_TO_REVIEW")).toHaveLength(marked.length);
    return marked;
  }

  it.each([
    [{ name: "Coverage" }, []],
    [{ upper: "b" }, ["weights"]],
    [{ levels: [30, 25, 10, 0].map((at, index) => ({ id: "abcd"[index], name: "", at })) }, [LEVELS]],
    [{ unit: "km" }, [LEVELS, "weights"]],
  ])("after the change %j need review in %j", async (changes, marked) => {
    const theCase = await scored();
    await editReach(theCase, changes);
    expect(await toReview(theCase)).toEqual(marked);
  });

  it("stay marked through an export and import, until they are set again", async () => {
    const original = await scored();
    await editReach(original, { upper: "b" });
    const theCase = await host().importCase(await original.query(host().admin, "exportCase(caseId: $caseId)"));
    expect(await toReview(theCase)).toEqual(["weights"]);
    const same = '[{ element: "reach", score: 3 }, { element: "fit", score: 1 }]';
    await theCase.mutate(host().admin, `setScores(caseId: $caseId, matrix: "weights", scores: ${same}) { id }`);
    expect(await toReview(theCase)).toEqual([]);
  });
});
