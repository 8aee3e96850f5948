import { describe, expect, it } from "vitest";
import * as Y from "yjs";
import { memoryStorage } from "../../src/client/storage.js";
import { ratingKey } from "../../src/model/index.js";
import { cellsOf, ratingsOf, toCellChanges, writeCells } from "../../src/protocol/index.js";
import { rawExpert } from "../realtime/raw.js";
import { outage, startFaultyServer } from "../support/faulty-store.js";
import { failure, useServer } from "../support/server.js";
import { until } from "../support/waiting.js";
import { both, callsOn, ratedCase, ratedPanel } from "./rated-case.js";

const host = useServer();
const PORTFOLIO = "portfolio(caseId: $caseId) { result { selected warnings { code } } failure { code } }";

describe("A rating", () => {
  it("reaches the moderator and the portfolio, is provisional until its round closes, and gives way to an agreed level", async () => {
    const { theCase, panel, admin, call, rate, values, history } = await ratedPanel(host(), 2);
    const changes = theCase.watch(
      admin,
      "ratingChanges(caseId: $caseId) { whole projects { project progress { asked given } cells { count spread levels } } }",
    );
    const portfolio = theCase.watch(admin, PORTFOLIO);
    expect((await changes()).projects).toHaveLength(2);
    expect((await portfolio()).failure.code).toBe("INCOMPLETE");

    const sheet = await (await panel[0].join()).mySheet().ready();
    await sheet.rate(...both("p0", ["fair", "good"]));
    expect(await changes()).toMatchObject({
      whole: false,
      projects: [
        {
          project: "p0",
          progress: { asked: 4, given: 2 },
          cells: [{ count: 1, spread: 0, levels: ["good", "fair"] }, {}],
        },
      ],
    });
    expect((await theCase.read(admin, "missing { message }")).missing).toHaveLength(2);
    expect((await theCase.read(admin, "missing(exceptRatings: true) { message }")).missing).toEqual([]);
    await sheet.rate(...both("p1", null));
    await rate(panel[1], { p0: "top", p1: "good" });
    expect(await values()).toEqual([0.75, 0.7]);
    const { result } = await portfolio((update) => update.result);
    expect(result).toEqual({ selected: ["p0"], warnings: [{ code: "PROVISIONAL_RATINGS" }] });

    await call(admin, "closeRound", "round: 1");
    await portfolio((update) => update.result.warnings.length === 0);
    await call(admin, "agreeRatings", 'ratings: [{ project: "p0" concern: "fit" level: "none" }]');
    await portfolio((update) => update.result.selected[0] === "p1");
    await call(admin, "agreeRatings", 'ratings: [{ project: "p0" concern: "fit" }]');
    expect(await values()).toEqual([0.75, 0.7]);
    expect(await history()).toEqual(
      expect.arrayContaining([
        "Reviewer A: Rated “Project 0” on “Fit”: “Fair to Good”.",
        "Reviewer A: Rated “Project 1” on “Need”: “Cannot judge”.",
        "Administrator: Agreed on “None” for “Project 0” on “Fit”.",
      ]),
    );
  });

  it("waits in the browser's storage, out of an old tab's reach, and is acknowledged only when stored", async () => {
    const server = await startFaultyServer();
    const { panel, ratings, admin } = await ratedPanel(server, 1);
    const storage = memoryStorage();
    const first = await server.client(panel[0].token, storage).join();
    const sheet = await first.mySheet().ready();
    server.faults.append = outage;
    let acknowledged = false;
    sheet.rate(...both("p0", "good", "Clear need")).then(
      () => (acknowledged = true),
      () => {},
    );
    first.declareConflict("p1").catch(() => {});
    await until(first, "status", () => first.trouble);
    expect([sheet.ratings.length, first.conflicts, acknowledged]).toEqual([2, ["p1"], false]);
    const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index));
    expect(keys.filter((key) => key.startsWith("birnam:outbox:"))).toEqual([]);
    first.close();

    delete server.faults.append;
    const second = await server.client(panel[0].token, storage).join();
    await second.saved();
    expect(second.outline).toMatchObject({ conflicts: ["p1"], assignment: { ratings: [{ project: "p0" }] } });
    const { projects } = await ratings(admin, "projects { cells { ratings { reason } } conflicts { name } }");
    expect([projects[0].cells[0].ratings, projects[1].conflicts]).toEqual([
      [{ reason: "Clear need" }],
      [{ name: "Reviewer A" }],
    ]);
  });

  it("that arrives after its round has closed is kept, and can go to the next", async () => {
    const { panel, call, admin, ratings } = await ratedPanel(host(), 1);
    const session = await panel[0].join();
    const sheet = await session.mySheet().ready();
    await call(admin, "closeRound", "round: 1");
    await expect(sheet.rate(...both("p0", "top"))).rejects.toMatchObject(failure("ROUND_CLOSED"));
    expect(session.refused).toMatchObject([{ set: [], ratings: { set: both("p0", "top"), clear: [] } }]);
    await call(admin, "openRound", "blind: false");
    await until(session, "outline", () => session.round.number === 2);
    await session.resubmit(session.refused[0].id);
    expect((await ratings(panel[0], "mine { levels }")).mine).toEqual([{ levels: ["top"] }, { levels: ["top"] }]);
  });

  it("survives a client that knows only judgments, and is checked like any other entry", async () => {
    const theCase = await host().importCase(ratedCase());
    const raw = await rawExpert(theCase);
    const { rate, ratings } = callsOn(theCase);
    const expert = await theCase.link(raw.sheet.expert);
    await rate(expert, { p0: "good" });
    const opened = async () => {
      const document = new Y.Doc();
      Y.applyUpdate(document, (await raw.open()).update);
      return document;
    };
    const { matrices } = (await expert.join()).outline;
    const judged = toCellChanges(
      { set: [{ matrix: "weights", more: "fit", less: "need", difference: "weak" }] },
      matrices,
    );
    const old = await opened();
    expect(cellsOf(old).size).toBe(0);
    writeCells(old, judged);
    cellsOf(old).clear();
    expect(await raw.send(Y.encodeStateAsUpdate(old))).toBe("OK");

    const [good] = both("p1", "good");
    const sendEntry = async (mapOf: any, key: string, value: unknown) => {
      const document = await opened();
      mapOf(document).set(key, value);
      return raw.send(Y.encodeStateAsUpdate(document));
    };
    expect(await sendEntry(ratingsOf, "other", good)).toBe("INVALID_INPUT");
    expect(await sendEntry(cellsOf, ratingKey(good), good)).toBe("INVALID_INPUT");
    expect(await sendEntry(ratingsOf, ...judged[0])).toBe("INVALID_INPUT");
    expect(await sendEntry(ratingsOf, ratingKey(good), { ...good, extra: 1 })).toBe("INVALID_INPUT");
    expect(await sendEntry(ratingsOf, ratingKey(good), { ...good, level: "?" })).toBe("NOT_FOUND");
    expect(await sendEntry(ratingsOf, '["?","fit"]', { ...good, project: "?" })).toBe("NOT_FOUND");
    expect((await ratings(expert, "mine { project }")).mine).toEqual([{ project: "p0" }, { project: "p0" }]);
  });

  it("is set aside, and asked again, when its level is removed, and returns with it", async () => {
    const { theCase, panel, rate, ratings, admin, values, exported } = await ratedPanel(host(), 2);
    await rate(panel[0], { p0: "fair", p1: "top" });
    await rate(panel[1], { p0: "good" });
    const concern = (levels: string[]) => ({
      id: "fit",
      name: "Fit",
      kind: "QUALITATIVE",
      upper: "top",
      lower: "none",
      levels: levels.map((id) => ({ id, name: id })),
    });
    await theCase.edit({ save: { concerns: [concern(["top", "good", "none"])] } });
    expect((await ratings(admin, "projects { setAside progress { given } }")).projects[0]).toEqual({
      setAside: 1,
      progress: { given: 3 },
    });
    expect(await values()).toEqual([0.6, 1]);
    const file = await exported();
    expect(await callsOn(await host().importCase(file)).exported()).toBe(file);
    await theCase.edit({ save: { concerns: [concern(["top", "good", "fair", "none"])] } });
    expect(await values()).toEqual([0.5, 1]);
  });

  it("is refused clearly beyond the limit on projects times rated concerns", async () => {
    await expect(host().importCase(ratedCase(10_001))).rejects.toThrow(
      /at most 20,000 projects × rated concerns, and this is 10,001 × 2/,
    );
  });
});

