import { describe, expect, it } from "vitest";
import { failure, smallCase, useServer } from "../support/server.js";

const host = useServer();
const LEVELS = "levels:reach";
const expert = (id: string, answers: Record<string, string>) => ({
  id,
  judgments: Object.entries(answers).map(([[more, less], difference]) => ({ matrix: LEVELS, more, less, difference })),
});

/** Each expert is consistent, but their medians put a further from b than from c, which lies below b. */
const PANEL = [
  expert("one", { ab: "strong", bc: "weak", cd: "weak" }),
  expert("two", { ac: "moderate", bc: "weak", cd: "weak" }),
  expert("three", { ac: "moderate", bc: "weak", cd: "strong" }),
];

async function moderating(changes: object = { panel: PANEL }) {
  const theCase = await host().importCase(smallCase(changes));
  const chair = await theCase.invite("MODERATOR", "Chair");
  const act = (name: string, given: string, fields: string) =>
    theCase.mutate(chair, `${name}(caseId: $caseId, matrix: "${LEVELS}" ${given}) { ${fields} }`);
  const read = async (fields: string) => (await theCase.read(chair, `matrix(id: "${LEVELS}") { ${fields} }`)).matrix;
  return { theCase, chair, act, read };
}

const AGREED = "agreed { judgments { more less difference } verdict { consistent } }";
const written = ({ judgments }: any) => judgments.map(({ more, less, difference }) => `${more}${less} ${difference}`);

describe("the proposal", () => {
  it("says where and why it leaves the median, and follows the experts' weights", async () => {
    const { theCase, chair, read } = await moderating();
    const fields =
      "panel { proposal { distance departures { a b median { difference } proposed { difference } explanation } } }";
    expect((await read(fields)).panel.proposal).toEqual({
      distance: 3,
      departures: [
        {
          a: "a",
          b: "b",
          median: { difference: "STRONG" },
          proposed: { difference: "MODERATE" },
          explanation: expect.stringMatching(/A.*B.*strong/),
        },
      ],
    });
    await theCase.mutate(chair, 'updateMember(caseId: $caseId, member: "one", weight: 5) { id }');
    expect((await read(fields)).panel.proposal.departures).toMatchObject([
      { b: "c", proposed: { difference: "STRONG" } },
    ]);
  });

  it("adopted whole, replaces what was agreed", async () => {
    const { theCase, chair, act } = await moderating();
    await theCase.judge(chair, LEVELS, [["d", "a", "WEAK"]]);
    const { agreed } = await act("adoptProposal", "", AGREED);
    expect(written(agreed)).toEqual(["ab MODERATE", "ac MODERATE", "bc WEAK", "cd WEAK"]);
    expect(agreed.verdict.consistent).toBe(true);
  });

  it("can be adopted by pair, or where the panel agrees enough, leaving the rest", async () => {
    const { act } = await moderating();
    expect(written((await act("adoptProposal", 'pairs: [{ a: "d", b: "c" }]', AGREED)).agreed)).toEqual(["cd WEAK"]);
    const { agreed } = await act("adoptProposal", "minAgreement: 1", AGREED);
    expect(written(agreed)).toEqual(["ac MODERATE", "bc WEAK", "cd WEAK"]);
  });

  it("is not adopted if it has changed since the moderator saw it", async () => {
    const { theCase, act, read } = await moderating();
    const fingerprint = async () =>
      `fingerprint: "${(await read("panel { proposal { fingerprint } }")).panel.proposal.fingerprint}"`;
    const seen = await fingerprint();
    await theCase.judge(await theCase.link("one"), LEVELS, [["c", "d", "STRONG"]]);
    await expect(act("adoptProposal", seen, "id")).rejects.toMatchObject(failure("VERSION_CONFLICT"));
    expect(written((await act("adoptProposal", await fingerprint(), AGREED)).agreed)).toContain("cd STRONG");
  });

  it("of a panel that has said nothing does not wipe what was agreed", async () => {
    const { act } = await moderating({});
    await expect(act("adoptProposal", "", "id")).rejects.toMatchObject(failure("INCOMPLETE"));
  });
});

