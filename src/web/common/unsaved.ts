import { createContext, use, useEffect } from "react";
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

/** Has the browser ask before the tab is closed or reloaded. */
export function useBeforeUnloadWarning(enabled: boolean): void {
  useEffect(() => {
    if (!enabled) return;
    const ask = (event: BeforeUnloadEvent): void => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [enabled]);
}

/** Says where judgments are kept until the server has stored them. */
export const describeUnsentStorage = ({ durable }: Session): string =>
  durable ? "kept in this browser" : "kept only while this page stays open";

export function describeUnsent(session: Session): string {
  const { unsent } = session;
  const kept = `${unsent === 1 ? "It is" : "They are"} ${describeUnsentStorage(session)}.`;
  return `${pluralise(unsent, "change has", "changes have")} not been stored yet. ${kept}`;
}
