import { createContext, use, useCallback, useSyncExternalStore } from "react";
import type { CaseOutline, Presence, Session } from "../../client/index.js";

export const SessionContext = createContext<Session | undefined>(undefined);

/** The live connection to the case on screen. */
export function useSession(): Session {
  const session = use(SessionContext);
  if (session === undefined) throw new Error("This screen must be inside <CaseLayout>.");
  return session;
}

/** Subscribes to a value of the session. `read` must return an identical value for as long as nothing changes. */
export function useSessionValue<T>(event: "outline" | "presence" | "status", read: (session: Session) => T): T {
  const session = useSession();
  const subscribe = useCallback((changed: () => void) => session.on(event, changed), [session, event]);
  return useSyncExternalStore(subscribe, () => read(session));
}

/** The case's id and name, who you are in it, its matrices and its rounds. It is known offline too. */
export const useOutline = (): CaseOutline => useSessionValue("outline", ({ outline }) => outline);

export const usePresence = (): Presence[] => useSessionValue("presence", ({ presence }) => presence);

export const useOnline = (): boolean => useSessionValue("status", ({ status }) => status !== "offline");

/** Whether the server has every judgment, so that what it says about them is up to date. */
export const useSaved = (): boolean => useSessionValue("status", ({ status }) => status === "saved");
