import { useState } from "react";
import type { CaseJudgment } from "../../../model/index.js";
import { type ElementPair, hasPair, keyOfPair, type WordedMatrix } from "../../matrix/index.js";
import { needsRanking, pairsToReview, signatureOn } from "./pending-pairs.js";
import type { Guidance } from "./use-guidance.js";

export interface QuestionStep {
  kind: "question";
  pair: ElementPair;
  why: "open" | "review" | "disputed";
}

export type Step = { kind: "waiting" | "ranking" | "conflict" | "stop" } | QuestionStep;

interface InterviewState {
  matrix: WordedMatrix;
  judgments: CaseJudgment[];
  guidance: Guidance;
  inConflict: boolean;
  online: boolean;
  /** Whether what the panel said in the last round has arrived, or never will. */
  pastKnown: boolean;
  open: ElementPair[];
  unvisited: ElementPair[];
}

/** How the expert has steered the questions. */
export interface InterviewPreferences {
  /** Counts what they have done. */
  turn: number;
  skipped: ElementPair[];
  /** The question whose answer they have just taken back. */
  undone?: ElementPair;
  /** They go on although the scale is settled. */
  eager?: boolean;
  /** They go on although their answers conflict. */
  postponed?: boolean;
}

function nextStep(situation: InterviewState, { skipped, undone, eager, postponed }: InterviewPreferences): Step {
  const { matrix, judgments, guidance, inConflict, online, pastKnown, open, unvisited } = situation;
  const passedOver = new Set(skipped.map(keyOfPair));
  const ask = (why: QuestionStep["why"], pairs: ElementPair[]): QuestionStep | undefined => {
    const pair = pairs.find((candidate) => hasPair(matrix, candidate) && !passedOver.has(keyOfPair(candidate)));
    return pair && { kind: "question", pair, why };
  };
  if (undone !== undefined && hasPair(matrix, undone)) return { kind: "question", pair: undone, why: "open" };
  if (needsRanking(matrix, judgments)) return { kind: "ranking" };
  // The verdict is pushed apart from the guidance, so one may be ahead of the other.
  const informed = guidance.consistent === !inConflict && pastKnown;
  if (!informed && guidance.worthWaitingFor) return { kind: "waiting" };
  const review = ask("review", pairsToReview(judgments));
  if (review !== undefined) return review;
  if (inConflict && online && !postponed) return { kind: "conflict" };
  const suggested = guidance.question ? [guidance.question] : [];
  const worthAsking = guidance.enough && !eager ? [] : [...suggested, ...open];
  return ask("disputed", unvisited) ?? ask("open", worthAsking) ?? { kind: "stop" };
}

/**
 * The one thing to do next. Whatever arrives from the server while the expert thinks, a question stays until they act,
 * answer it elsewhere, or one of its elements is removed.
 */
export function useStep(situation: InterviewState, preferences: InterviewPreferences): Step {
  const { matrix, judgments } = situation;
  const [shown, setShown] = useState<{ step: QuestionStep; moment: string }>();
  const momentOf = ({ pair }: QuestionStep): string =>
    [preferences.turn, hasPair(matrix, pair), signatureOn(judgments, pair)].join();
  if (shown !== undefined && shown.moment === momentOf(shown.step)) return shown.step;
  const step = nextStep(situation, preferences);
  if (step.kind === "question") setShown({ step, moment: momentOf(step) });
  return step;
}
