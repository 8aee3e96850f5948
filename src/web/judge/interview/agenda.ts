// What is left of an interview, and what comes next. `planInterview` chooses the new questions, and this file puts
// before them what only this expert's sheet and browser know: contradictions, reviews and disputed answers.
import { estimateSeconds, type InterviewPlan, planInterview } from "../../../interview/index.js";
import {
  isGraded,
  type Judgment,
  NONE,
  type Pair,
  pairKey,
  roundCovers,
  sameAnswer,
  WEIGHTS,
} from "../../../model/index.js";
import { groupBy, sum } from "../../../utils/index.js";
import { type ElementPair, hasPair, judgmentOn, pairIn } from "../../matrix/index.js";
import type { AnswerSheet } from "../answer-sheet.js";
import type { RatingStep } from "../ratings/rating-agenda.js";
import { findContradiction, type JudgedMatrix } from "./checks.js";
import { disputedPairs, pairsToReview } from "./pending-pairs.js";
import type { CaseData } from "./use-case-data.js";

/** How the expert has steered the interview in this round. It changes no judgment, so only the browser knows. */
export interface Choices {
  skipped: Pair[];
  skippedTopics: string[];
  /** The keys of the pairs and ratings answered, or kept as they were, in a later round. */
  revisited: string[];
  /** Topics whose contradictions are left for later. */
  postponed: string[];
  /** The topic of the last step. */
  current?: string;
}

export const NO_CHOICES: Choices = { skipped: [], skippedTopics: [], revisited: [], postponed: [] };

export interface Topic extends JudgedMatrix {
  asked: boolean;
  contradiction?: Judgment[];
  /** Answers on which the panel differed in the last round, and that still stand. */
  disputed: ElementPair[];
  /** This person's answers in the last round. */
  lastAnswers: readonly Judgment[];
}

export interface QuestionStep {
  kind: "question";
  matrix: string;
  pair: ElementPair;
  why: "new" | "review" | "disputed" | "reason";
}

export type TopicStep =
  QuestionStep | { kind: "order"; matrix: string; ranks?: string[][] } | { kind: "contradiction"; matrix: string };

export type PlannedStep = TopicStep | RatingStep;

/** What is left in one topic. */
export interface TopicAgenda {
  topic: Topic;
  review: ElementPair[];
  disputed: ElementPair[];
  mend: boolean;
  /** A forecast of the new questions. */
  questionsLeft: number;
  elementsToOrder: number;
  secondsLeft: number;
  secondsDone: number;
}

/** `finished` asks nothing new. `keen` goes on past the usual end. */
export type Mode = "usual" | "finished" | "keen";

/** The topics on which the round accepts answers, with the weights first. */
export function readTopics(
  { matrices, concerns, previous }: CaseData,
  { round, assigned, judgments = [] }: AnswerSheet,
): Topic[] {
  const byMatrix = groupBy(judgments, ({ matrix }) => matrix);
  return matrices
    .filter(({ id, elements }) => roundCovers(round, id) && elements.length > 1)
    .sort((one, other) => Number(other.id === WEIGHTS) - Number(one.id === WEIGHTS))
    .map((matrix) => {
      const judged = { matrix, concerns, judgments: byMatrix.get(matrix.id) ?? [] };
      const past = previous.get(matrix.id);
      return {
        ...judged,
        asked: assigned.includes(matrix.id),
        contradiction: findContradiction(judged),
        disputed: past ? disputedPairs(matrix, judged.judgments, round, past) : [],
        lastAnswers: past?.mine ?? [],
      };
    });
}

export function planQuestions({ input }: CaseData, sheet: AnswerSheet, choices: Choices, keen: boolean): InterviewPlan {
  return planInterview(input, sheet.judgments ?? [], {
    matrices: sheet.assigned.filter((id) => !choices.skippedTopics.includes(id)),
    skip: [...choices.skipped, ...sheet.round.leftOut],
    only: sheet.round.pairs,
    current: choices.current,
    keen,
  });
}

