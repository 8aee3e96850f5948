import { useEffect, useMemo } from "react";
import { type CaseJudgment, compareText, judgmentKey, pairKey, type Round, type SheetEdit } from "../../model/index.js";
import { notifyFailure } from "../api/hooks.js";
import { useOutline, useSession, useSessionValue } from "../api/session.js";
import { keep, recall, useSheetValue } from "../matrix/index.js";

export const useRound = (): Round => useSessionValue("outline", ({ round }) => round);

/** Whether the server has every judgment, so that what it says about them is up to date. */
export const useSaved = (): boolean => useSessionValue("status", ({ status }) => status === "saved");

/** Names something stored in the browser that holds for this expert in this round. */
export function useStorageKey(name: string): string {
  const { caseId, you } = useOutline();
  const { number, openedAt } = useRound();
  return [name, caseId, you.id, number, openedAt].join(":");
}

/** Changes exactly when the judgments do. */
export function signatureOf(judgments: readonly CaseJudgment[]): string {
  return JSON.stringify(judgments.map((j) => [j.matrix, j.more, j.less, j.difference, j.reason, j.review]));
}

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
  const key = useStorageKey("sheet");
  const loaded = useSheetValue(sheet, () => sheet.loaded);
  const live = useSheetValue(sheet, () => sheet.judgments);
  useEffect(() => (loaded ? keep(key, live) : undefined), [key, loaded, live]);
  const judgments = useMemo(() => {
    if (loaded) return live;
    const copy = recall<CaseJudgment[]>(key);
    return copy && edited(copy, { set: live });
  }, [key, loaded, live]);

  const write = (edit: SheetEdit): void => {
    if (!loaded && judgments !== undefined) keep(key, edited(judgments, edit));
    const refusedBefore = session.refused.length;
    sheet.edit(edit).catch((error: Error) => {
      // A refusal is shown among the refused answers, and a session that ends keeps what is unsent.
      if (session.status !== "ended" && session.refused.length <= refusedBefore) notifyFailure(error);
    });
  };
  return { judgments, write };
}
