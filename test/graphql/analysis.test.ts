import { assertInterfaceType, getNamedType, isObjectType } from "graphql";
import { describe, expect, it } from "vitest";
import { schema } from "../../src/graphql/schema.js";
import { example, failure, smallCase, useServer } from "../support/server.js";

const server = useServer();

/** Selects every field of a type, so that one which cannot be served fails the query. */
function everything(type): string {
  const named = getNamedType(type);
  if (!isObjectType(named)) return "";
  return `{ ${Object.values(named.getFields())
    .map((field) => `${field.name} ${everything(field.type)}`)
    .join(" ")} }`;
}
const whole = (name: string, args = ""): string =>
  `${name}(caseId: $caseId ${args}) ${everything(schema.getQueryType()!.getFields()[name].type)}`;

const FIT_FIRST = [["fit", "reach", "STRONG"]];
const PORTFOLIO = "portfolio(caseId: $caseId) { selected fingerprint }";

describe("the analyses", () => {
  it("give a plan's starts and moves, and record only the starts that were seen", async () => {
    const theCase = await server().importCase(example("town-plan"));
    const moderator = await theCase.invite("MODERATOR");
    const pinned = 'whatIf: { starts: [{ project: "school", period: "2030" }] }';
    const { starts, breakdown } = await theCase.query(moderator, whole("portfolio", pinned));
    expect(starts).toContainEqual({ project: "school", period: "2030" });
    expect(breakdown.resources[0].byPeriod.map(({ budget }) => budget)).toEqual([2400, 2200, 2000, 1800]);
    const { projects } = await theCase.query(
      moderator,
      whole("explanations", `${pinned} projects: ["school", "pool"]`),
    );
    expect(projects).toMatchObject([
      { start: "2030", sooner: { loss: null, preventedBy: [{ kind: "START", id: "school" }] } },
      {
        start: null,
        opposite: { enterStarts: expect.arrayContaining([{ project: "pool", period: expect.any(String) }]) },
      },
    ]);
    const record = (period: string) =>
      theCase.mutate(
        moderator,
        `recordDecision(caseId: $caseId name: "Plan" ${pinned} starts: [{ project: "school", period: "${period}" }]) { result { starts { project period } } }`,
      );
    await expect(record("2027")).rejects.toThrow("other starts");
    expect((await record("2030")).result.starts).toEqual(starts);
  });

  it("serve every field to a viewer", async () => {
    const theCase = await server().importCase(example("panel"));
    const viewer = await theCase.invite("VIEWER");
    const ask = (name: string, args?: string) => theCase.query(viewer, whole(name, args));
    const { selected, status } = await ask("portfolio");
    expect(status).toBe("OPTIMAL");
    expect((await ask("valuation")).projects).toHaveLength(29);
    expect((await ask("network")).edges.map(({ type }) => type)).toEqual(
      expect.arrayContaining(["COST", "PERFORMANCE", "REQUIRES"]),
    );
    expect((await ask("portfolio", "whatIf: { budget: -1e6 }")).infeasibility.conflict).toMatchObject([
      { kind: "BUDGET" },
    ]);
    const analyses = {
      explanations: "",
      rulePrices: "",
      nextBest: "count: 2",
      variants: "",
      sensitivity: "",
      frontier: "maxPoints: 5",
      robustness: "samples: 20",
      disagreements: "",
      baselineCheck: "",
    };
    for (const [name, args] of Object.entries(analyses)) {
      expect(await ask(name, args)).toMatchObject({
        recommended: { selected },
        proven: true,
        complete: name !== "frontier",
      });
    }
  });

  it("all implement the Analysis interface", () => {
    const withRecommendation = Object.values(schema.getTypeMap())
      .filter(isObjectType)
      // This one is a part of a decision's review.
      .filter(({ name }) => name !== "Override")
      .filter((type) => getNamedType(type.getFields().recommended?.type)?.name === "Choice");
    expect(withRecommendation.length).toBeGreaterThanOrEqual(9);
    expect(new Set(schema.getPossibleTypes(assertInterfaceType(schema.getType("Analysis"))))).toEqual(
      new Set(withRecommendation),
    );
  });

  it("can be read through one fragment on that interface", async () => {
    const theCase = await server().importCase();
    const { portfolio, nextBest, rulePrices } = await server().admin.query(
      `query ($caseId: ID!) { ${PORTFOLIO} nextBest(caseId: $caseId) { ...Shared } rulePrices(caseId: $caseId) { ...Shared } }
      fragment Shared on Analysis { __typename revision fingerprint proven complete recommended { selected } warnings { code } }`,
      { caseId: theCase.id },
    );
    const shared = { fingerprint: portfolio.fingerprint, proven: true, recommended: { selected: portfolio.selected } };
    expect(nextBest).toMatchObject({ __typename: "NextBest", ...shared });
    expect(rulePrices).toMatchObject({ __typename: "RulePrices", ...shared });
  });

  it("refuse an outsider, a what-if that does not fit, and too long a time limit", async () => {
    const [theCase, other] = [await server().importCase(), await server().importCase()];
    await expect(theCase.query(await other.invite("MODERATOR"), whole("frontier"))).rejects.toMatchObject(
      failure("NOT_FOUND"),
    );
    for (const args of [
      'whatIf: { forceIn: ["nothing"] }',
      "timeLimitSeconds: 601",
      'weights: [{ concern: "fit", change: 5 }]',
    ]) {
      await expect(theCase.query(server().admin, whole("sensitivity", args))).rejects.toMatchObject(
        failure("INVALID_INPUT"),
      );
    }
  });

  it("give no figure for draws that were never solved", async () => {
    const theCase = await server().importCase();
    const field = "robustness(caseId: $caseId, whatIf: { budget: -1 }) { samples optimalShare meanRegret worstRegret }";
    const figures = await theCase.query(server().admin, field);
    expect(figures).toEqual({ samples: 0, optimalShare: null, meanRegret: null, worstRegret: null });
  });

  it("value only the projects asked for, and refuse one that is not there", async () => {
    const theCase = await server().importCase();
    const valued = (ids: string) =>
      theCase.query(server().admin, `valuation(caseId: $caseId, projects: ${ids}) { projects { project } }`);
    expect(await valued('["apt", "apt"]')).toEqual({ projects: [{ project: "apt" }] });
    await expect(valued('["apt", "gone"]')).rejects.toMatchObject(failure("INVALID_INPUT"));
  });

  it("carry the case's fingerprint, which covers the panel's answers only for those that read them", async () => {
    const theCase = await server().importCase();
    const { admin } = server();
    const expert = await theCase.invite("EXPERT");
    await theCase.judge(admin, "weights", FIT_FIRST);
    const { id } = await theCase.mutate(admin, 'recordDecision(caseId: $caseId, name: "Plan") { id }');
    const of = async (name: string, args = "") =>
      (await theCase.query(admin, `${name}(caseId: $caseId ${args}) { fingerprint }`)).fingerprint;
    const read = async () => {
      const { fingerprint, whole } = await theCase.read(admin, "fingerprint whole: fingerprint(wholePanel: true)");
      expect([await of("nextBest"), await of("frontier")]).toEqual([fingerprint, fingerprint]);
      expect([await of("disagreements"), await of("decisionReview", `decision: "${id}"`)]).toEqual([whole, whole]);
      return { fingerprint, whole };
    };
    const before = await read();
    await theCase.judge(expert, "weights", FIT_FIRST);
    const after = await read();
    expect([after.fingerprint === before.fingerprint, after.whole === before.whole]).toEqual([true, false]);
  });

  it("are computed once for as long as their inputs stay the same", async () => {
    const theCase = await server().importCase();
    const ask = () => theCase.query(server().admin, "portfolio(caseId: $caseId) { solveMs revision }");
    const first = await ask();
    await theCase.invite("VIEWER");
    expect(await ask()).toEqual({ solveMs: first.solveMs, revision: first.revision + 1 });
  });
});

