// One interview across all of a case's matrices: a greedy sequential design, with a budget of questions.
// It decides what to ask next, when to stop, and how much is left. See docs/method/interview.md.
import {
  type CaseJudgment,
  isGraded,
  judgmentKey,
  matricesOf,
  type MatrixOutline,
  NONE,
  type Pair,
  pairKey,
  WEIGHTS,
} from "../model/index.js";
import { groupBy, sum } from "../utils/index.js";
import { referencesOf } from "../valuation/anchor.js";
import type { InterviewInput } from "./input.js";
import type { OpenPair } from "./posterior.js";
import { bestQuestion, expectedError, forecastGains, withRatioError } from "./question-value.js";
import { computeSensitivities, type Sensitivity } from "./sensitivity.js";
import { readTopic, type Topic } from "./topic.js";

/** With the rankings, about ten minutes. */
const USUAL_BUDGET = 49;
/** When topics are shared out, the weights carry this part of the budget, and nobody's is less than the least. */
const WEIGHTS_PART = 0.4;
const LEAST_BUDGET = 12;
/** A larger case has a larger budget: this many questions for each score that has to be found. */
const QUESTIONS_PER_SCORE = 0.8;
// These two are fractions of the error that is expected from the expert's orders alone.
/** A question that would remove less is not asked, whatever is left of the budget. */
const NEGLIGIBLE_GAIN = 0.0005;
/** A question that would remove more is asked even beyond the budget, unless the topics are shared out. */
const ESSENTIAL_GAIN = 0.04;

/** What to put to the expert: a matrix to rank, a pair to compare (`a` is probably ahead), or nothing more. */
export type InterviewStep = { order: string } | { question: Pair } | { done: true };

export interface InterviewOptions {
  /** The matrices that this expert is asked about. By default, all. */
  matrices?: readonly string[];
  /** Pairs not to ask, in either order. */
  skip?: readonly Pair[];
  /** Asks just these, in this order, until each is graded. Nothing is ranked first. */
  only?: readonly Pair[];
  /** Goes on past the usual end, through every pair that a project's value depends on. */
  keen?: boolean;
  /** The matrix of the last step. The interview stays in it for as long as that is worthwhile. */
  current?: string;
}

export interface TopicPlan {
  matrix: string;
  /** False when no project's value depends on it, so that it is never asked. */
  matters: boolean;
  /** 0 once it is ranked, or if it needs no ranking. */
  elementsToOrder: number;
  /** A forecast, which is 0 only when the topic has no question worth asking. */
  questionsLeft: number;
}

export interface InterviewPlan {
  step: InterviewStep;
  /** The matrices that this expert is asked about: the weights, and then the others by how much they matter. */
  topics: TopicPlan[];
}

interface ValuedTopic extends Topic, Sensitivity {
  /** The error that it puts into the projects' values when only its order is known. */
  importance: number;
  /** The pairs that may be asked. */
  pairs: OpenPair[];
  /** The forecast gains of its next questions. */
  gains: number[];
}

/** The same for the same arguments. Answers that contradict each other are passed over, and do not stop it. */
export function planInterview(
  input: InterviewInput,
  judgments: readonly CaseJudgment[],
  options: InterviewOptions = {},
): InterviewPlan {
  if (input.definition.concerns.length === 0) return { step: { done: true }, topics: [] };
  if (options.only !== undefined) return planListedPairs(input, judgments, options.only, options);
  const all = valueTopics(input, judgments, options);
  const asked = all.filter((topic) => topic.asked);
  const threshold = gainThreshold(all);
  const worthAsking = ({ gains }: ValuedTopic): number => gains.filter((gain) => gain > threshold).length;
  const elementsToOrder = ({ outline, unordered, importance }: ValuedTopic): number =>
    unordered && importance > 0 ? outline.elements.filter(({ id }) => id !== NONE).length : 0;
  const topics = asked.map((topic) => ({
    matrix: topic.outline.id,
    matters: topic.importance > 0,
    elementsToOrder: elementsToOrder(topic),
    questionsLeft: options.keen ? topic.pairs.length : worthAsking(topic),
  }));

  // A topic that has been left comes up again only after all the others.
  const start = Math.max(
    0,
    asked.findIndex(({ outline }) => outline.id === options.current),
  );
  const inTurn = [...asked.slice(start), ...asked.slice(0, start)];
  const next =
    inTurn.find((topic) => elementsToOrder(topic) > 0 || worthAsking(topic) > 0) ??
    (options.keen ? mostValuable(asked) : undefined);
  if (next === undefined) return { step: { done: true }, topics };
  if (next.unordered) return { step: { order: next.outline.id }, topics };
  const pair = bestQuestion(next.posterior, next.errorCost, next.pairs, worthAsking(next));
  return { step: { question: toPair(next.outline, pair) }, topics };
}

