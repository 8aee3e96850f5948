// What an expert can do. Each action can be undone, and moves the interview on.
import { estimateSeconds, ratingSeconds, SECONDS_PER_QUESTION } from "../../../interview/index.js";
import {
  type CaseJudgment,
  describeRatedLevel,
  isGraded,
  judgmentKey,
  pairKey,
  pairOf,
  rankingEdit,
  type RatedLevel,
  type Rating,
  ratingKey,
  type SheetEdit,
} from "../../../model/index.js";
import { describeJudgment, describePair, type ElementPair, judgmentOn, pairIn } from "../../matrix/index.js";
import type { AnswerSheet } from "../answer-sheet.js";
import { describeProject, type RatedProject, type RatingCell } from "../ratings/rating-agenda.js";
import type { Choices, PlannedStep, Topic } from "./agenda.js";
import type { ReasonDrafts } from "./use-reason-drafts.js";
import { inverseOf, type UndoEntry } from "./use-undo-stack.js";

export interface ActionContext {
  sheet: AnswerSheet;
  choices: Choices;
  /** The step on screen. */
  shown?: PlannedStep;
  reasons: ReasonDrafts;
  /** Says how long the step on screen was assumed to take, now that it is done. */
  recordPace(seconds: number): void;
  /** Records an action that has been made, and moves on. */
  commit(entry: Omit<UndoEntry, "choices">, changed?: Partial<Choices>): void;
}

export interface TopicActions {
  answer(topic: Topic, judgment: CaseJudgment): void;
  withdraw(topic: Topic, pair: ElementPair): void;
  rank(topic: Topic, ranks: string[][]): void;
  repair(topic: Topic, changes: CaseJudgment[]): void;
  skip(topic: Topic, pair: ElementPair): void;
  skipTopic(topic: Topic): void;
  postpone(topic: Topic): void;
}

export interface RatingActions {
  /** Gives these cells of one project the same level. */
  rate(project: RatedProject, cells: RatingCell[], level: RatedLevel, reason?: string): void;
  clearRating(project: RatedProject, cell: RatingCell): void;
  setConflict(project: RatedProject, declared: boolean): void;
}

/** Nothing is carried into the first round, so it has nothing to look at again. */
export function withRevisited({ sheet, choices }: ActionContext, keys: string[]): Pick<Choices, "revisited"> {
  return { revisited: sheet.round.number > 1 ? [...new Set([...choices.revisited, ...keys])] : [] };
}