describe("the portfolio subscription", () => {
  it("follows the agreed judgments, and outlives an inconsistency", async () => {
    const theCase = await server().importCase();
    const { admin } = server();
    const next = theCase.watch(
      await theCase.invite("VIEWER"),
      "portfolio(caseId: $caseId) { result { selected } failure { code } }",
    );
    expect(await next()).toEqual({ result: { selected: ["wide"] }, failure: null });
    await theCase.judge(admin, "weights", [...FIT_FIRST, ["fit", "@none", "WEAK"]]);
    expect(await next()).toEqual({ result: null, failure: { code: "INCONSISTENT" } });
    await theCase.judge(admin, "weights", [["fit", "@none", "EXTREME"]]);
    expect(await next()).toEqual({ result: { selected: ["apt"] }, failure: null });
  });
});

describe("a long analysis", () => {
  it("reports progress, then its result, and ends", async () => {
    const theCase = await server().importCase(example("gas-pipelines"));
    const next = theCase.watch(server().admin, "frontier(caseId: $caseId) { progress { stage } result { complete } }");
    expect((await next()).progress).not.toBeNull();
    expect(await next(({ result }) => result)).toEqual({ progress: null, result: { complete: true } });
    await expect(next()).rejects.toThrow("The subscription ended.");
  });

  it("does not hold up verdicts or portfolios, and frees its worker when cancelled", async () => {
    const projects = Array.from({ length: 60 }, (_, index) => {
      const money = 1e6 + ((index ** 3 * 7919) % 999_983);
      return { id: `p${index}`, cost: { money }, performance: { reach: 0, fit: Math.sqrt(money) * (1 + (index % 7)) } };
    });
    const theCase = await server().importCase(smallCase({ projects, resources: [{ id: "money", budget: 3e7 }] }));
    const { admin } = server();
    const endless = (seed: number) =>
      admin.subscribe(
        `subscription ($caseId: ID!) { robustness(caseId: $caseId, samples: 10000, seed: ${seed}, timeLimitSeconds: 600, solver: HIGHS) { progress { stage } result { samples } } }`,
        { caseId: theCase.id },
      );
    const running = [endless(1)];
    while (!(await running[0].next()).value.robustness.progress.stage.includes("drawn"));
    running.push(...[2, 3, 4].map(endless));
    const { verdict } = await theCase.judge(admin, "weights", FIT_FIRST, "verdict { consistent }");
    expect(verdict).toEqual({ consistent: true });
    expect((await theCase.query(admin, PORTFOLIO)).selected).not.toEqual([]);
    await Promise.all(running.map((updates) => updates.return!()));
    expect(await theCase.query(admin, "variants(caseId: $caseId) { complete }")).toEqual({ complete: true });
  });
});

