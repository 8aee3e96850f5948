import type { Round } from "../../client/index.js";

export const AGREEMENT_MEANING =
  "Agreement is 100% when all experts give the same answer, and falls by a quarter for each step between two of them.";

export function describeManner({ blind, anonymous }: Round): string {
  return `${blind ? "Blind" : "Answers visible"}, ${anonymous ? "anonymous" : "named"}`;
}

/** A failure without the list of places that may follow it. */
export const gistOf = ({ message }: { message: string }): string => message.replace(/\n.*/s, "");