export function createTopicActions(context: ActionContext): TopicActions {
  const { sheet, choices, shown, reasons, recordPace, commit } = context;
  const write = ({ matrix, judgments }: Topic, edit: SheetEdit): Pick<UndoEntry, "matrix" | "takeBack"> => {
    if (!edit.set?.length && !edit.clear?.length) return { matrix: matrix.id };
    sheet.write(edit);
    return { matrix: matrix.id, takeBack: (now) => now.write(inverseOf(edit, judgments)) };
  };
  return {
    answer(topic, judgment) {
      const { matrix, judgments } = topic;
      const pair = pairOf(judgment);
      const isShown = shown?.kind === "question" && pairKey({ matrix: shown.matrix, ...shown.pair }) === pairKey(pair);
      if (isShown) recordPace(SECONDS_PER_QUESTION);
      const step: PlannedStep = isShown
        ? shown
        : { kind: "question", matrix: matrix.id, pair: pairIn(judgment), why: "new" };
      const text = judgment.reason === judgmentOn(judgments, pair)?.reason ? undefined : judgment.reason;
      const skipped = choices.skipped.filter((other) => pairKey(other) !== pairKey(pair));
      // The widest hesitation says no more than the order, and would be asked again at once.
      if (!isGraded(judgment)) skipped.push(pair);
      reasons.set(pair);
      const entry = {
        words: describeJudgment(matrix, judgment),
        step,
        reason: text ? { place: pair, text } : undefined,
      };
      commit(
        { ...entry, ...write(topic, { set: [judgment] }) },
        { skipped, ...withRevisited(context, [pairKey(pair)]) },
      );
    },
    withdraw(topic, pair) {
      const edit = { clear: [{ matrix: topic.matrix.id, ...pair }] };
      commit({ words: `Withdrew ${describePair(topic.matrix, pair)}`, ...write(topic, edit) });
    },
    rank(topic, ranks) {
      const isShown = shown?.kind === "order" && shown.matrix === topic.matrix.id;
      if (isShown) recordPace(estimateSeconds([{ questionsLeft: 0, elementsToOrder: ranks.flat().length }]));
      const edit = rankingEdit(topic.matrix, ranks, topic.judgments);
      commit({ words: "Set the order", step: isShown ? { ...shown, ranks } : undefined, ...write(topic, edit) });
    },
    repair(topic, changes) {
      const words = changes.map((change) => describeJudgment(topic.matrix, change)).join("; ");
      commit({ words, ...write(topic, { set: changes }) }, withRevisited(context, changes.map(judgmentKey)));
    },
    skip({ matrix }, pair) {
      const skipped = [...choices.skipped, { matrix: matrix.id, ...pair }];
      commit({ words: `Skipped ${describePair(matrix, pair)}`, matrix: matrix.id, step: shown }, { skipped });
    },
    skipTopic({ matrix }) {
      const skippedTopics = [...choices.skippedTopics, matrix.id];
      commit({ words: `Skipped ${matrix.subject}`, matrix: matrix.id, step: shown }, { skippedTopics });
    },
    postpone({ matrix }) {
      const postponed = [...choices.postponed, matrix.id];
      commit({ words: "Left a contradiction for later", matrix: matrix.id }, { postponed });
    },
  };
}

export function createRatingActions(context: ActionContext): RatingActions {
  const { sheet, shown, reasons, recordPace, commit } = context;
  const restore = (cells: RatingCell[]) => (now: AnswerSheet) =>
    now.rate({
      set: cells.flatMap(({ rating }) => rating ?? []),
      clear: cells.flatMap(({ rating, target }) => (rating ? [] : target)),
    });
  return {
    rate({ project, secondsDone }, cells, level, text) {
      const [first] = cells;
      if (first === undefined) return;
      const { target, concern } = first;
      if (shown?.kind === "rating" && ratingKey(shown) === ratingKey(target) && cells.length === 1) {
        const secondsFor = (count: number): number =>
          ratingSeconds([{ project: project.id, concerns: Array<string>(count).fill(concern.id) }]);
        recordPace(secondsDone === 0 ? secondsFor(1) : secondsFor(2) - secondsFor(1));
      }
      sheet.rate({ set: cells.map((cell): Rating => ({ ...cell.target, level, ...(text ? { reason: text } : {}) })) });
      reasons.set(target);
      const entry = {
        words: `${describeProject(project)}${cells.length === 1 ? `, ${concern.name}` : ""}: ${describeRatedLevel(concern, level)}`,
        step: { kind: "rating" as const, ...target },
        reason: text && text !== first.rating?.reason ? { place: target, text } : undefined,
        takeBack: restore(cells),
      };
      commit(
        entry,
        withRevisited(
          context,
          cells.map((cell) => ratingKey(cell.target)),
        ),
      );
    },
    clearRating({ project }, cell) {
      sheet.rate({ clear: [cell.target] });
      commit({ words: `Withdrew ${describeProject(project)}, ${cell.concern.name}`, takeBack: restore([cell]) });
    },
    setConflict({ project }, declared) {
      sheet.setConflict(project.id, declared);
      const words = `${declared ? "Declared" : "Withdrew"} a conflict of interest on ${describeProject(project)}`;
      commit({ words, takeBack: (now) => now.setConflict(project.id, !declared) });
    },
  };
}