describe("Raters", () => {
  const teams = async ({ ratings, admin }) =>
    (await ratings(admin, "projects { raters }")).projects.map(({ raters }) => raters);

  it("are shared out evenly, refilled after a declaration, and joined by a latecomer", async () => {
    const scene = await ratedPanel(host(), 4, ratedCase(10));
    const { theCase, panel, call, admin, ratings, rate } = scene;
    const loads = async () =>
      (await ratings(admin, "assignment { workloads { projects } }")).assignment.workloads.map((each) => each.projects);
    await call(admin, "assignRaters", "round: 1, rule: { raters: 2 }");
    expect(await loads()).toEqual([5, 5, 5, 5]);
    const [leaver, stayer] = (await teams(scene))[0].map((id) => panel.find((member) => member.id === id));
    await rate(stayer, { p0: "good" });
    await call(leaver, "declareConflict", 'project: "p0"');
    await theCase.invite("EXPERT");
    const after = await teams(scene);
    expect(after.map((team) => team.length)).toEqual(Array(10).fill(2));
    expect([after[0].includes(stayer.id), after[0].includes(leaver.id)]).toEqual([true, false]);
    expect(await loads()).toEqual([4, 4, 4, 4, 4]);
    const byHand = `round: 1, byHand: [{ project: "p0" experts: ["${leaver.id}"] }]`;
    await expect(call(admin, "assignRaters", byHand)).rejects.toThrow(/has a conflict of interest on “Project 0”/);
  });

  it("go by tag and group, or by hand, and have finished only when nothing is missing", async () => {
    const scene = await ratedPanel(host(), 2, ratedCase(3));
    const { theCase, panel, call, admin, rate } = scene;
    await call(admin, "updateMember", `member: "${panel[0].id}", group: "Clinicians"`);
    await call(admin, "assignRaters", 'round: 1, rule: { pools: [{ tags: ["even"] groups: ["Clinicians"] }] }');
    expect(await teams(scene)).toEqual([[panel[0].id], [], [panel[0].id]]);
    await call(admin, "assignRaters", `round: 1, byHand: [{ project: "p2" experts: ["${panel[1].id}"] }]`);
    expect(await teams(scene)).toEqual([[panel[0].id], [], [panel[1].id]]);

    const session = await panel[0].join();
    const first = async () =>
      (await theCase.read(admin, "round { participation { experts { status minutesLeft } } }")).round.participation
        .experts[0];
    await call(panel[0], "finishRound", "round: 1");
    expect(await first()).toEqual({ status: "STARTED", minutesLeft: 1 });
    await rate(panel[0], { p0: "good" });
    await until(session, "outline", () => session.outline.assignment.finishedAt);
    expect(await first()).toEqual({ status: "FINISHED", minutesLeft: 0 });
    await call(admin, "assignRaters", 'round: 1, release: ["p2"]');
    await call(admin, "closeRound", "round: 1");
    expect((await first()).status).toBe("STARTED");
  });

  it("are asked again about disputed ratings only, starting from their own and seeing the panel's", async () => {
    const { panel, call, admin, rate, ratings, values, exported } = await ratedPanel(host(), 2);
    await rate(panel[0], { p0: "top", p1: "good" });
    await rate(panel[1], { p0: "none", p1: "fair" });
    await call(admin, "agreeRatings", 'ratings: [{ project: "p0" concern: "need" level: "top" }]');
    await call(admin, "closeRound", "round: 1");
    await call(admin, "openRound", "blind: true, matrices: [], ratings: { scope: DISPUTED }");
    const session = await panel[1].join();
    const sheet = await session.mySheet().ready();
    expect(session.outline.assignment).toEqual({ matrices: [], ratings: [{ project: "p0", concerns: ["fit"] }] });
    expect(sheet.ratings).toEqual([{ project: "p0", concern: "fit", level: "none" }]);
    await expect(sheet.rate(both("p1", "top")[0])).rejects.toThrow(/Round 2 does not ask for this rating/);
    await sheet.rate(both("p0", "good")[0]);
    const last = await ratings(panel[0], 'projects(ids: ["p0"], closedRounds: true) { cells { round levels } }');
    expect(last.projects[0].cells[0]).toEqual({ round: 1, levels: ["top", "none"] });
    expect([await values(), await values(panel[0])]).toEqual([
      [0.925, 0.5],
      [0.75, 0.5],
    ]);
    await expect(call(admin, "recordDecision", 'name: "Early"')).rejects.toMatchObject(failure("ROUND_OPEN"));

    await call(admin, "closeRound", "round: 2");
    await call(admin, "recordDecision", 'name: "Final"');
    await call(admin, "openRound", "startEmpty: true");
    expect(await values()).toEqual([0.925, 0.5]);
    const file = await exported();
    const copy = callsOn(await host().importCase(file));
    expect([await copy.exported(), await copy.values()]).toEqual([file, [0.925, 0.5]]);
    const edited = JSON.parse(file);
    edited.panel[0].ratings[0].level = "fair";
    await expect(host().importCase(edited)).rejects.toThrow(/differ from the ratings that stand/);
  });
});
