import { createContext, use } from "react";
import { type CaseJudgment, judgmentKey, pairKey, type Round, type SheetEdit } from "../../model/index.js";
import { compareText } from "../../utils/index.js";

/** What an interview asks about, and where its answers go. */
export interface AnswerSheet {
  round: Round;
  /** The matrices that this person is asked about. */
  assigned: readonly string[];
  /** Undefined while the stored ones are unknown. Answering then could overwrite them unseen. */
  judgments?: CaseJudgment[];
  write(edit: SheetEdit): void;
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
