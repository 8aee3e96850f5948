import { useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { estimateSeconds, SECONDS_PER_QUESTION } from "../../../interview/index.js";
import {
  type CaseJudgment,
  isGraded,
  judgmentKey,
  pairKey,
  pairOf,
  rankingEdit,
  type SheetEdit,
} from "../../../model/index.js";
import { sum } from "../../../utils/index.js";
import { tabStorage } from "../../api/storage.js";
import { describeJudgment, describePair, type ElementPair, judgmentOn, pairIn } from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import { useRoundKey } from "../round/use-round.js";
import {
  type Choices,
  listAgenda,
  type Mode,
  nextTopicStep,
  NO_CHOICES,
  planQuestions,
  readTopics,
  type Topic,
  type TopicAgenda,
  type TopicStep,
} from "./agenda.js";
import type { CaseData } from "./use-case-data.js";
import { type Finish, useFinish } from "./use-finish.js";
import { useHeldStep } from "./use-held-step.js";
import { usePace } from "./use-pace.js";
import { type ReasonDrafts, useReasonDrafts } from "./use-reason-drafts.js";
import { useStored } from "./use-stored.js";
import { inverseOf, type UndoEntry, useUndoStack } from "./use-undo-stack.js";

export type Step = { kind: "welcome" | "waiting" | "end" } | (TopicStep & { topic: Topic });

/** One expert's way through a round: what to do next, how much is left, and what they can do. */
export interface Interview {
  step: Step;
  /** Counts what the expert has done. */
  turn: number;
  topics: Topic[];
  agenda: TopicAgenda[];
  choices: Choices;
  mode: Mode;
  /** At this expert's pace. It is 0 only when nothing is left. */
  secondsLeft: number;
  /** From 0 to 1. */
  progress: number;
  finish: Finish;
  reasons: ReasonDrafts;
  lastAction?: UndoEntry;
  begin(): void;
  answer(topic: Topic, judgment: CaseJudgment): void;
  withdraw(topic: Topic, pair: ElementPair): void;
  rank(topic: Topic, ranks: string[][]): void;
  repair(topic: Topic, changes: CaseJudgment[]): void;
  skip(topic: Topic, pair: ElementPair): void;
  skipTopic(topic: Topic): void;
  postpone(topic: Topic): void;
  /** Stands by the disputed answers of these topics. */
  keep(topics: Topic[]): void;
  undo(): void;
  /** Takes up again what was skipped, kept or left for later. */
  reopen(choices: Partial<Choices>): void;
  /** Goes on past the end, or stops doing so. */
  setKeen(keen: boolean): void;
  countOptionalQuestions(): number;
}

export function useInterview(data: CaseData, stale: boolean): Interview {
  const sheet = useAnswerSheet();
  const { judgments = [], round } = sheet;
  const finish = useFinish();
  const reasons = useReasonDrafts();
  const pace = usePace();
  const history = useUndoStack(data.matrices);
  const [choices, updateChoices] = useStored(useRoundKey("choices"), NO_CHOICES);
  const [begun, updateBegun] = useStored(useRoundKey("begun"), false, tabStorage);
  const [{ turn, undone }, setTurn] = useState<{ turn: number; undone?: TopicStep }>({ turn: 0 });
  const [chosenMode, setMode] = useState<Mode>();
  const mode = chosenMode ?? (finish.state === "unfinished" ? "usual" : "finished");

  const asked = JSON.stringify([sheet.assigned, round.leftOut, round.matrices]);
  const keen = mode === "keen";
  /* eslint-disable react-hooks/exhaustive-deps -- `sheet` is new in each render, and these are the parts that count. */
  const topics = useMemo(() => readTopics(data, sheet), [data, sheet.judgments, asked]);
  const plan = useMemo(() => planQuestions(data, sheet, choices, keen), [data, sheet.judgments, asked, choices, keen]);
  /* eslint-enable react-hooks/exhaustive-deps */
  const agenda = listAgenda(topics, plan, choices, mode);
  const next = nextTopicStep(agenda, plan, choices, mode === "finished" ? [] : reasons.all);
  const welcoming = !begun && finish.state === "unfinished";
  const held = useHeldStep(turn, topics, stale || welcoming ? undefined : next, undone);
  const topic = topics.find(({ matrix }) => matrix.id === held?.matrix);
  const step: Step = welcoming
    ? { kind: "welcome" }
    : held && topic
      ? { ...held, topic }
      : { kind: stale ? "waiting" : "end" };

  // Only the expert's own act finishes: never a moderator's edit that happens to leave nothing to ask.
  const shownAt = useRef(0);
  const afterAct = useEffectEvent(() => {
    shownAt.current = Date.now();
    if (turn === 0 || step.kind !== "end") return;
    finish.request();
    setMode(undefined);
  });
  useEffect(() => afterAct(), [turn]);
  const recordPace = (seconds: number): void => pace.record(seconds, (Date.now() - shownAt.current) / 1000);

  const moveOn = (changed: Partial<Choices> = {}, again?: TopicStep): void => {
    // A contradiction that has been mended is no longer left for later, so the next one is shown.
    const postponed = choices.postponed.filter((id) =>
      topics.some((each) => each.matrix.id === id && each.contradiction),
    );
    updateChoices(() => ({ ...choices, postponed, current: held?.matrix ?? choices.current, ...changed }));
    setTurn({ turn: turn + 1, undone: again });
  };
  const act = (
    entry: Omit<UndoEntry, "choices" | "inverse">,
    edit: SheetEdit = {},
    changed?: Partial<Choices>,
  ): void => {
    const writes = Boolean(edit.set?.length || edit.clear?.length);
    if (writes) sheet.write(edit);
    history.push({ ...entry, choices, inverse: writes ? inverseOf(edit, judgments) : undefined });
    moveOn(changed);
  };
  const withRevisited = (keys: string[]): string[] =>
    round.number > 1 ? [...new Set([...choices.revisited, ...keys])] : [];
  const begin = (): void => updateBegun(() => true);

  const secondsDone = sum(agenda.map((item) => item.secondsDone)) + choices.skipped.length * SECONDS_PER_QUESTION;
  const secondsLeft = Math.max(sum(agenda.map((item) => item.secondsLeft)), (held ?? next) ? SECONDS_PER_QUESTION : 0);
  return {
    ...{ step, turn, topics, agenda, choices, mode, finish, reasons },
    secondsLeft: secondsLeft * pace.ratio,
    progress: secondsLeft === 0 ? 1 : secondsDone / (secondsDone + secondsLeft),
    lastAction: history.last,
    begin() {
      begin();
      moveOn();
    },
    answer({ matrix, judgments: own }, judgment) {
      const pair = pairOf(judgment);
      const isAsked = held?.kind === "question" && pairKey({ matrix: held.matrix, ...held.pair }) === pairKey(pair);
      if (isAsked) recordPace(SECONDS_PER_QUESTION);
      const reason = judgment.reason === judgmentOn(own, pair)?.reason ? undefined : judgment.reason;
      const again: TopicStep = isAsked
        ? held
        : { kind: "question", matrix: matrix.id, pair: pairIn(judgment), why: "new" };
      reasons.set(pair);
      act(
        { words: describeJudgment(matrix, judgment), matrix: matrix.id, step: again, reason },
        { set: [judgment] },
        {
          revisited: withRevisited([pairKey(pair)]),
          // The widest hesitation says no more than the order, and would be asked again at once.
          skipped: [
            ...choices.skipped.filter((other) => pairKey(other) !== pairKey(pair)),
            ...(isGraded(judgment) ? [] : [pair]),
          ],
        },
      );
    },
    withdraw({ matrix }, pair) {
      act(
        { words: `Withdrew ${describePair(matrix, pair)}`, matrix: matrix.id },
        { clear: [{ matrix: matrix.id, ...pair }] },
      );
    },
    rank({ matrix, judgments: own }, ranks) {
      if (held?.kind === "order")
        recordPace(estimateSeconds([{ questionsLeft: 0, elementsToOrder: ranks.flat().length }]));
      const again = held?.kind === "order" && held.matrix === matrix.id ? { ...held, ranks } : undefined;
      act({ words: "Set the order", matrix: matrix.id, step: again }, rankingEdit(matrix, ranks, own));
    },
    repair({ matrix }, changes) {
      const words = changes.map((change) => describeJudgment(matrix, change)).join("; ");
      act({ words, matrix: matrix.id }, { set: changes }, { revisited: withRevisited(changes.map(judgmentKey)) });
    },
    skip({ matrix }, pair) {
      const skipped = [...choices.skipped, { matrix: matrix.id, ...pair }];
      act({ words: `Skipped ${describePair(matrix, pair)}`, matrix: matrix.id, step: held }, {}, { skipped });
    },
    skipTopic({ matrix }) {
      const skippedTopics = [...choices.skippedTopics, matrix.id];
      act({ words: `Skipped ${matrix.subject}`, matrix: matrix.id, step: held }, {}, { skippedTopics });
    },
    postpone({ matrix }) {
      act(
        { words: "Left a contradiction for later", matrix: matrix.id },
        {},
        { postponed: [...choices.postponed, matrix.id] },
      );
    },
    keep(kept) {
      begin();
      const keys = kept.flatMap(({ matrix, disputed }) =>
        disputed.map((pair) => pairKey({ matrix: matrix.id, ...pair })),
      );
      act({ words: "Kept your answers", step: held }, {}, { revisited: withRevisited(keys) });
    },
    undo() {
      const { last } = history;
      if (last === undefined) return;
      if (last.inverse) sheet.write(last.inverse);
      if (last.step?.kind === "question" && last.reason)
        reasons.set({ matrix: last.step.matrix, ...last.step.pair }, last.reason);
      history.pop();
      if (finish.state !== "unfinished" && !keen) setMode("usual");
      finish.cancel();
      moveOn(last.choices, last.step);
    },
    reopen(changed) {
      begin();
      setMode("usual");
      moveOn(changed);
    },
    setKeen(wanted) {
      setMode(wanted ? "keen" : undefined);
      moveOn();
    },
    countOptionalQuestions: () =>
      sum(planQuestions(data, sheet, choices, true).topics.map(({ questionsLeft }) => questionsLeft)),
  };
}
