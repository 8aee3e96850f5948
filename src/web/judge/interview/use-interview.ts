import { useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { SECONDS_PER_QUESTION } from "../../../interview/index.js";
import { pairKey, ratingKey } from "../../../model/index.js";
import { sum } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { tabStorage } from "../../api/storage.js";
import { useAnswerSheet } from "../answer-sheet.js";
import { nextRatingStep, type RatedProject, type RatingCell, readProjects } from "../ratings/rating-agenda.js";
import type { RatingData } from "../ratings/use-rating-data.js";
import { useRoundKey } from "../round/use-round.js";
import {
  type ActionContext,
  createRatingActions,
  createTopicActions,
  type RatingActions,
  type TopicActions,
  withRevisited,
} from "./actions.js";
import {
  type Choices,
  listAgenda,
  type Mode,
  nextTopicStep,
  NO_CHOICES,
  type PlannedStep,
  planQuestions,
  readTopics,
  type Topic,
  type TopicAgenda,
} from "./agenda.js";
import type { CaseData } from "./use-case-data.js";
import { type Finish, useFinish } from "./use-finish.js";
import { type ShownStep, useHeldStep } from "./use-held-step.js";
import { usePace } from "./use-pace.js";
import { type ReasonDrafts, useReasonDrafts } from "./use-reason-drafts.js";
import { useStored } from "./use-stored.js";
import { type UndoEntry, useUndoStack } from "./use-undo-stack.js";

export type Step = { kind: "welcome" | "waiting" | "end" } | ShownStep;

/** One expert's way through a round: what to do next, how much is left, and what they can do. */
export interface Interview extends TopicActions, RatingActions {
  step: Step;
  /** Counts what the expert has done. */
  turn: number;
  topics: Topic[];
  agenda: TopicAgenda[];
  projects: RatedProject[];
  resources: RatingData["resources"];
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
  /** Stands by what is disputed in these topics and ratings. */
  keep(topics: Topic[], cells?: RatingCell[]): void;
  undo(): void;
  /** Takes up again what was skipped, kept or left for later. */
  reopen(choices: Partial<Choices>): void;
  /** Goes on past the end, or stops doing so. */
  setKeen(keen: boolean): void;
  countOptionalQuestions(): number;
}

export function useInterview(data: CaseData, stale: boolean): Interview {
  const sheet = useAnswerSheet();
  const { ratedConcerns = [] } = useOutline();
  const finish = useFinish();
  const reasons = useReasonDrafts();
  const pace = usePace();
  const history = useUndoStack(data.matrices);
  const [choices, updateChoices] = useStored(useRoundKey("choices"), NO_CHOICES);
  const [begun, updateBegun] = useStored(useRoundKey("begun"), false, tabStorage);
  const [{ turn, undone }, setTurn] = useState<{ turn: number; undone?: PlannedStep }>({ turn: 0 });
  const [chosenMode, setMode] = useState<Mode>();
  const mode = chosenMode ?? (finish.state === "unfinished" ? "usual" : "finished");

  const keen = mode === "keen";
  const asked = JSON.stringify([sheet.assigned, sheet.round.leftOut, sheet.round.matrices]);
  const steering = JSON.stringify([choices.skipped, choices.skippedTopics, choices.current]);
  /* eslint-disable react-hooks/exhaustive-deps -- `sheet` is new in each render, and planning is too slow to repeat. */
  const topics = useMemo(() => readTopics(data, sheet), [data, sheet.judgments, asked]);
  const plan = useMemo(() => planQuestions(data, sheet, choices, keen), [data, sheet.judgments, asked, steering, keen]);
  /* eslint-enable react-hooks/exhaustive-deps */
  const agenda = listAgenda(topics, plan, choices, mode);
  const projects = readProjects(data.ratings, ratedConcerns, sheet, choices, mode);
  const drafted = mode === "finished" ? [] : reasons.all.map(({ place }) => place);
  const next =
    nextTopicStep(
      agenda,
      plan,
      choices,
      drafted.filter((place) => "matrix" in place),
    ) ??
    nextRatingStep(
      projects,
      drafted.filter((place) => "project" in place),
    );
  const welcoming = !begun && finish.state === "unfinished";
  const shown = useHeldStep(turn, { topics, projects }, stale || welcoming ? undefined : next, undone);
  const step: Step = welcoming ? { kind: "welcome" } : (shown?.resolved ?? { kind: stale ? "waiting" : "end" });

  // Only the expert's own act finishes: never a moderator's edit that happens to leave nothing to ask.
  const shownAt = useRef(0);
  const afterAct = useEffectEvent(() => {
    shownAt.current = Date.now();
    if (turn === 0 || step.kind !== "end") return;
    finish.request();
    setMode(undefined);
  });
  useEffect(() => afterAct(), [turn]);

  const begin = (): void => updateBegun(() => true);
  const moveOn = (changed: Partial<Choices> = {}, again?: PlannedStep): void => {
    // A contradiction that has been mended is no longer left for later, so the next one is shown.
    const postponed = choices.postponed.filter((id) =>
      topics.some((each) => each.matrix.id === id && each.contradiction),
    );
    const current = "matrix" in step ? step.matrix : choices.current;
    updateChoices(() => ({ ...choices, postponed, current, ...changed }));
    setTurn({ turn: turn + 1, undone: again });
  };
  const context: ActionContext = {
    ...{ sheet, choices, reasons },
    shown: shown?.planned,
    recordPace: (seconds) => pace.record(seconds, (Date.now() - shownAt.current) / 1000),
    commit(entry, changed) {
      history.push({ ...entry, choices });
      moveOn(changed);
    },
  };

  const parts = [...agenda, ...projects];
  const secondsDone = sum(parts.map((part) => part.secondsDone)) + choices.skipped.length * SECONDS_PER_QUESTION;
  const secondsLeft = sum(parts.map((part) => part.secondsLeft)) || ((shown ?? next) ? SECONDS_PER_QUESTION : 0);
  return {
    ...{ step, turn, topics, agenda, projects, choices, mode, finish, reasons },
    ...createTopicActions(context),
    ...createRatingActions(context),
    resources: data.ratings.resources,
    secondsLeft: secondsLeft * pace.ratio,
    progress: secondsLeft === 0 ? 1 : secondsDone / (secondsDone + secondsLeft),
    lastAction: history.last,
    begin() {
      begin();
      moveOn();
    },
    keep(kept, cells = []) {
      begin();
      const keys = [
        ...kept.flatMap(({ matrix, disputed }) => disputed.map((pair) => pairKey({ matrix: matrix.id, ...pair }))),
        ...cells.flatMap(({ disputed, target }) => (disputed ? ratingKey(target) : [])),
      ];
      context.commit({ words: "Kept your answers", step: shown?.planned }, withRevisited(context, keys));
    },
    undo() {
      const { last } = history;
      if (last === undefined) return;
      last.takeBack?.(sheet);
      if (last.reason) reasons.set(last.reason.place, last.reason.text);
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
