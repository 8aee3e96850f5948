import { z } from "zod";
import { BirnamError, requireItem, schemas, validate } from "../../model/index.js";
import { LONGEST_MAIL_MESSAGE } from "../../utils/email.js";
import { quoteName } from "../../utils/index.js";
import { checkExpiry, hasAccess, isMailOnly, withSharedLink } from "../access/links.js";
import { membersOf } from "../access/members.js";
import { unfinishedMembers } from "../assignment/participation.js";
import { withReassignment } from "../assignment/reassign.js";
import { historyAction } from "../history/actions.js";
import { isActiveExpert } from "../panel/visibility.js";
import { type Link, type Member, openRoundIn } from "../state/state.js";
import type { CaseView, Commit } from "../view.js";
import { type Draft, writeDrafts } from "./drafts.js";
import { commitWithMail, queueMail } from "./queue.js";
import { type MailKind, mailSettingsIn } from "./types.js";

export type MailingKind = Exclude<MailKind, "lost-link">;

export interface MailingOptions {
  /** By default, the case's standing message. */
  message?: string;
  /** Kept for later mail. */
  timeZone?: string;
  /** For an invitation's link. */
  expiresAt?: Date;
}

/** What came of writing to some members. */
export interface Mailing {
  view: CaseView;
  members: Member[];
  queued: number;
  drafts: Draft[];
}

export const mailMessage = z.string().trim().max(LONGEST_MAIL_MESSAGE);

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}
export const timeZoneName = schemas.name.refine(isTimeZone, "expected a time zone, such as Europe/Lisbon");

const mailingOptions = z.object({ message: mailMessage.optional(), timeZone: timeZoneName.optional() });

export const checkMailingOptions = (options: MailingOptions): z.infer<typeof mailingOptions> =>
  validate("The mail", mailingOptions, options);

/** Whom to write to, as they will be stored, and what the history should say of changes to them. */
type ChooseRecipients = (current: CaseView) => { members: Member[]; history?: Commit["history"] };

/** Queues a mail for each recipient who can be mailed, and writes a draft for each of the others. */
export async function sendMailing(
  view: CaseView,
  kind: MailingKind,
  options: MailingOptions,
  choose: ChooseRecipients,
): Promise<Mailing> {
  view.require("moderator");
  const given = checkMailingOptions(options);
  const expiresAt = checkExpiry(options.expiresAt);
  let planned = { ids: [] as string[], drafted: [] as { member: Member; link: Link }[], message: "" };
  const after = await commitWithMail(view, (current) => {
    const { state, services } = current;
    const { members, history = [] } = choose(current);
    const settings = mailSettingsIn(state);
    const { message = settings.message, timeZone = settings.timeZone } = given;
    const mailed = members.filter(({ email }) => services.mailer !== undefined && email !== undefined);
    const drafted = members
      .filter((member) => !mailed.includes(member))
      .map((member) => withSharedLink(checkMayDraft(current, member), "draft", expiresAt));
    planned = { ids: members.map(({ id }) => id), drafted, message };

    const changes = mailed.flatMap((member) => queueMail(state, member, { kind, message, expiresAt }));
    for (const { member } of drafted) changes.push({ kind: "member", member });
    // The first invitation to experts says what the case is about, so automatic mail repeats its message.
    const isUnset =
      state.mailSettings === undefined ||
      (settings.message === "" && !state.members.filter(isActiveExpert).some(hasAccess));
    const standing = kind === "invitation" && members.some(isActiveExpert) && isUnset ? message : settings.message;
    if (standing !== settings.message || timeZone !== settings.timeZone) {
      changes.push({ kind: "mail-settings", settings: { ...settings, message: standing, timeZone } });
    }
    return {
      changes: withReassignment(current, changes),
      history: [
        ...history,
        ...(mailed.length > 0 ? [historyAction("MAIL_QUEUED", { kind, count: mailed.length })] : []),
        ...drafted.map(({ member }) => historyAction("LINK_CREATED", { name: member.name })),
      ],
    };
  });
  const { ids, drafted, message } = planned;
  const members = membersOf(after);
  return {
    view: after,
    members: ids.map((id) => requireItem("member", members, id)),
    queued: ids.length - drafted.length,
    drafts: await writeDrafts(after, drafted, { kind, message: message || undefined }),
  };
}

function checkMayDraft({ state, services }: CaseView, member: Member): Member {
  if (!isMailOnly(state, member)) return member;
  const cause = services.mailer ? `${quoteName(member.name)} has no address` : "this server cannot send mail";
  throw new BirnamError("FORBIDDEN", `In this case experts' links go only by mail, and ${cause}.`);
}

/**
 * The experts who should hear about the open round. In an anonymous round that is all of them, since a list of the
 * unfinished could be matched with the aliases: reminders to those who have finished are dropped when they are sent.
 */
export function roundRecipients(view: CaseView): Member[] {
  const round = openRoundIn(view.state);
  if (round === undefined) return [];
  const experts = round.anonymous ? view.state.members.filter(isActiveExpert) : unfinishedMembers(view, round);
  return experts.filter(hasAccess);
}

/** By default an invitation goes to those who have no link, and the other kinds to `roundRecipients`. */
export function mailMembers(
  view: CaseView,
  kind: MailingKind,
  { members: ids, ...options }: MailingOptions & { members?: string[] },
): Promise<Mailing> {
  view.require("moderator");
  if (kind !== "invitation" && options.expiresAt !== undefined) {
    throw new BirnamError("INVALID_INPUT", "expiresAt: only an invitation can change how long someone has access.");
  }
  return sendMailing(view, kind, options, (current) => {
    const all = membersOf(current);
    const chosen = ids && [...new Set(ids)].map((id) => requireItem("member", all, id));
    if (kind === "invitation") {
      const members = chosen ?? all.filter((member) => member.revokedAt === undefined && !hasAccess(member));
      return { members: members.map((member) => (member.revokedAt ? { ...member, revokedAt: undefined } : member)) };
    }
    if (openRoundIn(current.state) === undefined) throw new BirnamError("ROUND_CLOSED", "No round is open.");
    return { members: roundRecipients(current).filter((member) => chosen?.includes(member) ?? true) };
  });
}

/** Mails the experts that a round has opened. With no mail server it does nothing, since drafts are made on request. */
export async function announceRound(view: CaseView, options: MailingOptions): Promise<void> {
  const addressed = (current: CaseView): Member[] => roundRecipients(current).filter(({ email }) => email);
  if (view.services.mailer === undefined || addressed(view).length === 0) return;
  await sendMailing(view, "round-opened", options, (current) => ({ members: addressed(current) }));
}