function planListedPairs(
  { definition }: InterviewInput,
  judgments: readonly CaseJudgment[],
  listed: readonly Pair[],
  { matrices, skip = [] }: InterviewOptions,
): InterviewPlan {
  const done = new Set([...skip.map(pairKey), ...judgments.filter(isGraded).map(judgmentKey)]);
  const outlines = matricesOf(definition).filter(({ id }) => matrices?.includes(id) ?? true);
  // An element may have been removed since the pairs were listed.
  const isAsked = ({ matrix, a, b }: Pair): boolean =>
    outlines.some(
      ({ id, elements }) => id === matrix && [a, b].every((end) => elements.some((each) => each.id === end)),
    );
  const left = listed.filter((pair) => isAsked(pair) && !done.has(pairKey(pair)));
  const topics = [...groupBy(listed.filter(isAsked), ({ matrix }) => matrix).keys()].map((matrix) => ({
    matrix,
    matters: true,
    elementsToOrder: 0,
    questionsLeft: left.filter((pair) => pair.matrix === matrix).length,
  }));
  return { step: left[0] === undefined ? { done: true } : { question: left[0] }, topics };
}

/** Every matrix of the case: the weights first, and then the others by importance. */
function valueTopics(
  input: InterviewInput,
  judgments: readonly CaseJudgment[],
  { matrices, skip = [] }: InterviewOptions,
): ValuedTopic[] {
  const byMatrix = groupBy(judgments, ({ matrix }) => matrix);
  const topics = matricesOf(input.definition).map((outline) =>
    readTopic(input, outline, byMatrix.get(outline.id) ?? [], matrices?.includes(outline.id) ?? true),
  );
  const sensitivities = computeSensitivities(input.definition, topics);
  const errorCosts = topics.map(({ outline, posterior }, index) => {
    const { errorCost } = sensitivities[index]!;
    const references = outline.kind === "types" ? referencesOf(input.definition, outline) : undefined;
    const positionOf = (element: string): number => outline.elements.findIndex(({ id }) => id === element);
    return references ? withRatioError(errorCost, posterior, positionOf(references[0]), positionOf(NONE)) : errorCost;
  });
  const importances = topics.map(({ orderOnly }, index) => expectedError(orderOnly, errorCosts[index]!));
  const skipped = new Set(skip.map(pairKey));
  const isWeights = ({ outline }: Topic): number => Number(outline.id === WEIGHTS);
  return topics
    .map((topic, index): ValuedTopic => {
      const { matters } = sensitivities[index]!;
      const errorCost = errorCosts[index]!;
      const importance = importances[index]!;
      const mayAsk = (pair: OpenPair): boolean =>
        matters[pair.a]! && matters[pair.b]! && !skipped.has(pairKey(toPair(topic.outline, pair)));
      const pairs = importance > 0 ? topic.posterior.openPairs.filter(mayAsk) : [];
      const gains = forecastGains(topic.posterior, errorCost, pairs, NEGLIGIBLE_GAIN * sum(importances));
      return { ...topic, errorCost, matters, importance, pairs, gains };
    })
    .sort((one, other) => isWeights(other) - isWeights(one) || other.importance - one.importance);
}

/** An expert who is asked about only some topics gets their part of the budget. */
function questionBudget(all: ValuedTopic[]): number {
  const scoresIn = (topics: ValuedTopic[]): number => sum(topics.map(({ outline }) => outline.elements.length - 1));
  const asked = all.filter((topic) => topic.asked);
  const others = (topics: ValuedTopic[]): number => scoresIn(topics.filter(({ outline }) => outline.id !== WEIGHTS));
  const ofWeights = asked.some(({ outline }) => outline.id === WEIGHTS) ? WEIGHTS_PART : 0;
  const part = others(all) === 0 ? 1 : ofWeights + ((1 - WEIGHTS_PART) * others(asked)) / others(all);
  return Math.round(Math.max(LEAST_BUDGET, part * USUAL_BUDGET, QUESTIONS_PER_SCORE * scoresIn(asked)));
}

/** The gain that a question must exceed: that of the best question for which the budget has no room. */
function gainThreshold(all: ValuedTopic[]): number {
  const asked = all.filter((topic) => topic.asked);
  const affordable = Math.max(0, questionBudget(all) - sum(asked.map(({ answered }) => answered)));
  const gains = asked.flatMap((topic) => topic.gains).sort((one, other) => other - one);
  const essential = asked.length < all.length ? Infinity : ESSENTIAL_GAIN * sum(all.map((each) => each.importance));
  return Math.min(gains[affordable] ?? 0, essential);
}

function mostValuable(topics: ValuedTopic[]): ValuedTopic | undefined {
  const bestGain = ({ gains }: ValuedTopic): number => gains[0] ?? 0;
  return topics.filter(({ pairs }) => pairs.length > 0).sort((one, other) => bestGain(other) - bestGain(one))[0];
}

function toPair({ id, elements }: MatrixOutline, { a, b }: OpenPair): Pair {
  return { matrix: id, a: elements[a]!.id, b: elements[b]!.id };
}
