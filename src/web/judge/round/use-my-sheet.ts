import { useEffect, useMemo } from "react";
import { roundCovers } from "../../../model/index.js";
import { notifyFailure } from "../../api/hooks.js";
import { useOutline, useSession, useSessionValue } from "../../api/session.js";
import { tabStorage } from "../../api/storage.js";
import { useSheetValue } from "../../matrix/index.js";
import { type AnswerSheet, applyEdit, applyRatingEdit } from "../answer-sheet.js";
import { useRound, useRoundKey } from "./use-round.js";

/** The expert's sheet in the latest round. After a reload without the server, it goes on from this tab's copy. */
export function useMySheet(): AnswerSheet {
  const session = useSession();
  const round = useRound();
  const { assignment, matrices } = useOutline();
  const sheet = session.mySheet(round.number);
  const loaded = useSheetValue(sheet, () => sheet.loaded);
  const liveJudgments = useSheetValue(sheet, () => sheet.judgments);
  const liveRatings = useSheetValue(sheet, () => sheet.ratings);
  const [judgments, editJudgmentsCopy] = useSheetCopy(useRoundKey("sheet"), loaded, liveJudgments, applyEdit);
  const [ratings, editRatingsCopy] = useSheetCopy(useRoundKey("ratings"), loaded, liveRatings, applyRatingEdit);
  // A declaration shows as soon as it is queued, which changes how many actions are unsent.
  useSessionValue("status", ({ unsent }) => unsent);

  const send = (start: () => Promise<void>): void => {
    const refusedBefore = session.refused.length;
    start().catch((error: Error) => {
      // A refusal is shown among the refused answers, and a session that ends keeps what is unsent.
      if (session.status !== "ended" && session.refused.length <= refusedBefore) notifyFailure(error);
    });
  };
  return {
    ...{ round, judgments, ratings },
    // An outline that release 1.0.0 cached has no assignment.
    assigned: assignment?.matrices ?? matrices.flatMap(({ id }) => (roundCovers(round, id) ? id : [])),
    tasks: assignment?.ratings ?? [],
    conflicts: session.conflicts,
    preview: false,
    write(edit) {
      editJudgmentsCopy(edit);
      send(() => sheet.edit(edit));
    },
    rate(edit) {
      editRatingsCopy(edit);
      send(() => sheet.editRatings(edit));
    },
    setConflict: (project, declared) =>
      send(() => (declared ? session.declareConflict(project) : session.withdrawConflict(project))),
  };
}

/** Until the sheet has loaded, `live` holds only what is unsent, and this tab's copy supplies the rest. */
function useSheetCopy<Item, Edit extends { set?: Item[] }>(
  key: string,
  loaded: boolean,
  live: Item[],
  apply: (items: readonly Item[], edit: Edit | { set: Item[] }) => Item[],
): [items: Item[] | undefined, editCopy: (edit: Edit) => void] {
  useEffect(() => (loaded ? tabStorage.write(key, live) : undefined), [key, loaded, live]);
  const items = useMemo(() => {
    if (loaded) return live;
    const copy = tabStorage.read<Item[]>(key);
    return copy && apply(copy, { set: live });
  }, [key, loaded, live, apply]);
  return [items, (edit) => (loaded || items === undefined ? undefined : tabStorage.write(key, apply(items, edit)))];
}
