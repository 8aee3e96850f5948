import type { Round } from "../../../model/index.js";
import { useOutline, useSessionValue } from "../../api/session.js";

/** The latest round, open or closed. */
export const useRound = (): Round => useSessionValue("outline", ({ round }) => round);

/** Names something kept in the browser that holds for this expert in every round. */
export function useExpertKey(name: string): string {
  const { caseId, you } = useOutline();
  return [name, caseId, you.id].join(":");
}

/** Names something kept in the browser that holds for this expert in this round. */
export function useRoundKey(name: string): string {
  const { number, openedAt } = useRound();
  return [useExpertKey(name), number, openedAt].join(":");
}
