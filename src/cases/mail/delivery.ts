// One mail's way out: claim it in the log, make its token, hand it to the mail server, and record what happened.
// A server that dies between the last two steps leaves a claim that runs out, and the mail is then sent again.
import { liveLinks } from "../access/links.js";
import { unfinishedMembers } from "../assignment/participation.js";
import { now } from "../ids.js";
import { type Change, type Link, type Member, memberIn, openRoundIn } from "../state/state.js";
import type { CaseView } from "../view.js";
import { prepareLetter } from "./letters.js";
import { isPending, type Mail } from "./types.js";
import { oneLine, writeLetter } from "./wording.js";

export interface OutgoingMail {
  to: { name: string; address: string };
  subject: string;
  body: string;
  signal: AbortSignal;
}

/** Why a mail was not taken, in words for a moderator. */
export interface MailRefusal {
  reason: string;
  /** Trying again would not help. */
  permanent: boolean;
}

/** Resolves with nothing once the mail server has taken the mail. */
export type SendMail = (mail: OutgoingMail) => Promise<MailRefusal | undefined>;

export interface DeliveryTimes {
  /** The wait after each failed attempt. After the last, the mail has failed. */
  retryMs: number[];
  /** How long a claim holds. An attempt is given half of it. */
  claimMs: number;
}

const MINUTE_MS = 60_000;
export const DELIVERY_TIMES: DeliveryTimes = {
  retryMs: [
    2_000,
    5_000,
    15_000,
    30_000,
    ...[1, 2, 5, 10, 15, 30, 60, 60, 120, 240, 360, 540].map((n) => n * MINUTE_MS),
  ],
  claimMs: 2 * MINUTE_MS,
};

const inMs = (ms: number): string => new Date(Date.now() + ms).toISOString();

export const dueMails = ({ state }: CaseView): Mail[] =>
  state.mails?.filter((mail) => isPending(mail) && Date.parse(mail.at) <= Date.now()) ?? [];

/** Claims up to `most` mails for this server. */
export async function claimMails(view: CaseView, most: number, { claimMs }: DeliveryTimes): Promise<Mail[]> {
  let claimed: Mail[] = [];
  await view.commit("moderator", (current) => {
    claimed = dueMails(current)
      .slice(0, most)
      .map((mail) => ({ ...mail, status: "sending", attempts: mail.attempts + 1, at: inMs(claimMs) }));
    return { changes: claimed.map((mail) => ({ kind: "mail", mail })), history: [] };
  });
  return claimed;
}

/** Undefined if the mail is no longer wanted. */
function recipientOf(view: CaseView, mail: Mail): { member: Member; link: Link; address: string } | undefined {
  const member = memberIn(view.state, mail.member);
  const link = member && liveLinks(member).find(({ id }) => id === mail.link);
  if (member?.email === undefined || link === undefined) return undefined;
  if (mail.kind === "reminder" || mail.kind === "round-opened") {
    const round = openRoundIn(view.state);
    if (round?.number !== mail.round) return undefined;
    if (mail.kind === "reminder" && !unfinishedMembers(view, round).some(({ id }) => id === member.id))
      return undefined;
  }
  return { member, link, address: member.email };
}

/** Tries a claimed mail once, and gives it as it should then be stored. */
export async function attemptMail(
  view: CaseView,
  mail: Mail,
  context: { send: SendMail; times: DeliveryTimes; signal: AbortSignal; minutesOf(member: Member): number },
): Promise<Mail> {
  const recipient = recipientOf(view, mail);
  if (recipient === undefined) return { ...mail, status: "cancelled", at: now(), error: undefined };
  const { member, address } = recipient;
  const { kind, message, replacesLinks } = mail;
  const minutes = context.minutesOf(member);
  const letter = await prepareLetter(view, recipient, { kind, message, minutes, replacesLinks });
  const to = { name: oneLine(member.name), address };
  const refusal = await context.send({ to, ...writeLetter(letter), signal: context.signal });
  if (refusal === undefined) return { ...mail, status: "sent", at: now(), error: undefined };
  const waitMs = refusal.permanent ? undefined : context.times.retryMs[mail.attempts - 1];
  const error = refusal.reason;
  if (waitMs === undefined) return { ...mail, status: "failed", at: now(), error };
  return { ...mail, status: "waiting", at: inMs(waitMs), error };
}

/** Records an attempt, unless the mail has been replaced or taken over since. */
export function outcomeChanges({ state }: CaseView, outcome: Mail): Change[] {
  const stored = state.mails?.find(({ id }) => id === outcome.id);
  const isCurrent = stored !== undefined && (stored.attempts === outcome.attempts || outcome.status === "sent");
  const changes: Change[] = isCurrent ? [{ kind: "mail", mail: outcome }] : [];
  const member = memberIn(state, outcome.member);
  // Whether an address is fixed can be found out, so it must not depend on whether a discreet reminder was needed.
  const hasWorked = outcome.status === "sent" || outcome.discreet;
  if (hasWorked && member && !member.mailedAt && member.links.some(({ id }) => id === outcome.link)) {
    changes.push({ kind: "member", member: { ...member, mailedAt: now() } });
  }
  return changes;
}
