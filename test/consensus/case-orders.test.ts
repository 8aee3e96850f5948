import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ballotsIn, propose, proposeInCase } from "../../src/consensus/index.js";
import * as tasks from "../../src/jobs/tasks/matrix.js";
import { findRepairs } from "../../src/macbeth/index.js";
import {
  completedMatrix,
  impliedJudgments,
  impliedVotes,
  type Judgment,
  matricesOf,
  NONE,
  orderIn,
  parseCase,
  rankingEdit,
} from "../../src/model/index.js";
import { checkDecision, reviewDecision, solvePortfolio } from "../../src/portfolio/index.js";
import { resultToRecord } from "../../src/portfolio/interpret/record.js";
import { valueCase } from "../../src/valuation/index.js";
import { allAnswers, enumerate, judge, judgmentsArbitrary, seeded, stepsTo, withChanges } from "../macbeth/oracle.js";
import { smallCase } from "../support/server.js";

const example = parseCase(JSON.parse(readFileSync(new URL("../../examples/panel.json", import.meta.url), "utf8")));
const small = parseCase(smallCase());
const LEVELS = "levels:reach";

function inputFor(theCase: typeof small, matrix: string, judgments: Judgment[]) {
  const outline = matricesOf(theCase).find(({ id }) => id === matrix)!;
  return { outline, concerns: theCase.concerns, judgments: judgments.map((judgment) => ({ ...judgment, matrix })) };
}

function scoresAfter(input: ReturnType<typeof inputFor>, changes: Judgment[]): Record<string, number> {
  const { judgments } = withChanges({ elements: [], judgments: input.judgments }, changes);
  const verdict = tasks.verdict({
    ...input,
    judgments: judgments.map((each) => ({ ...each, matrix: input.outline.id })),
  });
  expect(verdict.consistent).toBe(true);
  return Object.fromEntries(verdict.anchoredScale.map(({ element, score }) => [element, score]));
}

describe("implied votes", () => {
  it("follow chains of orders and ties, and never a circle", () => {
    const chain = [judge("a", "weak", "b"), judge("b", "no", "c"), judge("c", "no", "d")];
    expect(impliedVotes([..."abcde"], chain)).toEqual([
      judge("a", "positive", "c"),
      judge("a", "positive", "d"),
      judge("b", "no", "d"),
    ]);
    const circle = ["ab", "bc", "cd", "da"].map(([more, less]) => judge(more!, "positive", less!));
    expect(impliedVotes([..."abcd"], circle)).toEqual([]);
  });

  it("outvote one expert's answer in a case, but not in the library's proposal", () => {
    const concerns = [..."xyz"].map((id) => ({ id, kind: "direct" }));
    const theCase = parseCase(smallCase({ concerns, projects: [] }));
    const ranked = { weight: 1, judgments: [judge("x", "positive", "y"), judge("y", "positive", "z")] };
    const lone = { weight: 3, judgments: [judge("z", "very-weak", "x")] };
    const { outline } = inputFor(theCase, "weights", []);
    expect(propose([..."xyz"], [ranked, lone]).judgments).toContainEqual(judge("z", "very-weak", "x"));
    const { departures, judgments } = proposeInCase(theCase, outline, [ranked, ranked, ranked, ranked, lone]);
    expect(judgments).toContainEqual(judge("x", "very-weak", "z"));
    expect(departures).toEqual([]);
    const plain = propose([..."xyz"], [ranked, ranked, ranked, ranked, lone]);
    expect(plain.departures.map(({ median }) => median)).toEqual([judge("z", "very-weak", "x")]);
  });
});

