import { withSharedLink } from "../access/links.js";
import { newId, now } from "../ids.js";
import type { CaseState, Change, Member } from "../state/state.js";
import type { CaseView, Commit } from "../view.js";
import { markMailDue } from "./due-index.js";
import { isPending, latestMail, type Mail } from "./types.js";

export interface MailRequest extends Pick<Mail, "kind" | "message" | "replacesLinks"> {
  /** Of the link. By default, when the member's access ends as it is. */
  expiresAt?: string;
}

/** Queues one mail. `member` may be a changed or a new one, and is stored with its link. */
export function queueMail(state: CaseState, given: Member, request: MailRequest): Change[] {
  const { kind, message, expiresAt, replacesLinks } = request;
  const { member, link } = withSharedLink(given, "mail", expiresAt);
  const changes: Change[] = state.members.includes(member) ? [] : [{ kind: "member", member }];
  const round = state.rounds.length;
  const discreet = kind === "reminder" && state.rounds.at(-1)?.anonymous === true;
  const last = latestMail(state, member.id, kind);
  if (last !== undefined && last.link === link.id) {
    // An invitation that is still on its way says all that a reminder would, and a discreet one would hide a failure.
    const isCovered = kind === "reminder" && isPending(last) && last.kind === "invitation";
    if (isCovered || (discreet && !last.discreet && last.status === "failed")) return changes;
  }
  const at = now();
  const mail: Mail = {
    id: newId(),
    member: member.id,
    kind,
    link: link.id,
    round,
    message: message || undefined,
    queuedAt: at,
    status: "waiting",
    attempts: 0,
    at,
    discreet: discreet || undefined,
    replacesLinks,
  };
  return [...changes, { kind: "mail", mail }];
}

/** A moderator's commit that may queue mail. The case is marked first, so that a restart just after it finds the mail. */
export async function commitWithMail(view: CaseView, propose: (current: CaseView) => Commit): Promise<CaseView> {
  view.require("moderator");
  const { mailer, store } = view.services;
  if (mailer !== undefined) await markMailDue(store, view.id);
  const after = await view.commit("moderator", propose);
  mailer?.wake(view.id);
  return after;
}

export interface VisibleMail extends Pick<Mail, "kind" | "error"> {
  status: Exclude<Mail["status"], "sending"> | "undisclosed";
  /** When it was sent or given up, or will next be tried. */
  at: string;
}

/** The mail that is shown beside a member. */
export function visibleMail(state: CaseState, member: Member): VisibleMail | undefined {
  const [sent, requested] = [latestMail(state, member.id, "invitation"), latestMail(state, member.id, "lost-link")];
  // When someone got back in could be matched with when an alias answered, so only a failure to get in is shown.
  const showsRequest = requested?.status === "failed" && requested.queuedAt > (sent?.queuedAt ?? "");
  const mail = showsRequest ? requested : sent;
  if (mail === undefined || !member.links.some(({ id }) => id === mail.link)) return undefined;
  const { kind, status, at, error, discreet, queuedAt } = mail;
  if (discreet) return { kind, status: "undisclosed", at: queuedAt };
  return status === "sending" ? { kind, status: "waiting", at: queuedAt, error } : { kind, status, at, error };
}
