import { type Table, toCsv, toXlsx } from "../../files/exports/spreadsheet.js";
import type { Link, Member } from "../state/state.js";
import type { CaseView } from "../view.js";
import { minutesIn, prepareLetter } from "./letters.js";
import type { MailKind } from "./types.js";
import { formatInZone, oneLine, writeLetter } from "./wording.js";

/** A mail for the moderator to send. This is the only time that its link is shown. */
export interface Draft {
  member: Member;
  url: string;
  subject: string;
  body: string;
  message?: string;
  deadline?: string;
  minutes?: number;
}

export async function writeDrafts(
  view: CaseView,
  recipients: { member: Member; link: Link }[],
  { kind, message }: { kind: MailKind; message?: string },
): Promise<Draft[]> {
  const minutesOf = await minutesIn(
    view,
    recipients.map(({ member }) => member),
  );
  const { anonymous } = view.round();
  return Promise.all(
    recipients.map(async (recipient) => {
      const { member } = recipient;
      const minutes = minutesOf(member);
      const letter = await prepareLetter(view, recipient, { kind, message, minutes, toEveryone: anonymous });
      const deadline = letter.round?.deadline && formatInZone(letter.round.deadline, letter.timeZone);
      return { member, url: letter.url, ...writeLetter(letter), message, deadline, minutes: minutes || undefined };
    }),
  );
}

/** One row a person, for a mail merge in a word processor or a mail program. */
export async function mailMergeFile(drafts: Draft[], format: "csv" | "xlsx"): Promise<Uint8Array> {
  const table: Table = {
    name: "Mail merge",
    head: ["Name", "Email", "Group", "Link", "Deadline", "Minutes", "Message", "Subject", "Body"],
    rows: drafts.map(({ member, url, deadline, minutes, message, subject, body }) => {
      return [oneLine(member.name), member.email, member.group, url, deadline, minutes, message, subject, body];
    }),
  };
  return format === "csv" ? toCsv(table) : toXlsx([table]);
}
