import { describe, expect, it } from "vitest";
import { groupsLargeEnough } from "../../src/cases/panel/groups.js";
import { splitPanel, threeTopics } from "../support/panels.js";
import { example, failure, smallCase, type TestCase, useServer } from "../support/server.js";

const host = useServer();
const mutate = (theCase: TestCase, name: string, given: string, fields = "id") =>
  theCase.mutate(host().admin, `${name}(caseId: $caseId, ${given}) { ${fields} }`);
const matrix = async (theCase: TestCase, id: string, fields: string) =>
  (await theCase.read(host().admin, `matrix(id: "${id}") { ${fields} }`)).matrix;
const portfolio = (theCase: TestCase) =>
  theCase.query(host().admin, "portfolio(caseId: $caseId) { value selected provisional }");
const weights = async (theCase: TestCase) =>
  (
    await theCase.query(host().admin, "valuation(caseId: $caseId) { matrices { basis anchoredScale { score } } }")
  ).matrices.at(-1);

describe("agreeing on one pair", () => {
  it("by accepting the proposal does not move the example's portfolio, in its export or its decision either", async () => {
    const theCase = await host().importCase(example("panel"));
    const before = await portfolio(theCase);
    const { judgments } = (await matrix(theCase, "weights", "panel { proposal { judgments { a: more b: less } } }"))
      .panel.proposal;
    const { a, b } = judgments[7];
    const accepted = await mutate(
      theCase,
      "adoptProposal",
      `matrix: "weights" pairs: [{ a: "${a}" b: "${b}" }]`,
      "openPairs agreedScale { scores { score: value } }",
    );
    expect(accepted.openPairs).toBe(judgments.length - 1);
    expect(await portfolio(theCase)).toEqual(before);
    const inUse = (await weights(theCase)).anchoredScale;
    expect(accepted.agreedScale.scores).toEqual(inUse.map(({ score }) => ({ score: expect.closeTo(score, 9) })));

    const file = JSON.parse(await theCase.query(host().admin, "exportCase(caseId: $caseId)"));
    expect(file.version).toBe(2);
    expect(await portfolio(await host().importCase(file))).toEqual(before);
    const { id } = await mutate(theCase, "recordDecision", 'name: "Interim"');
    const review = await theCase.query(
      host().admin,
      `decisionReview(caseId: $caseId, decision: "${id}") { reproduced changes { id } }`,
    );
    expect(review).toEqual({ reproduced: true, changes: [] });

    // The same judgments as release 1.0.0 stored them count alone, as they did then.
    const earlier = await host().importCase({ ...file, agreed: { ...file.agreed, partial: undefined } });
    const alone = await portfolio(earlier);
    expect(alone.selected).not.toEqual(before.selected);
    expect(alone.provisional).not.toContain("weights");
    await mutate(earlier, "setOpenPairs", 'matrix: "weights" proposalStands: true');
    expect(await portfolio(earlier)).toEqual(before);
    await mutate(earlier, "setOpenPairs", 'matrix: "weights" proposalStands: false');
    expect(await portfolio(earlier)).toEqual(alone);
  });

  it("by hand keeps the panel's answers on the rest, until those are accepted too", async () => {
    const theCase = await host().importCase(splitPanel());
    await mutate(theCase, "setOpenPairs", 'matrix: "weights" proposalStands: true');
    await theCase.judge(host().admin, "weights", [["nature", "jobs", "MODERATE", "Settled in the meeting"]]);
    const partly = await weights(theCase);
    const [jobs, nature] = partly.anchoredScale.map(({ score }) => score);
    expect([partly.basis, nature > jobs]).toEqual(["PROPOSAL", true]);

    const { openPairs, agreed } = await mutate(
      theCase,
      "adoptProposal",
      'matrix: "weights" keepAgreed: true',
      "openPairs agreed { judgments { reason } }",
    );
    expect(openPairs).toBeNull();
    expect(agreed.judgments).toContainEqual({ reason: "Settled in the meeting" });
    expect(await weights(theCase)).toEqual({ ...partly, basis: "JUDGMENTS" });
  });

  it("before anyone has answered leaves later answers out, and a contradiction is still an error", async () => {
    const theCase = await host().importCase();
    await theCase.judge(host().admin, "weights", [["reach", "fit", "WEAK"]]);
    await theCase.judge(await theCase.invite("EXPERT"), "weights", [["fit", "@none", "EXTREME"]]);
    expect((await weights(theCase)).basis).toBe("JUDGMENTS");

    const split = await host().importCase(splitPanel());
    await split.judge(
      host().admin,
      "weights",
      ["jobs nature", "nature access", "access jobs"].map((pair) => [...pair.split(" "), "WEAK"]),
    );
    await expect(weights(split)).rejects.toThrow(/circle/);
    await expect(mutate(split, "adoptProposal", 'matrix: "weights" keepAgreed: true')).rejects.toMatchObject(
      failure("INCONSISTENT"),
    );
  });
});

