import { type ReactElement, useState } from "react";
import { type CaseJudgment, roundCovers, type SheetEdit } from "../../model/index.js";
import { useOutline } from "../api/session.js";
import { applyEdit } from "./answer-sheet.js";
import { InterviewScreen } from "./interview-screen.js";
import { useRound } from "./round/use-round.js";

/** The interview as a new expert would meet it, on a sheet held in memory. By default it asks all that the round covers. */
export function InterviewPreview({ matrices }: { matrices?: readonly string[] }): ReactElement {
  const round = { ...useRound(), closedAt: undefined };
  const covered = useOutline().matrices.flatMap(({ id }) => (roundCovers(round, id) ? id : []));
  const [judgments, setJudgments] = useState<CaseJudgment[]>([]);
  const write = (edit: SheetEdit): void => setJudgments((before) => applyEdit(before, edit));
  return <InterviewScreen sheet={{ round, assigned: matrices ?? covered, judgments, write, preview: true }} />;
}
