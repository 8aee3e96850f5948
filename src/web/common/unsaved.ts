import { createContext, use, useEffect, useSyncExternalStore } from "react";
import type { Session } from "../../client/index.js";
import { pluralise } from "../../utils/index.js";

export const UnsavedContext = createContext<(message: string | undefined) => void>(() => {});

/** Keeps the header from saying "Saved" while a screen has unsaved input. `message` is shown as the reason. */
export function useUnsaved(message: string | undefined): void {
  const setUnsaved = use(UnsavedContext);
  useEffect(() => {
    if (message === undefined) return;
    setUnsaved(message);
    return () => setUnsaved(undefined);
  }, [setUnsaved, message]);
}

/** `lost` is in this page's memory alone. `kept` is in the browser's storage, and is sent once the page has reloaded. */
type Unsaved = "lost" | "kept";

const warnings = new Set<{ onReload: Unsaved }>();
const warningListeners = new Set<() => void>();
let reloading = false;

/** Has the browser ask before the tab is closed or reloaded. */
export function useBeforeUnloadWarning(enabled: boolean, onReload: Unsaved = "lost"): void {
  useEffect(() => {
    if (!enabled) return;
    const warning = { onReload };
    const ask = (event: BeforeUnloadEvent): void => {
      if (!reloading || onReload === "lost") event.preventDefault();
    };
    addEventListener("beforeunload", ask);
    warnings.add(warning);
    for (const listener of warningListeners) listener();
    return () => {
      removeEventListener("beforeunload", ask);
      warnings.delete(warning);
      for (const listener of warningListeners) listener();
    };
  }, [enabled, onReload]);
}

const isWorkAtRisk = (): boolean => [...warnings].some(({ onReload }) => onReload === "lost");

function subscribeToWarnings(listener: () => void): () => void {
  warningListeners.add(listener);
  return () => void warningListeners.delete(listener);
}

/** Whether a reload would lose something. */
export const useWorkAtRisk = (): boolean => useSyncExternalStore(subscribeToWarnings, isWorkAtRisk);

/** Reloads the page. The browser asks first only if something would be lost. */
export function reloadKeepingWork(): void {
  reloading = !isWorkAtRisk();
  location.reload();
}

/** Says where judgments are kept until the server has stored them. */
export const describeUnsentStorage = ({ durable }: Session): string =>
  durable ? "kept in this browser" : "kept only while this page stays open";

export function describeUnsent(session: Session): string {
  const { unsent } = session;
  const kept = `${unsent === 1 ? "It is" : "They are"} ${describeUnsentStorage(session)}.`;
  return `${pluralise(unsent, "change has", "changes have")} not been stored yet. ${kept}`;
}
