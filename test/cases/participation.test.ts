import { describe, expect, it } from "vitest";
import { expectedMinutes, OPERATOR, unfinishedMembers } from "../../src/cases/index.js";
import { failure, smallCase, type TestMember, useServer } from "../support/server.js";

const host = useServer();
const LEVELS = "levels:reach";
const TOTALS = "notAsked notOpened started finished";

async function setUp(settings = "", size = 4) {
  const theCase = await host().importCase();
  const call = (name: string, given = "", client: any = host().admin) =>
    theCase.mutate(client, `${name}(caseId: $caseId ${given}) { __typename }`);
  if (settings) await call("updateRound", `round: 1 ${settings}`);
  const experts: TestMember[] = [];
  for (let index = 0; index < size; index++) experts.push(await theCase.invite("EXPERT", `Member ${index}`));
  const round = async (fields: string, number?: number, where = theCase) =>
    (await where.read(host().admin, `round${number ? `(number: ${number})` : ""} { ${fields} }`)).round;
  const statuses = async (number?: number, where = theCase) =>
    (await round("participation { experts { status } }", number, where)).participation.experts.map(
      ({ status }) => status,
    );
  const answer = (expert: TestMember, grade = "WEAK") => theCase.judge(expert, LEVELS, [["a", "b", grade]]);
  /** Everyone answers in round 1. In round 2 one changes, one keeps, one only looks and one never comes. */
  const secondRound = async (next = "") => {
    for (const expert of experts) await answer(expert);
    await call("closeRound", "round: 1");
    await call("openRound", next);
    await answer(experts[0], "STRONG");
    await call("finishRound", "round: 2", experts[1]);
    await call("startRound", "round: 2", experts[2]);
  };
  const copy = async () => host().importCase(await theCase.query(host().admin, "exportCase(caseId: $caseId)"));
  const view = () => host().server.cases.open(OPERATOR, theCase.id);
  return { theCase, call, experts, round, statuses, answer, secondRound, copy, view };
}

describe("an expert's status", () => {
  it("comes from their own acts, not from carried answers, and is kept by closing and by a case file", async () => {
    const { theCase, call, statuses, secondRound, copy, view } = await setUp();
    await secondRound();
    await theCase.invite("EXPERT", "Late");
    const expected = ["STARTED", "FINISHED", "STARTED", "NOT_OPENED", "NOT_OPENED"];
    expect(await statuses()).toEqual(expected);
    const open = await view();
    expect(unfinishedMembers(open, open.round()).map(({ name }) => name)).toEqual([
      "Member 0",
      "Member 2",
      "Member 3",
      "Late",
    ]);

    await call("closeRound", "round: 2");
    await theCase.invite("EXPERT", "Too late");
    expect(await statuses()).toEqual(expected);
    expect(await statuses(2, await copy())).toEqual(expected);
    expect(await statuses(1)).toEqual(Array(4).fill("STARTED"));
  });

  it("shows the absent in a round that only ever used what release 1.0.0 had", async () => {
    const { call, experts, statuses, answer } = await setUp("", 2);
    await answer(experts[0]);
    await call("closeRound", "round: 1");
    expect(await statuses()).toEqual(["STARTED", "NOT_OPENED"]);
  });

  it("is started by a rating, but not by one that was carried over", async () => {
    const levels = ["good", "poor"].map((id) => ({ id }));
    const concerns = [{ id: "fit", kind: "qualitative", rated: "mean", levels, upper: "good", lower: "poor" }];
    const panel = [{ id: "rater", ratings: [{ project: "x", concern: "fit", level: "good" }] }, { id: "absent" }];
    const theCase = await host().importCase(
      smallCase({ concerns, projects: [{ id: "x", cost: { money: 1 } }], panel }),
    );
    const statuses = async () =>
      (
        await theCase.read(host().admin, "round { participation { experts { status } } }")
      ).round.participation.experts.map(({ status }) => status);
    expect(await statuses()).toEqual(["STARTED", "NOT_OPENED"]);
    await theCase.mutate(
      host().admin,
      "closeRound(caseId: $caseId round: 1) { number } openRound(caseId: $caseId) { number }",
    );
    expect(await statuses()).toEqual(["NOT_OPENED", "NOT_OPENED"]);
  });

  it("leaves out of the chase someone who is asked nothing, and tells each their own minutes", async () => {
    const { call, experts, round, view } = await setUp("", 2);
    const judges = [LEVELS, "weights"].map((id) => `{ matrix: "${id}" experts: ["${experts[0].id}"] }`);
    await call("updateRound", `round: 1 assignment: { kind: CHOSEN judges: [${judges}] }`);
    const read = async () => (await round("participation { experts { status minutes minutesLeft } }")).participation;
    expect((await read()).experts).toEqual([
      { status: "NOT_OPENED", minutes: 1, minutesLeft: 1 },
      { status: "NOT_ASKED", minutes: 0, minutesLeft: 0 },
    ]);
    const open = await view();
    expect(unfinishedMembers(open, open.round()).map(({ id }) => id)).toEqual([experts[0].id]);
    expect(experts.map(await expectedMinutes(open))).toEqual([1, 0]);
    await call("finishRound", "round: 1", experts[0]);
    expect((await read()).experts[0]).toEqual({ status: "FINISHED", minutes: 1, minutesLeft: 0 });
  });
});