describe("a matrix's version", () => {
  it.each([
    ["adoptProposal", ""],
    [
      "setScores",
      'scores: [{ element: "jobs" score: 3 }, { element: "nature" score: 1 }, { element: "access" score: 2 }]',
    ],
    ["resetScores", ""],
    ["setOpenPairs", "proposalStands: false"],
  ])("keeps %s from overwriting a colleague, but not from following an expert", async (name, given) => {
    const theCase = await host().importCase(splitPanel());
    const version = async () => (await matrix(theCase, "weights", "version")).version;
    const seen = await version();
    await theCase.judge(await theCase.invite("MODERATOR"), "weights", [["jobs", "nature", "EXTREME"]]);
    const current = await version();
    await expect(mutate(theCase, name, `matrix: "weights" ${given} version: "${seen}"`)).rejects.toMatchObject(
      failure("VERSION_CONFLICT"),
    );
    await theCase.judge(await theCase.link("east 1"), "weights", [["jobs", "access", "WEAK"]]);
    expect(await version()).toBe(current);
    await mutate(theCase, name, `matrix: "weights" ${given} version: "${current}"`);
  });

  it("lets only one of two moderators who saw it set the scores", async () => {
    const theCase = await host().importCase();
    const { version } = await matrix(theCase, "weights", "version");
    const set = (score: number) =>
      mutate(
        theCase,
        "setScores",
        `matrix: "weights" version: "${version}" scores: [{ element: "reach" score: ${score} }, { element: "fit" score: 1 }]`,
      );
    const outcomes = await Promise.allSettled([set(2), set(3)]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });
});

describe("accepting several proposals", () => {
  it("is all or none, moves no result, and is refused once an answer has changed", async () => {
    const theCase = await host().importCase(threeTopics({ dissenter: "p" }));
    const stakes = () => theCase.query(host().admin, "disagreements(caseId: $caseId) { fingerprint nothingAtStake }");
    const accept = ({ fingerprint, nothingAtStake }) =>
      mutate(theCase, "adoptProposals", `matrices: ${JSON.stringify(nothingAtStake)} fingerprint: "${fingerprint}"`);
    const [before, seen] = [await portfolio(theCase), await stakes()];
    await expect(accept({ ...seen, nothingAtStake: ["levels:p", "weights"] })).rejects.toMatchObject(
      failure("INCOMPLETE"),
    );
    await theCase.judge(await theCase.link("dissenter"), "levels:r", [["top", "middle", "WEAK"]]);
    await expect(accept(seen)).rejects.toMatchObject(failure("VERSION_CONFLICT"));
    expect(await portfolio(theCase)).toEqual(before);
    await accept(await stakes());
    expect(await portfolio(theCase)).toEqual({ ...before, provisional: [] });
  });
});

describe("results by group", () => {
  const BY_GROUP = "panel { byGroup { withheld groups { group experts average { score } } } }";
  const RESULTS =
    "groupResults(caseId: $caseId) { withheld groups { group experts beyondChance { order } enter } recommended { selected } }";

  it("give each group's agreement, scale and portfolio", async () => {
    const theCase = await host().importCase(splitPanel());
    const { groups, withheld, recommended } = await theCase.query(host().admin, RESULTS);
    expect(withheld).toBe(false);
    expect(
      groups.map(({ group, experts, beyondChance, enter }) => [
        group,
        experts,
        beyondChance.order,
        enter[0] ?? recommended.selected[0],
      ]),
    ).toEqual([
      ["East", 4, 1, "employs"],
      ["West", 4, 1, "protects"],
    ]);
    const { panel } = await matrix(theCase, "weights", `${BY_GROUP} panel { beyondChance { order } }`);
    expect(panel.beyondChance.order).toBeLessThan(0);
    expect(panel.byGroup.groups[1].average[1].score).toBeCloseTo(7 / 11, 9);
  });

  it.each([
    ["AAABBB", "AB"],
    ["AAAABBB-", "A"],
    ["AAAABBBCC", "A"],
    ["AAABBBCC-", "AB"],
    ["AAAAAB", ""],
    ["AABB", ""],
  ])(
    "of anonymous experts in groups %s are shown for %j, so that no difference singles out fewer than three",
    (experts, shown) => {
      expect([...groupsLargeEnough([...experts].map((group) => group.replace("-", "")))].join("")).toBe(shown);
    },
  );

  it("name nobody in an anonymous round, even to a moderator who moves one expert between groups", async () => {
    const theCase = await host().importCase(smallCase());
    await mutate(theCase, "openRound", "anonymous: true", "number");
    const experts = [];
    for (const [index, group] of [..."AAAABBBC"].entries()) {
      const expert = await theCase.invite("EXPERT", `Expert ${index}`, `group: "${group}"`);
      await theCase.judge(expert, "weights", [index % 2 ? ["reach", "fit", "WEAK"] : ["fit", "reach", "STRONG"]]);
      experts.push(expert);
    }
    const byGroup = async () => (await matrix(theCase, "weights", BY_GROUP)).panel.byGroup;
    expect(await byGroup()).toEqual({ withheld: true, groups: [] });
    expect(await theCase.query(host().admin, RESULTS)).toMatchObject({ withheld: true, groups: [] });

    await mutate(theCase, "closeRound", "round: 1", "number");
    const shown = await byGroup();
    expect(shown).toMatchObject({ withheld: true, groups: [{ group: "A", experts: 4 }] });
    expect((await theCase.query(host().admin, RESULTS)).groups).toMatchObject([{ group: "A" }]);
    await mutate(theCase, "updateMember", `member: "${experts[0]!.id}" group: "C"`);
    expect(await byGroup()).toEqual(shown);

    // Two newcomers would make C large enough, and their new aliases would then give its first member away.
    await mutate(theCase, "openRound", "anonymous: true", "number");
    for (const name of ["Newcomer", "Latecomer"]) {
      await theCase.judge(await theCase.invite("EXPERT", name, 'group: "C"'), "weights", [["reach", "fit", "NO"]]);
    }
    await mutate(theCase, "closeRound", "round: 2", "number");
    expect(await byGroup()).toEqual(shown);
  });
});