/** The topics that are asked, in the order of the plan. */
export function listAgenda(topics: Topic[], plan: InterviewPlan, choices: Choices, mode: Mode): TopicAgenda[] {
  const skipped = new Set(choices.skipped.map(pairKey));
  const revisited = new Set(choices.revisited);
  const position = ({ matrix }: Topic): number => {
    const index = plan.topics.findIndex((planned) => planned.matrix === matrix.id);
    return index < 0 ? plan.topics.length : index;
  };
  const agendaOf = (topic: Topic): TopicAgenda => {
    const { id } = topic.matrix;
    const planned = plan.topics[position(topic)];
    const keyOf = (pair: ElementPair): string => pairKey({ matrix: id, ...pair });
    const isWanted = (pair: ElementPair): boolean => !choices.skippedTopics.includes(id) && !skipped.has(keyOf(pair));
    const review = pairsToReview(topic.judgments).filter(isWanted);
    const seen = new Set([...revisited, ...review.map(keyOf)]);
    const disputed =
      mode === "finished" ? [] : topic.disputed.filter((pair) => isWanted(pair) && !seen.has(keyOf(pair)));
    const mend = topic.contradiction !== undefined && !choices.postponed.includes(id);
    const { questionsLeft = 0, elementsToOrder = 0 } = (mode === "finished" ? undefined : planned) ?? {};
    const others = review.length + disputed.length + Number(mend);
    return {
      ...{ topic, review, disputed, mend, questionsLeft, elementsToOrder },
      secondsLeft: estimateSeconds([{ questionsLeft: questionsLeft + others, elementsToOrder }]),
      secondsDone: secondsDone(topic, (pair) => revisited.has(keyOf(pair))),
    };
  };
  return topics
    .filter(({ asked }) => asked)
    .sort((one, other) => position(one) - position(other))
    .map(agendaOf);
}

/** The work of this round alone: an answer that was carried into it counts only once it has been looked at again. */
function secondsDone({ matrix, judgments, lastAnswers }: Topic, isRevisited: (pair: ElementPair) => boolean): number {
  const isOfThisRound = (judgment: Judgment): boolean => {
    const last = judgmentOn(lastAnswers, pairIn(judgment));
    return last === undefined || !sameAnswer(last, judgment) || isRevisited(pairIn(judgment));
  };
  const answers = judgments.filter((judgment) => isGraded(judgment) && !judgment.review && isOfThisRound(judgment));
  const isRanked =
    judgments.length > 0 && lastAnswers.length === 0 && matrix.elements.some(({ at }) => at === undefined);
  const elementsToOrder = isRanked ? matrix.elements.filter(({ id }) => id !== NONE).length : 0;
  return estimateSeconds([{ questionsLeft: answers.length, elementsToOrder }]);
}

/** Undefined when nothing is left. `unanswered` are pairs with a reason that was typed, and no answer to carry it. */
export function nextTopicStep(
  agenda: TopicAgenda[],
  { step }: InterviewPlan,
  choices: Choices,
  unanswered: Pair[],
): TopicStep | undefined {
  const isCurrent = ({ topic }: TopicAgenda): number => Number(topic.matrix.id === choices.current);
  const inTurn = agenda.toSorted((one, other) => isCurrent(other) - isCurrent(one));
  const first = (why: QuestionStep["why"], pairsOf: (item: TopicAgenda) => ElementPair[]): QuestionStep | undefined =>
    inTurn.flatMap((item) =>
      pairsOf(item).map(({ a, b }) => ({
        kind: "question" as const,
        matrix: item.topic.matrix.id,
        pair: { a, b },
        why,
      })),
    )[0];

  // A change of meaning may be the cause of a contradiction, so its reviews come first.
  const contradicted = inTurn.find(({ mend, review }) => mend && review.length === 0);
  if (contradicted) return { kind: "contradiction", matrix: contradicted.topic.matrix.id };
  const skipped = new Set(choices.skipped.map(pairKey));
  const begun = ({ topic: { matrix } }: TopicAgenda): Pair[] =>
    choices.skippedTopics.includes(matrix.id)
      ? []
      : unanswered.filter((pair) => pair.matrix === matrix.id && hasPair(matrix, pair) && !skipped.has(pairKey(pair)));
  const pending =
    first("review", ({ review }) => review) ?? first("reason", begun) ?? first("disputed", ({ disputed }) => disputed);
  if (pending || sum(agenda.map((item) => item.questionsLeft + item.elementsToOrder)) === 0) return pending;
  if ("order" in step) return { kind: "order", matrix: step.order };
  if ("done" in step) return undefined;
  const { matrix, a, b } = step.question;
  return { kind: "question", matrix, pair: { a, b }, why: "new" };
}
