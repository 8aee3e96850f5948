import { useEffect, useMemo } from "react";
import { type CaseJudgment, judgmentKey, pairKey, type SheetEdit } from "../../../model/index.js";
import { notifyFailure } from "../../api/hooks.js";
import { compareText } from "../../../utils/index.js";
import { useSession } from "../../api/session.js";
import { tabStorage } from "../../api/storage.js";
import { useSheetValue } from "../../matrix/index.js";
import { useRound, useRoundKey } from "./use-round.js";

function edited(judgments: readonly CaseJudgment[], { set = [], clear = [] }: SheetEdit): CaseJudgment[] {
  const touched = new Set([...set.map(judgmentKey), ...clear.map(pairKey)]);
  const untouched = judgments.filter((judgment) => !touched.has(judgmentKey(judgment)));
  return [...untouched, ...set].sort((one, other) => compareText(judgmentKey(one), judgmentKey(other)));
}

export interface MySheet {
  /** Undefined while the stored ones are unknown. Answering then could overwrite them unseen. */
  judgments?: CaseJudgment[];
  write(edit: SheetEdit): void;
}

/** The expert's sheet in the latest round. After a reload without the server, it goes on from this tab's copy. */
export function useMySheet(): MySheet {
  const session = useSession();
  const sheet = session.mySheet(useRound().number);
  const key = useRoundKey("sheet");
  const loaded = useSheetValue(sheet, () => sheet.loaded);
  const live = useSheetValue(sheet, () => sheet.judgments);
  useEffect(() => (loaded ? tabStorage.write(key, live) : undefined), [key, loaded, live]);
  const judgments = useMemo(() => {
    if (loaded) return live;
    const copy = tabStorage.read<CaseJudgment[]>(key);
    return copy && edited(copy, { set: live });
  }, [key, loaded, live]);

  const write = (edit: SheetEdit): void => {
    if (!loaded && judgments !== undefined) tabStorage.write(key, edited(judgments, edit));
    const refusedBefore = session.refused.length;
    sheet.edit(edit).catch((error: Error) => {
      // A refusal is shown among the refused answers, and a session that ends keeps what is unsent.
      if (session.status !== "ended" && session.refused.length <= refusedBefore) notifyFailure(error);
    });
  };
  return { judgments, write };
}