describe("a summary", () => {
  it("of a decision keeps its figures when the case changes, and today's stands beside it", async () => {
    const theCase = await server().importCase();
    const { admin } = server();
    const summary = (args = "") =>
      theCase.query(admin, `summary(caseId: $caseId ${args}) { accounts { budget } deliveries { title funded } }`);
    expect((await summary()).deliveries).toHaveLength(2);
    const { id } = await theCase.mutate(admin, 'recordDecision(caseId: $caseId, name: "Plan") { id }');
    await theCase.edit({ save: { resources: [{ id: "money", name: "Money", budget: 20 }] } });
    expect(await summary(`decision: "${id}"`)).toMatchObject({
      accounts: [{ budget: 10 }],
      deliveries: [{ title: "Decided", funded: 1 }, { title: "Funding by rank" }],
    });
    expect(await summary()).toMatchObject({
      accounts: [{ budget: 20 }],
      deliveries: [
        { title: "Recommended", funded: 2 },
        { title: "Funding by rank" },
        { title: "Last decision", funded: 1 },
      ],
    });
    await expect(summary(`decision: "${id}", whatIf: {}`)).rejects.toMatchObject(failure("INVALID_INPUT"));
  });
});

describe("hidden answers", () => {
  it("of an open blind round reach no analysis but a moderator's, and no decision", async () => {
    const theCase = await server().importCase();
    const { admin } = server();
    const [expert, viewer] = [await theCase.invite("EXPERT", "Planning"), await theCase.invite("VIEWER")];
    const { number } = await theCase.mutate(
      admin,
      "openRound(caseId: $caseId, blind: true, anonymous: true) { number }",
    );
    await theCase.judge(expert, "weights", FIT_FIRST);
    expect((await theCase.query(admin, PORTFOLIO)).selected).toEqual(["apt"]);
    expect((await theCase.query(viewer, PORTFOLIO)).selected).toEqual(["wide"]);
    expect((await theCase.query(viewer, whole("disagreements"))).portfolios).toEqual([]);
    const firmness = (client) => theCase.query(client, whole("firmness"));
    expect((await firmness(admin)).experts).toBe("The one expert would choose exactly this portfolio.");
    expect(await firmness(viewer)).toMatchObject({ experts: null, recommended: { selected: ["wide"] } });
    expect((await theCase.query(viewer, whole("summary"))).recommended.selected).toEqual(["wide"]);
    const record = () => theCase.mutate(admin, 'recordDecision(caseId: $caseId, name: "Plan") { id }');
    await expect(record()).rejects.toMatchObject(failure("ROUND_OPEN"));

    await theCase.mutate(admin, `closeRound(caseId: $caseId, round: ${number}) { number }`);
    const disagreements = await theCase.query(admin, whole("disagreements"));
    const file = await theCase.query(viewer, `decisionFile(caseId: $caseId, decision: "${(await record()).id}")`);
    expect([disagreements.portfolios.length, JSON.parse(file).panel.length]).toEqual([2, 1]);
    expect(JSON.stringify([disagreements, file])).not.toMatch(new RegExp(`Planning|${expert.id}`));
  });
});