describe("stability between rounds", () => {
  const SURVEY = "survey { stability { changed kept unconfirmed } movement { compared changed kept } }";

  it("counts as kept only the answers of those who finished", async () => {
    const { round, secondRound } = await setUp();
    await secondRound();
    expect((await round(SURVEY)).survey).toEqual({
      stability: { changed: 1, kept: 1, unconfirmed: 2 },
      movement: { compared: 4, changed: 1, kept: 1 },
    });
  });

  it("shows that agreement rests on fewer experts when the others did not come back", async () => {
    const { round, secondRound } = await setUp();
    await secondRound("startEmpty: true");
    const { survey } = await round(`${SURVEY} survey { matrices { answeredBy previouslyAnsweredBy } }`);
    expect(survey.stability).toEqual({ changed: 1, kept: 0, unconfirmed: 3 });
    expect(survey.matrices[0]).toEqual({ answeredBy: 1, previouslyAnsweredBy: 4 });
  });

  it("compares named answers with anonymous ones only once the round has closed", async () => {
    const { call, round, secondRound } = await setUp("anonymous: true");
    await secondRound();
    expect((await round(SURVEY)).survey).toEqual({ stability: null, movement: null });
    await call("closeRound", "round: 2");
    expect((await round(SURVEY)).survey.movement).toMatchObject({ compared: 1, changed: 1 });
  });
});

describe("an anonymous round", () => {
  it("shows totals alone, which revoking does not move, and a case file keeps", async () => {
    const { call, experts, round, secondRound, copy } = await setUp("anonymous: true");
    await secondRound("anonymous: true");
    const read = () =>
      round(`participation { ${TOTALS} experts { name } }
        survey { stability { changed kept unconfirmed } movement { kept } progress { finished } }`);
    const totals = { notAsked: 0, notOpened: 1, started: 2, finished: 1 };
    const expected = {
      participation: { ...totals, experts: null },
      survey: {
        stability: { changed: 1, kept: 1, unconfirmed: 2 },
        movement: { kept: null },
        progress: Array(4).fill({ finished: null }),
      },
    };
    expect(await read()).toEqual(expected);
    for (const { id } of experts) {
      await call("revokeAccess", `member: "${id}"`);
      expect(await read()).toEqual(expected);
    }
    await call("closeRound", "round: 2");
    expect((await round(`participation { ${TOTALS} }`, 2, await copy())).participation).toEqual(totals);
  });

  it("tells everyone the same minutes, whatever their share", async () => {
    const rule = "assignment: { kind: SHARED opinions: 1 everyoneJudgesWeights: false }";
    const { experts, view } = await setUp(`anonymous: true ${rule}`);
    expect(experts.map(await expectedMinutes(await view()))).toEqual([1, 1, 1, 1]);
  });
});

describe("blind and anonymous", () => {
  it("are free until an expert is invited, can then only be added, and are fixed by the first answer", async () => {
    const { theCase, call, round, answer } = await setUp("blind: true anonymous: true", 0);
    await call("updateRound", "round: 1 anonymous: false");
    const expert = await theCase.invite("EXPERT");
    expect(await round("blind anonymous privacyChoice")).toEqual({
      blind: true,
      anonymous: false,
      privacyChoice: "STRICTER",
    });
    await expect(call("updateRound", "round: 1 blind: false")).rejects.toThrow(/promise/);
    await call("updateRound", 'round: 1 assignment: { kind: CHOSEN judges: [{ matrix: "weights" }] }');
    await expect(call("updateRound", "round: 1 anonymous: true")).rejects.toThrow(/who it is/);
    await answer(expert);
    const late = call("updateRound", "round: 1 anonymous: true assignment: { kind: EVERYONE }");
    await expect(late).rejects.toMatchObject(failure("INVALID_INPUT"));
    expect(await round("anonymous privacyChoice")).toEqual({ anonymous: false, privacyChoice: "FIXED" });
  });
});
