import { useEffect, useMemo } from "react";
import { type CaseJudgment, roundCovers, type SheetEdit } from "../../../model/index.js";
import { notifyFailure } from "../../api/hooks.js";
import { useOutline, useSession } from "../../api/session.js";
import { tabStorage } from "../../api/storage.js";
import { useSheetValue } from "../../matrix/index.js";
import { type AnswerSheet, applyEdit } from "../answer-sheet.js";
import { useRound, useRoundKey } from "./use-round.js";

/** The expert's sheet in the latest round. After a reload without the server, it goes on from this tab's copy. */
export function useMySheet(): AnswerSheet {
  const session = useSession();
  const round = useRound();
  const { assignment, matrices } = useOutline();
  const sheet = session.mySheet(round.number);
  const key = useRoundKey("sheet");
  const loaded = useSheetValue(sheet, () => sheet.loaded);
  const live = useSheetValue(sheet, () => sheet.judgments);
  useEffect(() => (loaded ? tabStorage.write(key, live) : undefined), [key, loaded, live]);
  const judgments = useMemo(() => {
    if (loaded) return live;
    const copy = tabStorage.read<CaseJudgment[]>(key);
    return copy && applyEdit(copy, { set: live });
  }, [key, loaded, live]);

  const write = (edit: SheetEdit): void => {
    if (!loaded && judgments !== undefined) tabStorage.write(key, applyEdit(judgments, edit));
    const refusedBefore = session.refused.length;
    sheet.edit(edit).catch((error: Error) => {
      // A refusal is shown among the refused answers, and a session that ends keeps what is unsent.
      if (session.status !== "ended" && session.refused.length <= refusedBefore) notifyFailure(error);
    });
  };
  // An outline that release 1.0.0 cached has no assignment.
  const assigned = assignment?.matrices ?? matrices.flatMap(({ id }) => (roundCovers(round, id) ? id : []));
  return { round, assigned, judgments, write, preview: false };
}
