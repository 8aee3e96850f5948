// What one change makes the server work out again, counted and not timed.
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { type CaseView, declareConflict, updateRound } from "../../src/cases/index.js";
import { editOwnRatings } from "../../src/cases/ratings/index.js";
import { PanelRatings, panelRatingsOf } from "../../src/cases/ratings/panel-ratings.js";
import { talliesOf } from "../../src/consensus/tally.js";
import type { JobRunner } from "../../src/jobs/index.js";
import { seededRandom } from "../../src/utils/index.js";
import { ratedCase, ratedPanel } from "../ratings/rated-case.js";
import { startTestServer, type TestMember, testRunner, useServer } from "../support/server.js";

vi.mock("../../src/consensus/tally.js", { spy: true });

const host = useServer();

describe("A judgment", () => {
  const SURVEY = `case(caseId: $caseId) { revision round { survey {
    agreement progress { inconsistentMatrices }
    matrices { matrix beyondChance { order } pairs { answers votes { voice { isYou } } } } } } }`;
  const JUDGMENT = { matrix: "levels:reach", more: "a", less: "b", difference: "weak" } as const;

  it("has one matrix tallied once and checked once, however many watch", async () => {
    const threads = testRunner();
    const tasks: string[] = [];
    const runner: JobRunner = {
      run: (name, ...rest) => (tasks.push(name), threads.run(name, ...rest)),
      close: () => threads.close(),
    };
    const server = await startTestServer({}, { runner });
    onTestFinished(() => server.stop().then(runner.close));
    const theCase = await server.importCase();
    const [expert, other] = [await theCase.invite("EXPERT", "A"), await theCase.invite("EXPERT", "B")];
    await theCase.judge(other, "weights", [["reach", "fit", "STRONG"]], "verdict { consistent }");
    const sheet = await (await expert.join()).mySheet().ready();
    const watchers = [await theCase.invite("MODERATOR", "C"), await theCase.invite("MODERATOR", "D"), expert];
    const surveys = () =>
      Promise.all(watchers.map(async (watcher) => (await theCase.watch(watcher, SURVEY)()).round.survey));
    // A subscription that was open already could ask before the verdict had come.
    await theCase.query(watchers[0], SURVEY);
    vi.mocked(talliesOf).mockClear();
    tasks.length = 0;

    await Promise.all([sheet.next("verdict"), sheet.judge(JUDGMENT)]);
    const votes = (await surveys()).map(
      ({ matrices }) => matrices.find(({ matrix }) => matrix === JUDGMENT.matrix).pairs[0].votes,
    );
    expect(votes).toEqual([false, false, true].map((isYou) => [{ voice: { isYou } }]));
    expect(vi.mocked(talliesOf).mock.calls.map(([elements]) => elements)).toEqual([["a", "b", "c", "d"]]);
    expect(tasks).toEqual(["verdict"]);
  });

  it("in a blind round reaches no expert through what was worked out for a moderator", async () => {
    const theCase = await host().importCase();
    const [expert, other] = [await theCase.invite("EXPERT", "A"), await theCase.invite("EXPERT", "B")];
    await theCase.mutate(host().admin, "updateRound(caseId: $caseId, round: 1, blind: true) { number }");
    await (await expert.join()).mySheet().judge(JUDGMENT);
    const panel = `case(caseId: $caseId) { matrix(id: "${JUDGMENT.matrix}") { panel { pairs { answers } } } }`;
    expect((await theCase.watch(host().admin, panel)()).matrix.panel).toEqual({ pairs: [{ answers: 1 }] });
    expect((await theCase.watch(other, panel)()).matrix.panel).toBeNull();
  });
});

describe("The panel's ratings", () => {
  const PROJECTS = ["p0", "p1", "p2", "p3"];

  async function viewsOnRatedCase(): Promise<{ chair: CaseView; experts: CaseView[] }> {
    const { theCase, panel } = await ratedPanel(host(), 3, ratedCase(PROJECTS.length));
    const { cases } = host().server;
    const viewOf = async (token: string) => cases.open(await cases.tokens.identify(token), theCase.id);
    return {
      chair: await viewOf(host().adminToken),
      experts: await Promise.all(panel.map(({ token }: TestMember) => viewOf(token))),
    };
  }

  it("are gathered again only for the project that was rated, and once for all who see the same", async () => {
    const { chair, experts } = await viewsOnRatedCase();
    const rate = (project: string, level: string) =>
      editOwnRatings(experts[0], 1, { set: [{ project, concern: "fit", level }] });
    for (const project of PROJECTS) await rate(project, "good");
    const before = panelRatingsOf(chair.at());
    await rate("p2", "top");
    const after = panelRatingsOf(chair.at());
    expect(PROJECTS.filter((id) => after.contributionsTo(id) !== before.contributionsTo(id))).toEqual(["p2"]);
    expect(panelRatingsOf(experts[1].at())).toBe(panelRatingsOf(experts[2].at()));
  });

  it.each([false, true])("are for each person what they would be if gathered afresh (blind: %s)", async (blind) => {
    const { chair, experts } = await viewsOnRatedCase();
    await updateRound(chair, 1, { blind });
    const random = seededRandom(5);
    const pick = <T>(items: T[]): T => items[Math.floor(random() * items.length)];
    const states = [chair.at().state];
    for (let step = 0; step < 60; step++) {
      const [expert, target] = [pick(experts), { project: pick(PROJECTS), concern: pick(["fit", "need"]) }];
      const edit = random() < 0.4 ? { clear: [target] } : { set: [{ ...target, level: pick(["top", "fair"]) }] };
      const declaration = { project: target.project, declared: random() < 0.5 };
      states.push(
        (await (step % 15 === 14 ? declareConflict(expert, declaration) : editOwnRatings(expert, 1, edit))).state,
      );
      // A slow watcher may come to an earlier revision after a later one was worked out.
      for (const state of random() < 0.3 ? [] : states.slice(-2).reverse()) {
        for (const view of [chair, ...experts].map((person) => person.at(state))) {
          const [shared, afresh] = [panelRatingsOf(view), new PanelRatings(view, view, false)];
          expect(PROJECTS.map((id) => shared.contributionsTo(id))).toEqual(
            PROJECTS.map((id) => afresh.contributionsTo(id)),
          );
          if (blind && !view.moderates) expect(shared.projects).toEqual([]);
        }
      }
    }
    expect(panelRatingsOf(chair.at()).projects).not.toEqual([]);
  });
});
