import { describe, expect, it } from "vitest";
import { example, failure, smallCase, TestCase, type TestClient, useServer } from "../support/server.js";
import { eventually } from "../support/waiting.js";

const host = useServer({}, { sweepMs: 100 });

async function startNext(theCase: TestCase, client: TestClient, given = ""): Promise<TestCase> {
  const { id } = await theCase.mutate(client, `startNextCycle(caseId: $caseId name: "Next year" ${given}) { id }`);
  return new TestCase(host(), id);
}
const decide = (theCase: TestCase) =>
  theCase.mutate(host().admin, 'recordDecision(caseId: $caseId name: "Plan") { id }');
const stagesFor = async (client: TestClient) =>
  (await client.query("{ cases { items { stage } } }")).cases.items.map(({ stage }) => stage);
const revoke = (theCase: TestCase, id: string) =>
  theCase.mutate(host().admin, `revokeAccess(caseId: $caseId member: "${id}") { id }`);

describe("the next cycle", () => {
  it("keeps the panel's scales and people, makes funded projects ongoing, and holds nothing else of last year", async () => {
    const theCase = await host().importCase(example("panel"));
    const chair = await theCase.invite("MODERATOR", "Chair");
    await decide(theCase);
    const exported = async (one: TestCase) => JSON.parse(await one.query(chair, "exportCase(caseId: $caseId)"));
    const before = await exported(theCase);
    const { selected } = before.decisions[0].result;
    const dropped = before.projects.find(({ id, ongoing }) => !selected.includes(id) && !ongoing).id;
    const next = await startNext(theCase, chair, `drop: ["${dropped}"] anonymous: true`);

    const after = await exported(next);
    expect(after).toMatchObject({
      name: "Next year",
      concerns: before.concerns,
      rounds: [{ anonymous: true, sheets: [] }],
    });
    expect([after.decisions, after.scenarios, after.threads].flatMap((list) => list ?? [])).toEqual([]);
    expect(after.panel).toEqual(before.panel.map((expert) => ({ ...expert, judgments: [] })));
    expect(
      after.projects
        .filter(({ ongoing }) => ongoing)
        .map(({ id }) => id)
        .sort(),
    ).toEqual(selected.toSorted());
    expect(after.projects).toHaveLength(before.projects.length - 1);
    const scales = (one: TestCase) =>
      one.query(chair, "valuation(caseId: $caseId) { matrices { matrix scale { element score } } }");
    expect(await scales(next)).toEqual(await scales(theCase));
    expect(await next.query(chair, "portfolio(caseId: $caseId) { status provisional }")).toEqual({
      status: "OPTIMAL",
      provisional: [],
    });
    expect((await next.read(chair, "round { participation { notOpened } }")).round.participation.notOpened).toBe(0);
    expect((await theCase.read(chair, "round { closedAt }")).round.closedAt).not.toBeNull();
  });

  it("asks for ratings afresh, but not from someone with a conflict of interest", async () => {
    const levels = ["good", "poor"].map((id) => ({ id }));
    const theCase = await host().importCase(
      smallCase({
        concerns: [{ id: "fit", kind: "qualitative", rated: "mean", levels, upper: "good", lower: "poor" }],
        projects: ["x", "y"].map((id) => ({ id, cost: { money: 1 } })),
        panel: [{ id: "rater", recused: ["y"], ratings: [{ project: "x", concern: "fit", level: "good" }] }],
      }),
    );
    const rater = await theCase.link("rater");
    const session = await rater.join((await startNext(theCase, host().admin)).id);
    expect(session.outline.assignment?.ratings).toEqual([{ project: "x", concerns: ["fit"] }]);
    expect(await stagesFor(rater)).toEqual(["DECIDING", "ROUND_OPEN"]);
  });

  it("is started once, even by two moderators at the same moment, and again if it is deleted", async () => {
    const theCase = await host().importCase();
    const chairs = [await theCase.invite("MODERATOR", "Chair"), await theCase.invite("MODERATOR", "Deputy")];
    const tries = await Promise.allSettled(chairs.map((chair) => startNext(theCase, chair, 'drop: ["apt"]')));
    const started = tries.flatMap((outcome) => (outcome.status === "fulfilled" ? outcome.value : []));
    expect(started).toHaveLength(1);
    expect(await stagesFor(chairs[0])).toHaveLength(2);
    await expect(startNext(theCase, chairs[0])).rejects.toThrow(/later cycle already/);
    await started[0].mutate(host().admin, "deleteCase(caseId: $caseId)");
    expect((await (await startNext(theCase, chairs[0])).read(chairs[1], "projects { total }")).projects.total).toBe(2);
  });
});

describe("a link from an earlier cycle", () => {
  const nameIn = async (theCase: TestCase, client: TestClient) => (await theCase.read(client, "you { name }")).you.name;

  it("opens the later ones until it is revoked there or at home, and no link opens an earlier one", async () => {
    const first = await host().importCase();
    const [kept, leaving, leaked, gone] = await Promise.all(
      ["Kept", "Leaving", "Leaked", "Gone"].map((name) => first.invite("EXPERT", name)),
    );
    await revoke(first, gone.id);
    const second = await startNext(first, host().admin);
    const [madeBefore, madeAfter] = [await first.link(kept.id), await second.link(kept.id)];
    await expect(nameIn(second, madeBefore)).rejects.toMatchObject(failure("NOT_FOUND"));
    await expect(nameIn(first, madeAfter)).rejects.toMatchObject(failure("NOT_FOUND"));
    expect((await second.read(host().admin, "members { name }")).members.map(({ name }) => name).sort()).toEqual([
      "Kept",
      "Leaked",
      "Leaving",
    ]);

    await revoke(second, leaving.id);
    await expect(nameIn(second, leaving)).rejects.toMatchObject(failure("UNAUTHENTICATED"));
    expect(await stagesFor(leaving)).toHaveLength(1);
    const session = await leaked.join(second.id);
    await revoke(first, leaked.id);
    await eventually(() => expect(session.status).toBe("ended"));

    const third = await startNext(second, host().admin);
    await kept.query('mutation { setMyName(name: "Renamed") { name } }');
    await third.judge(kept, "weights", [["reach", "fit", "WEAK"]]);
    for (const old of [second, first]) await old.mutate(host().admin, "deleteCase(caseId: $caseId)");
    for (const client of [kept, madeAfter]) expect(await nameIn(third, client)).toBe("Renamed");
    for (const client of [leaked, leaving, madeBefore])
      await expect(nameIn(third, client)).rejects.toMatchObject(failure("UNAUTHENTICATED"));
  });
});

it("a case's stage follows its round and its decision", async () => {
  const theCase = await host().importCase();
  const viewer = await theCase.invite("VIEWER");
  const act = (call: string) => () => theCase.mutate(host().admin, `${call} { number }`);
  const agree = async () => {
    await theCase.judge(host().admin, "weights", [["reach", "fit", "WEAK"]]);
    await theCase.judge(
      host().admin,
      "levels:reach",
      ["ab", "bc", "cd"].map(([more, less]) => [more, less, "WEAK"]),
    );
  };
  const stages = await stagesFor(viewer);
  for (const step of [
    () => theCase.invite("EXPERT"),
    act("closeRound(caseId: $caseId round: 1)"),
    agree,
    () => decide(theCase),
    act("openRound(caseId: $caseId)"),
  ]) {
    await step();
    stages.push(...(await stagesFor(viewer)));
  }
  expect(stages).toEqual(["SETTING_UP", "ROUND_OPEN", "RECONCILING", "DECIDING", "DECIDED", "ROUND_OPEN"]);
});
