import { describe, expect, it } from "vitest";
import { seededRandom } from "../../bench/experts.js";
import { grantsCase, panelExampleUnjudged } from "../../bench/interview/cases.js";
import { answer, conductInterview, everyOrder, hiddenScales, withScores } from "../../bench/interview/simulation.js";
import { type Case, type CaseJudgment, nextStep, parseCase, valueCase } from "../../src/index.js";
import { estimateSeconds, interviewInputOf, planInterview } from "../../src/interview/index.js";
import { emptyDefinition, matricesOf, pairKey } from "../../src/model/index.js";
import { sum } from "../../src/utils/index.js";

const example = panelExampleUnjudged();
const expertOf = (theCase: Case, seed = 1) => hiddenScales(theCase, seededRandom(seed));
const interview = (theCase: Case, options = {}, seed = 1) =>
  conductInterview(interviewInputOf(theCase), expertOf(theCase, seed), options);
const stepsOf = ({ plans }: ReturnType<typeof interview>) => plans.map(({ step }) => step);
const questionsOf = (transcript: ReturnType<typeof interview>) =>
  stepsOf(transcript).flatMap((step) => ("question" in step ? step.question : []));
const topicsOf = (transcript: ReturnType<typeof interview>) =>
  new Set(
    stepsOf(transcript).flatMap((step) =>
      "order" in step ? step.order : "question" in step ? step.question.matrix : [],
    ),
  );

const words = (id: string) => ({
  id,
  kind: "qualitative",
  levels: [..."abcd"].map((id) => ({ id })),
  upper: "a",
  lower: "d",
});
const caseWith = (concerns: object[], performances: object[]) =>
  parseCase({
    format: "birnam-case",
    version: 1,
    name: "Small",
    resources: [{ id: "money", budget: 5 }],
    concerns,
    projects: performances.map((performance, index) => ({ id: `p${index}`, cost: { money: 1 + index }, performance })),
  });

describe("nextStep", () => {
  it("conducts the web app's interview: the weights first, no pair twice, and an end", async () => {
    const hidden = expertOf(example);
    const judgments: CaseJudgment[] = [];
    const steps = [];
    for (let step = await nextStep(example, judgments); ; step = await nextStep(example, judgments)) {
      steps.push(step);
      if ("done" in step) break;
      if ("question" in step) judgments.push(answer(hidden, step.question));
      else judgments.push(...everyOrder(hidden).filter(({ matrix }) => matrix === step.order));
    }
    expect(steps).toEqual(stepsOf(interview(example)));
    expect(steps.slice(0, 2)).toMatchObject([{ order: "weights" }, { question: { matrix: "weights" } }]);
    const asked = steps.flatMap((step) => ("question" in step ? pairKey(step.question) : []));
    expect(new Set(asked).size).toBe(asked.length);
    expect(asked.length).toBeLessThanOrEqual(52);
  });

  it("passes over a skipped pair, and goes on through answers that contradict each other", async () => {
    const theCase = caseWith(
      [words("fit")],
      [..."abcd"].map((fit) => ({ fit })),
    );
    const judged = (more: string, less: string, difference: string) =>
      ({ matrix: "levels:fit", more, less, difference }) as CaseJudgment;
    const judgments = [judged("a", "b", "extreme"), judged("a", "c", "weak")];
    const { question } = (await nextStep(theCase, judgments)) as any;
    const { question: other } = (await nextStep(theCase, judgments, { skip: [question] })) as any;
    expect(other.matrix).toBe("levels:fit");
    expect(pairKey(other)).not.toBe(pairKey(question));
  });

  it("names the judgment or the option that is wrong", async () => {
    const stray = { matrix: "weights", more: "Ead", less: "nothing", difference: "weak" } as const;
    await expect(nextStep(example, [stray])).rejects.toThrow('[0].less: there is no element "nothing"');
    await expect(nextStep(example, [], { eager: true } as never)).rejects.toThrow('"eager" is not a known key');
  });
});

