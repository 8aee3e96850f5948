import { createContext, use, useEffect } from "react";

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
