import { useCallback, useMemo, useSyncExternalStore } from "react";
import type { CaseJudgment, Sheet, SheetVerdict } from "../../client/index.js";

export interface SheetState {
  /** Until then, only unsent judgments show. */
  loaded: boolean;
  judgments: CaseJudgment[];
  /** The latest from the server, so it lags behind unsent judgments. There is none until something is judged. */
  verdict?: SheetVerdict;
}

/** Something read from a sheet, kept up to date. `read` must give the same value until it changes. */
export function useSheetValue<T>(sheet: Sheet, read: (sheet: Sheet) => T): T {
  const subscribe = useCallback(
    (changed: () => void) => {
      const stops = [sheet.on("change", changed), sheet.on("verdict", changed)];
      return () => stops.forEach((stop) => stop());
    },
    [sheet],
  );
  return useSyncExternalStore(subscribe, () => read(sheet));
}

/** Follows one matrix of a sheet. */
export function useSheet(sheet: Sheet, matrix: string): SheetState {
  const loaded = useSheetValue(sheet, () => sheet.loaded);
  const all = useSheetValue(sheet, () => sheet.judgments);
  const verdict = useSheetValue(sheet, () => sheet.verdict(matrix));
  const judgments = useMemo(() => all.filter((judgment) => judgment.matrix === matrix), [all, matrix]);
  return { loaded, judgments, verdict: judgments.length === 0 ? undefined : verdict };
}
