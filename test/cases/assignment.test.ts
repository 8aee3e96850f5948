import { describe, expect, it } from "vitest";
import { planInterview } from "../../src/interview/index.js";
import { failure, smallCase, type TestMember, useServer } from "../support/server.js";
import { eventually } from "../support/waiting.js";

const host = useServer();
const CONCERNS = ["p", "q", "r", "s"];
const [P, Q, R, S] = CONCERNS.map((id) => `levels:${id}`);
const concern = (id: string) => ({ ...smallCase().concerns[0], id, name: id });
const fourTopics = () =>
  smallCase({
    description: "What to build.",
    concerns: CONCERNS.map(concern),
    projects: [5, 15, 25].map((at) => ({
      id: `at${at}`,
      cost: { money: 5 },
      performance: Object.fromEntries(CONCERNS.map((id, index) => [id, (at + 10 * index) % 30])),
    })),
  });
const CHAIN = ["ab", "bc", "cd"].map(([more, less]) => [more, less, "WEAK"]);
const shared = (opinions: number) => `assignment: { kind: SHARED, opinions: ${opinions} }`;
const FUTURE = "2999-01-01T12:00:00.000Z";

async function setUp(settings = "", size = 2, file = fourTopics()) {
  const theCase = await host().importCase(file);
  const call = (name: string, given: string, client: any = host().admin) =>
    theCase.mutate(client, `${name}(caseId: $caseId ${given}) { __typename }`);
  if (settings) await call("openRound", settings);
  const experts: TestMember[] = [];
  for (let index = 0; index < size; index++) experts.push(await theCase.invite("EXPERT", `Member ${index}`));
  const outline = async ({ token }: TestMember) => (await host().client(token).join()).outline;
  const topics = async (expert: TestMember) => (await outline(expert)).assignment!.matrices;
  const progress = async (fields: string, client: any = host().admin) =>
    (await theCase.read(client, `round { survey { progress { ${fields} } } }`)).round.survey.progress;
  const coverage = async () =>
    (await theCase.read(host().admin, "round { assignment { coverage { experts } } }")).round.assignment.coverage.map(
      ({ experts }) => experts,
    );
  const exported = (client: any = host().admin) => theCase.query(client, "exportCase(caseId: $caseId)");
  return { theCase, call, experts, outline, topics, progress, coverage, exported };
}

describe("an expert's outline", () => {
  it("says who is asking, about what and by when, and is pushed when that changes", async () => {
    const { theCase, call, experts } = await setUp(`deadline: "${FUTURE}"`);
    await theCase.invite("MODERATOR", "Chair");
    await call("revokeAccess", `member: "${(await theCase.invite("MODERATOR", "Gone")).id}"`);
    const session = await experts[0].join();
    expect(session.outline).toMatchObject({
      description: "What to build.",
      moderators: ["Chair"],
      rounds: [{ deadline: FUTURE }],
      assignment: { matrices: [P, Q, R, S, "weights"] },
    });
    await call("updateRound", "round: 1 clearDeadline: true");
    await theCase.judge(host().admin, P, CHAIN);
    await eventually(() => expect(session.outline.assignment).toEqual({ matrices: [Q, R, S, "weights"] }));
    expect(session.round.deadline).toBeUndefined();
    await expect(call("updateRound", 'round: 1 deadline: "2001-01-01T00:00:00Z"')).rejects.toThrow(/in the future/);
  });

  it("keeps a topic that is partly agreed, needs review, or is named on purpose", async () => {
    const { theCase, call, experts, topics } = await setUp();
    await theCase.judge(experts[0], R, [["a", "d", "EXTREME"]]);
    await call("closeRound", "round: 1");
    await call("openRound", "");
    await call("setOpenPairs", `matrix: "${R}" proposalStands: true`);
    await theCase.judge(host().admin, P, CHAIN.slice(1));
    for (const matrix of [Q, R, S]) await theCase.judge(host().admin, matrix, CHAIN);
    expect(await topics(experts[0])).toEqual([P, R, "weights"]);
    const { kind, ...changed } = concern("q");
    changed.levels[1].at = 22;
    await theCase.edit({ save: { concerns: [{ ...changed, kind: "QUANTITATIVE" }] } });
    expect(await topics(experts[0])).toEqual([P, Q, R, "weights"]);
    await call("updateRound", `round: 2 matrices: ["${S}"]`);
    expect(await topics(experts[0])).toEqual([S]);
    expect((await theCase.read(host().admin, `matrix(id: "${R}") { panel { round } }`)).matrix.panel.round).toBe(2);
  });

  it("gains a topic that is added to the open round, with their last answers to it", async () => {
    const { theCase, call, experts, topics } = await setUp();
    await theCase.judge(experts[0], P, CHAIN);
    await call("closeRound", "round: 1");
    await call("openRound", `matrices: ["${Q}"]`);
    await theCase.judge(experts[0], Q, CHAIN.slice(1));
    await call("updateRound", `round: 2 matrices: ["${P}", "${Q}"]`);
    expect(await topics(experts[0])).toEqual([P, Q]);
    const { matrices } = await theCase.read(experts[0], "matrices { mine { answered } }");
    expect(matrices.map(({ mine }) => mine?.answered)).toEqual([3, 2, undefined, undefined, undefined]);
  });
});

