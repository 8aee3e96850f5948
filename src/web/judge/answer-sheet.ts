import { createContext, use } from "react";
import {
  type CaseJudgment,
  judgmentKey,
  pairKey,
  type Rating,
  type RatingEdit,
  ratingKey,
  type RatingTask,
  type Round,
  type SheetEdit,
} from "../../model/index.js";
import { compareText } from "../../utils/index.js";

/** What an interview asks about, and where its answers go. */
export interface AnswerSheet {
  round: Round;
  /** The matrices that this person is asked about. */
  assigned: readonly string[];
  /** Undefined while the stored ones are unknown. Answering then could overwrite them unseen. */
  judgments?: CaseJudgment[];
  write(edit: SheetEdit): void;
  /** The ratings that this person is asked for. */
  tasks: readonly RatingTask[];
  /** Undefined like `judgments`. */
  ratings?: Rating[];
  rate(edit: RatingEdit): void;
  /** The projects on which they have declared a conflict of interest. */
  conflicts: readonly string[];
  setConflict(project: string, declared: boolean): void;
  /** A moderator is trying the interview. Nothing is stored, on the server or in the browser. */
  preview: boolean;
}

export const AnswerSheetContext = createContext<AnswerSheet | undefined>(undefined);

export function useAnswerSheet(): AnswerSheet {
  const sheet = use(AnswerSheetContext);
  if (sheet === undefined) throw new Error("This must be inside <InterviewScreen>.");
  return sheet;
}

export function applyEdit(judgments: readonly CaseJudgment[], { set = [], clear = [] }: SheetEdit): CaseJudgment[] {
  const touched = new Set([...set.map(judgmentKey), ...clear.map(pairKey)]);
  const untouched = judgments.filter((judgment) => !touched.has(judgmentKey(judgment)));
  return [...untouched, ...set].sort((one, other) => compareText(judgmentKey(one), judgmentKey(other)));
}

export function applyRatingEdit(ratings: readonly Rating[], { set = [], clear = [] }: RatingEdit): Rating[] {
  const touched = new Set([...set, ...clear].map(ratingKey));
  return [...ratings.filter((rating) => !touched.has(ratingKey(rating))), ...set];
}
