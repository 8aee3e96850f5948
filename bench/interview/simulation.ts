// Invented experts who have a hidden scale for every matrix of a case, and answer the interview from it.
import {
  consistentAnswers,
  type InterviewInput,
  type InterviewOptions,
  type InterviewPlan,
  planInterview,
} from "../../src/interview/index.js";
import { spanOf } from "../../src/macbeth/axis.js";
import {
  type Case,
  type CaseJudgment,
  completedMatrix,
  judgmentKey,
  matricesOf,
  type MatrixOutline,
  NONE,
  type Pair,
} from "../../src/model/index.js";
import { solvePortfolio } from "../../src/portfolio/index.js";
import { sum } from "../../src/utils/index.js";
import { scoreOf, valueCase } from "../../src/valuation/index.js";
import { answerOf, type Expert, expertWith, pairsOf } from "../experts.js";

export type HiddenScales = Map<string, Expert & { outline: MatrixOutline }>;

/** Levels fall by gaps that differ by up to six times. Types and swings score from 0.1 to 1, in any order. */
export function randomScores({ kind, elements }: MatrixOutline, random: () => number): number[] {
  let level = 0;
  return elements.map(({ id }) =>
    kind === "levels" ? (level -= 0.2 + random()) : id === NONE ? 0 : 0.1 + 0.9 * random(),
  );
}

/** Each score of a judged case, or each gap between its levels, times a log-normal factor. */
export function scoresNear(judged: Case, sigma: number): typeof randomScores {
  const { matrices } = valueCase(judged);
  return ({ id, kind, elements }, random) => {
    const { scale } = matrices.find(({ matrix }) => matrix === id)!;
    const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const scores = elements.map((element) => scoreOf(scale, element.id) ?? 0);
    return stretched(kind, scores, () => Math.exp(sigma * normal()));
  };
}

/** Multiplies each score by a factor of its own, or for levels each gap. */
export function stretched(kind: MatrixOutline["kind"], scores: number[], factor: () => number): number[] {
  let level = 0;
  return scores.map((score, at) =>
    kind === "levels" ? (level += (score - (scores[at - 1] ?? score)) * factor()) : score * factor(),
  );
}

export function hiddenScales(
  theCase: Case,
  random: () => number,
  scoresOf: (outline: MatrixOutline, random: () => number) => number[] = randomScores,
  withThresholds: (scores: number[], random: () => number) => Expert = expertWith,
): HiddenScales {
  return new Map(
    matricesOf(theCase).map((outline) => [
      outline.id,
      { outline, ...withThresholds(scoresOf(outline, random), random) },
    ]),
  );
}

export function answer(hidden: HiddenScales, { matrix, a, b }: Pair, slip = 0): CaseJudgment {
  const expert = hidden.get(matrix)!;
  const ids = expert.outline.elements.map(({ id }) => id);
  const { more, less, difference } = answerOf(expert, ids.indexOf(a), ids.indexOf(b), slip);
  return { matrix, more: ids[Number(more.slice(1))]!, less: ids[Number(less.slice(1))]!, difference };
}

export function everyAnswer(hidden: HiddenScales): CaseJudgment[] {
  return [...hidden.values()].flatMap(({ outline: { id, elements } }) =>
    pairsOf(elements.length).map(([a, b]) => answer(hidden, { matrix: id, a: elements[a]!.id, b: elements[b]!.id })),
  );
}

export const everyOrder = (hidden: HiddenScales): CaseJudgment[] =>
  everyAnswer(hidden).map((judgment) => ({ ...judgment, difference: "positive" }));

/** The baseline: the orders, a grade between neighbouring levels and weights, and six weights against no swing. */
export function fixedScheme(hidden: HiddenScales): CaseJudgment[] {
  const graded = [...hidden.values()].flatMap(({ outline: { id, kind, elements }, scores }) => {
    if (kind === "types") return [];
    const ranked = [...scores.keys()].sort((a, b) => scores[b]! - scores[a]!).map((at) => elements[at]!.id);
    const againstNone = kind === "weights" ? ranked.slice(0, -2).filter((_, at) => at < 2 || at % 2 === 0) : [];
    const pairs = [
      ...ranked.slice(1).map((b, at) => ({ a: ranked[at]!, b })),
      ...againstNone.map((a) => ({ a, b: NONE })),
    ];
    return pairs.map((pair) => answer(hidden, { matrix: id, ...pair }));
  });
  return [...new Map([...everyOrder(hidden), ...graded].map((each) => [judgmentKey(each), each])).values()];
}