describe("topics given to chosen experts and groups", () => {
  it("follow the groups, count only for those who have them, and stay hidden from other experts", async () => {
    const { theCase, call, experts, topics, progress, coverage, exported } = await setUp();
    const judges = `[{ matrix: "${P}", experts: ["${experts[0].id}"] }, { matrix: "${Q}", groups: ["Finance"] }]`;
    await call("updateRound", `round: 1 assignment: { kind: CHOSEN, judges: ${judges} }`);
    expect(await coverage()).toEqual([1, 0, 2, 2, 2]);
    await call("updateMember", `member: "${experts[0].id}" group: " Finance "`);
    const late = await theCase.invite("EXPERT", "Late", 'group: "Finance"');
    expect(await topics(late)).toEqual([Q, R, S, "weights"]);
    await theCase.judge(experts[1], P, CHAIN);
    expect(await progress("asked answered")).toEqual([34, 22, 28].map((asked) => ({ asked, answered: 0 })));
    expect((await progress("matrices asked", late)).slice(0, 2)).toEqual(
      [0, 6].map((asked) => ({ matrices: null, asked })),
    );
    expect(await exported(late)).not.toMatch(/assignment|Finance/);
  });

  it("are refused in an anonymous round, and for what the case lacks", async () => {
    const { call } = await setUp();
    const chosen = (entry: string) => `assignment: { kind: CHOSEN, judges: [{ ${entry} }] }`;
    for (const entry of ['matrix: "?"', 'matrix: "weights" experts: ["?"]']) {
      await expect(call("openRound", chosen(entry))).rejects.toMatchObject(failure("NOT_FOUND"));
    }
    await expect(call("openRound", `anonymous: true ${chosen('matrix: "weights"')}`)).rejects.toThrow(/who it is/);
    await call("openRound", "anonymous: true");
    await expect(call("updateRound", `round: 1 ${chosen('matrix: "weights"')}`)).rejects.toThrow(/who it is/);
  });
});

describe("topics that are shared out", () => {
  it("keep their opinions as experts come and go and topics are added, and what is begun stays", async () => {
    const { theCase, call, experts, topics, coverage } = await setUp(shared(1), 1);
    await theCase.judge(experts[0], R, CHAIN);
    for (const name of ["A", "B", "C"]) experts.push(await theCase.invite("EXPERT", name));
    expect(await topics(experts[0])).toEqual([R, "weights"]);
    expect(await coverage()).toEqual([1, 1, 1, 1, 4]);
    await call("revokeAccess", `member: "${experts[1].id}"`);
    await theCase.edit({ save: { concerns: [{ ...concern("t"), kind: "QUANTITATIVE" }] } });
    expect(await coverage()).toEqual([1, 1, 1, 1, 1, 3]);
    expect(await topics(experts[0])).toContain(R);
  });

  it("go to the same experts in the next round", async () => {
    const { theCase, call, experts, topics } = await setUp(shared(1), 4);
    const before = await Promise.all(experts.map(topics));
    for (const [index, expert] of experts.entries()) await theCase.judge(expert, before[index][0], CHAIN);
    await call("closeRound", "round: 1");
    await call("openRound", shared(1));
    expect(await Promise.all(experts.map(topics))).toEqual(before);
  });

  it("tie no name to an alias in an anonymous round", async () => {
    const { theCase, call, experts, topics, progress, coverage, exported } = await setUp(
      `anonymous: true ${shared(1)}`,
      4,
    );
    expect(await progress("matrices asked")).toEqual(Array(4).fill({ matrices: null, asked: 0 }));
    for (const expert of experts.slice(0, 3)) await theCase.judge(expert, (await topics(expert))[0], CHAIN);
    await call("finishRound", "round: 1", experts[0]);
    const seen = async () => [await progress("voice { id } matrices asked finished finishedAt"), await coverage()];
    const before = await seen();
    expect(before[0]).toMatchObject(Array(4).fill({ finished: null, finishedAt: null }));
    for (const { id } of experts.slice(0, 2)) await call("revokeAccess", `member: "${id}"`);
    expect(await seen()).toEqual(before);
    await theCase.invite("EXPERT", "Late");
    expect((await seen())[0].slice(0, 3)).toEqual(before[0].slice(0, 3));

    expect(JSON.stringify(await theCase.read(host().admin, "history { items { summary } }"))).not.toContain("Finished");
    const { assignment } = JSON.parse(await exported()).rounds[0];
    expect(assignment.shares.map(({ expert }) => expert)).toEqual(Array(3).fill(expect.stringMatching(/^anonymous-/)));
    expect(assignment.finished).toEqual([]);
  });
});

