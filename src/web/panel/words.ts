import type { Round } from "../../client/index.js";

export function describeVisibility({ blind, anonymous }: Pick<Round, "blind" | "anonymous">): string {
  return `${blind ? "Blind" : "Answers visible"}, ${anonymous ? "anonymous" : "named"}`;
}

/** An error's message, without the list of problems that may follow its first line. */
export const firstLineOf = ({ message }: { message: string }): string => message.replace(/\n.*/s, "");
