import { describe, expect, it } from "vitest";
import { failure, useServer } from "../support/server.js";
import { both, callsOn, ratedCase, ratedPanel } from "./rated-case.js";

const host = useServer();
const BOARD =
  "projects { project cells { agreed ratings { rater name levels reason counts } } threads { comments { text } } }";

describe("An expert with a conflict of interest", () => {
  it("does not count, and sees nothing of the project's ratings or discussion on any path", async () => {
    const { theCase, panel, admin, call, rate, ratings, values, history, exported } = await ratedPanel(host(), 2);
    const [expert, colleague] = panel;
    await rate(expert, { p0: "top" });
    await rate(colleague, { p0: "fair" }, "secret");
    await rate(colleague, { p1: "good" });
    await call(admin, "agreeRatings", 'ratings: [{ project: "p0" concern: "need" level: "fair" }]');
    const thread = await theCase.mutate(
      colleague,
      'startProjectThread(caseId: $caseId, project: "p0", text: "secret") { id }',
    );
    const decision = await theCase.mutate(admin, 'recordDecision(caseId: $caseId, name: "Early") { id }');
    const session = await expert.join();
    const theirs = { kind: "expert", round: 1, expert: colleague.id } as const;
    const opened = await session.sheet(theirs).ready();
    const changes = theCase.watch(expert, `ratingChanges(caseId: $caseId) { whole ${BOARD} }`);
    expect(JSON.stringify(await changes())).toContain("secret");

    await session.declareConflict("p0");
    expect(await values()).toEqual([0.3, 0.7]);
    expect(await changes()).toMatchObject({ whole: true, projects: [{ project: "p1" }] });
    await rate(colleague, { p0: "none" }, "secret again");
    await session.mySheet().rate(...both("p1", "good"));
    expect(JSON.stringify(opened.ratings)).not.toContain("again");
    await expect((await host().client(expert.token).join()).sheet(theirs).ready()).rejects.toMatchObject(
      failure("FORBIDDEN"),
    );

    const seen = await theCase.read(
      expert,
      "projects { items { performance { level } } } threads { id } missing { message } ratings { myProjects { performance { level } } }",
    );
    expect(JSON.stringify([seen, await ratings(expert, BOARD), await changes()])).not.toMatch(
      /secret|fair|none|Project 0/,
    );
    expect(
      (await history(expert)).filter((line) => line.includes("Project 0") && !line.startsWith("Reviewer A")),
    ).toEqual([]);
    expect(await history(colleague)).toContain("Reviewer A: Declared a conflict of interest on “Project 0”.");
    await expect(call(expert, "replyToThread", `thread: "${thread.id}", text: "?"`)).rejects.toMatchObject(
      failure("NOT_FOUND"),
    );
    await expect(call(expert, "startProjectThread", 'project: "p0", text: "?"')).rejects.toMatchObject(
      failure("FORBIDDEN"),
    );
    const results = [
      ...[
        "portfolio",
        "valuation",
        "explanations",
        "disagreements",
        "ratingStakes",
        "frontier",
        "summary",
        "firmness",
      ].map((name) => `${name}(caseId: $caseId) { revision }`),
      "exportCase(caseId: $caseId)",
      "exportFile(caseId: $caseId, format: CSV) { name }",
      `exportFile(caseId: $caseId, format: LP, decision: "${decision.id}") { name }`,
      `decisionFile(caseId: $caseId, decision: "${decision.id}")`,
      `summary(caseId: $caseId, decision: "${decision.id}") { revision }`,
      `explanations(caseId: $caseId, decision: "${decision.id}", profile: true) { revision }`,
      `decisionReview(caseId: $caseId, decision: "${decision.id}") { revision }`,
    ];
    for (const field of results) {
      // Someone else asks first, so that the result is in the cache.
      await theCase.query(colleague, field);
      await expect(theCase.query(expert, field), field).rejects.toThrow(/conflict of interest on “Project 0”/);
    }
    expect(JSON.parse(await exported()).panel[0]).toMatchObject({
      recused: ["p0"],
      ratings: expect.arrayContaining(both("p0", "top")),
    });

    await session.withdrawConflict("p0");
    expect(await values(expert)).toEqual([0.4, 0.7]);
  });
});