describe("what a case fixes", () => {
  it("is kept by every repair, where one of the fewest steps would make reserved forest count × -1.43", () => {
    const order = ["reserve", "park", "refuge", "conservation", "no-hunting", "forest"];
    const input = inputFor(example, "types:Epa", [
      ...order.slice(1).map((less, index) => judge(order[index]!, "positive", less)),
      judge("park", "very-weak", NONE),
      judge("refuge", "extreme", "forest"),
      judge("refuge", "moderate", NONE),
    ]);
    const forestAfter = ({ changes }: { changes: Judgment[] }) => scoresAfter(input, changes).forest!;
    const unguarded = findRepairs(completedMatrix(input.outline, input.judgments)).repairs;
    expect(unguarded.map(forestAfter)).toContainEqual(expect.closeTo(-1.43, 2));

    const { repairs } = tasks.repairs(input);
    expect(repairs.length).toBeGreaterThan(0);
    for (const repair of repairs) expect(forestAfter(repair)).toBeGreaterThan(0);

    const harmful = unguarded.find((repair) => forestAfter(repair) < -1.4)!;
    const chosen = withChanges({ elements: [], judgments: input.judgments }, harmful.changes).judgments;
    const agreed = { judgments: inputFor(example, "types:Epa", chosen).judgments, scores: {} };
    const { warnings } = valueCase({ ...example, agreed });
    expect(warnings.find(({ code }) => code === "NEGATIVE_FACTOR")?.message).toMatch(
      /“Reserved forest”.*counts as better/,
    );
  });

  it("is kept by repairs of numeric levels, in the fewest steps that brute force finds", () => {
    const sheets = judgmentsArbitrary([..."abcd"], 4).map((judgments) =>
      judgments
        .filter(({ difference }) => difference !== "no")
        .map(({ more, less, difference }) =>
          more < less ? judge(more, difference, less) : judge(less, difference, more),
        ),
    );
    let repaired = 0;
    fc.assert(
      fc.property(sheets, (judgments) => {
        const input = inputFor(small, LEVELS, judgments);
        const { repairs } = tasks.repairs(input);
        if (repairs.length === 0) return;
        repaired++;
        for (const { changes } of repairs) {
          const { a, b, c, d } = scoresAfter(input, changes);
          expect(a! > b! && b! > c! && c! > d!).toBe(true);
        }
        const fixed = {
          elements: [..."abcd"],
          judgments: ["ab", "bc", "cd"].map(([a, b]) => judge(a!, "positive", b!)),
        };
        const options = judgments.map((judgment) =>
          allAnswers(judgment.more, judgment.less).map((answer) => ({
            judgment: answer,
            cost: stepsTo(judgment, answer),
          })),
        );
        expect(enumerate(fixed, options, repairs[0]!.steps - 1)).toEqual([]);
      }),
      seeded(15),
    );
    expect(repaired).toBeGreaterThan(3);
  });

  it("is kept by the consistent answers, on the pair itself and through a chain", () => {
    const answers = (judgments: Judgment[], a: string, b: string) =>
      tasks.consistentAnswers({ ...inputFor(small, LEVELS, judgments), a, b });
    expect(answers([], "b", "c")).toEqual(allAnswers("b", "c").slice(0, 6));
    expect(answers([judge("a", "strong", "b")], "a", "c")).toEqual(allAnswers("a", "c").slice(0, 3));
  });

  const sheet = (...judgments: Judgment[]) => ({ weight: 1, judgments });
  const proposed = (...ballots: ReturnType<typeof sheet>[]) =>
    tasks.proposal({ ...inputFor(small, LEVELS, []), ballots });

  it("is kept by a proposal against a minority, which is told why", () => {
    const { judgments, departures, warnings } = proposed(
      sheet(judge("c", "strong", "b")),
      sheet(judge("a", "weak", "b")),
      sheet(judge("c", "weak", "d")),
    );
    expect(judgments).toContainEqual(judge("b", "very-weak", "c"));
    expect(departures[0]!.explanation).toMatch(/The case itself puts “B” above “C”/);
    expect(warnings).toEqual([]);
  });

  it("does not choose another of several equally near proposals where none of it is broken", () => {
    const { outline } = inputFor(example, "weights", []);
    const [first, ...others] = ballotsIn(outline, example.panel);
    const own = inputFor(example, "weights", first!.judgments).judgments;
    const [top, ...rest] = orderIn(outline, own).ranks;
    const { judgments } = withChanges(
      { elements: [], judgments: own },
      rankingEdit(outline, [...rest, top!], own).set!,
    );
    const ballots = [sheet(...judgments), ...others];
    const plain = propose(
      outline.elements.map(({ id }) => id),
      ballots,
      { implied: impliedJudgments(outline) },
    );
    expect(proposeInCase(example, outline, ballots)).toEqual(plain);
  });

  it("can be reversed on purpose, and the valuation then says what follows", () => {
    const reversing = sheet(judge("c", "weak", "b"), judge("a", "weak", "c"), judge("b", "weak", "d"));
    expect(proposed(reversing, reversing, sheet(judge("b", "very-weak", "c"))).judgments).toContainEqual(
      judge("c", "weak", "b"),
    );
    const judgments = inputFor(small, LEVELS, reversing.judgments).judgments;
    const { warnings } = valueCase(parseCase(smallCase({ panel: [{ id: "one", judgments }] })));
    expect(warnings.find(({ code }) => code === "REVERSED_LEVELS")?.message).toMatch(
      /puts “C” above “B”.*worse figure/,
    );
  });

  it("does not change a decision that was recorded without it", async () => {
    const said = (id: string, judgment: Judgment) => ({ id, judgments: [{ ...judgment, matrix: LEVELS }] });
    const panel = [
      said("one", judge("c", "very-weak", "b")),
      said("two", judge("a", "strong", "b")),
      said("three", judge("c", "strong", "d")),
    ];
    const projects = [10, 20].map((reach) => ({
      id: `reaches ${reach}`,
      cost: { money: 10 },
      performance: { reach, fit: 0 },
    }));
    const inputs = parseCase(smallCase({ panel, projects }));
    const { outline } = inputFor(inputs, LEVELS, []);
    const plain = propose([..."abcd"], inputs.panel, { implied: impliedJudgments(outline) });
    const scores = Object.fromEntries(plain.scale.map(({ element, score }) => [element, score]));
    const then = await solvePortfolio({ ...inputs, agreed: { judgments: [], scores: { [LEVELS]: scores } } });
    expect([then.selected, (await solvePortfolio(inputs)).selected]).toEqual([["reaches 10"], ["reaches 20"]]);

    const decision = { inputs, whatIf: {}, result: resultToRecord(then) };
    expect(await checkDecision(decision, {})).toMatchObject({ sameValue: true, gain: 0 });
    expect(await reviewDecision(decision, inputs)).toMatchObject({ reproduced: true, changes: [{ part: "method" }] });
  });
});