describe("The interview", () => {
  it("removes most of the error that orders alone leave in the projects' values", () => {
    const theCase = grantsCase({ projects: 20 });
    const valuesOf = (valued: Case) => valueCase(valued).projects.map(({ value }) => value);
    const errors = [1, 2, 3].map((seed) => {
      const hidden = expertOf(theCase, seed);
      const truth = valuesOf(withScores(theCase, ({ id }) => hidden.get(id)!.scores));
      const errorOf = (judgments: CaseJudgment[]) => {
        const found = valuesOf({ ...theCase, agreed: { judgments, scores: {} } });
        return sum(found.map((value, index) => (value / sum(found) - truth[index]! / sum(truth)) ** 2));
      };
      return [errorOf(interview(theCase, {}, seed).judgments), errorOf(everyOrder(hidden))] as const;
    });
    expect(sum(errors.map(([after]) => after))).toBeLessThan(0.2 * sum(errors.map(([, before]) => before)));
  });

  it("states a length that holds, and has nothing left only at its end", () => {
    const { plans, questions } = interview(example);
    const left = plans.map(({ topics }) => sum(topics.map(({ questionsLeft }) => questionsLeft)));
    expect(Math.abs(left[0]! - questions)).toBeLessThanOrEqual(4);
    expect(plans.map(({ topics }) => estimateSeconds(topics) === 0)).toEqual(plans.map(({ step }) => "done" in step));
  });

  it("skips a criterion on which every project is neutral or at a reference, and a type that none has", () => {
    const land = {
      id: "land",
      kind: "equivalent",
      levels: [0, 5, 10].map((at) => ({ id: `at${at}`, at })),
      upper: "at0",
      lower: "at10",
      types: ["field", "wood", "marsh"].map((id) => ({ id })),
      referenceType: "field",
    };
    const theCase = caseWith(
      [words("fit"), words("idle"), words("ends"), land],
      [..."abcd"].map((fit, index) => ({
        fit,
        idle: "d",
        ends: "ad"[index % 2],
        land: { field: index, wood: 3 - index },
      })),
    );
    const transcript = interview(theCase, { keen: true });
    expect([...topicsOf(transcript)].sort()).toEqual(["levels:fit", "levels:land", "types:land", "weights"]);
    const compared = questionsOf(transcript).flatMap(({ a, b }) => [a, b]);
    expect(["idle", "marsh", "ends", "wood"].map((id) => compared.includes(id))).toEqual([false, false, true, true]);
  });

  it("asks a topic that only one project in thousands depends on", () => {
    const performances = Array.from({ length: 3_000 }, (_, index) => ({
      fit: "abcd"[index % 4],
      rare: index === 1_234 ? "b" : "d",
    }));
    const input = interviewInputOf(caseWith([words("fit"), words("rare")], performances));
    expect(input.definition.projects.length).toBeLessThan(150);
    expect(planInterview(input, []).topics.every(({ matters }) => matters)).toBe(true);
  });

  it("lets a keen expert go on from the usual end to every pair", () => {
    const theCase = grantsCase({ projects: 30, concerns: 3, levels: 6 });
    const usual = questionsOf(interview(theCase));
    const keen = questionsOf(interview(theCase, { keen: true }));
    expect(keen.length).toBe(3 * 15 + 6);
    expect(usual.length).toBeLessThan(keen.length);
    expect(keen.slice(0, usual.length)).toEqual(usual);
  });

  it("keeps to the topics that an expert is given", () => {
    const matrices = ["levels:Ead", "types:Epa"];
    expect([...topicsOf(interview(example, { matrices }))].sort()).toEqual(matrices);
  });

  it("asks about every topic before the projects or their figures are in", () => {
    const blank = example.projects.map((project) => ({ ...project, performance: {} }));
    const unfinished = example.concerns.map(({ upper, referenceType, ...concern }) => concern);
    for (const projects of [[], blank]) {
      const { topics } = planInterview(
        interviewInputOf({ ...example, concerns: unfinished, projects, interactions: [] }),
        [],
      );
      expect(topics.filter(({ matters }) => matters)).toHaveLength(matricesOf(example).length);
    }
    expect(planInterview(interviewInputOf(emptyDefinition("New")), []).step).toEqual({ done: true });
  });

  it("ends for an expert who ties everything, or reverses every order", () => {
    const input = interviewInputOf(example);
    const orders = everyOrder(expertOf(example));
    const tied = orders.map((judgment) => ({ ...judgment, difference: "no" as const }));
    expect(planInterview(input, tied).step).toEqual({ done: true });
    const reversed = expertOf(example);
    for (const expert of reversed.values()) expert.scores = expert.scores.map((score) => -score);
    expect(conductInterview(input, reversed).questions).toBeLessThan(80);
  });
});
