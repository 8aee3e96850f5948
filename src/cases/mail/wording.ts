// The text of every mail and draft. It is plain text only, so nothing that a user typed can become markup.
import type { Role, Round } from "../../model/index.js";
import { pluralise, truncate } from "../../utils/index.js";
import type { MailKind } from "./types.js";

export interface Letter {
  kind: MailKind;
  caseName: string;
  name: string;
  role: Role;
  /** The open round, for an expert. */
  round?: Round;
  message?: string;
  /** 0 when it is not known. */
  minutes: number;
  url: string;
  expiresAt?: string;
  timeZone: string;
  /** A reminder that goes to those who have finished too. */
  toEveryone?: boolean;
  replacesLinks?: boolean;
}

const CASE_NAME_IN_SUBJECT = 120;

const LINKS_REPLACED =
  "Links now go only by mail, so any that a moderator gave you has ended. Your answers are kept. " +
  "If some were still unsent, open the new link in the same browser to deliver them.";

const PURPOSES: Record<Role, string> = {
  expert: "give your judgment on",
  moderator: "moderate",
  viewer: "follow the results of",
};

/** A name must not start a line of its own, reverse the text after it, or be decoded as an RFC 2047 encoded word. */
export const oneLine = (text: string): string =>
  text
    .replace(/\p{Bidi_Control}/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/=(?=\?[^?]*\?[bq]\?)/gi, "= ")
    .trim();

/** Mail cannot know its reader's time zone, so it names the one that it uses. */
export function formatInZone(iso: string, timeZone: string): string {
  const date = new Date(iso).toLocaleString("en-GB", { dateStyle: "full", timeStyle: "long", timeZone });
  // Few readers know their own zone as "GMT-5" or "WEST". Zones such as UTC and Etc/GMT+5 name no place.
  const place = /^(?!Etc\/).+\/(.+)$/.exec(timeZone)?.[1]?.replaceAll("_", " ");
  return date.replace(/(\d\d:\d\d):\d\d/, "$1") + (place ? ` (${place} time)` : "");
}

function opening({ kind, role, round, toEveryone }: Letter, caseName: string): [label: string, sentence: string] {
  const title = `“${caseName}”`;
  switch (kind) {
    case "invitation":
      return ["Invitation", `You are invited to ${PURPOSES[role]} ${title}.`];
    case "round-opened":
      return [`Round ${round?.number} is open`, `Round ${round?.number} of ${title} is open for your answers.`];
    case "reminder":
      return [
        "Reminder",
        toEveryone
          ? `Round ${round?.number} of ${title} is still open. If you have finished, thank you: there is nothing more to do.`
          : `Round ${round?.number} of ${title} is still waiting for you to finish. Any answers that you have given are kept.`,
      ];
    case "lost-link":
      return ["Your link", `Here is the link to ${title} that you asked for. If you did not ask, ignore this mail.`];
  }
}

export function writeLetter(letter: Letter): { subject: string; body: string } {
  const { round, minutes, timeZone, expiresAt } = letter;
  const caseName = oneLine(letter.caseName);
  const [label, sentence] = opening(letter, caseName);
  const facts = [
    round && minutes > 0 && `It takes about ${pluralise(minutes, "minute")}, on a phone or a computer.`,
    round?.deadline && `The deadline is ${formatInZone(round.deadline, timeZone)}.`,
  ];
  const expiry = expiresAt === undefined ? "" : ` It works until ${formatInZone(expiresAt, timeZone)}.`;
  const paragraphs = [
    `Dear ${oneLine(letter.name)},`,
    sentence,
    letter.replacesLinks && LINKS_REPLACED,
    letter.message?.replace(/\r\n?/g, "\n").replace(/[^\P{Cc}\n\t]/gu, ""),
    facts.filter(Boolean).join("\n"),
    `Open this link, which needs no password:\n${letter.url}`,
    `Whoever has the link can act as you, so please do not forward this mail or quote it in a reply.${expiry}`,
  ];
  return {
    subject: `${label}: ${truncate(caseName, CASE_NAME_IN_SUBJECT)}`,
    body: `${paragraphs.filter(Boolean).join("\n\n")}\n`,
  };
}
