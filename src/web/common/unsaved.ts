import { createContext, use, useEffect } from "react";
import type { Session } from "../../client/index.js";
import { pluralise } from "../../utils/index.js";

export const UnsavedContext = createContext<(what: string | undefined) => void>(() => {});

/** Keeps the header from saying "Saved" while a screen holds something that is not. `what` says so in a sentence. */
export function useUnsaved(what: string | undefined): void {
  const tell = use(UnsavedContext);
  useEffect(() => {
    if (what === undefined) return;
    tell(what);
    return () => tell(undefined);
  }, [tell, what]);
}

/** Has the browser ask before the tab is closed or reloaded. */
export function useAskBeforeClosing(asking: boolean): void {
  useEffect(() => {
    if (!asking) return;
    const ask = (event: BeforeUnloadEvent): void => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [asking]);
}

/** Where judgments wait that the server has not stored. */
export const keptWhere = ({ durable }: Session): string =>
  durable ? "kept in this browser" : "kept only while this page stays open";

export function describeUnsent(session: Session): string {
  const { unsent } = session;
  const kept = `${unsent === 1 ? "It is" : "They are"} ${keptWhere(session)}.`;
  return `${pluralise(unsent, "change has", "changes have")} not been stored yet. ${kept}`;
}