describe("an expert's order", () => {
  it("is a vote on every pair that it implies, so that a 4-4 split is not shown as 4-3", async () => {
    const concerns = [..."xyz"].map((id) => ({ id, kind: "direct" }));
    const said = (id: number, ...answers: string[][]) => ({
      id: `expert ${id}`,
      judgments: answers.map(([more, difference, less]) => ({ matrix: "weights", more, less, difference })),
    });
    const panel = [
      ...[1, 2, 3, 4].map((id) => said(id, ["x", "weak", "z"])),
      ...[5, 6, 7].map((id) => said(id, ["z", "weak", "x"])),
      said(8, ["z", "positive", "y"], ["y", "positive", "x"]),
    ];
    const { theCase, chair } = await moderating({ concerns, panel, projects: [] });
    const fields = "orderVotes { a b tied } answers agreement votes { implied }";
    const { matrix } = await theCase.read(
      chair,
      `matrix(id: "weights") { panel { pair(a: "x", b: "z") { ${fields} } } }`,
    );
    const { votes, ...pair } = matrix.panel.pair;
    expect(votes.map(({ implied }) => implied)).toEqual([...Array(7).fill(false), true]);
    // Of the 21 twos who answered, 9 agree. The implied vote does not raise that.
    expect(pair).toEqual({ orderVotes: { a: 4, b: 4, tied: 0 }, answers: 7, agreement: expect.closeTo(9 / 21, 9) });
  });
});

describe("adjusting scores by hand", () => {
  const agreed = { judgments: expert("", { ab: "moderate", bc: "weak", cd: "very-weak" }).judgments };
  const SCALE =
    "agreedScale { adjusted contradicted { more less } scores { element score value othersFixed { min max } } }";

  it("works within the intervals, changes the values, and can be undone", async () => {
    const { theCase, chair, act, read } = await moderating({ agreed });
    const { scores, adjusted } = (await read(SCALE)).agreedScale;
    expect(adjusted).toBe(false);
    expect(scores[2]).toMatchObject({
      element: "c",
      othersFixed: { min: expect.closeTo(0.01), max: expect.closeTo(24.995) },
    });

    const after = (await act("adjustScore", 'element: "c", score: 20', SCALE)).agreedScale;
    expect(after.scores.map(({ value }) => value)).toEqual([1, 0.5, 0.2, 0]);
    const { matrices } = await theCase.query(
      chair,
      "valuation(caseId: $caseId) { matrices { basis anchoredScale { score } } }",
    );
    expect(matrices[0]).toMatchObject({ basis: "SCORES", anchoredScale: [{}, {}, { score: 0.2 }, {}] });

    await expect(act("adjustScore", 'element: "c", score: 60', "id")).rejects.toMatchObject(failure("INVALID_INPUT"));
    expect((await act("resetScores", "", SCALE)).agreedScale.scores).toEqual(scores);
  });

  it("keeps scores that a later judgment contradicts, and flags them", async () => {
    const { theCase, chair, act, read } = await moderating({ agreed });
    await act("adjustScore", 'element: "c", score: 20', "id");
    await theCase.judge(chair, LEVELS, [["c", "d", "NO"]]);
    const { contradicted, scores } = (await read(SCALE)).agreedScale;
    expect(contradicted).toEqual([{ more: "c", less: "d" }]);
    expect(scores[2].score).toBe(20);
  });

  it("takes a whole scale only if it is complete and respects the agreed judgments", async () => {
    const { act } = await moderating({ agreed });
    const set = (...scores: number[]) => {
      const list = scores.map((score, index) => `{ element: "${"abcd"[index]}", score: ${score} }`);
      return act("setScores", `scores: [${list}]`, SCALE);
    };
    await expect(set(10, 4, 1)).rejects.toThrow("“D” has no score");
    await expect(set(10, 9, 1, 0)).rejects.toThrow("contradict the agreed judgment");
    expect((await set(10, 4, 1, 0)).agreedScale.scores.map(({ score }) => score)).toEqual([100, 40, 10, 0]);
  });
});

describe("comments", () => {
  it("form threads on a pair, which a moderator can resolve", async () => {
    const { theCase, chair, read } = await moderating();
    const one = await theCase.link("one");
    const start = `startThread(caseId: $caseId, matrix: "${LEVELS}", pair: { a: "a", b: "b" }, text: "Why?") { id }`;
    const thread = `caseId: $caseId, thread: "${(await theCase.mutate(one, start)).id}"`;
    await theCase.mutate(chair, `replyToThread(${thread}, text: "Because.") { id }`);
    await expect(theCase.mutate(one, `replyToThread(${thread}, text: " ") { id }`)).rejects.toThrow(
      "must not be empty",
    );
    await theCase.mutate(chair, `resolveThread(${thread}) { id }`);
    expect((await read("threads { pair { a b } resolved comments { author text isYours } }")).threads).toEqual([
      {
        pair: { a: "a", b: "b" },
        resolved: true,
        comments: [
          { author: "one", text: "Why?", isYours: false },
          { author: "Chair", text: "Because.", isYours: true },
        ],
      },
    ]);
  });
});