describe("An open blind round", () => {
  it("shows its ratings to moderators only", async () => {
    const { theCase, panel, admin, call, rate, ratings, history, exported, values } = await ratedPanel(host(), 2);
    await call(admin, "openRound", "blind: true");
    await rate(panel[0], { p0: "top", p1: "fair" }, "secret");
    for (const reader of [panel[1], await theCase.invite("VIEWER")]) {
      expect(JSON.stringify([await ratings(reader, BOARD), await history(reader), await exported(reader)])).not.toMatch(
        /secret|Rated “/,
      );
      await expect(values(reader)).rejects.toMatchObject(failure("INCOMPLETE"));
    }
    expect(await values()).toEqual([1, 0.3]);
  });

  it("keeps its ratings off a project's page, which shows others the round before", async () => {
    const { theCase, panel, admin, call, rate } = await ratedPanel(host(), 2);
    const field =
      'explanations(caseId: $caseId, projects: ["p0"], profile: true) { projects { profile { scores { ratings { rating count } } } } }';
    const shownTo = async (reader) => (await theCase.query(reader, field)).projects[0].profile.scores[0].ratings;
    await rate(panel[0], { p0: "fair", p1: "good" });
    await call(admin, "closeRound", "round: 1");
    await call(admin, "openRound", "blind: true");
    await rate(panel[0], { p0: "top" });
    expect(await shownTo(admin)).toEqual([{ rating: "Top", count: 1 }]);
    for (const reader of [panel[1], await theCase.invite("VIEWER")]) {
      expect(await shownTo(reader)).toEqual([{ rating: "Fair", count: 1 }]);
    }
  });
});

describe("An anonymous round", () => {
  it("links no rating or conflict to a name or an alias", async () => {
    const { theCase, panel, admin, call, rate, ratings, history, exported, values } = await ratedPanel(
      host(),
      3,
      ratedCase(12),
    );
    const everywhere = (level: string) =>
      Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`p${index}`, level]));
    await call(admin, "openRound", "anonymous: true");
    for (const [index, level] of ["none", "good", "good"].entries()) await rate(panel[index], everywhere(level));
    await call(panel[0], "declareConflict", 'project: "p0"');
    await expect(
      call(admin, "assignRaters", `round: 1, byHand: [{ project: "p1" experts: ["${panel[0].id}"] }]`),
    ).rejects.toThrow(/anonymous round cannot/);
    await call(admin, "assignRaters", "round: 1, rule: { raters: 3 }");

    const shown = await ratings(
      admin,
      `${BOARD} projects { raters } conflicts { project expert name } assignment { workloads { name } } tendencies { name difference projects }`,
    );
    const lines = await history();
    expect(JSON.stringify([shown, lines])).not.toMatch(
      new RegExp(["Reviewer", ...panel.map(({ id }) => id)].join("|")),
    );
    expect(new Set(lines.map((line) => line.split(":")[0]))).toEqual(new Set(["An expert"]));
    expect(shown.conflicts).toEqual([{ project: "p0", expert: null, name: null }]);
    expect(shown.tendencies).toEqual([{ name: expect.stringMatching(/^Expert/), difference: -2, projects: null }]);
    const harshSlots = shown.projects
      .slice(1)
      .map(({ cells }) => cells[0].ratings.find(({ levels }) => levels[0] === "none").name);
    expect(new Set(harshSlots).size).toBeGreaterThan(1);
    const { portfolios } = await theCase.query(admin, "disagreements(caseId: $caseId) { portfolios { name } }");
    expect(portfolios.slice(1).map(({ name }) => name.slice(0, 6))).toEqual(["Expert", "Expert", "Expert"]);

    await call(admin, "closeRound", "round: 1");
    await call(admin, "recordDecision", 'name: "Final"');
    const file = await exported();
    const { panel: entries, rounds, decisions } = JSON.parse(file);
    for (const { id, expert, ratings, recused } of [...entries, ...rounds[0].sheets, ...decisions[0].inputs.panel]) {
      if (ratings || recused) expect(id ?? expert).toMatch(/^anonymous-rater-/);
    }
    const copy = callsOn(await host().importCase(file));
    expect([await copy.exported(), await copy.values()]).toEqual([file, await values()]);

    const before = await values();
    await call(admin, "openRound", "anonymous: false");
    expect([(await ratings(panel[1], "mine { project }")).mine, await values()]).toEqual([[], before]);
    expect((await ratings(panel[1], "myLast { project }")).myLast).toHaveLength(24);
  });
});
