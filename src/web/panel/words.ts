import type { Round } from "../../client/index.js";

export const AGREEMENT_MEANING =
  "Agreement is 100% when all experts give the same answer, and falls by a quarter for each step between two of them.";

export function describeVisibility({ blind, anonymous }: Pick<Round, "blind" | "anonymous">): string {
  return `${blind ? "Blind" : "Answers visible"}, ${anonymous ? "anonymous" : "named"}`;
}

/** An error's message, without the list of problems that may follow its first line. */
export const firstLineOf = ({ message }: { message: string }): string => message.replace(/\n.*/s, "");