export interface Transcript {
  judgments: CaseJudgment[];
  /** One for each step, the last included. */
  plans: InterviewPlan[];
  milliseconds: number[];
  questions: number;
  rankings: number;
}

/** `slip` gives the steps by which each answer is off. An answer that then contradicts others moves to the nearest that fits. */
export function conductInterview(
  input: InterviewInput,
  hidden: HiddenScales,
  { slip, ...options }: InterviewOptions & { slip?: () => number } = {},
): Transcript {
  const sheet = new Map<string, CaseJudgment>();
  const transcript: Transcript = { judgments: [], plans: [], milliseconds: [], questions: 0, rankings: 0 };
  for (let current: string | undefined; ;) {
    const start = performance.now();
    const plan = planInterview(input, transcript.judgments, { ...options, current });
    transcript.milliseconds.push(performance.now() - start);
    transcript.plans.push(plan);
    const { step } = plan;
    if ("done" in step) return transcript;
    if ("order" in step) {
      current = step.order;
      transcript.rankings++;
      for (const judgment of everyOrder(hidden))
        if (judgment.matrix === current) sheet.set(judgmentKey(judgment), judgment);
    } else {
      current = step.question.matrix;
      transcript.questions++;
      const given = slip
        ? slippedAnswer(hidden, transcript.judgments, step.question, slip())
        : answer(hidden, step.question);
      sheet.set(judgmentKey(given), given);
    }
    transcript.judgments = [...sheet.values()];
  }
}

function slippedAnswer(hidden: HiddenScales, judgments: CaseJudgment[], pair: Pair, slip: number): CaseJudgment {
  const { more, less, matrix } = answer(hidden, pair);
  const rankOf = (judgment: Omit<CaseJudgment, "matrix">): number => spanOf(judgment, more)[0];
  const wanted = rankOf(answer(hidden, { matrix, a: more, b: less }, slip));
  const fitting = consistentAnswers(completedMatrix(hidden.get(matrix)!.outline, judgments), more, less)
    .filter((judgment) => rankOf(judgment) > 0)
    .sort((one, other) => Math.abs(rankOf(one) - wanted) - Math.abs(rankOf(other) - wanted));
  return { ...fitting[0]!, matrix };
}

export function withScores(theCase: Case, scoresOf: (outline: MatrixOutline) => number[]): Case {
  const scores = matricesOf(theCase).map((outline) => {
    const own = scoresOf(outline);
    return [
      outline.id,
      Object.fromEntries(outline.elements.flatMap(({ id }, at) => (id === NONE ? [] : [[id, own[at]!]]))),
    ];
  });
  return { ...theCase, panel: [], agreed: { judgments: [], scores: Object.fromEntries(scores) } };
}

/** Returns a function that gives the value, by the true scales, that is lost by choosing from another case. */
export async function lossAgainst(truth: Case): Promise<(believed: Case) => Promise<number>> {
  const { projects, interactions } = valueCase(truth);
  const worth = async (believed: Case): Promise<number> => {
    const selected = new Set((await solvePortfolio(believed)).selected);
    const parts = [
      ...projects.map(({ project, value, termination }) => (selected.has(project) ? value : (termination?.value ?? 0))),
      ...interactions.map(({ projects, value }) => (projects.every((id) => selected.has(id)) ? value : 0)),
    ];
    return sum(parts);
  };
  const best = await worth(truth);
  return async (believed) => best - (await worth(believed));
}

/** The share of the loss from orders alone that is won back, with its standard error as a ratio of means. */
export function wonBack(losses: number[], fromOrders: number[]): string {
  const ratio = sum(losses) / sum(fromOrders);
  const residuals = losses.map((loss, index) => (loss - ratio * fromOrders[index]!) ** 2);
  return `${(100 * (1 - ratio)).toFixed(0)}% ± ${((100 * Math.sqrt(sum(residuals))) / sum(fromOrders)).toFixed(0)}`;
}
