// The mail queue is a part of the case's log, so it needs no lock: of two servers that claim a mail, one append fails.
// A stored mail holds no text and no token. Both are made when it is sent.
import { fields, since, words } from "../../model/case-file/formats/index.js";

export type MailKind = "invitation" | "round-opened" | "reminder" | "lost-link";
export type MailStatus = "waiting" | "sending" | "sent" | "failed" | "cancelled";

export interface Mail {
  id: string;
  member: string;
  kind: MailKind;
  /** The link for which a token is made. If it has ended, the mail is cancelled. */
  link: string;
  round: number;
  message?: string;
  queuedAt: string;
  status: MailStatus;
  attempts: number;
  /** While waiting, the next attempt. While sending, when another server may take over. Afterwards, when it ended. */
  at: string;
  /** Why the last attempt failed. */
  error?: string;
  /** A reminder in an anonymous round. Every expert gets one queued, and nobody is shown whether it was sent. */
  discreet?: boolean;
  /** The member's earlier links were ended, and the mail says so. */
  replacesLinks?: boolean;
}

export interface MailSettings {
  /** For mail that has no message of its own. */
  message: string;
  /** The IANA time zone in which mail states deadlines. */
  timeZone: string;
  /** Automatic reminders go out this many hours before a deadline. */
  reminderHours: number[];
  /** No moderator is ever shown an expert's link. */
  linksByMailOnly: boolean;
}

const DEFAULT_SETTINGS: MailSettings = { message: "", timeZone: "UTC", reminderHours: [48], linksByMailOnly: false };

export const mailSettingsIn = (state: { mailSettings?: MailSettings }): MailSettings =>
  state.mailSettings ?? DEFAULT_SETTINGS;

export const isPending = ({ status }: Mail): boolean => status === "waiting" || status === "sending";

/** A member has at most two mails in the state: the latest that they asked for, and the latest of the others. */
export const replaces = (mail: Pick<Mail, "member" | "kind">, other: Mail): boolean =>
  mail.member === other.member && (mail.kind === "lost-link") === (other.kind === "lost-link");

export const latestMail = (state: { mails?: Mail[] }, member: string, kind: MailKind): Mail | undefined =>
  state.mails?.find((mail) => replaces({ member, kind }, mail));

export const mailFormat = fields<Mail>({
  id: 2,
  member: 2,
  kind: words<MailKind>({ invitation: 2, "round-opened": 2, reminder: 2, "lost-link": 2 }),
  link: 2,
  round: 2,
  message: 2,
  queuedAt: 2,
  status: words<MailStatus>({ waiting: 2, sending: 2, sent: 2, failed: 2, cancelled: 2 }),
  attempts: 2,
  at: 2,
  error: 2,
  discreet: 2,
  replacesLinks: 2,
});

export const mailSettingsFormat = since(
  2,
  fields<MailSettings>({ message: 2, timeZone: 2, reminderHours: 2, linksByMailOnly: 2 }),
);