describe("finishing", () => {
  it("is recorded once, and survives closing, later edits and a case file", async () => {
    const { theCase, call, experts, outline, progress, exported } = await setUp(`deadline: "${FUTURE}" ${shared(1)}`);
    await call("updateMember", `member: "${experts[0].id}" group: "Finance"`);
    await call("finishRound", "round: 1", experts[0]);
    const { finishedAt } = (await outline(experts[0])).assignment!;
    await call("closeRound", "round: 1");
    await call("finishRound", "round: 1", experts[0]);
    await expect(call("finishRound", "round: 1", experts[1])).rejects.toMatchObject(failure("ROUND_CLOSED"));
    await theCase.edit({ save: { concerns: [{ ...concern("t"), kind: "QUANTITATIVE" }] } });
    expect(await progress("finished finishedAt")).toEqual([{ finished: true, finishedAt: expect.any(String) }]);
    const { history } = await theCase.read(host().admin, "history { items { by summary } }");
    expect(history.items.filter(({ summary }) => summary === "Finished round 1.")).toMatchObject([{ by: "Member 0" }]);

    const file = await exported();
    expect(JSON.parse(file)).toMatchObject({
      version: 2,
      panel: [{ group: "Finance" }, {}],
      rounds: [{ deadline: FUTURE, assignment: { finished: [{ at: finishedAt }] } }],
    });
    expect(await (await setUp("", 0, file)).exported()).toBe(file);
  });

  it("lapses while they have more to judge, even if their device reports it late", async () => {
    const { theCase, call, experts, topics, progress } = await setUp(shared(1));
    const finished = async () => (await progress("finished"))[0].finished;
    const first = await topics(experts[0]);
    await call("updateRound", "round: 1 assignment: { kind: EVERYONE }");
    await call("finishRound", `round: 1 matrices: ${JSON.stringify(first)}`, experts[0]);
    expect(await finished()).toBe(false);
    await call("finishRound", "round: 1", experts[0]);
    await theCase.edit({ name: "Renamed" });
    expect(await finished()).toBe(true);
    const { levels } = concern("p");
    const grown = { ...concern("p"), kind: "QUANTITATIVE", levels: [...levels, { id: "e", name: "E", at: -5 }] };
    await theCase.edit({ save: { concerns: [grown] } });
    expect(await finished()).toBe(false);
  });
});

describe("the interview's input", () => {
  it("holds the agreed scales, and nothing from experts' sheets", async () => {
    const { theCase, experts } = await setUp();
    await theCase.judge(experts[1], Q, CHAIN);
    await theCase.judge(host().admin, P, CHAIN);
    const { interviewInput } = await theCase.read(experts[0], "interviewInput");
    const thirds = [3, 2, 1, 0].map((steps, at) => ({ element: "abcd"[at], score: expect.closeTo(steps / 3) }));
    expect(interviewInput.agreedScales).toEqual({ [P]: thirds });
    expect(planInterview(interviewInput, []).step).toEqual({ order: "weights" });
  });
});