describe("a saved scenario", () => {
  it("is kept by moderators, and used by anyone", async () => {
    const theCase = await server().importCase();
    const [{ admin }, expert] = [server(), await theCase.invite("EXPERT")];
    const save = (client, args: string) =>
      theCase.mutate(client, `saveScenario(caseId: $caseId, name: "Rich", ${args}) { id }`);
    await expect(save(expert, "whatIf: {}")).rejects.toMatchObject(failure("FORBIDDEN"));
    await expect(save(admin, 'whatIf: { forceIn: ["nothing"] }')).rejects.toMatchObject(failure("INVALID_INPUT"));
    const { id } = await save(admin, "whatIf: { budget: 20 }");
    const next = theCase.watch(
      expert,
      `portfolio(caseId: $caseId, scenario: "${id}") { result { selected } failure { code } }`,
    );
    expect((await next()).result.selected).toEqual(["wide", "apt"]);
    await save(admin, `scenario: "${id}", whatIf: { weights: [{ concern: "fit", weight: 0.9 }] }`);
    expect((await next()).result.selected).toEqual(["apt"]);
    expect(await theCase.query(expert, whole("scenarios"))).toMatchObject([
      { id, whatIf: { budget: null, weights: [{ weight: 0.9 }] } },
    ]);
    await theCase.mutate(admin, `deleteScenario(caseId: $caseId, scenario: "${id}")`);
    expect((await next()).failure.code).toBe("NOT_FOUND");
  });
});

describe("a recorded decision", () => {
  it("stays as it was, is compared with today's case, and survives export and import", async () => {
    const theCase = await server().importCase();
    const [{ admin }, viewer] = [server(), await theCase.invite("VIEWER")];
    const { fingerprint } = await theCase.query(admin, PORTFOLIO);
    const record = (client) =>
      theCase.mutate(client, `recordDecision(caseId: $caseId, name: "Plan", fingerprint: "${fingerprint}") { id }`);
    await expect(record(viewer)).rejects.toMatchObject(failure("FORBIDDEN"));
    const { id } = await record(admin);
    await theCase.judge(admin, "weights", FIT_FIRST);
    await expect(record(admin)).rejects.toMatchObject(failure("VERSION_CONFLICT"));

    const copy = await server().importCase(await theCase.query(admin, "exportCase(caseId: $caseId)"));
    const resources = [{ resource: "money", spend: 10, available: 10 }];
    for (const each of [theCase, copy]) {
      expect(await each.query(admin, whole("decisions"))).toMatchObject([
        { id, recordedBy: "Administrator", result: { selected: ["wide"], resources } },
      ]);
      expect(await each.query(admin, whole("decisionReview", `decision: "${id}"`))).toMatchObject({
        reproduced: true,
        today: { enter: ["apt"], leave: ["wide"] },
        changes: [{ part: "agreed", id: "weights", change: "ADDED" }],
      });
    }
  });

  it("needs a portfolio", async () => {
    const theCase = await server().importCase();
    const record = theCase.mutate(
      server().admin,
      'recordDecision(caseId: $caseId, name: "Plan", whatIf: { budget: -1 }) { id }',
    );
    await expect(record).rejects.toMatchObject(failure("INVALID_INPUT"));
  });
});
